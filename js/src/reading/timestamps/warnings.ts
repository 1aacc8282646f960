// Warnings about a guessed pattern. Text that is left over beside a timestamp may be more of it, so these signs
// catch the formats that no built-in pattern reads whole.

import { show } from '../../base/checks.js';
import { type Finding, type Remedy, warning } from '../../base/diagnostics.js';
import { knownCells, placeOf, type SampledTable } from '../rows/table.js';
import { areMostly } from '../sample/sample.js';
import { type Context, hasWeekday } from './built-in.js';
import { type Evidence, isShared, isSinceEpoch } from './evidence.js';
import { isMonthName } from './names.js';
import { Pattern } from './pattern.js';
import { plainCodes } from './steps.js';

/** Gives the text that should perhaps have been part of the time. */
type Leftover = (found: Context) => string | undefined;

interface Sign {
  /** The patterns that lack what the leftover would be. */
  lacks: (pattern: string) => boolean;
  leftover: Leftover;
  /** A date need not change within a sample, but other digits that never change say nothing. */
  mustChange?: boolean;
  /** Beside a date that has only one row, digits are that day's value unless they look like a clock. */
  mayBeValue?: boolean;
}

const after =
  (form: RegExp): Leftover =>
  (found) =>
    form.exec(found.after)?.[0];
const before =
  (form: RegExp): Leftover =>
  (found) =>
    form.exec(found.before)?.[0];

const lacking =
  (codes: RegExp, others = /./) =>
  (pattern: string): boolean =>
    !codes.test(pattern) && others.test(pattern) && !pattern.includes('%#');

const namesDay = (text: string): boolean =>
  hasWeekday(text) || (text.match(/\p{L}+/gu) ?? []).some(isMonthName);
/** Such as 2024/65, 5th, 240305 or 3月. */
const DATE_LIKE =
  /\d[-/_]\w|\d\.\d+\.|(?<![\d.])\d{6,8}(?![\d.])|\b(19|20)\d\d\b|\d(st|nd|rd|th)\b|\d ?[^\0-\x7f]/;
const ADDRESS = /\d+(\.\d+){3,}/g;
const nextFields = ({ after: text }: Context): string =>
  /^\S*(\s+\S+){0,3}/.exec(text)?.[0].replace(ADDRESS, '') ?? '';

