// From the parts of a time to numbers.
import { monthOf, type TimeParts } from '../formats/spellings.js';

export const DAY_MS = 864e5;

const daysIn = (year: number, month: number): number =>
  month === 2
    ? 28 + Number(year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0))
    : 30 + ((month + (month >> 3)) & 1);

/** NaN if there is no such day. */
export function dayStart(year: number, month: number, day: number): number {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysIn(year, month)
    ? Date.UTC(year, month - 1, day)
    : Number.NaN;
}

const PLAIN_DATE = /^[12]\d{3}-\d\d-\d\d[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d$/;
let lastDay = { key: 0, start: Number.NaN };

/** The milliseconds of `2024-01-31 12:00:00`, and NaN for anything else. */
export function plainDate(text: string): number {
  if (!PLAIN_DATE.test(text)) return Number.NaN;
  const two = (at: number): number => 10 * text.charCodeAt(at) + text.charCodeAt(at + 1) - 11 * 0x30;
  const year = 100 * two(0) + two(2);
  const key = 1e4 * year + 100 * two(5) + two(8);
  if (key !== lastDay.key) lastDay = { key, start: dayStart(year, two(5), two(8)) };
  return lastDay.start + 1000 * (3600 * two(11) + 60 * two(14) + two(17));
}

/** Two digits are 1969 to 2068, as in POSIX. */
export const yearOf = (year: string): number =>
  Number(year) + (year.length > 2 ? 0 : Number(year) < 69 ? 2000 : 1900);

/** Whole milliseconds into the day, less the zone's offset. NaN if there is no such time. */
export function timeOfDay({
  hour = '0',
  minute = '0',
  seconds = '0',
  fraction,
  half,
  zone,
}: TimeParts): number {
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const whole = 3600 * hours + 60 * Number(minute) + Number(seconds);
  if (Number(minute) > 59 || Number(seconds) > 60 || whole > 86400 || (half && Number(hour) > 12))
    return Number.NaN;
  const [, sign, zoneHours, zoneMinutes = 0] =
    (zone && zone.length > 2 && /([-+])(\d\d):?(\d\d)?/.exec(zone)) || [];
  const offset = sign ? Number(`${sign}1`) * (60 * Number(zoneHours) + Number(zoneMinutes)) : 0;
  return 1000 * (whole - 60 * offset) + (fraction ? Number(fraction.slice(0, 3).padEnd(3, '0')) : 0);
}

/** Of a millisecond, down to nanoseconds. */
export const billionthsOf = ({ fraction }: TimeParts): number =>
  fraction && fraction.length > 3 ? 1000 * Number(fraction.slice(3, 9).padEnd(6, '0')) : 0;

/** In a leap year, since the year is not known. */
export const intoYear = ({ month = '', day }: TimeParts): number =>
  dayStart(1972, monthOf(month), Number(day)) - Date.UTC(1972, 0);

/** As whole + billionths / 10^9, of which `whole` is a double and the rest makes up for its rounding. */
export function splitNumber(text: string): { whole: number; billionths: number; isRounded: boolean } {
  const plain = text.replace(',', '.');
  // An exponent or very many decimals are a printed double, whose shortest spelling is what was meant.
  const isDouble = /e/i.test(plain) || /\.\d{10}/.test(plain);
  const meant = isDouble ? String(Number(plain)) : plain;
  const [integer, fraction = ''] = (/e/.test(meant) ? Number(meant).toFixed(12) : meant).split('.');
  const whole = Number(integer) || 0;
  const lost =
    Number.isSafeInteger(whole) || !/\d$/.test(integer) || /e/.test(integer)
      ? 0
      : Number(BigInt(integer) - BigInt(whole));
  const billionths = Math.round(Number(`0.${fraction}`) * 1e9) * (plain[0] === '-' ? -1 : 1);
  return { whole, billionths: 1e9 * lost + billionths, isRounded: /[1-9]/.test(fraction.slice(9)) };
}
