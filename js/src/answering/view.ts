// The questions of a `jumbled_view`: an index, a collection, one record or a part. Long answers come in batches.

import { allocate } from '../base/checks.js';
import { badRequest } from '../base/errors.js';
import type { Count, Place, Profile, Share, Stretch, TopOptions, TrackOptions } from '../base/types.js';
import { withArena } from '../wasm/arena.js';
import type { Pointer } from '../wasm/exports.js';
import type { Handle } from '../wasm/handle.js';
import { BATCH } from '../wasm/instance.js';
import type { Copier, Subrange } from '../wasm/subrange-cache.js';
import { FEW_LENGTHS } from '../wasm/subrange-cache.js';
import { readShare, readTopOptions, readWindows, type Windows } from './arguments.js';
import {
  BEYOND,
  characters,
  checkWord,
  nextBatchSize,
  profile,
  type Rows,
  STRETCH_WORDS,
} from './batches.js';
import { type Totals, takeTotals } from './stats.js';
import { checkSubrange, track } from './track.js';

/** Makes what a caller gets from a `jumbled_stretch`. */
export type Shape<Found> = (record: number, start: number, end: number, ones: number) => Found;

export const ALL_RECORDS = BEYOND;
export const BEGINNING: Place = { record: 0, start: 0 };

/** In the argument area, a `jumbled_windows` follows the `jumbled_view` at this byte. */
const WINDOWS_OFFSET = 12;

/** The defaults, as a `jumbled_options`. */
const OPTIONS_BYTES = 32;

/** What a pass for one length costs for each symbol, in the builder's unit of about a microsecond. */
const PASS_EFFORT = 1.5e-4;
/** A search among all lengths, without a table, costs about as much as passes for so many. @internal */
export const LENGTHS_OF_A_SEARCH = 500;

export class View implements Copier {
  readonly handle: Handle;
  /** Undefined for an index. */
  readonly record: number | undefined;
  /** Set if the view is only a subrange of its record. */
  readonly subrange: Subrange | undefined;

  constructor(handle: Handle, record?: number, subrange?: Stretch) {
    this.handle = handle;
    this.record = record;
    this.subrange = subrange && { record, from: subrange.start, to: subrange.end };
  }

  /** Writes the view out for the next call, in which so many lengths are asked of the table. */
  pointer(windows?: Windows, lengths = 0): Pointer {
    const { handle, subrange } = this;
    const { instance } = handle;
    const pointer = subrange ? handle.subranges.pointerTo(subrange, lengths, this) : handle.pointer;
    const isIndex = this.record === undefined && !subrange;
    const words = instance.argumentWords;
    words[0] = isIndex ? pointer : 0;
    words[1] = isIndex ? 0 : pointer;
    words[2] = subrange ? 0 : (this.record ?? 0);
    if (windows) [words[3], words[4], words[5]] = [windows.m, windows.atLeast, windows.atMost];
    return instance.argument;
  }

  /** A table is given up once it has cost what a pass for each length would. It is tried again when many more are asked. */
  copy(lengths: number): ReturnType<Copier['copy']> {
    const { instance } = this.handle;
    const { from, to } = this.subrange as Subrange;
    const whole = new View(this.handle, this.record);
    const copyWith = (table: Pointer, effort: number): Pointer =>
      instance.take(instance.c.jb_view_within(whole.pointer(), from, to, table, effort, instance.result));
    if (lengths <= FEW_LENGTHS) return { pointer: copyWith(0, 0), goodFor: FEW_LENGTHS };
    if (!whole.totals().stats.tableBytes) return { pointer: copyWith(0, 0), goodFor: Infinity };
    const [options, passes] = [instance.result + OPTIONS_BYTES, Math.max(lengths, LENGTHS_OF_A_SEARCH)];
    instance.bytes(options, OPTIONS_BYTES).fill(0);
    const tabled = copyWith(options, passes * PASS_EFFORT);
    return tabled ? { pointer: tabled, goodFor: Infinity } : { pointer: copyWith(0, 0), goodFor: 4 * passes };
  }

  get free(): Copier['free'] {
    return this.handle.instance.c.jumbled_collection_free;
  }

