// Times without a date pass midnight, and times without a year pass New Year.
import { DAY_MS } from './calendar.js';

const YEAR_MS = 366 * DAY_MS;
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

/** Each year was counted with 366 days. Those without a row on 29 February lose it. True if that moves any row. */
function dropLeapDays(wholes: Float64Array): boolean {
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
  return lost[0] !== lost.at(-1);
}

export function passMidnights(wholes: Float64Array, lineOf: (row: number) => number): string[] {
  const isElapsed = wholes.some((time) => time >= DAY_MS + 36e5);
  const row = isElapsed ? -1 : unwind(wholes, DAY_MS);
  return row < 0 ? [] : [`the times have no date, and are taken to pass midnight at line ${lineOf(row)}`];
}

export function passNewYears(
  wholes: Float64Array,
  lineOf: (row: number) => number,
  hasMonths: boolean,
): string[] {
  const row = unwind(wholes, YEAR_MS);
  const notes =
    row < 0 ? [] : [`the times have no year, and are taken to pass New Year at line ${lineOf(row)}`];
  if (hasMonths && wholes.length && dropLeapDays(wholes))
    notes.push('the times have no year and none is on 29 February, so February is taken to have 28 days');
  return notes;
}
