// The questions of a whole series whose records share no decimal scale, such as a load of 0.99 beside a memory size
// in bytes. Each record is asked alone, with all its digits, and the answers are merged. Ties go to the earlier record.

import type { Bounds, TraceStretch } from '../base/series-types.js';
import type { TopOptions } from '../base/types.js';
import { FEW_LENGTHS } from '../wasm/subrange-cache.js';
import { readTopOptions } from './arguments.js';

type Side = 'min' | 'max';
export type Window = TraceStretch & { sum: number };
type Profile = Record<Side, Float64Array>;
type Search = (m: number, sum: Bounds | number) => IterableIterator<TraceStretch>;

interface RecordQueries extends Record<Side, (m: number) => number | undefined> {
  readonly longestWindow: number;
  has(m: number, sum: Bounds | number): boolean;
  count(m: number, sum: Bounds | number): number;
  matches: Search;
  regions: Search;
  top(m: number, options?: TopOptions): Window[];
  longest(mean: { atLeast: number } | { atMost: number }): Window | undefined;
  shortest(sum: number): Window | undefined;
  profile(rows: { from: number; to: number; step: number }): Profile;
}

const lengthOf = ({ start, end }: Window): number => end - start;

export class SeparateRecords {
  readonly #count: number;
  readonly #record: (number: number) => RecordQueries;
  /** The merged table is made once enough lengths have been asked. It has those up to this one. */
  readonly #longestInTable: number;
  #table: Profile | undefined;
  #sidesAsked = 0;

  constructor(count: number, record: (number: number) => RecordQueries, longestInTable: number) {
    this.#count = count;
    this.#record = record;
    this.#longestInTable = longestInTable;
  }

  /** Some record has a window of length m. */
  extreme(m: number, side: Side): number {
    const isInTable = m <= this.#longestInTable;
    if (isInTable && ++this.#sidesAsked > 2 * FEW_LENGTHS) {
      this.#table ??= this.profile(0, 1, this.#longestInTable + 1);
      return this.#table[side][m];
    }
    return this.#answers((record) => record[side](m)).reduce((a, b) => Math[side](a, b));
  }

  has(m: number, sum: Bounds | number): boolean {
    for (const record of this.#records()) if (record.has(m, sum)) return true;
    return false;
  }

  count(m: number, sum: Bounds | number): number {
    return this.#answers((record) => record.count(m, sum)).reduce((a, b) => a + b);
  }

  *search(question: 'matches' | 'regions', m: number, sum: Bounds): Generator<TraceStretch> {
    for (const record of this.#records()) yield* record[question](m, sum);
  }

  top(m: number, options: TopOptions | undefined): Window[] {
    const { side, limit } = readTopOptions(options);
    const windows = this.#answers((record) => record.top(m, options)).flat();
    return windows.sort((a, b) => (side ? a.sum - b.sum : b.sum - a.sum)).slice(0, limit);
  }

  longest(mean: { atLeast: number } | { atMost: number }): Window | undefined {
    return this.#answers((record) => record.longest(mean)).sort((a, b) => lengthOf(b) - lengthOf(a))[0];
  }

  shortest(sum: number): Window | undefined {
    return this.#answers((record) => record.shortest(sum)).sort((a, b) => lengthOf(a) - lengthOf(b))[0];
  }

  profile(from: number, step: number, count: number): Profile {
    const min = new Float64Array(count).fill(Infinity);
    const max = new Float64Array(count).fill(-Infinity);
    for (const record of this.#records()) {
      const to = Math.min(from + step * count, record.longestWindow + 1);
      if (to <= from) continue;
      const own = record.profile({ from, to, step });
      for (let row = 0; row < own.min.length; row++) {
        min[row] = Math.min(min[row], own.min[row]);
        max[row] = Math.max(max[row], own.max[row]);
      }
    }
    return { min, max };
  }

  *#records(): Generator<RecordQueries> {
    for (let number = 0; number < this.#count; number++) yield this.#record(number);
  }

  #answers<Answer>(ask: (record: RecordQueries) => Answer | undefined): Answer[] {
    return Array.from(this.#records(), ask).filter((answer) => answer !== undefined);
  }
}
