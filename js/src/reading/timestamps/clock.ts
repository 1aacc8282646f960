// A file's own clock: its UTC offsets over time, and how it writes a time that no row has.

import { tidy } from '../../base/numbers.js';
import { DAY_MS, dayStart } from './calendar.js';
import type { TimeKind } from './pattern.js';
import type { Timeline } from './timeline.js';

/** A period in which all rows have one UTC offset. All three numbers are milliseconds. */
export interface OffsetPeriod {
  earliest: number;
  latest: number;
  offset: number;
}

export interface Clock {
  kind: TimeKind;
  /** The time since 1970 at which the file's own times are 0. It differs only where the file has no years. */
  origin: number;
  /** At least one, in order of time. */
  periods: OffsetPeriod[];
  /** `local` is the time on the clock, which is `offset` ahead of UTC. */
  format(local: number, offset: number): string;
}

type Style = Pick<Timeline, 'kind' | 'hasZone' | 'scaledBy' | 'firstYear'>;

/** Where each kind of time begins in `2024-03-05T10:00:00`. */
const FIRST_CHARACTER = { dated: 0, yearless: 5, clock: 11 };

function zoneOf(offset: number): string {
  return offset ? (offset < 0 ? '-' : '+') + new Date(Math.abs(offset)).toISOString().slice(11, 16) : 'Z';
}

/** In ISO 8601, without the parts that the file lacks. A plain number stays one, in the file's unit. */
export function formatTime({ kind, hasZone, scaledBy, firstYear }: Style, local: number, offset = 0): string {
  if (kind === 'number') return String(tidy(local / scaledBy));
  const whole = Math.floor(local);
  const microseconds = (local - whole).toFixed(3).slice(2).replace('000', '');
  const date = new Date(dayStart(firstYear, 1, 1) + whole).toISOString().slice(0, -1);
  const iso = (date + microseconds).replace(/\.000$/, '');
  return hasZone ? iso + zoneOf(offset) : iso.slice(FIRST_CHARACTER[kind]).replace('T', ' ');
}

/**
 * Two offsets that take turns are summer and winter time. More of them, or two at once, come from several places,
 * which share no clock; the first row's offset then stands for all.
 */
function periodsOf(timeline: Timeline): OffsetPeriod[] {
  const periods: OffsetPeriod[] = [];
  for (const { from, to, offset } of timeline.offsetRuns()) {
    const [first, last] = [timeline.wholes[from], timeline.wholes[to - 1]];
    periods.push({ earliest: Math.min(first, last), latest: Math.max(first, last), offset });
  }
  const inOrder = [...periods].sort((a, b) => a.earliest - b.earliest);
  const isOneClock =
    new Set(periods.map(({ offset }) => offset)).size === 2 &&
    inOrder.every((period, at) => at === 0 || period.earliest > inOrder[at - 1].latest) &&
    inOrder.every((period, at) => at < 2 || period.earliest - inOrder[at - 2].latest > SHORTEST_SEASON_MS);
  return isOneClock ? inOrder : [periods[0] ?? UTC.periods[0]];
}

const SHORTEST_SEASON_MS = 14 * DAY_MS;

/** The clock of times that came from no file. */
export const UTC: Clock = {
  kind: 'number',
  origin: 0,
  periods: [{ earliest: 0, latest: 0, offset: 0 }],
  format: String,
};

/** The result keeps none of the rows alive. */
export function clockOf(timeline: Timeline): Clock {
  const { kind, hasZone, scaledBy, firstYear } = timeline;
  return {
    kind,
    origin: dayStart(firstYear, 1, 1),
    periods: periodsOf(timeline),
    format: formatTime.bind(null, { kind, hasZone, scaledBy, firstYear }),
  };
}
