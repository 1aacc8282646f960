// Times as whole ticks from an origin, which is what lets nanoseconds and decimals lose nothing.

import { allocate, badArgument, checkCount, isArrayLike, show, typeName } from '../../base/checks.js';
import { badInput, type JumbledError, tooLarge } from '../../base/errors.js';
import type { Timeline } from './timeline.js';

/** What the C library takes. */
const WIDEST = 2n ** 61n;
const MOST_DECIMALS = 15;

/** Keeps a bound within 64 bits. Twice the widest range is still beyond every time. */
export const clampTicks = (ticks: bigint): bigint =>
  ticks > 2n * WIDEST ? 2n * WIDEST : ticks < -2n * WIDEST ? -2n * WIDEST : ticks;

export class Scale {
  /** Ticks per unit: a power of ten, or of two. */
  readonly perUnit: number;
  /** The first time, in ticks. */
  origin = 0n;
  /** One tick. */
  readonly resolution: number;
  /** The number of decimals in a tick, if `perUnit` is a power of ten. */
  readonly #decimals: number | undefined;

  constructor(perUnit: number) {
    this.perUnit = perUnit;
    this.#decimals = /^1(0*)$/.exec(String(perUnit))?.[1].length;
    this.resolution = this.toNumber(1n);
  }

  toNumber(ticks: bigint): number {
    return this.#decimals ? Number(`${ticks}e-${this.#decimals}`) : Number(ticks) / this.perUnit;
  }

  /** Rounded by `round`, unless it is a whole number of ticks as far as a double can say. */
  toTicks(value: number | bigint, round: (ticks: number) => number): bigint {
    if (Number.isInteger(this.perUnit) && (typeof value === 'bigint' || Number.isInteger(value))) {
      const product = Number(value) * this.perUnit;
      return Number.isSafeInteger(product) ? BigInt(product) : BigInt(value) * BigInt(this.perUnit);
    }
    const ticks = Math.max(-1e300, Math.min(1e300, Number(value) * this.perUnit));
    return BigInt(Math.round(ticks) / this.perUnit === value ? Math.round(ticks) : round(ticks));
  }
}

export interface Ticks {
  scale: Scale;
  /** Each time, in ticks from the origin. */
  offsets: BigInt64Array;
  unit?: 'ms';
}

const tooFar = (place: string): JumbledError =>
  tooLarge(`${place} is 2^61 or more of the times' finest digit from the first time, which is the limit`);

/** It uses the timeline up. No row needs a bigint: the low word is exact modulo 2^32, and a double is near enough for the high one. */
export function ticksOfTimeline(timeline: Timeline): Ticks {
  const { wholes, billionths } = timeline;
  let perTick = 1e9;
  for (let row = 0; billionths && row < billionths.length && perTick > 1; row++)
    while (!Number.isInteger(billionths[row] / perTick)) perTick /= 10;
  const scale = new Scale(1e9 / perTick);
  const { perUnit } = scale;
  const firstTicks = billionths ? billionths[0] / perTick : 0;
  scale.origin = wholes.length ? BigInt(wholes[0]) * BigInt(perUnit) + BigInt(firstTicks) : 0n;
  const [first] = wholes;
  const offsets = new BigInt64Array(wholes.buffer, 0, wholes.length);
  const words = new Int32Array(wholes.buffer);
  const widest = Number(WIDEST);
  for (let row = 0; row < wholes.length; row++) {
    const ticks = billionths ? billionths[row] / perTick - firstTicks : 0;
    const near = (wholes[row] - first) * perUnit + ticks;
    if (Math.abs(near) >= widest) throw tooFar(timeline.describe(row));
    const low = (Math.imul((wholes[row] | 0) - (first | 0), perUnit) + (ticks | 0)) >>> 0;
    words[2 * row] = low;
    words[2 * row + 1] = Math.floor((near - low) / 2 ** 32 + 0.5);
  }
  return { scale, offsets, unit: timeline.isInMs ? 'ms' : undefined };
}

function valueAt(times: ArrayLike<unknown>, at: number): number | bigint {
  const time = times[at];
  const value = typeof time === 'object' && typeName(time) === 'Date' ? Number(time) : time;
  if (typeof value === 'bigint' || Number.isFinite(value)) return value as number | bigint;
  throw badInput(`position ${at}: found ${show(value)} where a number, a bigint or a Date was expected`);
}

/** The fewest decimals that spell every number, or else as many binary digits as fit. */
function scaleFor(times: ArrayLike<unknown>): Scale {
  let [decimals, largest, hasBigInt] = [0, 0, false];
  for (let at = 0; at < times.length; at++) {
    const value = valueAt(times, at);
    if (typeof value === 'bigint') hasBigInt = true;
    else
      while (decimals <= MOST_DECIMALS && Math.round(value * 10 ** decimals) / 10 ** decimals !== value)
        decimals++;
    largest = Math.max(largest, Math.abs(Number(value)));
  }
  const isDecimal = decimals <= MOST_DECIMALS && largest * 10 ** decimals < 2 ** (decimals ? 53 : 64);
  return new Scale(
    isDecimal || (hasBigInt && !decimals)
      ? 10 ** decimals
      : 2 ** Math.min(1000, 59 - Math.ceil(Math.log2(largest))),
  );
}

export function ticksOfArray(times: unknown): Ticks {
  if (!isArrayLike(times)) throw badArgument('times', 'an array of numbers, bigints or Dates', times);
  checkCount('times', times.length);
  const scale = scaleFor(times);
  const ticksAt = (at: number): bigint => scale.toTicks(valueAt(times, at), Math.round);
  const offsets = allocate(BigInt64Array, times.length);
  scale.origin = times.length ? ticksAt(0) : 0n;
  for (let at = 0; at < times.length; at++) {
    const offset = ticksAt(at) - scale.origin;
    if (offset >= WIDEST || offset <= -WIDEST) throw tooFar(`position ${at}`);
    offsets[at] = offset;
  }
  return { scale, offsets, unit: typeName(times[0]) === 'Date' ? 'ms' : undefined };
}
