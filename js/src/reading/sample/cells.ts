// What the value in a cell means.
import type { ReaderOptions } from './options.js';

/** How other programs spell a 0 or a 1, in any case. */
export const BIT_WORD = String.raw`[01](?:\.0*|(?:\.0*)?e[+-]?0+)|true|false`;
/** What a spreadsheet leaves in a cell that has no value. It must not pass for a comment. */
export const CELL_ERROR = /^#(N\/A|[A-Z/0]+[!?])$/;

const BIT = new RegExp(`^(?:[01](?:,0+)?|${BIT_WORD})$`, 'i');
const MISSING = /^(|N\/?A|<NA>|NaN|NaT|null|\\N)$/i;
const NUMBER = /^[+-]?(\d{1,15}(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

const [OPENING_QUOTES, CLOSING_QUOTES] = [`"'‘“`, `"'’”`];

/** Without blanks, and without quotes that the CSV parser has left: single ones, or any after a blank. */
export function cleanCell(cell: string): string {
  const value = cell.trim();
  const isQuoted =
    value.length > 1 && OPENING_QUOTES.includes(value[0]) && CLOSING_QUOTES.includes(value[value.length - 1]);
  return isQuoted ? value.slice(1, -1).trim() : value;
}

export const isMissing = (value: string): boolean => MISSING.test(value) || CELL_ERROR.test(value);

/** Undefined for a value that is neither. */
export function bitOf(value: string): number | undefined {
  return BIT.test(value) ? Number(/^[1t]/i.test(value)) : undefined;
}

/** A key that is equal for all ways to write a value, since pandas turns 404 into 404.0 once a cell is empty. */
export function keyOf(value: string, matchCase: boolean): string {
  if (NUMBER.test(value) && !/^0\d/.test(value)) return String(Number(value));
  return String(bitOf(value) ?? (matchCase ? value : value.toLowerCase()).normalize());
}

export const isSameName = (a: string, b: string): boolean => keyOf(a, false) === keyOf(b, false);

/** Also true of the values that the caller has named, of which numbers are compared as numbers. */
export function missingTest({ missing }: Pick<ReaderOptions, 'missing'>): (value: string) => boolean {
  const keys = new Set(missing.map((value) => keyOf(value, false)));
  return keys.size ? (value) => isMissing(value) || keys.has(keyOf(value, false)) : isMissing;
}

/** The values that count as 1, by their keys. */
export function onesOf({ ones = '', matchCase }: ReaderOptions): Map<string, string> {
  const values = ones.split(',').map(cleanCell).filter(Boolean);
  return new Map(values.map((value) => [keyOf(value, matchCase), value]));
}
