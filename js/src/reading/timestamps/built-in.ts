// The built-in patterns of timestamps, in the language of `timeFormat`. To recognise another, add it to one of
// these lists. A pattern with %d/%m stands for %m/%d too.
import { isZoneName } from './names.js';

const DATES = [
  ...['%Y-%m-%d', '%Y/%m/%d', '%Y.%m.%d', '%Y_%m_%d', '%Y:%m:%d', '%Y年%m月%d日', '%Y. %m. %d.'],
  ...['%G-W%V-%u', '%Y-%b-%d', '%Y/%b/%d', '%Y %b %d'],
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
export const ORDERS: string[][][] = [
  [maybe(WEEKDAYS), DATES],
  [...ANY_DATE, BEFORE_CLOCK, [...CLOCKS, ...OTHER_CLOCKS], ...CLOCK_ENDS],
  [...ANY_DATE, ['T', '_', '-'], BARE_CLOCKS, maybe(ZONES)],
  [COMPACT_TIMES, maybe(ZONES)],
  [
    maybe(WEEKDAYS),
    YEARLESS_DATES,
    [' ', ', ', '-', '_', ' - ', ' at '],
    CLOCKS,
    ...CLOCK_ENDS,
    maybe([' %Y', ' %Y %z', ' %Y %Z']),
  ],
  [CLOCKS, ...CLOCK_ENDS],
  [CLOCKS, ...CLOCK_ENDS, [' ', ', ', ' - ', ' on '], maybe(WEEKDAYS), [...DATES, '%d/%m/%y', '%d.%m.%y']],
];

/** These orders count only where they fill a whole cell. */
export const CELL_ORDERS: string[][][] = [
  ...ORDERS,
  [[...SHORT_DATES, ...MONTHS, '%Y%m%d%H', '%Y%m%d%H%M']],
  [...ANY_DATE, [' ', 'T'], [...BARE_CLOCKS, '%H.%M'], maybe(ZONES)],
  [DATES, ['T%H'], maybe(ZONES)],
];

export interface Context {
  before: string;
  text: string;
  after: string;
}

const WEEKDAY = /\b(mon|tue|wed|thu|fri|sat|sun)(s|r|rs|day|sday|nesday|rsday|urday)?\b/i;
export const hasWeekday = (text: string): boolean => WEEKDAY.test(text);

/** A pattern of each kind is believed only where its text also passes a test. */
export const GUARDS: [kind: RegExp, passes: (found: Context, isCell: boolean) => boolean][] = [
  [/%a/, ({ text }) => hasWeekday(text)],
  // Digits alone, or a month alone, need a year near ours.
  [/^%Y%m%d|^%Y.%m$|^%Y %b/, ({ text }) => /^(1[5-9]|2[01])/.test(text)],
  // A process or an address may follow syslog's clock too.
  [
    /:%M.* %Y( ?%[zZ])*$/,
    ({ text, after }) => / (19|20)\d\d( |[-+]|$)/.test(text) && !/^[:.-]?\w/.test(after),
  ],
  // Where a comma parts the date from the clock, the next one begins another cell.
  [/,%H.*,%f/, () => false],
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
  [/%H\.%M(?!.%S)/, ({ text }) => /[ T]\d\d?\.\d\d(\D|$)/.test(text)],
  [/%H.%M.%S/, ({ text }) => text.includes(':') || /\d\d\D\d\d\D\d\d/.test(text)],
];