const SIGNS: Sign[] = [
  // A date, before or after a clock.
  {
    lacks: lacking(/%[dj]/),
    leftover: ({ before: text }) => (/\d/.test(text) || namesDay(text) ? text : undefined),
  },
  {
    lacks: lacking(/%[dj]/),
    leftover: (found) =>
      DATE_LIKE.test(nextFields(found)) || namesDay(nextFields(found)) ? nextFields(found) : undefined,
  },
  // A year, before or after a day.
  { lacks: lacking(/%[Yy]/, /%d/), leftover: before(/(\b(19|20)\d\d\W{1,2}|\b\d\d[-/. ])$/) },
  { lacks: lacking(/%[Yy]/, /%d/), leftover: after(/^\W{1,3}(19|20)\d\d(?![\w:])/) },
  // A clock, after or before a date.
  {
    lacks: lacking(/%[HI]/),
    leftover: after(/^\S*?(\s+\D\S*)??\s*\d\S*/),
    mustChange: true,
    mayBeValue: true,
  },
  { lacks: lacking(/%[HI]/), leftover: before(/\d\S*\s*(\D\S*\s+)?$/), mustChange: true, mayBeValue: true },
  // Seconds, or a fraction of them.
  {
    lacks: lacking(/%S/, /%[HI]/),
    leftover: after(/^([^\w\s,;|]|[a-z]|[^\0-\x7f] ?)\d+|^ [0-5]\d(?![\w.])/i),
    mustChange: true,
  },
  {
    lacks: lacking(/%[fL]/, /%S$/),
    leftover: after(/^[^\w\s,;|]\d+|^_\d+|^[ ,;|][(+]?(\d{3}){1,3}(?![\d.])/),
    mustChange: true,
  },
  { lacks: lacking(/%#/, /%[fL]$/), leftover: after(/^[:.,_'-]\d{3}\b|^ \d{3}(?![\w.])/), mustChange: true },
  // The half of the day, in another language or as one letter.
  {
    lacks: lacking(/%p/, /%H/),
    leftover: after(/^[a-y]+|^ ?[[(]?([ap]\.?m?\b|vorm|nachm|[^\0-\x7f\p{P}\p{S}\s]+)/iu),
    mustChange: true,
  },
  { lacks: lacking(/%p/, /%H/), leftover: before(/(\b[ap]\.?m\.?|[^\0-\x7f\p{P}\p{S}\s]+) ?$/iu) },
  // A zone.
  {
    lacks: lacking(/%[zZ]/, /%[HI]/),
    leftover: after(
      /^ ?[[(]?(([A-Z]{3})?(\+\d|-0\d|-\d+:)[\d:]*|(?!POST|HOST|LIST|TEST)[A-Z]{1,3}[SD]?T\b(?<!GET|PUT|OUT|ERT))/,
    ),
    mustChange: true,
  },
];

/** A status, such as 200 or 404, takes few values. Digits of a time take many. */
const changes = (texts: string[]): boolean => {
  const distinct = new Set(texts).size;
  return distinct > 1 && (distinct > texts.length / 8 || !/^\W*\d{3}$/.test(texts[0]));
};

function leftoverBeside(table: SampledTable, time: Evidence): string | undefined {
  const pattern = plainCodes(time.patterns[0]).replace('%V', '%d');
  const contexts = time.finds.map((find) => find.context());
  for (const { lacks, leftover, mustChange, mayBeValue } of SIGNS) {
    const texts = lacks(pattern) ? contexts.flatMap((found) => leftover(found) ?? []) : [];
    if (
      mayBeValue &&
      texts.length &&
      !isShared(table, time) &&
      !areMostly(texts, (text) => /\d\d\D?\d\d/.test(text))
    )
      continue;
    if (2 * texts.length > contexts.length && (!mustChange || changes(texts))) return texts[0].trim();
  }
  return undefined;
}

const DATE_NAME = /date|datum|day|month|year|week/i;
const CLOCK_NAME = /time|zeit|hour|minute|^(hh?(mm)?|hr)$/i;
const CLOCK_LIKE = /^(\d\d?[h:.]\d\d\b|0\d{3}(\d\d)?$)/;

/** In a table, a column that may hold the part which the time lacks. */
function columnBeside(table: SampledTable, time: Evidence): number {
  const isDateOfMany = !time.hasClock && isShared(table, time);
  if (time.kind !== 'clock' && !isDateOfMany) return -1;
  const [name, isLike] = isDateOfMany
    ? [CLOCK_NAME, (cell: string) => CLOCK_LIKE.test(cell)]
    : [
        DATE_NAME,
        (cell: string) =>
          (/^\S+$/.test(cell) && Number.isNaN(Number(cell)) && DATE_LIKE.test(cell)) || namesDay(cell),
      ];
  return table.names.findIndex(
    (each, at) => !time.columns.includes(at) && (name.test(each) || areMostly(knownCells(table, at), isLike)),
  );
}

const COMPACT_DATES = [
  '%y%m%d',
  '%Y%m',
  '%Y%j',
  '%Y%m%d',
  '%d%m%Y',
  '%Y%m%d%H',
  '%y%m%d%H%M',
  '%Y%m%d%H%M',
  '%y%m%d%H%M%S',
  '%H%M%S',
];
/** Two numbers may look like dates by chance. */
const DATES_FROM_ROWS = 3;

/** The first pattern by which all of the numbers are dates or clocks. */
function compactPattern({ finds }: Evidence): string | undefined {
  const texts = finds.map((find) => find.context().text.replace(/[.,]\d+$/, ''));
  if (texts.length < DATES_FROM_ROWS || texts.some(({ length }) => length !== texts[0].length))
    return undefined;
  const bytesOf = (text: string): Uint8Array => Uint8Array.from(`${text}\n`, (each) => each.charCodeAt(0));
  return COMPACT_DATES.find((source) => {
    const pattern = Pattern.lenient(source, false);
    const hasYear = (text: string): boolean => !source.startsWith('%Y') || /^(1[89]|20)/.test(text);
    return texts.every(
      (text) => hasYear(text) && pattern.match(bytesOf(text), 0, text.length) === text.length,
    );
  });
}

function numberWarning(time: Evidence): Finding | undefined {
  const { text, after: rest } = time.finds[0].context();
  const isEpoch = isSinceEpoch(time);
  const compact = compactPattern(time);
  const asNumber = (advice: Remedy): Finding =>
    warning('time-read-as-number', `${show(text)} is read as a plain number`, advice);
  const isBesideDigits = time.isSearched && !isEpoch && !/[.,]/.test(text) && /^\W+\d/.test(rest);
  if (compact && !isBesideDigits && (!isEpoch || compact === '%Y%m%d%H'))
    return asNumber(['if it is a date or a clock, say so', { timeFormat: compact }]);
  const isBesideMonth = time.isSearched && namesDay(/^\W*\p{L}*/u.exec(rest)?.[0] ?? '');
  return isBesideDigits || isBesideMonth || /^0\d/.test(text)
    ? asNumber(['if it is part of a date, give the pattern', 'timeFormat'])
    : undefined;
}

/** Some logs write 17/06/09 for 9 June 2017, and then a night would pass for a year. */
function shortYearWarning({ patterns: [pattern], finds }: Evidence): Finding | undefined {
  const [, mark] = /%[dm](.)%[dm].%y/.exec(pattern) ?? [];
  const dates = mark
    ? finds.map(
        (find) => /(\d\d?)\W(\d\d?)\W(\d\d)/.exec(find.context().text.replace(/\d+:[\d:.]+/, '')) ?? [],
      )
    : [];
  const mayBeYearFirst = dates.every(
    ([, first, second, last]) =>
      first === dates[0][1] && first?.length === 2 && Number(second) <= 12 && Number(last) <= 31,
  );
  if (dates.length === 0 || !mayBeYearFirst) return undefined;
  const other = pattern.replace(/%[dm].%[dm].%y/, ['%y', '%m', '%d'].join(mark));
  return warning('year-position-guessed', `the last number of ${show(dates[0][0])} is read as the year`, [
    'if the year comes first, say so',
    { timeFormat: other },
  ]);
}

function millisecondsWarning({ patterns: [pattern], finds }: Evidence): Finding | undefined {
  const texts = /:%L$/.test(pattern) ? finds.map((find) => find.context().text) : [];
  if (texts.length === 0 || texts.some((text) => /\d{3}$/.test(text))) return undefined;
  return warning('milliseconds-guessed', `the last digits of ${show(texts[0])} are read as milliseconds`, [
    'if they are not, give the pattern',
    'timeFormat',
  ]);
}

/** The notes on a time whose pattern is a guess. */
export function warnings(table: SampledTable, time: Evidence): Finding[] {
  if (time.kind === 'number') return [numberWarning(time) ?? []].flat();
  const notes = [shortYearWarning(time) ?? [], millisecondsWarning(time) ?? []].flat();
  const read = `${show(time.finds[0].context().text)} is read as the whole time`;
  const leftover = time.isSearched ? leftoverBeside(table, time) : undefined;
  const column = time.isSearched ? -1 : columnBeside(table, time);
  const addPartlyRead = (cause: string, action: string): unknown =>
    notes.push(warning('time-partly-read', cause, [`${action} give the pattern`, 'timeFormat']));
  if (leftover) addPartlyRead(`${read}, but ${show(leftover)} stands beside it`, 'if that is part of it,');
  if (time.isSearched && time.columns.length > 1)
    addPartlyRead(`${placeOf(table, time.columns)} are read as one time`, 'if more belongs to it,');
  if (column >= 0)
    addPartlyRead(
      `${read}, without ${placeOf(table, [column])}`,
      'if that is part of it, name each of its columns, and',
    );
  return notes;
}
