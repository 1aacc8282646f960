import type { IndexStats } from '../base/types.js';
import { ENGINES } from '../running/settings.js';
import type { Instance } from '../wasm/instance.js';

export interface Totals {
  records: number;
  /** The symbols of all pieces. */
  known: number;
  ones: number;
  longestWindow: number;
  tolerance: number;
  circular: boolean;
  stats: IndexStats;
}

/** Reads the `jumbled_totals` that a call has just written. */
export function takeTotals(instance: Instance): Totals {
  const words = instance.words(instance.result, 19);
  const [tableBytes, textBytes, listingBytes, engine, rules, blockLength, blocks, distinctBlocks] =
    words.subarray(8);
  const grammar =
    ENGINES[engine] === 'grammar'
      ? { grammar: Object.freeze({ rules, blockLength, blocks, distinctBlocks }) }
      : {};
  return {
    known: words[0] + 2 ** 32 * words[1],
    ones: words[2] + 2 ** 32 * words[3],
    records: words[4],
    longestWindow: words[6],
    tolerance: instance.double(instance.result + 4 * 16),
    circular: (words[18] & 1) === 1,
    stats: Object.freeze({ engine: ENGINES[engine], tableBytes, textBytes, listingBytes, ...grammar }),
  };
}

/** The totals of two collections as one. */
export function addTotals(a: Totals, b: Totals): Totals {
  const longest = b.longestWindow > a.longestWindow ? b : a;
  const sum = (size: 'tableBytes' | 'textBytes' | 'listingBytes'): number => a.stats[size] + b.stats[size];
  return {
    ...longest,
    records: a.records + b.records,
    known: a.known + b.known,
    ones: a.ones + b.ones,
    tolerance: Math.max(a.tolerance, b.tolerance),
    stats: Object.freeze({
      ...longest.stats,
      tableBytes: sum('tableBytes'),
      textBytes: sum('textBytes'),
      listingBytes: sum('listingBytes'),
    }),
  };
}

/** H0 in bits per symbol. */
export function binaryEntropy(ones: number, length: number): number {
  const term = (count: number): number => (count ? (count / length) * Math.log2(length / count) : 0);
  return term(ones) + term(length - ones);
}
