import { allocate, badArgument, checkOptions, checkWhole, isObject, typeName } from '../base/checks.js';
import { tidy } from '../base/numbers.js';
import type { TraceStretch } from '../base/series-types.js';
import type { Clock } from '../reading/timestamps/clock.js';
import { clampTicks, type Scale } from '../reading/timestamps/ticks.js';
import { withArena } from '../wasm/arena.js';
import { BATCH } from '../wasm/instance.js';
import { readEventBound, readTopOptions, SIDES } from './arguments.js';
import { checkWord, inBatches, STRETCH_WORDS } from './batches.js';
import { Histogram } from './histogram.js';
import type { SumsView } from './sums-view.js';

type Duration = number | bigint;
/** A range of events, counted in the order of time, with the time of its first. With amounts, it has their total. */
type Burst = TraceStretch & { time: number; amount?: number };

/** A window's total or mean, and the number in the view of its first event, or of the one before an empty window. */
interface Extreme {
  value: number;
  number: number;
}

/** As in `jumbled_events_extremes`. */
const [PART_OF_A_TICK, MEANS] = [1, 2];
const WINDOW_BYTES = 16;

/** @internal */
export interface EventTimes {
  scale: Scale;
  unit?: 'ms';
  hasAmounts?: boolean;
  /** Undefined for times that came from no file. */
  clock?: Clock;
  /** The file's own text for a time in a record. The time is in ticks from the origin. */
  timestampAt?(record: number, ticks: bigint): string;
}

/** Of the table's cost: a pass over events is quick, and their table expensive. */
const SHARE_OF_A_LENGTH = 0.1;

/** The time of an event, given its number among the events of all records. @internal */
export function timeOf({ sums }: SumsView, scale: Scale, number: number): number {
  const { instance, pointer } = sums.handle;
  return scale.toNumber(scale.origin + instance.c.jumbled_events_time(pointer, number));
}

/** What events, one of their records and a part of one all answer. */
export abstract class EventQueries {
  readonly length: number;
  /** The earliest and the latest time; undefined without events. */
  abstract readonly first: number | undefined;
  abstract readonly last: number | undefined;
  /** 'ms' if the times are dates or their unit is given, and undefined for other numbers. */
  readonly unit: 'ms' | undefined;
  /** The finest digit of the times. */
  readonly resolution: number;
  /** Whether each event counts as its amount. */
  readonly hasAmounts: boolean;
  readonly #view: SumsView;
  readonly #times: EventTimes;
  /** One pass gives both sides, which are often asked for in turn. */
  #lastPass: { duration: Duration; isMean: boolean; found: (Extreme | undefined)[] } | undefined;

  /** @internal */
  constructor(view: SumsView, times: EventTimes) {
    this.#view = view;
    this.#times = times;
    this.length = view.length;
    this.unit = times.unit;
    this.hasAmounts = Boolean(times.hasAmounts);
    this.resolution = times.scale.resolution;
  }

  /** The most events in any [t, t + duration), or the greatest total of their amounts: NaN if each holds an unknown one. */
  max(duration: Duration): number {
    if (this.hasAmounts) return this.extreme(duration, 'max')?.value ?? (this.length ? Number.NaN : 0);
    return this.#view.instance.c.jumbled_events_max(this.#forLength(), this.#ticks(duration, Math.ceil));
  }

