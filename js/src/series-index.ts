/// <reference lib="esnext.disposable" preserve="true" />

import { readTopOptions, SIDES } from './answering/arguments.js';
import { checkWord, readRows } from './answering/batches.js';
import {
  allocate,
  badArgument,
  checkChoice,
  checkOptions,
  checkWhole,
  isArrayLike,
  show,
  typeName,
} from './base/checks.js';
import { JumbledError } from './base/errors.js';
import type { AllReadOptions } from './base/reading-types.js';
import type { SeriesOptions, SeriesReadOptions } from './base/trace-types.js';
import type { ProfileRows, Source, Stretch, TopOptions } from './base/types.js';
import { UNKNOWN_CHOICES } from './reading/choices.js';
import { checkCount } from './reading/rows/growing.js';
import { readTrace, type SeriesFile, seriesFile, timeFacts } from './reading/traces/trace-file.js';
import { Pacer } from './running/jobs/pacer.js';
import { buildSeries, type SeriesHandle, wantsTable } from './running/series-build.js';
import { readWatchers } from './running/settings.js';
import { Handle } from './wasm/handle.js';
import { BATCH } from './wasm/instance.js';
import { withScope } from './wasm/scope.js';

/** A `jumbled_sum`: a double, and then the start. */
const SUM_BYTES = 16;

function copyValues(values: ArrayLike<unknown>, copy: Float64Array, unknown: SeriesOptions['unknown']): void {
  if (typeName(values) === 'Float64Array' && unknown === 'split') {
    copy.set(values as Float64Array);
    return;
  }
  for (let at = 0; at < copy.length; at++) {
    const value = values[at];
    if (typeof value !== 'number' || (unknown === 'error' && Number.isNaN(value)))
      throw new JumbledError('BAD_INPUT', `position ${at}: found ${show(value)} where a number was expected`);
    copy[at] = unknown === 'zero' && Number.isNaN(value) ? 0 : value;
  }
}

/** The least and the greatest sum of m values in a row, for every m. */
export class SeriesIndex {
  readonly length: number;
  /** The most known values in a row, and so the last row of the table. */
  readonly longestWindow: number;
  /** Each guess about the file that could change an answer, with the option that settles it. */
  readonly notes: readonly string[];
  readonly columns: readonly string[];
  /** The time from row to row, if the file has times and they are evenly spaced. */
  readonly step: number | undefined;
  /** 'ms' if those are dates or their unit is given, and undefined for other numbers. */
  readonly unit: 'ms' | undefined;
  /** The first row whose time is out of step, by its line. */
  readonly uneven: string | undefined;
  readonly #handle: SeriesHandle;
  #label: SeriesFile['label'];
  /** Without a table a row takes a pass, and its sum and its start are often asked for in turn. */
  #lastRow = { m: -1, side: 'min', sum: 0, start: 0 };

