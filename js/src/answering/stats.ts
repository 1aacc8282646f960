import type { IndexStats } from '../base/types.js';
import { ENGINES } from '../running/settings.js';
import type { Instance } from '../wasm/instance.js';

/** Reads the `jumbled_stats` that a call has just written, `offset` bytes into its result. */
export function takeStats(
  instance: Instance,
  offset = 0,
): { length: number; ones: number; tolerance: number; stats: IndexStats } {
  const [
    length,
    ones,
    tableBytes,
    textBytes,
    listingBytes,
    engine,
    rules,
    blockLength,
    blocks,
    distinctBlocks,
  ] = instance.words(instance.result + offset, 10);
  const grammar =
    ENGINES[engine] === 'grammar'
      ? { grammar: Object.freeze({ rules, blockLength, blocks, distinctBlocks }) }
      : {};
  const tolerance = instance.double(instance.result + offset + 40);
  return {
    length,
    ones,
    tolerance,
    stats: Object.freeze({ engine: ENGINES[engine], tableBytes, textBytes, listingBytes, ...grammar }),
  };
}

/** H0 in bits per symbol. */
export function binaryEntropy(ones: number, length: number): number {
  const term = (count: number): number => (count ? (count / length) * Math.log2(length / count) : 0);
  return term(ones) + term(length - ones);
}
