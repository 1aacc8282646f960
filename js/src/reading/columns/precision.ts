// Sums are exact on the finest decimal grid on which the total of a record's values fits in 53 bits. A value that
// lies between two points of that grid loses digits.

import { inRounds } from '../../base/arrays.js';
import { type Finding, warning } from '../../base/diagnostics.js';
import { tidy } from '../../base/numbers.js';

/** A double with no more digits than this was written so. One with more is the result of a calculation. */
const WRITTEN_DIGITS = 12;
/** To round a calculated value is no loss while it keeps this many digits. */
const ENOUGH_DIGITS = 6;
const ROUNDED_VALUES_EXAMINED = 4096;
/** Dividing a value by the grid's step is rounded too, by up to this share. */
const DIVISION_ERROR = 4e-16;

export interface Loss {
  /** The positions of the first value that loses digits, and of the largest, which is most to blame. */
  first: number;
  largest: number;
  /** What the values are rounded to, such as 0.01. */
  step: number;
}

const isRounded = (steps: number): boolean => Math.abs(steps - Math.round(steps)) > DIVISION_ERROR * steps;

/** `largest` is the position of the `greatest` size. */
function addSizes(
  sizes: { total: number; greatest: number; largest: number },
  values: ArrayLike<number>,
  from: number,
  to: number,
): true {
  for (let at = from; at < to; at++) {
    const size = Math.abs(values[at]) || 0;
    sizes.total += size;
    if (size <= sizes.greatest) continue;
    sizes.greatest = size;
    sizes.largest = at;
  }
  return true;
}

function areOnGrid(values: ArrayLike<number>, step: number, from: number, to: number): boolean {
  for (let at = from; at < to; at++) if (isRounded(Math.abs(values[at]) / step)) return false;
  return true;
}

/** Undefined if no digits are lost but the last few of calculated values, such as 1 / 3. */
export function lostDigits(values: ArrayLike<number>): Loss | undefined {
  const sizes = { total: 0, greatest: 0, largest: 0 };
  inRounds(0, values.length, (from, to) => addSizes(sizes, values, from, to));
  const { total, largest } = sizes;
  const step = tidy(10 ** Math.ceil(Math.log10(total / 2 ** 53 / 1.0001)));
  if (inRounds(0, values.length, (from, to) => areOnGrid(values, step, from, to))) return undefined;
  let [rounded, losing, first] = [0, 0, -1];
  for (let at = 0; at < values.length; at++) {
    const steps = Math.abs(values[at]) / step;
    const isCoarse = steps < 10 ** ENOUGH_DIGITS;
    if (!isRounded(steps) || (rounded >= ROUNDED_VALUES_EXAMINED && !isCoarse)) continue;
    const isWritten = Number(values[at].toPrecision(WRITTEN_DIGITS)) === values[at];
    if (isWritten && isCoarse) return { first: at, largest, step };
    if (rounded++ >= ROUNDED_VALUES_EXAMINED || !(isWritten || isCoarse)) continue;
    if (losing++ === 0) first = at;
  }
  return 2 * losing > Math.min(rounded, ROUNDED_VALUES_EXAMINED) ? { first, largest, step } : undefined;
}

/** `placeOf` names a position, as in "on line 5". */
export function lossNote(
  values: ArrayLike<number>,
  loss: Loss,
  placeOf: (position: number) => string,
): Finding {
  const [small, large] = [loss.first, loss.largest].map((at) => `${values[at]} ${placeOf(at)}`);
  return warning(
    'digits-lost',
    `${small} is rounded to a multiple of ${loss.step}, so that it can be added to values up to ${large}`,
  );
}
