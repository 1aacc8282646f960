// The arguments of a question, checked and ready for C.
import { badArgument, checkChoice, checkOptions, checkWhole, isObject, show } from '../base/checks.js';
import { badRequest } from '../base/errors.js';
import type { TopOptions } from '../base/types.js';
import { BEYOND, checkWord } from './batches.js';

/** A `jumbled_windows`. */
export interface Windows {
  m: number;
  atLeast: number;
  atMost: number;
}

/** In the order of the C enum `jumbled_side`. */
export const SIDES = ['max', 'min'] as const;

/** A misspelled end would otherwise leave the range open. */
function isRange(value: unknown): value is { atLeast?: unknown; atMost?: unknown } {
  const isPlain = isObject(value) && !(Symbol.iterator in value);
  return isPlain && Object.keys(value).every((key) => key === 'atLeast' || key === 'atMost');
}

export function readWindows(length: unknown, c: unknown, shortest = 1): Windows {
  const m = checkWord('m', length, shortest);
  if (!isObject(c)) return { m, atLeast: checkWord('c', c), atMost: checkWord('c', c) };
  if (!isRange(c))
    throw badArgument('c', 'a whole number, or a range such as { atLeast: 120, atMost: 150 }', c);
  const { atLeast = 0, atMost = Infinity } = c;
  const windows = {
    m,
    atLeast: checkWord('atLeast', atLeast),
    atMost: atMost === Infinity ? BEYOND : checkWord('atMost', atMost),
  };
  checkOrder(atLeast as number, atMost as number);
  return windows;
}

export function readShare(share: unknown): { side: number; value: number } {
  if (!isRange(share) || (share.atLeast === undefined) === (share.atMost === undefined))
    throw badArgument('share', 'either { atLeast: 0.6 } or { atMost: 0.3 }', share);
  const side = Number(share.atLeast === undefined);
  const value = side ? share.atMost : share.atLeast;
  if (typeof value === 'number' && value >= 0 && value <= 1) return { side, value };
  const form = `${side ? 'atMost' : 'atLeast'} must be a share from 0 to 1, such as 0.6 for 60%`;
  throw badRequest(`${form}, not ${show(value)}`);
}

function checkOrder(atLeast: number, atMost: number): void {
  if (atLeast > atMost)
    throw badRequest(`the range is reversed; write { atLeast: ${atMost}, atMost: ${atLeast} }`);
}

export function checkNumber(name: string, value: unknown): number {
  if (typeof value === 'number' && !Number.isNaN(value)) return value;
  throw badArgument(name, 'a number', value);
}

/** Checks a range of sums. An open end becomes infinite. */
export function readBounds(sum: unknown): [atLeast: number, atMost: number] {
  if (typeof sum === 'number') return [checkNumber('sum', sum), sum];
  if (!isRange(sum)) throw badArgument('sum', 'a range such as { atLeast: -2.5, atMost: 10 }', sum);
  const { atLeast = -Infinity, atMost = Infinity } = sum;
  const bounds: [number, number] = [checkNumber('atLeast', atLeast), checkNumber('atMost', atMost)];
  checkOrder(...bounds);
  return bounds;
}

export function readMean(mean: unknown): { side: number; value: number } {
  if (!isRange(mean) || (mean.atLeast === undefined) === (mean.atMost === undefined))
    throw badArgument('mean', 'either { atLeast: 250 } or { atMost: -1.5 }', mean);
  const side = Number(mean.atLeast === undefined);
  return { side, value: side ? checkNumber('atMost', mean.atMost) : checkNumber('atLeast', mean.atLeast) };
}

/** A window starts on an event, so an upper bound has no meaning. */
export function readEventBound(events: unknown, hasAmounts?: boolean): number {
  if (!isRange(events) || events.atMost !== undefined)
    throw badArgument('events', 'such as { atLeast: 100 }', events);
  return (hasAmounts ? checkNumber : checkWord)('atLeast', events.atLeast);
}

export function readLimit(limit: unknown = Infinity): number {
  return limit === Infinity ? limit : checkWhole('limit', limit);
}

export function readTopOptions(options: TopOptions | undefined): { side: number; limit: number } {
  const { side = 'max', limit = 10 } = checkOptions(options);
  return { side: SIDES.indexOf(checkChoice('side', side, SIDES)), limit: readLimit(limit) };
}
