// Values that are read as they stand, but would spoil the answers in silence.
import type { Lines } from '../rows/growing.js';
import { spread } from '../sample.js';

/** What loggers and archives write for an unknown value: nines, the ends of 16 bits, or netCDF's fill. */
const MISSING_CODE = /^(-9{2,}|-?9{3,}|9{2,}(?=\.))(\.9+)?$|^(-?3276[78]|65535|-?1e\+[23]0|9\.969\d*e\+36)$/;
/** A code lies this many times as far from 0 as any real value on its side. */
const CODE_FROM_RATIO = 2;
/** Sums are within 10^-14 of all values' total, so values below this share of it keep three digits at most. */
const DROWNED_SHARE = 1e-11;

/** Enough to tell what most values are like. */
const VALUES_EXAMINED = 4096;

function codeNote(values: Float64Array, lines: Lines, code: number): string[] {
  const isNear = (value: number): boolean => value !== code && (CODE_FROM_RATIO * value) / code > 1;
  if (!MISSING_CODE.test(String(code)) || values.some(isNear)) return [];
  const count = values.reduce((sum, value) => sum + Number(value === code), 0);
  if (count === values.length) return [];
  const place = `${count === 1 ? 'on' : `${count} times, first on`} line ${lines.at(values.indexOf(code))}`;
  return [
    `${code} stands ${place}, far from all other values; if it means unknown, say so with missing: ${code}`,
  ];
}

function drowningNote(values: Float64Array, lines: Lines, total: number, largest: number): string[] {
  const sizes = spread(values, VALUES_EXAMINED).map(Math.abs).filter(Boolean);
  const small = sizes.filter((size) => size < DROWNED_SHARE * total).length;
  const isExact = total < 2 ** 53 && sizes.every(Number.isInteger);
  if (small === 0 || 2 * small < sizes.length || isExact) return [];
  const line = lines.at(values.indexOf(largest));
  return [
    `${largest} on line ${line} is so large that sums lose the other values' digits; if it means unknown, say so with missing`,
  ];
}

export function outlierNotes(values: Float64Array, lines: Lines): string[] {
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
  return codes.length ? codes : drowningNote(values, lines, total, -least > greatest ? least : greatest);
}