  /** `extent` is the view's own. */
  within(extent: Stretch, from: number, to: number): View {
    this.handle.checkAlive();
    return new View(this.handle, this.record, checkSubrange(from, to, extent));
  }

  track(extent: Stretch, m: number, options: TrackOptions | undefined): Float64Array {
    const { instance } = this.handle;
    return track(instance, extent, m, options, (...rest) =>
      instance.c.jumbled_view_track(this.pointer(), ...rest),
    );
  }

  extract(from: number, to: number): string {
    const { instance } = this.handle;
    this.pointer();
    const [index, collection, record] = instance.argumentWords;
    return characters(instance, from, to, (first, count, out) =>
      index
        ? instance.c.jumbled_index_extract(index, first, count, out)
        : instance.c.jumbled_collection_extract(collection, record, first, count, out),
    );
  }

  /** The fewest and the most, valid until the next call into the module. */
  row(m: number): Uint32Array {
    const { instance } = this.handle;
    const { result } = instance;
    instance.check(instance.c.jumbled_view_profile(this.pointer(undefined, 1), m, 1, 1, result, result + 4));
    return instance.words(result, 2);
  }

  profile(rows: Rows): Profile {
    const { instance } = this.handle;
    return profile(instance, rows, (from, count, min, max) =>
      instance.c.jumbled_view_profile(this.pointer(undefined, count), from, rows.step, count, min, max),
    );
  }

  totals(): Totals {
    const { instance } = this.handle;
    instance.check(instance.c.jumbled_view_stats(this.pointer(), instance.result));
    return takeTotals(instance);
  }

  has(m: number, c: Count): boolean {
    const { instance } = this.handle;
    const view = this.pointer(readWindows(m, c, 0), 1);
    return (
      (instance.take(instance.c.jumbled_view_has(view, view + WINDOWS_OFFSET, instance.result)) & 1) === 1
    );
  }

  count(windows: Windows): number {
    const { instance } = this.handle;
    const view = this.pointer(windows);
    instance.check(instance.c.jumbled_view_count(view, view + WINDOWS_OFFSET, instance.result));
    const [low, high] = instance.words(instance.result, 2);
    return low + 2 ** 32 * high;
  }

  /** The starts and, except in an index, the records. They are valid until the next call into the module. */
  fetch(windows: Windows, from: Place, capacity: number): Uint32Array[] {
    const { instance } = this.handle;
    const { record, start } = this.#inCopy(from);
    const view = this.pointer(windows);
    const starts = instance.scratch;
    const records = this.record === undefined ? 0 : starts + 4 * BATCH;
    const count = instance.take(
      instance.c.jumbled_view_locate(
        view,
        view + WINDOWS_OFFSET,
        record,
        start,
        records,
        starts,
        capacity,
        instance.result,
      ),
    );
    if (records && this.subrange) instance.words(records, count).fill(this.record as number);
    return records
      ? [instance.words(starts, count), instance.words(records, count)]
      : [instance.words(starts, count)];
  }

  /** As `fetch`, but for any number of matches, and into arrays that the caller may keep. */
  locate(windows: Windows, from: Place, limit: number): Uint32Array[] {
    let batch = this.fetch(windows, from, Math.min(limit, BATCH)).map((column) => column.slice());
    if (batch[0].length < BATCH || limit === BATCH) return batch;
    // Counting first costs less than growing the result, unless only a page of it is wanted.
    const capacity = limit <= 64 * BATCH ? limit : Math.min(limit, this.count(windows));
    const columns = batch.map(() => allocate(Uint32Array, capacity));
    for (let filled = 0; ; ) {
      for (const [at, column] of columns.entries()) column.set(batch[at], filled);
      filled += batch[0].length;
      if (filled === capacity) return columns;
      if (batch[0].length < BATCH) return columns.map((column) => column.slice(0, filled));
      const next = { record: batch[1]?.[BATCH - 1] ?? 0, start: batch[0][BATCH - 1] + 1 };
      batch = this.fetch(windows, next, Math.min(capacity - filled, BATCH)) as typeof batch;
    }
  }

