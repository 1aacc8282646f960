// From the fields of a date and a clock to milliseconds, and back.

import type { Pattern, TimeKind } from './pattern.js';
import { DAY, DAY_OF_YEAR, HOUR, MINUTE, MONTH, NANOSECOND, SECOND, WEEK, WEEKDAY } from './steps.js';

export const DAY_MS = 864e5;
/** A time without a year is put in this one, which has every day. */
export const LEAP_YEAR = 1972;
/** The calendar repeats after 400 years. */
const CYCLE_MS = 146097 * DAY_MS;

const daysIn = (year: number, month: number): number =>
  month === 2
    ? 28 + Number(year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0))
    : 30 + ((month + (month >> 3)) & 1);

/** NaN if there is no such day. `Date.UTC` would take the years below 100 for the 1900s. */
export function dayStart(year: number, month: number, day: number): number {
  const isDay = month >= 1 && month <= 12 && day >= 1 && day <= daysIn(year, month);
  return isDay ? Date.UTC(year + 400, month - 1, day) - CYCLE_MS : Number.NaN;
}

/** Which day, counted from 0, begins the first week of ISO 8601: the one that has the fourth of January. */
const firstMonday = (year: number): number => 3 - ((new Date(dayStart(year, 1, 4)).getUTCDay() + 6) % 7);

/** The start of the day that a pattern has read, or NaN. A day of the year must agree with a date beside it. */
export function startOfDay(year: number, pattern: Pattern): number {
  const { fields } = pattern;
  const date = dayStart(year, fields[MONTH], fields[DAY]);
  if (fields[DAY_OF_YEAR] + fields[WEEK] === 0) return date;
  const hasDate = pattern.has(MONTH) && pattern.has(DAY);
  const days = 337 + daysIn(year, 2);
  const counted = fields[DAY_OF_YEAR]
    ? fields[DAY_OF_YEAR] - 1
    : firstMonday(year) + 7 * (fields[WEEK] - 1) + fields[WEEKDAY] - 1;
  const start = dayStart(year, 1, 1) + DAY_MS * counted;
  if (hasDate) return !fields[DAY_OF_YEAR] || start === date ? date : Number.NaN;
  return counted < days + (fields[DAY_OF_YEAR] ? 0 : firstMonday(year + 1)) ? start : Number.NaN;
}

/** Whole milliseconds into the day, less the zone's offset. NaN if there is no such time. */
export function timeOfDay({ fields, halfDay, offset, kind }: Pattern): number {
  const hours = halfDay ? (fields[HOUR] % 12) + halfDay - 1 : fields[HOUR];
  const seconds = 3600 * hours + 60 * fields[MINUTE] + fields[SECOND];
  if ((seconds > 86400 && kind !== 'clock') || (halfDay && fields[HOUR] > 12)) return Number.NaN;
  return 1000 * (seconds - 60 * offset) + ((fields[NANOSECOND] / 1e6) | 0);
}

/** In ISO 8601, without what the file does not say: `--03-05T10:00:00.000` has no year. */
export function inIso(kind: TimeKind, ms: number, billionths: number): string {
  const whole = Math.floor(billionths / 1e9);
  const date = new Date(ms + whole + (kind === 'yearless' ? dayStart(LEAP_YEAR, 1, 1) : 0));
  if (Number.isNaN(date.getTime())) return String(ms);
  const finer = String(Math.round((billionths - 1e9 * whole) / 1000))
    .padStart(6, '0')
    .replace(/(000)+$/, '');
  const iso = date.toISOString().slice(0, -1) + finer;
  return kind === 'clock' ? iso.slice(11) : kind === 'yearless' ? `-${iso.slice(4)}` : `${iso}Z`;
}

/** Months since the year 0, if the time is on that day of a month, or on the last of a shorter one, at that time. */
export function monthCounter(first: number, second: number): (ms: number) => number {
  const day = Math.max(...[first, second].map((ms) => new Date(ms).getUTCDate()));
  const intoDay = (ms: number): number => ms - DAY_MS * Math.floor(ms / DAY_MS);
  return (ms) => {
    const date = new Date(ms);
    const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() + 1];
    const last = daysIn(year, month);
    const isOnDay = date.getUTCDate() === Math.min(day, last) || (day >= 28 && date.getUTCDate() === last);
    // Midnight moves by an hour where the zone has summer time.
    const isOnTime = Math.abs(intoDay(ms) - intoDay(first)) <= 36e5;
    return isOnDay && isOnTime ? 12 * year + month : Number.NaN;
  };
}
