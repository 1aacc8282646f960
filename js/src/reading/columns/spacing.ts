// Whether the rows of a series are evenly spaced in time, and whether events are in order.

import { inRounds } from '../../base/arrays.js';
import { type Finding, info, type Remedy, warning } from '../../base/diagnostics.js';
import { formatDuration, ROUND_DURATIONS, tidy } from '../../base/numbers.js';
import { DAY_MS, monthCounter } from '../timestamps/calendar.js';
import type { Times } from '../timestamps/timeline.js';
import { hasSteps } from '../timestamps/timeline.js';

export interface Spacing {
  /** The time from each row to the next. */
  step?: number;
  /** Set in place of `step` where rows are whole months apart, since months differ in length. */
  months?: number;
  /** Set in place of both where the spacing is uneven: the first row that is out of step. */
  uneven?: string;
}

/** Enough that a few gaps at the start do not pass for the step. */
const STEPS_EXAMINED = 101;
/** A duration is suggested that holds at least about so many rows. */
const ROWS_IN_SUGGESTION = 4;
/** Trading days, with their weekends and holidays, are still a regular series. */
const REGULAR_FROM_SHARE = 2 / 3;
const SHORTEST_MONTH_MS = 27 * DAY_MS;

export function usualStep(count: number, stepTo: (row: number) => number): number {
  const first = Array.from({ length: Math.min(STEPS_EXAMINED, count - 1) }, (_, at) => stepTo(at + 1));
  return first.sort((a, b) => Math.abs(a) - Math.abs(b))[(first.length - 1) >> 1];
}

export const often = (count: number): string => (count === 1 ? 'at' : `${count} times, first at`);

/** A way in which steps differ from the usual one, how often they do, and the first such row. */
interface Fault {
  way: string;
  times: number;
  row: number;
}

/** In the order of their first rows. */
function faultsFrom(usual: number, count: number, stepTo: (row: number) => number): Fault[] {
  const [sign, size] = [usual < 0 ? -1 : 1, Math.abs(usual)];
  const ways = [usual < 0 ? 'goes forward' : 'goes back', 'stands still', 'skips', 'runs short'];
  const faults = ways.map((way) => ({ way, times: 0, row: 0 }));
  inRounds(1, count, (from, to) => {
    for (let row = from; row < to; row++) {
      const step = sign * stepTo(row);
      if (size && Math.abs(step - size) <= 1e-12 * Math.max(1, step)) continue;
      const fault = faults[step < 0 ? 0 : step === 0 ? 1 : 3 - Number(step > size)];
      if (fault.times++ === 0) fault.row = row;
    }
    return true;
  });
  return faults.filter(({ times }) => times).sort((a, b) => a.row - b.row);
}

/** Each row's month, if all are on the same day of theirs. */
function monthsOf({ wholes, kind }: Times, usual: number): Float64Array | undefined {
  if (kind === 'clock' || Math.abs(usual) < SHORTEST_MONTH_MS) return undefined;
  const months = wholes.map(monthCounter(wholes[0], wholes[1]));
  return months.some(Number.isNaN) ? undefined : months;
}

export function spacingOf(timeline: Times, notes: Finding[]): Spacing {
  const count = timeline.length;
  if (count < 2) return {};
  const stepTo = (row: number): number => timeline.between(row - 1, row);
  const step = usualStep(count, stepTo);
  if (step < 0)
    notes.push(
      info('newest-row-first', "the newest row comes first, so a window's start is its latest time"),
    );
  const isPlainlyEven = step !== 0 && !timeline.billionths && hasSteps(timeline.wholes, step, step);
  let faults = isPlainlyEven ? [] : faultsFrom(step, count, stepTo);
  if (faults.length === 0) return { step: tidy(Number(Math.abs(step).toFixed(9))) };
  const months = timeline.isInMs ? monthsOf(timeline, step) : undefined;
  if (months) {
    const monthsTo = (row: number): number => months[row] - months[row - 1];
    const usual = usualStep(count, monthsTo);
    faults = faultsFrom(usual, count, monthsTo);
    if (faults.length === 0) return { months: Math.abs(usual) };
  }
  const found = faults.map(({ way, times, row }) => `${way} ${often(times)} ${timeline.describe(row)}`);
  const round = ROUND_DURATIONS.find(
    (duration) => duration >= ROWS_IN_SUGGESTION * Math.abs(step) && duration >= 1e3,
  );
  const example = timeline.isInMs && round ? formatDuration(round) : '1h';
  const advice: Remedy[] = [[`for windows in time, ask for a duration such as ${example}`]];
  const firstRow = faults[0].row;
  const cause = `the clock ${found.join(' and ')}, so a length counts rows and not time`;
  notes.push(timeline.mark(firstRow, info('uneven-rows', cause, ...advice)));
  return { uneven: timeline.describe(firstRow) };
}

/** For a duration over rows that are a regular series with some missing. `rows` are those of one record. */
export function gapNotes(timeline: Times, rows?: Uint32Array): Finding[] {
  const count = rows?.length ?? timeline.length;
  if (count < 3) return [];
  const rowAt = (at: number): number => rows?.[at] ?? at;
  const stepTo = (at: number): number => timeline.between(rowAt(at - 1), rowAt(at));
  const usual = usualStep(count, stepTo);
  let [regular, gaps, first] = [0, 0, 0];
  for (let at = 1; at < count && at - regular <= (1 - REGULAR_FROM_SHARE) * count + 1; at++) {
    const steps = stepTo(at) / usual;
    if (Math.abs(steps - 1) < 1e-9) regular++;
    else if (steps > 1.5 && gaps++ === 0) first = rowAt(at);
  }
  if (gaps === 0 || regular < REGULAR_FROM_SHARE * (count - 1)) return [];
  const size = tidy(Math.abs(usual));
  const every = timeline.isInMs ? formatDuration(size) : String(size);
  const cause = `the rows come every ${every}, but some are missing ${often(gaps)} ${timeline.describe(first)}, so windows over a gap hold fewer values`;
  return [timeline.mark(first, warning('rows-missing', cause, ['leave those windows out', { every }]))];
}
