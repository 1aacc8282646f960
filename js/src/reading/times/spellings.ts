// The spellings of time that are found without being told, as patterns in the language of `timeFormat`. A new
// spelling is a new entry in one of these lists. A pattern with %d/%m stands for %m/%d too.
import { textEncoder } from '../../base/codec.js';
import { isDigit } from '../bytes/encoding.js';
import { textOf } from '../rows/row.js';
import { isLetter, isZoneName } from './names.js';
import { NO_MATCH, Pattern } from './pattern.js';
import { exactSteps } from './steps.js';

const DATES = [
  ...['%Y-%m-%d', '%Y/%m/%d', '%Y.%m.%d', '%Y_%m_%d', '%Y年%m月%d日', '%Y. %m. %d.'],
  ...['%Y-%b-%d', '%Y/%b/%d', '%Y %b %d'],
  ...['%d/%m/%Y', '%d.%m.%Y', '%d-%m-%Y', '%d. %m. %Y'],
  ...['%d/%b/%Y', '%d-%b-%Y', '%d.%b.%Y', '%d %b %Y', '%d %b, %Y', '%d. %b %Y', '%d%b%Y'],
  ...['%d/%b/%y', '%d-%b-%y', '%d %b %y'],
  ...['%b %d, %Y', '%b %d %Y', '%b-%d-%Y', '%b/%d/%Y'],
];
/** In free text these are a version or a number, unless a clock follows. */
const SHORT_DATES = ['%d/%m/%y', '%d.%m.%y', '%d-%m-%y', '%Y%m%d'];
const YEARLESS_DATES = [
  '%b %d',
  '%b-%d',
  '%b/%d',
  '%d %b',
  '%d-%b',
  '%d/%b',
  '%m-%d',
  '%d/%m',
  '%d.%m',
  '%d.%m.',
  '%m%d',
];
const MONTHS = ['%Y-%m', '%Y/%m', '%m/%Y', '%b %Y', '%b-%Y'];
const WEEKDAYS = ['%a, ', '%a '];

const BEFORE_CLOCK = [
  ' ',
  'T',
  't',
  ', ',
  ',',
  '_',
  '-',
  ':',
  '/',
  '.',
  ';',
  '|',
  ' - ',
  ' | ',
  ' at ',
  ' @ ',
  '] [',
  '][',
];
const CLOCKS = ['%H:%M', '%H:%M:%S', '%H:%M:%S.%f', '%H:%M:%S,%f', '%H:%M:%S:%L', '%H:%M:%S:%f'];
/** Only after a date are these a clock. */
const OTHER_CLOCKS = [
  '%H.%M.%S',
  '%H.%M.%S.%f',
  '%H.%M.%S,%f',
  '%H-%M-%S',
  '%H-%M-%S.%f',
  '%H_%M_%S',
  '%H %p',
];
/** After a blank these could be a value, so they must touch their date or share its cell. */
const BARE_CLOCKS = ['%H%M%S', '%H%M%S.%f', '%H%M%S,%f', '%H%M'];
const COMPACT_TIMES = [
  '%Y%m%d %H%M%S',
  '%Y%m%d %H%M%S.%f',
  '%Y%m%d%H%M%S',
  '%Y%m%d%H%M%S.%f',
  '%Y%m%d%H%M%S%L',
];
const HALVES = [' %p'];
const ZONES = ['%z', ' %z', ' %Z', ' %z %Z'];

const maybe = (pieces: string[]): string[] => ['', ...pieces];
const CLOCK_ENDS = [maybe(HALVES), maybe(ZONES)];
const ANY_DATE = [maybe(WEEKDAYS), [...DATES, ...SHORT_DATES]];

/** A time is one piece from each list of an order. */
const ORDERS: string[][][] = [
  [maybe(WEEKDAYS), DATES],
  [...ANY_DATE, BEFORE_CLOCK, [...CLOCKS, ...OTHER_CLOCKS], ...CLOCK_ENDS],
  [...ANY_DATE, ['T', '_', '-'], BARE_CLOCKS, maybe(ZONES)],
  [COMPACT_TIMES, maybe(ZONES)],
  [
    maybe(WEEKDAYS),
    YEARLESS_DATES,
    [' ', ', ', '-', '_', 'T', ' - ', ' at '],
    CLOCKS,
    ...CLOCK_ENDS,
    maybe([' %Y']),
    maybe(ZONES),
  ],
  [CLOCKS, ...CLOCK_ENDS],
  [CLOCKS, ...CLOCK_ENDS, [' ', ', ', ' - ', ' on '], maybe(WEEKDAYS), [...DATES, '%d/%m/%y', '%d.%m.%y']],
];

/** These only where they fill a cell. */
const CELL_ORDERS: string[][][] = [
  ...ORDERS,
  [[...SHORT_DATES, ...MONTHS, '%Y%m%d%H', '%Y%m%d%H%M']],
  [...ANY_DATE, [' ', 'T'], [...BARE_CLOCKS, '%H.%M', '%H'], maybe(ZONES)],
];

export interface Context {
  before: string;
  text: string;
  after: string;
}

const WEEKDAY = /\b(mon|tue|wed|thu|fri|sat|sun)(s|r|rs|day|sday|nesday|rsday|urday)?\b/i;
export const hasWeekday = (text: string): boolean => WEEKDAY.test(text);

