// What may stand above 0/1 values, and how a table of them shows itself.

import { bitOf, cleanCell, keyOf, onesOf } from './cells.js';
import type { ReaderOptions } from './options.js';
import { BITS, fieldsOf, firstLines, isBitValues, type Line, type Sample, wholeLines } from './sample.js';

const MISSING_OR_NUMBER =
  /^(#?N\/?A|NaN|null|None|[+-]?inf(inity)?|about|approx\.?|ca\.|#.*[!?]|[+-]?[\d.]+(e[+-]?\d+)?)$/i;
/** A rule under a title, or a spreadsheet's empty row. */
const DIVIDING_LINE = /^[-=_*,;\s]{3,}$|^[,;]+$/;
const SEPARATOR = /[,;\t|]/;
const EMPTY_CELL = '""';
/** A title such as `Trace 101, ch01` has a few 0s and 1s too. */
const MOST_BITS_IN_TITLE = 4;

/** A line of values with a mistake in it must not pass for a title, or it would be lost. */
function isTitle(text: string): boolean {
  if (DIVIDING_LINE.test(text)) return true;
  const fields = fieldsOf(text);
  const isValues = fields.every((field) => BITS.test(field) || MISSING_OR_NUMBER.test(field));
  if (isValues || !/\p{L}/u.test(text)) return false;
  const characters = fields.join('');
  const bits = characters.replace(/[^01]/g, '').length;
  const isMostlyOthers = 2 * bits < characters.length;
  return /^[01]/.test(characters)
    ? isMostlyOthers && !BITS.test(fields[0])
    : isMostlyOthers || bits <= MOST_BITS_IN_TITLE;
}

/** How many of the first lines are titles. */
export function countTitles(lines: Line[]): number {
  // An empty cell above a header is only spacing.
  const isAboveData = (at: number): boolean =>
    isTitle(lines.slice(at).find(({ text }) => text !== EMPTY_CELL)?.text ?? '');
  const firstOther = lines.findIndex((_, at) => !isAboveData(at));
  // With no values in sight, words are more likely to be data than a long title.
  return lines.some(({ text }) => isBitValues(text)) ? firstOther : Number(firstOther !== 0);
}

function namesEachColumn(header: string, rows: Line[]): boolean {
  const separator = SEPARATOR.exec(rows[0].text)?.[0];
  const names = header.split(separator ?? /\s+/);
  // A spreadsheet pads a title to the width of the row below it.
  const isPaddedTitle =
    separator && rows.length === 1 && fieldsOf(header.replace(/^[^,;\t|]*/, '')).length === 0;
  if (isPaddedTitle || header.startsWith('sep=')) return false;
  return (
    names.length === fieldsOf(rows[0].text).length || Boolean(separator && names.filter(Boolean).length > 1)
  );
}

/** Whether values that could be one wrapped row are rather a table, given the first lines. */
export function isTableOfBits(lines: Line[]): boolean {
  const titles = countTitles(lines);
  const rows = lines.slice(titles);
  const [width = 0, ...widths] = rows.map(({ text }) => fieldsOf(text).length);
  if (width < 2) return false;
  if (titles && namesEachColumn(lines[titles - 1].text, rows)) return true;
  if (widths.length === 0 || widths.some((other) => other !== width)) return false;
  // Nobody wraps values two to a line, but a decimal comma looks just like that.
  const isPairs =
    width === 2 && rows.length > 2 && rows.every(({ text }) => fieldsOf(text).join('').length === 2);
  const typosAllowed = Number(width > 3);
  return isPairs || rows.filter(({ text }) => !isBitValues(text)).length > typosAllowed;
}

/** Whether the text is 0s and 1s although `ones` is given, and so not values or letters. */
export function holdsBits(sample: Sample, options: ReaderOptions): boolean {
  const ones = onesOf(options);
  const titles = countTitles(firstLines(sample));
  const isOne = ({ text }: Line): boolean => ones.has(keyOf(cleanCell(text), options.matchCase));
  const isOtherNumber = (key: string): boolean => bitOf(key) === undefined && /^[-.\d]+$/.test(key);
  if (ones.size > 1 || [...ones.keys()].some(isOtherNumber) || sample.lines.slice(0, titles).some(isOne))
    return false;
  const body = wholeLines(sample)
    .slice(titles)
    .filter(({ text }) => fieldsOf(text, 2).length);
  return body.length > 0 && body.every(({ text }) => isBitValues(text) && !/[01][2-9]/.test(text));
}
