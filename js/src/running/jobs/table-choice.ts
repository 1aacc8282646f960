// Whether to build a table at all, for a caller who says how many lengths it will ask.

import { checkChoice, checkOptions, checkWhole } from '../../base/checks.js';
import type { TableChoice } from '../../base/types.js';
import { FEW_LENGTHS } from '../../wasm/subrange-cache.js';
import { type Pacer, TOO_SLOW } from './pacer.js';

/** 0 for no table, and infinite for a table whatever it costs. */
export function readExpectedLengths(options: TableChoice | undefined): number {
  const { table = true, expectedLengths } = checkOptions(options);
  if (expectedLengths !== undefined) checkWhole('expectedLengths', expectedLengths, 0);
  const lengths = expectedLengths ?? Infinity;
  return checkChoice('table', table, [true, false]) && lengths > FEW_LENGTHS ? lengths : 0;
}

/** Undefined if the build is not begun, or is given up because a pass for each length is quicker. */
export async function unlessSlower<Result>(
  lengths: number,
  nanosecondsPerPass: number,
  pacer: Pacer,
  build: (pacer: Pacer) => Promise<Result>,
): Promise<Result | undefined> {
  if (lengths === 0) return undefined;
  try {
    return await build(pacer.within((lengths * Math.max(nanosecondsPerPass, 1)) / 1e6));
  } catch (error) {
    if (error === TOO_SLOW) return undefined;
    throw error;
  }
}