/** A pattern of each kind is believed only where its text also passes a test. */
const GUARDS: [kind: RegExp, passes: (found: Context, isCell: boolean) => boolean][] = [
  [/%a/, ({ text }) => hasWeekday(text)],
  // Digits alone, or a month alone, need a year near ours.
  [/^%Y%m%d|^%Y.%m$/, ({ text }) => /^(1[5-9]|2[01])/.test(text)],
  // A process or an address may follow syslog's clock too.
  [
    /:%M.* %Y( ?%[zZ])*$/,
    ({ text, after }) => / (19|20)\d\d( |[-+]|$)/.test(text) && !/^[:.-]?\w/.test(after),
  ],
  // GET and PUT are no zones.
  [
    /%Z$/,
    ({ text }, isCell) =>
      isZoneName(text.slice(text.lastIndexOf(' ') + 1)) || (isCell && /[A-Z]{2}T$/.test(text)),
  ],
  [/%Z .*%[Yy]/, ({ text }) => /\d( [AP]M)? [A-Z]{3,5} /.test(text)],
  // glog's I0305.
  [/^%m%d/, ({ before }) => /(^|\W)[DIWEF]$/.test(before)],
  [/^%[dm]\W%[dm]\.?[ ,T_-]+%H/, ({ text }) => /^\d\d\W\d\d|^\d+\/\d/.test(text)],
  // A score or a ratio, such as 3:1, is no clock.
  [/^%H/, ({ text }) => /^\d+:\d\d(:\d\d|\D|$)/.test(text)],
  [/%H.%M.%S/, ({ text }) => text.includes(':') || /\d\d\D\d\d\D\d\d/.test(text)],
];

const CONTEXT_BYTES = 48;
const LONGEST_TIME = 64;

const pieces = new Map<string, Pattern>();

function pieceOf(pattern: string): Pattern {
  const piece = pieces.get(pattern) ?? new Pattern(exactSteps(pattern), false);
  pieces.set(pattern, piece);
  return piece;
}

export const contextOf = (bytes: Uint8Array, start: number, end: number, lineEnd: number): Context => ({
  before: textOf(bytes, Math.max(0, start - CONTEXT_BYTES), start),
  text: textOf(bytes, start, end),
  after: textOf(bytes, end, Math.min(lineEnd, end + CONTEXT_BYTES)),
});

export interface Spelled {
  pattern: string;
  start: number;
  end: number;
}

function allAt(orders: string[][][], bytes: Uint8Array, start: number, end: number): Spelled[] {
  const found: Spelled[] = [];
  const extend = (lists: string[][], depth: number, pattern: string, at: number): void => {
    if (depth === lists.length) {
      found.push({ pattern, start, end: at });
      return;
    }
    for (const piece of lists[depth]) {
      const next = piece ? pieceOf(piece).match(bytes, at, end) : at;
      if (next !== NO_MATCH) extend(lists, depth + 1, pattern + piece, next);
    }
  };
  for (const lists of orders) extend(lists, 0, '', start);
  return found.sort((a, b) => b.end - a.end);
}

function isBelieved(
  { pattern, start, end }: Spelled,
  bytes: Uint8Array,
  lineEnd: number,
  isCell: boolean,
): boolean {
  const context = contextOf(bytes, start, end, lineEnd);
  return GUARDS.every(([kind, passes]) => !kind.test(pattern) || passes(context, isCell));
}

/** strptime has its own code for the hours of half a day. */
const tidied = (found: Spelled): Spelled =>
  found.pattern.includes('%p') ? { ...found, pattern: found.pattern.replace('%H', '%I') } : found;

/** The listed spellings of the time that begins at a place in free text, the longest first. */
export function spellingsAt(bytes: Uint8Array, start: number, end: number): Spelled[] {
  return allAt(ORDERS, bytes, start, end)
    .filter((found) => {
      const whole = pieceOf(found.pattern);
      const isApart = (start === 0 || whole.mayBeginAt(bytes, start)) && !isDigit(bytes[found.end]);
      const goesOn = bytes[found.end] === 0x2e && isDigit(bytes[found.end + 1]);
      return isApart && !goesOn && isBelieved(found, bytes, end, false);
    })
    .map(tidied);
}

/** Each time in a line, by its longest spelling. */
export function timesIn(bytes: Uint8Array, end: number): Spelled[] {
  const found: Spelled[] = [];
  for (let at = 0; at < end; at++) {
    const isStart = isDigit(bytes[at])
      ? !isDigit(bytes[at - 1])
      : isLetter(bytes[at]) && !isLetter(bytes[at - 1]);
    const [longest] = isStart ? spellingsAt(bytes, at, end) : [];
    if (!longest) continue;
    found.push(longest);
    at = longest.end - 1;
  }
  return found;
}

/** The pattern of a cell that is one time and nothing else. */
export function spellingOf(cell: string): string | undefined {
  if (cell.length > LONGEST_TIME || !/\d/.test(cell)) return undefined;
  const bytes = textEncoder().encode(`${cell}\n`);
  const end = bytes.length - 1;
  const found = allAt(CELL_ORDERS, bytes, 0, end).find(
    (each) => each.end === end && isBelieved(each, bytes, end, true),
  );
  return found && tidied(found).pattern;
}

/** Whether a line is one time and nothing else, so that no part of it could be a value. */
export function isOneTime(line: string): boolean {
  const bytes = textEncoder().encode(`${line.slice(0, LONGEST_TIME)}\n`);
  return line.length < LONGEST_TIME && spellingsAt(bytes, 0, bytes.length - 1)[0]?.end === bytes.length - 1;
}

export const isSpelledTime = (cell: string): boolean => !/^\d+$/.test(cell) && spellingOf(cell) !== undefined;
