// What may stand above 0/1 values, and how a table of several columns shows itself.
import { show } from '../../base/checks.js';
import { JumbledError } from '../../base/errors.js';
import { SPELLED_BIT } from '../formats/bit-text.js';

export interface Line {
  number: number;
  text: string;
}

const DIVIDERS = /[\s,;|"'‘’“”[\](){}]+/;
const VALUE = new RegExp(`^(?:[01]+|${SPELLED_BIT})$`, 'i');
const MISSING_OR_NUMBER =
  /^(#?N\/?A|NaN|null|None|[+-]?inf(inity)?|about|approx\.?|ca\.|#.*[!?]|[+-]?[\d.]+(e[+-]?\d+)?)$/i;

const fieldsOf = (text: string): string[] => text.split('#', 1)[0].split(DIVIDERS).filter(Boolean);

/** Only a line's first fields are looked at, since the last of a long one may be cut. */
export function isValues(text: string): boolean {
  const fields = fieldsOf(text).slice(0, 100);
  return fields.length > 0 && fields.every((field) => VALUE.test(field));
}

/** A line of values with a mistake in it must not pass for a title, or it would be lost. */
function isTitle(text: string): boolean {
  const fields = fieldsOf(text);
  if (/^[-=_*,;\s]{3,}$|^[,;]+$/.test(text)) return true;
  if (!/\p{L}/u.test(text) || fields.every((field) => VALUE.test(field) || MISSING_OR_NUMBER.test(field)))
    return false;
  const characters = fields.join('');
  const bits = characters.replace(/[^01]/g, '').length;
  if (/^[01]/.test(characters)) return 2 * bits < characters.length && !VALUE.test(fields[0]);
  return bits <= 4 || 2 * bits < characters.length;
}

function isTable(header: Line | undefined, rows: Line[]): boolean {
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
  const wrong = rows.filter(({ text }) => !isValues(text));
  // Nobody wraps values two to a line, but a decimal comma looks just like that.
  const isPairs =
    widths[0] === 2 && widths.length > 2 && rows.every(({ text }) => fieldsOf(text).join('').length === 2);
  return isPairs || wrong.length > (widths[0] > 3 ? 1 : 0);
}

/** The lines to skip, given the first lines that have content. */
export function countTitleLines(lines: Line[]): number {
  const firstValues = lines.findIndex(({ text }) => isValues(text));
  // An empty cell above a header is only spacing.
  const isSpacing = (at: number): boolean =>
    lines[at].text === '""' && isTitle(lines.slice(at).find(({ text }) => text !== '""')?.text ?? '');
  const firstOther = lines.findIndex(({ text }, at) => !isTitle(text) && !isSpacing(at));
  // With no values in sight, words are more likely to be data than a long title.
  const count = firstValues < 0 ? Math.min(firstOther < 0 ? 1 : firstOther, 1) : firstOther;
  const header = lines[count - 1];
  const rows = lines.slice(count);
  if (isTable(header?.text.startsWith('sep=') ? undefined : header, rows)) {
    const found = `this is a table of ${fieldsOf(rows[0].text).length} columns (${show(rows[0].text)})`;
    throw new JumbledError(
      'BAD_INPUT',
      `line ${rows[0].number}: ${found}; keep only the column of 0s and 1s`,
    );
  }
  return header?.number ?? 0;
}
