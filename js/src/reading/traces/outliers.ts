// Values that are read as they stand, but would spoil the answers in silence.
import type { Lines } from '../rows/growing.js';

/** What loggers and archives write for an unknown value: nines, the ends of 16 bits, or netCDF's fill. */
const MISSING_CODE = /^(-9{2,}|-?9{3,}|9{2,}(?=\.))(\.9+)?$|^(-?3276[78]|65535|-?1e\+[23]0|9\.969\d*e\+36)$/;
/** A code lies this many times as far from 0 as any real value on its side. */
const CODE_FROM_RATIO = 2;
/** Sums are within 10^-14 of all values' total, so values below this share of it keep three digits at most. */
const DROWNED_SHARE = 1e-11;

function codeNote(values: Float64Array, lines: Lines, code: number): string[] {
  if (!MISSING_CODE.test(String(code))) return [];
  let [count, first, furthest] = [0, -1, 0];
  for (let row = 0; row < values.length; row++) {
    if (values[row] === code && count++ === 0) first = row;
    if (values[row] !== code && values[row] / code > furthest) furthest = values[row] / code;
  }
  if (count === values.length || CODE_FROM_RATIO * furthest > 1) return [];
  const often = count === 1 ? 'on' : `${count} times, first on`;
  return [
    `${code} stands ${often} line ${lines.at(first)}, far from all other values; if it means unknown, say so with missing: ${code}`,
  ];
}

function drowningNote(values: Float64Array, lines: Lines, total: number, largest: number): string[] {
  let [small, others, isWhole] = [0, 0, true];
  for (let row = 0; row < values.length; row++) {
    const size = Math.abs(values[row]);
    if (size > 0 && size < DROWNED_SHARE * total) small++;
    else if (size > 0) others++;
    if (isWhole && size > 0) isWhole = Number.isInteger(size);
  }
  if (small < others || small === 0 || (isWhole && total < 2 ** 53)) return [];
  const line = lines.at(values.indexOf(largest));
  return [
    `${largest} on line ${line} is so large that sums lose the other values' digits; if it means unknown, say so with missing`,
  ];
}

export function outlierNotes(values: Float64Array, lines: Lines): string[] {
  let [least, greatest, total, smallest] = [0, 0, 0, Number.POSITIVE_INFINITY];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    const size = Math.abs(value);
    if (!(size > 0)) continue;
    total += size;
    if (value < least) least = value;
    if (value > greatest) greatest = value;
    if (size < smallest) smallest = size;
  }
  const codes = [least, greatest].flatMap((code) => codeNote(values, lines, code));
  if (codes.length || smallest >= DROWNED_SHARE * total) return codes;
  return drowningNote(values, lines, total, -least > greatest ? least : greatest);
}