  private constructor(handle: unknown, file: Partial<SeriesFile>, length: number) {
    if (!(handle instanceof Handle))
      throw new JumbledError('BAD_ARGUMENT', 'make an index with `await SeriesIndex.build(values)`');
    this.#handle = handle;
    this.length = length;
    this.longestWindow = this.#handle.instance.c.jumbled_series_longest(handle.pointer);
    this.notes = Object.freeze(file.notes ?? []);
    this.columns = Object.freeze(file.columns ?? []);
    ({ step: this.step, unit: this.unit, uneven: this.uneven, label: this.#label } = file);
    if (file.facts) timeFacts.set(this, file.facts);
  }

  /** Copies the values before it returns. An infinite one is an error. */
  static async build(values: ArrayLike<number>, options?: SeriesOptions): Promise<SeriesIndex> {
    const unknown = checkChoice('unknown', checkOptions(options).unknown ?? 'split', UNKNOWN_CHOICES);
    if (!isArrayLike(values)) throw badArgument('values', 'an array of numbers', values);
    const { length } = values;
    checkCount('values', length);
    const pacer = new Pacer(readWatchers(options));
    const handle = await buildSeries(
      'series',
      length,
      (instance, items) => copyValues(values, instance.doubles(items, length), unknown),
      wantsTable(options) ? pacer : undefined,
    );
    return pacer.deliver(new SeriesIndex(handle, {}, length));
  }

  /** A list of numbers or a table's column, plain or gzipped. */
  static async read(
    source: Source,
    options?: SeriesReadOptions | (SeriesOptions & AllReadOptions),
  ): Promise<SeriesIndex> {
    const [file, pacer, building] = await readTrace(source, options, 'series', seriesFile);
    const { values } = file;
    const handle = await buildSeries(
      'series',
      values.length,
      (instance, items) => instance.doubles(items, values.length).set(values),
      wantsTable(options) ? building : undefined,
    );
    return pacer.deliver(new SeriesIndex(handle, file, values.length));
  }

  /** Constant time. Undefined where no window is that long. */
  min(m: number): number | undefined {
    return this.#row(m, 'min')?.sum;
  }

  /** Constant time. Undefined where no window is that long. */
  max(m: number): number | undefined {
    return this.#row(m, 'max')?.sum;
  }

  /** The start of the first window that has the least or the greatest sum. */
  find(m: number, side: 'min' | 'max'): number | undefined {
    return this.#row(checkWhole('m', m, 1), checkChoice('side', side, SIDES))?.start;
  }

  /** The best window, then the best that overlaps none taken, and so on. Ties go to the leftmost. */
  top(m: number, options?: TopOptions): (Stretch & { sum: number })[] {
    const { instance, pointer } = this.#handle;
    const length = checkWord('m', m, 1);
    const { side, limit } = readTopOptions(options);
    const room = Math.min(limit, Math.floor(this.length / length));
    return withScope(instance, (scope) => {
      const best = scope.allocate(SUM_BYTES * room);
      const count = instance.take(
        instance.c.jumbled_series_top(pointer, length, side, best, room, instance.result),
      );
      return Array.from({ length: count }, (_, at) => {
        const { sum, start } = this.#sumAt(best + SUM_BYTES * at);
        return { start, end: start + length, sum };
      });
    });
  }

  /** Rows of the table, by default from 0 to `longestWindow`. */
  profile(rows?: ProfileRows): { min: Float64Array; max: Float64Array } {
    const { from, step, count } = readRows(rows, this.longestWindow);
    const { instance, pointer } = this.#handle;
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

  /** The values from `from` to `to`, with NaN for an unknown one. */
  extract(from: number, to: number): Float64Array {
    const { instance, pointer } = this.#handle;
    checkWhole('from', from, 0, checkWhole('to', to, 0, this.length));
    const values = allocate(Float64Array, to - from);
    for (let at = from; at < to; at += BATCH) {
      const size = Math.min(BATCH, to - at);
      instance.check(instance.c.jumbled_series_extract(pointer, at, size, instance.scratch));
      values.set(instance.doubles(instance.scratch, size), at - from);
    }
    return values;
  }

  /** A row's time as the file spells it. Undefined if it has none. */
  label(row: number): string | undefined {
    this.#handle.checkAlive();
    checkWhole('row', row, 0, this.length - 1);
    return this.#label?.(row);
  }

  /** Frees the index now rather than on collection. A second call does nothing. */
  dispose(): void {
    this.#handle.dispose();
    this.#label = undefined;
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  #sumAt(pointer: number): { sum: number; start: number } {
    const { instance } = this.#handle;
    return { sum: instance.double(pointer), start: instance.words(pointer + 8, 1)[0] };
  }

  #row(m: number, side: 'min' | 'max'): { sum: number; start: number } | undefined {
    const { instance, pointer } = this.#handle;
    if (checkWhole('m', m) > this.longestWindow) return undefined;
    if (m === this.#lastRow.m && side === this.#lastRow.side) return this.#lastRow;
    instance.c.jumbled_series_profile(pointer, SIDES.indexOf(side), m, 1, 1, instance.result);
    const { sum, start } = this.#sumAt(instance.result);
    this.#lastRow = { m, side, sum, start };
    return this.#lastRow;
  }
}
