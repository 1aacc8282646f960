import { allocate, checkChoice, checkWhole } from '../base/checks.js';
import type { Bounds, TraceStretch } from '../base/series-types.js';
import type { ProfileRows, TopOptions, TrackOptions } from '../base/types.js';
import type { RowTimes } from '../reading/columns/series.js';
import { withArena } from '../wasm/arena.js';
import type { Pointer, Status } from '../wasm/exports.js';
import { BATCH } from '../wasm/instance.js';
import { checkNumber, readBounds, readMean, readTopOptions, SIDES } from './arguments.js';
import { checkWord, readRows, windowsInBatches } from './batches.js';
import { SeparateRecords, type Window } from './separate-records.js';
import type { SumsView } from './sums-view.js';
import { track } from './track.js';

/** A `jumbled_sum` or a `jumbled_series_window`: a double, and then the start and perhaps the end. */
const SUM_BYTES = 16;

/** What a series, one of its records and a part of one all answer. */
export abstract class SeriesQueries {
  readonly length: number;
  /** The most known values in a row, and so the last row of the table. */
  abstract readonly longestWindow: number;
  /** The time from row to row, if the file has times and they are evenly spaced. */
  readonly step: number | undefined;
  /** 'ms' if those are dates or their unit is given, and undefined for other numbers. */
  readonly unit: 'ms' | undefined;
  /** The first row whose time is out of step, by its line. */
  readonly uneven: string | undefined;
  readonly #view: SumsView;
  readonly #times: RowTimes;
  /** Answers in place of the C object, if that holds several records and has rounded their values. */
  readonly #separate: SeparateRecords | undefined;
  /** Without a table a row takes a pass, and its sum and its start are often asked for in turn. */
  #lastRow = { m: -1, side: 'min', sum: 0, start: 0 };

  /** @internal */
  constructor(view: SumsView, times: RowTimes) {
    this.#view = view;
    this.#times = times;
    this.length = view.length;
    this.unit = times.unit;
    const { separate, hasTable, starts } = view.sums;
    if (separate && view.record === undefined) {
      const longest = Math.min(separate.maxLength, view.instance.c.jumbled_series_longest(view.pointer()));
      const record = (number: number): SeriesView => new SeriesView(view.ofRecord(number), times);
      this.#separate = new SeparateRecords(starts.length, record, hasTable ? longest : -1);
    }
    ({ step: this.step, uneven: this.uneven } = times.spacingOf?.(view.record) ?? {});
  }

  /** Undefined where no window is that long. */
  min(m: number): number | undefined {
    return this.#row(m, 'min')?.sum;
  }

  /** Undefined where no window is that long. */
  max(m: number): number | undefined {
    return this.#row(m, 'max')?.sum;
  }

  /** The start of the first window that has the least or the greatest sum. */
  find(m: number, side: 'min' | 'max'): number | undefined {
    const start = this.anyBestStart(m, side);
    const view = this.#view;
    if (start === undefined || !view.sums.hasTable) return start;
    return view.from + view.instance.c.jb_series_first_best(view.pointer(), SIDES.indexOf(side), m);
  }

  /** The same in constant time, but of rounded sums that nearly tie it may be a later one. @internal */
  anyBestStart(m: number, side: 'min' | 'max'): number | undefined {
    this.#view.lone('find');
    const row = this.#row(checkWhole('m', m, 1), checkChoice('side', side, SIDES));
    return row && this.#view.from + row.start;
  }

