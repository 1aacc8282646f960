// Times on the file's own clock, as an axis and as the bounds of a period.
import uPlot from 'uplot';
import { ROUND_DURATIONS } from '../../../js/src/base/numbers.js';
import type { Axis } from '../protocol.js';
import { byId, field } from './dom.js';

type Dates = NonNullable<Axis['dates']>;

/** Where each kind of time begins in `2024-03-05 10:00:00.000`. */
const FIRST_CHARACTER = { dated: 0, number: 0, yearless: 5, clock: 11 };
/** A bound is rounded to no more than this share of the period. */
const FINEST_SHARE = 0.02;

/** In ISO 8601, as finely as a multiple of `step` needs, and without the parts that the file lacks. */
export function formatDate(ms: number, { kind, origin }: Dates, step: number): string {
  const end = step >= 864e5 && kind !== 'clock' ? 10 : step >= 6e4 ? 16 : step >= 1e3 ? 19 : 23;
  return new Date(origin + ms).toISOString().replace('T', ' ').slice(FIRST_CHARACTER[kind], end);
}

/** The file's clock has no zone, so it is drawn as if it were UTC. */
export const TIME_OPTIONS = { ms: 1, tzDate: (ms: number) => uPlot.tzDate(new Date(ms), 'UTC') } as const;

/** The clock goes on a second line, below the date. */
export function dateLabels(dates: Dates): uPlot.Axis.Values {
  return (_, ticks, __, ___, step) =>
    ticks.map((tick) => formatDate(tick - dates.origin, dates, step).replace(' ', '\n'));
}

/** As if the period had been typed. Times that are plain numbers without a unit have no `dates`. */
export function setPeriod(from: number, to: number, dates: Dates | undefined): void {
  const step = dates
    ? (ROUND_DURATIONS.findLast((each) => each <= Math.min(864e5, FINEST_SHARE * (to - from))) ?? 1)
    : 0;
  const bounds = [Math.floor(from / step), Math.ceil(to / step)];
  [field('since').value, field('until').value] = dates
    ? bounds.map((steps) => formatDate(steps * step, dates, step))
    : [from, to].map((each) => each.toPrecision(15).replace(/\.0*$|(?<=\.\d*?)0+$/, ''));
  byId('since').dispatchEvent(new Event('change'));
}
