// What may stand above 0/1 values, and how a table of them shows itself.
import type { Choices } from '../choices.js';
import { firstRowNote, hasPandasNames } from './header.js';
import { BITS, fieldsOf, isBitValues, type Line } from './sample.js';

const MISSING_OR_NUMBER =
  /^(#?N\/?A|NaN|null|None|[+-]?inf(inity)?|about|approx\.?|ca\.|#.*[!?]|[+-]?[\d.]+(e[+-]?\d+)?)$/i;

/** A line of values with a mistake in it must not pass for a title, or it would be lost. */
function isTitle(text: string): boolean {
  const fields = fieldsOf(text);
  if (/^[-=_*,;\s]{3,}$|^[,;]+$/.test(text)) return true;
  if (!/\p{L}/u.test(text) || fields.every((field) => BITS.test(field) || MISSING_OR_NUMBER.test(field)))
    return false;
  const characters = fields.join('');
  const bits = characters.replace(/[^01]/g, '').length;
  if (/^[01]/.test(characters)) return 2 * bits < characters.length && !BITS.test(fields[0]);
  return bits <= 4 || 2 * bits < characters.length;
}

/** Whether values that could be one wrapped row are rather a table, given the first lines. */
export function isTable(lines: Line[]): boolean {
  const count = countTitles(lines);
  const header = lines[count - 1]?.text.startsWith('sep=') ? undefined : lines[count - 1];
  const rows = lines.slice(count);
  const widths = rows.map(({ text }) => fieldsOf(text).length);
  if (!(widths[0] > 1)) return false;
  const separator = /[,;\t|]/.exec(rows[0].text)?.[0];
  // A spreadsheet pads a title to the width of the row below it.
  if (
    header &&
    !(rows.length === 1 && fieldsOf(header.text.replace(/^[^,;\t|]*/, '')).length === 0 && separator)
  ) {
    const names = header.text.split(separator ?? /\s+/);
    if (names.length === widths[0] || (separator && names.filter(Boolean).length > 1)) return true;
  }
  if (widths.length < 2 || widths.some((width) => width !== widths[0])) return false;
  const wrong = rows.filter(({ text }) => !isBitValues(text));
  // Nobody wraps values two to a line, but a decimal comma looks just like that.
  const isPairs =
    widths[0] === 2 && widths.length > 2 && rows.every(({ text }) => fieldsOf(text).join('').length === 2);
  return isPairs || wrong.length > (widths[0] > 3 ? 1 : 0);
}

export function countTitles(lines: Line[]): number {
  const firstValues = lines.findIndex(({ text }) => isBitValues(text));
  // An empty cell above a header is only spacing.
  const isSpacing = (at: number): boolean =>
    lines[at].text === '""' && isTitle(lines.slice(at).find(({ text }) => text !== '""')?.text ?? '');
  const firstOther = lines.findIndex(({ text }, at) => !isTitle(text) && !isSpacing(at));
  // With no values in sight, words are more likely to be data than a long title.
  return firstValues < 0 ? Math.min(firstOther < 0 ? 1 : firstOther, 1) : firstOther;
}

/** The lines to skip above 0/1 values. `first` are the first of `lines`. */
export function guessTitleLines(first: Line[], lines: Line[], { header }: Choices, notes: string[]): number {
  const count = header === false ? 0 : countTitles(first);
  const [top, ...later] = lines.slice(count, count + 1000).map(({ text }) => fieldsOf(text));
  if (
    later.length &&
    top.length > 1 &&
    [top, ...later].every(
      (fields) => fields.length === top.length && fields.every((field) => !/^[01]{2}/.test(field)),
    )
  )
    notes.push(
      `the rows of ${top.length} values are read one after another; if they are a table, choose one of its columns with column`,
    );
  if (header === false || count) return first[count - 1]?.number ?? 0;
  const isNamed = top?.length === 1 && hasPandasNames(top, later);
  if (isNamed && !header) notes.push(firstRowNote(lines[0].number, lines[0].text, true));
  return isNamed || header ? (lines[0]?.number ?? 0) : 0;
}
