// Times without a date pass midnight, and times without a year pass New Year.

import { type Finding, info, warning } from '../../base/diagnostics.js';
import type { Lines } from '../rows/growing.js';
import { DAY_MS, LEAP_YEAR } from './calendar.js';

const YEAR_MS = 366 * DAY_MS;
/** The first of three years in a row that have 365 days. */
const COMMON_YEAR = LEAP_YEAR + 1;
const FEBRUARY_29 = 59 * DAY_MS;

/** Adds the days or years that have passed. Returns the first row of a new one, or -1. */
function unwind(wholes: Float64Array, turn: number): number {
  let turns = 0;
  let first = -1;
  let last = wholes[0];
  for (let row = 1; row < wholes.length; row++) {
    const time = wholes[row];
    // A jump back of more than half a turn is a short one across its end. But a day's first and last event may be
    // more than twelve hours apart.
    const change = last - time >= turn / 2 ? 1 : time - last > 0.9 * turn ? -1 : 0;
    if (change && first < 0) first = row;
    turns += change;
    last = time;
    wholes[row] += turns * turn;
  }
  return first;
}

/**
 * Each year was counted with 366 days, and those without a row on 29 February now lose that day. Returns whether
 * that changes a duration, and the first year that keeps its 29 February, counted from 0.
 */
function dropLeapDays(wholes: Float64Array): { isGuess: boolean; leapYear: number | undefined } {
  const leapYears = new Set<number>();
  // Here a year begins with its 29 February.
  const yearOf = (time: number): number => Math.floor((time - FEBRUARY_29) / YEAR_MS);
  let first = yearOf(wholes[0]);
  let last = first;
  for (let row = 0; row < wholes.length; row++) {
    const year = yearOf(wholes[row]);
    if (wholes[row] - year * YEAR_MS < FEBRUARY_29 + DAY_MS) leapYears.add(year);
    if (year < first) first = year;
    if (year > last) last = year;
  }
  const lost = [Math.max(0, first + 1) - Number(leapYears.has(first))];
  for (let year = first + 1; year <= last; year++)
    lost.push(lost[year - first - 1] + Number(!leapYears.has(year)));
  for (let row = 0; row < wholes.length; row++) wholes[row] -= DAY_MS * lost[yearOf(wholes[row]) - first];
  return { isGuess: lost[0] !== lost.at(-1), leapYear: [...leapYears][0] };
}

/** A short step across midnight or New Year is what any log does. A long one may be rows that are out of order. */
function turnNotes(wholes: Float64Array, lines: Lines, turn: number, code: string, cause: string): Finding[] {
  const row = unwind(wholes, turn);
  if (row < 0) return [];
  const level = Math.abs(wholes[row] - wholes[row - 1]) < turn / 12 ? info : warning;
  return [lines.mark(lines.at(row), level(code, `${cause} at ${lines.name(lines.at(row))}`))];
}

export function passMidnights(wholes: Float64Array, lines: Lines): Finding[] {
  const isElapsed = wholes.some((time) => time >= DAY_MS + 36e5);
  const cause = 'the times have no date, and are taken to pass midnight';
  return isElapsed ? [] : turnNotes(wholes, lines, DAY_MS, 'midnight-passed', cause);
}

/** Returns a year from which the times can be counted, so that its leap years are the file's. */
export function passNewYears(
  wholes: Float64Array,
  lines: Lines,
  hasMonths: boolean,
  notes: Finding[],
): number {
  const cause = 'the times have no year, and are taken to pass New Year';
  notes.push(...turnNotes(wholes, lines, YEAR_MS, 'new-year-passed', cause));
  if (!hasMonths || wholes.length === 0) return COMMON_YEAR;
  const february = 'the times have no year and none is on 29 February, so February is taken to have 28 days';
  const { isGuess, leapYear } = dropLeapDays(wholes);
  if (isGuess) notes.push(warning('leap-year-guessed', february));
  return leapYear === undefined ? COMMON_YEAR : LEAP_YEAR - leapYear;
}