  /** Whether some window of length m has such a sum. */
  has(m: number, sum: Bounds | number): boolean {
    if (this.#separate) return this.#separate.has(m, sum);
    const { c } = this.#view.instance;
    return c.jumbled_series_has(this.#view.pointer(), checkWord('m', m), ...readBounds(sum)) !== 0;
  }

  count(m: number, sum: Bounds | number): number {
    if (this.#separate) return this.#separate.count(m, sum);
    const { instance } = this.#view;
    const query = [checkWord('m', m, 1), ...readBounds(sum)] as const;
    return instance.take(instance.c.jumbled_series_count(this.#view.pointer(), ...query, instance.result));
  }

  /** Those windows in order, lazily and in constant memory. */
  matches(m: number, sum: Bounds | number): IterableIterator<TraceStretch> {
    this.#view.sums.handle.checkAlive();
    return this.#search(false, [checkWord('m', m, 1), ...readBounds(sum)]);
  }

  /** The same, merged where they overlap or touch. */
  regions(m: number, sum: Bounds | number): IterableIterator<TraceStretch> {
    this.#view.sums.handle.checkAlive();
    return this.#search(true, [checkWord('m', m, 1), ...readBounds(sum)]);
  }

  /** The best window, then the best that overlaps none taken, and so on. Ties go to the leftmost. */
  top(m: number, options?: TopOptions): Window[] {
    if (this.#separate) return this.#separate.top(m, options);
    const { instance } = this.#view;
    const length = checkWord('m', m, 1);
    const { side, limit } = readTopOptions(options);
    const capacity = Math.min(limit, Math.floor(this.length / length));
    return withArena(instance, (arena) => {
      const best = arena.allocate(SUM_BYTES * capacity);
      const count = instance.take(
        instance.c.jumbled_series_top(this.#view.pointer(), length, side, best, capacity, instance.result),
      );
      return Array.from({ length: count }, (_, at) => {
        const { sum, start } = this.#sumAt(best + SUM_BYTES * at);
        return this.#window(start, start + length, sum);
      });
    });
  }

  /** The longest window whose mean is at least, or at most, that. Of several, the leftmost. */
  longest(mean: { atLeast: number } | { atMost: number }): Window | undefined {
    if (this.#separate) return this.#separate.longest(mean);
    const { c, result } = this.#view.instance;
    const { side, value } = readMean(mean);
    return this.#found(c.jumbled_series_longest_window(this.#view.pointer(), side, value, result));
  }

  /** The shortest window whose sum is at least that. Of several, the leftmost. */
  shortest(sum: number): Window | undefined {
    if (this.#separate) return this.#separate.shortest(sum);
    const { c, result } = this.#view.instance;
    return this.#found(
      c.jumbled_series_shortest_window(this.#view.pointer(), checkNumber('sum', sum), result),
    );
  }

  /** Rows of the table, by default from 0 to `longestWindow`. */
  profile(rows?: ProfileRows): { min: Float64Array; max: Float64Array } {
    const { from, step, count } = readRows(rows, this.longestWindow);
    if (this.#separate) return this.#separate.profile(from, step, count);
    const { instance } = this.#view;
    const pointer = this.#view.pointer(count);
    const [max, min] = SIDES.map((_, side) => {
      const column = allocate(Float64Array, count);
      for (let done = 0; done < count; done += BATCH / 2) {
        const size = Math.min(BATCH / 2, count - done);
        instance.c.jumbled_series_profile(pointer, side, from + done * step, step, size, instance.scratch);
        const batch = instance.doubles(instance.scratch, 2 * size);
        for (let at = 0; at < size; at++) column[done + at] = batch[2 * at];
      }
      return column;
    });
    return { min, max };
  }

  /** The same queries of the windows inside that part. Positions stay those of the record. */
  within(from: number, to: number): SeriesView {
    return new SeriesView(this.#view.within(from, to), this.#times);
  }

  /** The mean of the known values in each window, or NaN. The last ones are cut short by the end. */
  track(m: number, options?: TrackOptions): Float64Array {
    const view = this.#view;
    view.lone('track');
    return track(view.instance, { start: 0, end: this.length }, m, options, (...rest) =>
      view.instance.c.jumbled_series_track(view.pointer(), ...rest),
    );
  }

  /** The values from `from` to `to`, with NaN for an unknown one. */
  extract(from: number, to: number): Float64Array {
    const view = this.#view;
    const { instance, pointer } = view.sums.handle;
    view.subrangeOf('extract', from, to);
    if (view.ownValues) return view.ownValues.slice(from - view.from, to - view.from);
    const values = allocate(Float64Array, to - from);
    for (let at = from; at < to; at += BATCH) {
      const size = Math.min(BATCH, to - at);
      instance.check(
        instance.c.jumbled_series_extract(pointer, view.offset + at - view.from, size, instance.scratch),
      );
      values.set(instance.doubles(instance.scratch, size), at - from);
    }
    return values;
  }

  /** A row's time as the file spells it. Undefined if it has none. */
  label(row: number): string | undefined {
    const record = this.#view.lone('label');
    checkWhole('row', row, this.#view.from, this.#view.to - 1);
    return this.#times.label?.(record, row);
  }

  *#search(isMerged: boolean, query: [m: number, atLeast: number, atMost: number]): Generator<TraceStretch> {
    const [m, atLeast, atMost] = query;
    if (this.#separate)
      return yield* this.#separate.search(isMerged ? 'regions' : 'matches', m, { atLeast, atMost });
    const view = this.#view;
    const fetch = (from: number, size: number): number => {
      const { instance } = view;
      const search = isMerged ? instance.c.jumbled_series_regions : instance.c.jumbled_series_locate;
      return instance.take(search(view.pointer(), ...query, from, instance.scratch, size, instance.result));
    };
    for (const [start, end] of windowsInBatches(view.sums.handle, { m, first: 0, isMerged }, fetch))
      yield view.mark(view.stretch(start, end), start);
  }

  #window(start: number, end: number, sum: number): Window {
    return this.#view.mark({ ...this.#view.stretch(start, end), sum }, start);
  }

  #found(status: Status): Window | undefined {
    const { instance } = this.#view;
    instance.check(status);
    const { sum, start, end } = this.#sumAt(instance.result);
    return end ? this.#window(start, end, sum) : undefined;
  }

  #sumAt(pointer: Pointer): { sum: number; start: number; end: number } {
    const { instance } = this.#view;
    const [start, end] = instance.words(pointer + 8, 2);
    return { sum: instance.double(pointer), start, end };
  }

  #row(m: number, side: 'min' | 'max'): { sum: number; start: number } | undefined {
    const { instance } = this.#view;
    if (checkWhole('m', m) > this.longestWindow) return undefined;
    this.#view.sums.handle.checkAlive();
    if (this.#separate) return { sum: this.#separate.extreme(m, side), start: 0 };
    if (m === this.#lastRow.m && side === this.#lastRow.side) return this.#lastRow;
    // One side is half of a length.
    instance.c.jumbled_series_profile(this.#view.pointer(0.5), SIDES.indexOf(side), m, 1, 1, instance.result);
    const { sum, start } = this.#sumAt(instance.result);
    this.#lastRow = { m, side, sum, start };
    return this.#lastRow;
  }
}

/** A record of a series, or a part of one. It lives as long as the index, and has nothing to dispose. */
export class SeriesView extends SeriesQueries {
  readonly name: string;
  /** Its record's place in the index's `records`. */
  readonly number: number;
  readonly #view: SumsView;
  #longestWindow: number | undefined;

  /** @internal */
  constructor(view: SumsView, times: RowTimes) {
    super(view, times);
    this.number = view.lone('name');
    this.name = view.name;
    this.#view = view;
  }

  get longestWindow(): number {
    this.#longestWindow ??= this.#view.instance.c.jumbled_series_longest(this.#view.pointer());
    return this.#longestWindow;
  }
}