  /**
   * The fewest, where first < t and t + duration <= last. With amounts the least total, from t = first up to where
   * the window just holds the last event. Undefined if no window fits.
   */
  min(duration: Duration): number | undefined {
    if (this.hasAmounts) return this.extreme(duration, 'min')?.value;
    const fewest = this.#view.instance.c.jumbled_events_min(
      this.#forLength(),
      this.#ticks(duration, Math.floor),
    );
    return fewest < 0 ? undefined : fewest;
  }

  /** Of events with amounts: the first window with the greatest or the least total or mean. @internal */
  extreme(duration: Duration, side: 'min' | 'max', isMean = false): Extreme | undefined {
    const view = this.#view;
    view.sums.handle.checkAlive();
    if (this.#lastPass?.duration !== duration || this.#lastPass.isMean !== isMean) {
      const [{ instance }, ticks] = [view, this.#ticks(duration, Math.floor)];
      const flags = (this.#ticks(duration, Math.ceil) > ticks ? PART_OF_A_TICK : 0) | (isMean ? MEANS : 0);
      instance.check(instance.c.jumbled_events_extremes(view.pointer(), ticks, flags, instance.scratch));
      const found = SIDES.map((_, at) => {
        const window = instance.scratch + WINDOW_BYTES * at;
        const [value, [start, end]] = [instance.double(window), instance.words(window + 8, 2)];
        return Number.isNaN(value) ? undefined : { value, number: start < end ? start : start - 1 };
      });
      this.#lastPass = { duration, isMean, found };
    }
    return this.#lastPass.found[SIDES.indexOf(side)];
  }

  /** The total of the events with these numbers in the record. @internal */
  total(start: number, end: number): number {
    const view = this.#view;
    const { instance, pointer } = view.sums.handle;
    const first = view.offset - view.from;
    return instance.c.jumbled_events_amount(pointer, first + start, first + end);
  }

  /** The time at which the first busiest window starts, on an event. */
  find(duration: Duration): number | undefined {
    this.#view.lone('find');
    const number = this.#busiest(duration);
    return number < 0 ? undefined : timeOf(this.#view, this.#times.scale, this.#view.offset + number);
  }

  /** That time, or the time of a stretch, as the file spells it. Undefined for times that came from no file. */
  label(of: Duration | { start: number }): string | undefined {
    const view = this.#view;
    const record = view.lone('label');
    const number = isObject(of)
      ? checkWhole('start', of.start, view.from, view.to - 1) - view.from
      : this.#busiest(of);
    const { instance, pointer } = view.sums.handle;
    return number < 0
      ? undefined
      : this.#times.timestampAt?.(record, instance.c.jumbled_events_time(pointer, view.offset + number));
  }

  /** The busiest window that starts on an event, then the busiest that overlaps none taken, and so on. */
  top(duration: Duration, options?: { limit?: number }): Burst[] {
    const { instance } = this.#view;
    const ticks = this.#ticks(duration, Math.ceil);
    const { side, limit } = readTopOptions(options);
    if (SIDES[side] === 'min') throw badArgument('side', "'max', since a window starts on an event", 'min');
    const capacity = Math.min(limit, this.length);
    if (ticks === 0n) return [];
    return withArena(instance, (arena) => {
      const best = arena.allocate(4 * STRETCH_WORDS * capacity);
      const count = instance.take(
        instance.c.jumbled_events_top(this.#view.pointer(), ticks, best, capacity, instance.result),
      );
      return Array.from({ length: count }, (_, at) =>
        this.#burst(instance.words(best + 4 * STRETCH_WORDS * at, STRETCH_WORDS)),
      );
    });
  }

  /** Whether some window holds enough events. */
  has(duration: Duration, events: { atLeast: number }): boolean {
    const atLeast = readEventBound(events, this.hasAmounts);
    return this.max(duration) >= atLeast;
  }

  /** The windows that start on an event and hold enough, lazily and in order. Equal times start one window. */
  matches(duration: Duration, events: { atLeast: number }): IterableIterator<Burst> {
    this.#view.sums.handle.checkAlive();
    return this.#search(false, this.#ticks(duration, Math.ceil), readEventBound(events, this.hasAmounts));
  }

  /** The same, merged where they share an event. */
  regions(duration: Duration, events: { atLeast: number }): IterableIterator<Burst> {
    this.#view.sums.handle.checkAlive();
    return this.#search(true, this.#ticks(duration, Math.ceil), readEventBound(events, this.hasAmounts));
  }

  /** The first of the runs of k events that take the least time. */
  shortest(k: number): Burst | undefined {
    const { instance } = this.#view;
    const isFound = instance.c.jumbled_events_shortest(
      this.#forLength(),
      checkWord('k', k, 1),
      instance.result,
    );
    return isFound ? this.#burst(instance.copyWords(instance.result, STRETCH_WORDS)) : undefined;
  }

  /**
   * A histogram: the number of events in each window, from the first event's to the last's. Windows start at
   * multiples of the step on the file's own clock, the first at `start`.
   */
  track(
    duration: Duration,
    options?: { step?: Duration },
  ): Float64Array & { readonly start: number | undefined } {
    const histogram = this.histogram(duration, checkOptions(options).step ?? duration);
    const counts = allocate(Float64Array, histogram.length);
    let at = 0;
    for (const { start, end } of histogram)
      counts[at++] = this.hasAmounts ? this.total(start, end) : end - start;
    return Object.defineProperty(counts, 'start', { value: histogram.start }) as ReturnType<
      EventQueries['track']
    >;
  }

  /** The windows of `track` one at a time, with their events' numbers and their times. @internal */
  histogram(duration: Duration, step: Duration): Histogram {
    this.#view.lone('track');
    return new Histogram(this.#view, this.#times, duration, step);
  }

  /** The least time from the first to the last of k events in a row. */
  minSpan(k: number): number | undefined {
    return this.#span('min', k);
  }

  /** The greatest. */
  maxSpan(k: number): number | undefined {
    return this.#span('max', k);
  }

  /** The number of events in [from, to), or the total of their amounts. */
  count(from: number | bigint | Date, to: number | bigint | Date): number {
    const view = this.#view;
    const { c } = view.instance;
    const { scale } = this.#times;
    const bounds = Object.entries({ from, to }).map(([name, given]) => {
      const time = typeName(given) === 'Date' ? Number(given) : given;
      if (typeof time !== 'bigint' && (typeof time !== 'number' || Number.isNaN(time)))
        throw badArgument(name, 'a time', given);
      return clampTicks(scale.toTicks(time, Math.ceil) - scale.origin);
    });
    const totalIn = (part: SumsView): number => {
      const [before, upTo] = bounds.map((ticks) => c.jumbled_events_before(part.pointer(), ticks));
      return this.hasAmounts
        ? c.jumbled_events_amount(part.pointer(), before, upTo)
        : Math.max(0, upTo - before);
    };
    if (!this.hasAmounts || view.record !== undefined) return totalIn(view);
    return tidy(view.sums.names.records.reduce((sum, _, number) => sum + totalIn(view.ofRecord(number)), 0));
  }

  /** The same queries of the events with these numbers, which stay those of the record. */
  within(from: number, to: number): EventView {
    return new EventView(this.#view.within(from, to), this.#times);
  }

  *#search(isMerged: boolean, ticks: bigint, atLeast: number): Generator<Burst> {
    const view = this.#view;
    let from = 0;
    const fetch = (size: number): number => {
      const { instance } = view;
      const { c, scratch, result } = instance;
      const query = [view.pointer(), ticks, atLeast, Number(isMerged), from] as const;
      return ticks ? instance.take(c.jumbled_events_search(...query, scratch, size, result)) : 0;
    };
    for (const words of inBatches(view.sums.handle, STRETCH_WORDS, BATCH / 2, fetch)) {
      from = isMerged ? words[2] : words[1] + 1;
      yield this.#burst(words);
    }
  }

  #burst([, start, end]: Uint32Array): Burst {
    const view = this.#view;
    const { instance, pointer } = view.sums.handle;
    const time = timeOf(view, this.#times.scale, view.offset + start);
    if (!this.hasAmounts) return { ...view.stretch(start, end), time };
    const amount = instance.c.jumbled_events_amount(pointer, view.offset + start, view.offset + end);
    return { ...view.stretch(start, end), time, amount };
  }

  #forLength(): number {
    return this.#view.pointer(SHARE_OF_A_LENGTH);
  }

  #ticks(duration: Duration, round: (ticks: number) => number): bigint {
    if ((typeof duration !== 'number' && typeof duration !== 'bigint') || !(duration >= 0))
      throw badArgument('duration', 'a number of at least 0', duration);
    return clampTicks(this.#times.scale.toTicks(duration, round));
  }

  #busiest(duration: Duration): number {
    if (this.hasAmounts) return this.extreme(duration, 'max')?.number ?? -1;
    return this.#view.instance.c.jumbled_events_find(this.#forLength(), this.#ticks(duration, Math.ceil));
  }

  #span(side: 'min' | 'max', k: number): number | undefined {
    const ticks = this.#view.instance.c.jumbled_events_span(
      this.#forLength(),
      SIDES.indexOf(side),
      checkWord('k', k),
    );
    return ticks < 0n ? undefined : this.#times.scale.toNumber(ticks);
  }
}

/** A record of events, or a part of one. It lives as long as the index, and has nothing to dispose. */
export class EventView extends EventQueries {
  readonly name: string;
  /** Its record's place in the index's `records`. */
  readonly number: number;
  readonly #view: SumsView;
  readonly #scale: Scale;

  /** @internal */
  constructor(view: SumsView, times: EventTimes) {
    super(view, times);
    this.number = view.lone('name');
    this.name = view.name;
    this.#view = view;
    this.#scale = times.scale;
  }

  get first(): number | undefined {
    return this.#timeAt(0);
  }

  get last(): number | undefined {
    return this.#timeAt(this.length - 1);
  }

  #timeAt(number: number): number | undefined {
    return this.length ? timeOf(this.#view, this.#scale, this.#view.offset + number) : undefined;
  }
}
