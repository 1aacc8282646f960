// What a question about a series or events is asked of: all its records, one, or a part of one. In C the records
// lie end to end, and anything less than all of them is a copy.

import { isObject } from '../base/checks.js';
import { badRequest } from '../base/errors.js';
import { RecordNames } from '../base/record-names.js';
import { endToEnd, LONE_NAME, type Records } from '../base/records.js';
import { countAtMost } from '../base/search.js';
import type { TraceStretch } from '../base/series-types.js';
import type { Stretch } from '../base/types.js';
import { progressSteps, runThrough } from '../running/jobs/steps.js';
import type { BuiltSums } from '../running/series-build.js';
import { createSeries } from '../running/series-build.js';
import type { Pointer, SeriesExports } from '../wasm/exports.js';
import type { Instance } from '../wasm/instance.js';
import type { Copier, Subrange } from '../wasm/subrange-cache.js';
import { FEW_LENGTHS } from '../wasm/subrange-cache.js';
import { checkSubrange } from './track.js';

interface Sums extends BuiltSums {
  names: RecordNames;
  /** Where each record begins in the C library's array of values. */
  starts: Uint32Array;
}

export class SumsView implements Subrange, Copier {
  readonly sums: Sums;
  /** Undefined for several. */
  readonly record: number | undefined;
  readonly from: number;
  readonly to: number;
  /** Whether its stretches say their record. */
  readonly #isNamed: boolean;

  private constructor(sums: Sums, record: number | undefined, { start, end }: Stretch, isNamed: boolean) {
    this.sums = sums;
    this.record = record;
    this.from = start;
    this.to = end;
    this.#isNamed = isNamed;
  }

  /** Without `records`, all `length` values are one. An unknown value parts the records of a series. */
  static whole(built: BuiltSums, length: number, records?: Records): SumsView {
    const all = records ?? [{ name: LONE_NAME, length }];
    const { starts } = endToEnd(all, built.kind === 'series' ? 1 : 0);
    for (const record of all) Object.freeze(record);
    const sums = { ...built, names: new RecordNames(Object.freeze(all)), starts };
    const end = all.reduce((sum, record) => sum + record.length, 0);
    return new SumsView(sums, all.length > 1 ? undefined : 0, { start: 0, end }, records !== undefined);
  }

  get instance(): Instance<SeriesExports> {
    return this.sums.handle.instance;
  }

  get length(): number {
    return this.to - this.from;
  }

  get name(): string {
    return this.sums.names.records[this.record ?? 0]?.name ?? LONE_NAME;
  }

  /** The view's first position in that array. */
  get offset(): number {
    return (this.sums.starts[this.record ?? 0] ?? 0) + this.from;
  }

  /** Its values as they were read, where the C object has only rounded ones. */
  get ownValues(): Float64Array | undefined {
    return this.sums.separate?.values.subarray(this.offset, this.offset + this.length);
  }

  get free(): Copier['free'] {
    return this.instance.c[this.sums.kind === 'series' ? 'jumbled_series_free' : 'jumbled_events_free'];
  }

  /**
   * The C object to ask, whose positions count from the view's start. `lengths` is how many rows of the table
   * the next call needs.
   */
  pointer(lengths = 0): Pointer {
    const { handle, starts, names } = this.sums;
    const isWhole =
      this.record === undefined || (starts.length <= 1 && this.length === (names.records[0]?.length ?? 0));
    return isWhole ? handle.pointer : handle.subranges.pointerTo(this, lengths, this);
  }

  copy(lengths: number): ReturnType<Copier['copy']> {
    const wantsTable = lengths > FEW_LENGTHS;
    const { instance, offset, sums } = this;
    const { c, result } = instance;
    const isSeries = sums.kind === 'series';
    const within = isSeries ? c.jumbled_series_within : c.jumbled_events_within;
    const own = this.ownValues;
    const subrange = own
      ? createSeries(instance, own.length, (buffer) => buffer.set(own))
      : instance.take(within(sums.handle.pointer, offset, offset + this.length, result));
    if (sums.separate) c.jumbled_series_limit_table(subrange, Math.min(sums.separate.maxLength, this.length));
    const step = isSeries ? c.jumbled_series_step : c.jumbled_events_step;
    try {
      if (wantsTable && sums.hasTable) runThrough(progressSteps(instance, subrange, step));
      return { pointer: subrange, goodFor: wantsTable ? Infinity : FEW_LENGTHS };
    } catch (error) {
      this.free(subrange);
      throw error;
    }
  }

  ofRecord(which: unknown): SumsView {
    const { handle, names } = this.sums;
    handle.checkAlive();
    // A stretch of an index without records names none.
    const number = isObject(which) && !('record' in which) && this.record === 0 ? 0 : names.numberOf(which);
    return new SumsView(this.sums, number, { start: 0, end: names.records[number].length }, true);
  }

  /** The number of its record, for a question that needs one. */
  lone(question: string): number {
    this.sums.handle.checkAlive();
    if (this.record !== undefined) return this.record;
    throw badRequest(
      `there are ${this.sums.starts.length} records, so ask one of them, as in record(0).${question}`,
    );
  }

  /** Checks positions of the record. */
  subrangeOf(question: string, from: number, to: number): Stretch {
    this.lone(question);
    return checkSubrange(from, to, { start: this.from, end: this.to });
  }

  within(from: number, to: number): SumsView {
    return new SumsView(this.sums, this.record, this.subrangeOf('within', from, to), this.#isNamed);
  }

  /** Turns positions in the C object into positions in a record. */
  stretch(start: number, end: number): TraceStretch {
    const { starts, names } = this.sums;
    const number = this.record ?? countAtMost(starts, start) - 1;
    const shift = this.record === undefined ? -starts[number] : this.from;
    return this.#isNamed
      ? { record: names.records[number].name, start: start + shift, end: end + shift }
      : { start: start + shift, end: end + shift };
  }

  /** Returns the answer. Where names repeat, `record` can then tell by it which record is meant. */
  mark<Answer extends { record?: string }>(answer: Answer, start: number): Answer {
    const { starts, names } = this.sums;
    if (this.#isNamed)
      names.mark(answer as { record: string }, this.record ?? countAtMost(starts, start) - 1);
    return answer;
  }
}
