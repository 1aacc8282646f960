// Values that are read as they stand, but would spoil the answers in silence.

import { inRounds, spread } from '../../base/arrays.js';
import { type Finding, info, type Remedy, warning } from '../../base/diagnostics.js';
import type { Lines } from '../rows/growing.js';
import type { ReaderOptions } from '../sample/options.js';

/** What loggers and archives write for an unknown value: nines, the ends of 16 bits, or netCDF's fill. */
const MISSING_CODE = /^(-9{2,}|-?9{3,}|9{2,}(?=\.))(\.9+)?$|^(-?3276[78]|65535|-?1e\+[23]0|9\.969\d*e\+36)$/;
/** A code lies this many times as far from 0 as any real value on its side. */
const CODE_FROM_RATIO = 2;
/** Such as -200, -888 or -7777.7. */
const ROUND_NEGATIVE = /^-([1-9]\d?0+|(\d)\2+(\.\2+)?)$/;
/** A round number may also be a real value, such as a fee, so it needs more evidence. */
const OWN_CODE_FROM_RATIO = 4;
const OWN_CODE_FROM_COUNT = 3;
/** Enough to tell what most values are like. */
const VALUES_EXAMINED = 4096;
/** Without a code that is known, a value passes for one if it is this many times as large as any other. */
const UNKNOWN_CODE_FROM_RATIO = 1e3;

/** The fix keeps the values that the caller has named already. The option cannot name one that holds a comma. */
export function meansUnknown(value: string | number, { missing }: ReaderOptions): Remedy {
  const all = missing.length ? [...missing, String(value)] : value;
  return ['if it means unknown, say so', /[,\p{C}]/u.test(String(value)) ? 'missing' : { missing: all }];
}

export function unknownNote(code: string, cause: string, { isUnknownStated }: ReaderOptions): Finding {
  const level = isUnknownStated ? info : warning;
  return level(code, cause, ['no window holds one, unless it counts as 0', { unknown: 'zero' }]);
}

/** Whether all other values on its side of 0 are that many times smaller. */
const standsApart = (values: Float64Array, code: number, ratio: number): boolean =>
  !values.some((value) => value !== code && (ratio * value) / code > 1);

/** The remedy for a value that costs the others their digits, if that value may be a code. */
export const dropOutlier = (values: Float64Array, value: number, options: ReaderOptions): Remedy[] =>
  standsApart(values, value, UNKNOWN_CODE_FROM_RATIO) ? [meansUnknown(value, options)] : [];

/**
 * Some loggers have a code of their own, such as -200. It shows as one round negative number that comes again and
 * again among values that are otherwise never negative, or only slightly.
 */
function isOwnCode(values: Float64Array, code: number, count: number): boolean {
  const others = spread(values, VALUES_EXAMINED).filter((value) => value !== code && !Number.isNaN(value));
  return (
    ROUND_NEGATIVE.test(String(code)) &&
    count >= OWN_CODE_FROM_COUNT &&
    new Set(others).size > OWN_CODE_FROM_COUNT &&
    standsApart(values, code, OWN_CODE_FROM_RATIO)
  );
}

function codeNotes(values: Float64Array, lines: Lines, code: number, options: ReaderOptions): Finding[] {
  const isKnown = MISSING_CODE.test(String(code));
  if (!(isKnown || code < 0) || !standsApart(values, code, CODE_FROM_RATIO)) return [];
  const count = values.reduce((sum, value) => sum + Number(value === code), 0);
  if (count === values.length || !(isKnown || isOwnCode(values, code, count))) return [];
  const line = lines.at(values.indexOf(code));
  const place = `${count === 1 ? 'on' : `${count} times, first on`} ${lines.name(line)}`;
  const cause = `${code} stands ${place}, far from all other values`;
  return [lines.mark(line, warning('missing-code', cause, meansUnknown(code, options)))];
}

/** `range` is the least and the greatest value so far. */
function widen(range: Float64Array, values: Float64Array, from: number, to: number): true {
  for (let row = from; row < to; row++) {
    const value = values[row];
    if (value < range[0]) range[0] = value;
    if (value > range[1]) range[1] = value;
  }
  return true;
}

export function outlierNotes(values: Float64Array, lines: Lines, options: ReaderOptions): Finding[] {
  const range = new Float64Array(2);
  inRounds(0, values.length, (from, to) => widen(range, values, from, to));
  return [...range].flatMap((code) => codeNotes(values, lines, code, options));
}
