// Values that are read as they stand, but would spoil the answers in silence.

import { type Finding, info, type Remedy, warning } from '../../base/diagnostics.js';
import type { Lines } from '../rows/growing.js';
import type { ReaderOptions } from '../sample/options.js';
import { spread } from '../sample/sample.js';

/** What loggers and archives write for an unknown value: nines, the ends of 16 bits, or netCDF's fill. */
const MISSING_CODE = /^(-9{2,}|-?9{3,}|9{2,}(?=\.))(\.9+)?$|^(-?3276[78]|65535|-?1e\+[23]0|9\.969\d*e\+36)$/;
/** A code lies this many times as far from 0 as any real value on its side. */
const CODE_FROM_RATIO = 2;
/** Sums are within 10^-14 of all values' total, so values below this share of it keep three digits at most. */
const DROWNED_SHARE = 1e-11;

type Outlier = [code: string, cause: string, value: number];

/** Enough to tell what most values are like. */
const VALUES_EXAMINED = 4096;

/** The fix keeps the values that the caller has named already. The option cannot name one that holds a comma. */
export function meansUnknown(value: string | number, { missing }: ReaderOptions): Remedy {
  const all = missing.length ? [...missing, String(value)] : value;
  return ['if it means unknown, say so', /[,\p{C}]/u.test(String(value)) ? 'missing' : { missing: all }];
}

export function unknownNote(code: string, cause: string, { isUnknownStated }: ReaderOptions): Finding {
  const level = isUnknownStated ? info : warning;
  return level(code, cause, ['no window holds one, unless it counts as 0', { unknown: 'zero' }]);
}

function codeNote(values: Float64Array, lines: Lines, code: number): Outlier[] {
  const isNear = (value: number): boolean => value !== code && (CODE_FROM_RATIO * value) / code > 1;
  if (!MISSING_CODE.test(String(code)) || values.some(isNear)) return [];
  const count = values.reduce((sum, value) => sum + Number(value === code), 0);
  if (count === values.length) return [];
  const place = `${count === 1 ? 'on' : `${count} times, first on`} ${lines.name(lines.at(values.indexOf(code)))}`;
  return [['missing-code', `${code} stands ${place}, far from all other values`, code]];
}

function drowningNote(values: Float64Array, lines: Lines, total: number, largest: number): Outlier[] {
  const sizes = spread(values, VALUES_EXAMINED).map(Math.abs).filter(Boolean);
  const small = sizes.filter((size) => size < DROWNED_SHARE * total).length;
  const isExact = total < 2 ** 53 && sizes.every(Number.isInteger);
  if (small === 0 || 2 * small < sizes.length || isExact) return [];
  const place = lines.name(lines.at(values.indexOf(largest)));
  return [
    ['digits-lost', `${largest} on ${place} is so large that sums lose the other values' digits`, largest],
  ];
}

export function outlierNotes(values: Float64Array, lines: Lines, options: ReaderOptions): Finding[] {
  let least = 0;
  let greatest = 0;
  let total = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value < least) least = value;
    if (value > greatest) greatest = value;
    if (!Number.isNaN(value)) total += Math.abs(value);
  }
  const codes = [least, greatest].flatMap((code) => codeNote(values, lines, code));
  const outliers = codes.length
    ? codes
    : drowningNote(values, lines, total, -least > greatest ? least : greatest);
  return outliers.map(([code, cause, value]) =>
    lines.mark(lines.at(values.indexOf(value)), warning(code, cause, meansUnknown(value, options))),
  );
}