  /** Not itself a generator, so that a bad query fails at the call. */
  matches<Found>(windows: Windows, shape: (record: number, start: number) => Found): IterableIterator<Found> {
    this.fetch(windows, BEGINNING, 0);
    return this.#matches(windows, shape);
  }

  regions<Found>(windows: Windows, from: Place, shape: Shape<Found>): IterableIterator<Found> {
    this.fetch(windows, BEGINNING, 0);
    return this.#regions(windows, from, shape);
  }

  top<Found>(length: number, options: TopOptions | undefined, shape: Shape<Found>): Found[] {
    const m = checkWord('m', length, 1);
    const { side, limit } = readTopOptions(options);
    const { instance } = this.handle;
    const capacity = limit <= BATCH ? limit : Math.min(limit, Math.floor(this.totals().known / m));
    return withArena(instance, (arena) => {
      const best = arena.allocate(4 * STRETCH_WORDS * capacity);
      const count = instance.take(
        instance.c.jumbled_view_top(this.pointer(), m, side, best, capacity, instance.result),
      );
      return Array.from(
        { length: count },
        (_, at) => this.#stretchAt(best + 4 * STRETCH_WORDS * at, shape) as Found,
      );
    });
  }

  longest<Found>(share: Share, shape: Shape<Found>): Found | undefined {
    const { side, value } = readShare(share);
    const { c, result } = this.handle.instance;
    return this.#exact(
      'longest',
      c.jumbled_view_longest(this.pointer(undefined, LENGTHS_OF_A_SEARCH), side, value, result),
      shape,
    );
  }

  shortest<Found>(ones: number, shape: Shape<Found>): Found | undefined {
    const wanted = checkWord('ones', ones, 1);
    const { c, result } = this.handle.instance;
    return this.#exact('shortest', c.jumbled_view_shortest(this.pointer(), wanted, result), shape);
  }

  *#matches<Found>(windows: Windows, shape: (record: number, start: number) => Found): Generator<Found> {
    for (let from = BEGINNING, size = 1; ; size = nextBatchSize(size, BATCH)) {
      const [starts, records] = this.fetch(windows, from, size).map((column) => column.slice());
      for (let at = 0; at < starts.length; at++) {
        this.handle.checkAlive();
        yield shape(records?.[at] ?? 0, starts[at]);
      }
      if (starts.length < size) return;
      from = { record: records?.[size - 1] ?? 0, start: starts[size - 1] + 1 };
    }
  }

  *#regions<Found>(windows: Windows, from: Place, shape: Shape<Found>): Generator<Found> {
    let { record, start } = this.#inCopy(from);
    for (let size = 1; ; size = nextBatchSize(size, BATCH / 2)) {
      const { instance } = this.handle;
      const { c, scratch, result } = instance;
      const view = this.pointer(windows);
      const count = instance.take(
        c.jumbled_view_regions(view, view + WINDOWS_OFFSET, record, start, scratch, size, result),
      );
      const words = instance.words(scratch, STRETCH_WORDS * count).slice();
      for (let at = 0; at < words.length; at += STRETCH_WORDS) {
        this.handle.checkAlive();
        record = words[at];
        start = words[at + 2];
        yield shape(this.subrange?.record ?? record, words[at + 1], start, 0);
      }
      if (count < size) return;
    }
  }

  /** A part's copy is its own record 0. */
  #inCopy(place: Place): Place {
    const record = this.subrange?.record;
    if (record === undefined) return place;
    return place.record < record ? BEGINNING : { record: place.record - record, start: place.start };
  }

  #stretchAt<Found>(pointer: Pointer, shape: Shape<Found>): Found | undefined {
    const [record, start, end, ones] = this.handle.instance.words(pointer, STRETCH_WORDS);
    return end ? shape(this.subrange?.record ?? record, start, end, ones) : undefined;
  }

  #exact<Found>(question: string, status: number, shape: Shape<Found>): Found | undefined {
    const { instance } = this.handle;
    // The other arguments have been checked.
    if (status === 1)
      throw badRequest(`${question} needs an exact table, one without a tolerance`, [
        'build again',
        'tolerance',
        'without',
      ]);
    instance.check(status);
    return this.#stretchAt(instance.result, shape);
  }
}
