// Whether the rows of a series are evenly spaced in time, and whether events are in order.

import { type Finding, info, type Remedy } from '../../base/diagnostics.js';
import { tidy } from '../../base/numbers.js';
import { DAY_MS, monthCounter } from '../timestamps/calendar.js';
import type { Times } from '../timestamps/timeline.js';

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
const SHORTEST_MONTH_MS = 27 * DAY_MS;

export function usualStep(count: number, stepTo: (row: number) => number): number {
  const first = Array.from({ length: Math.min(STEPS_EXAMINED, count - 1) }, (_, at) => stepTo(at + 1));
  return first.sort((a, b) => Math.abs(a) - Math.abs(b))[(first.length - 1) >> 1];
}

export const often = (count: number): string => (count === 1 ? 'at' : `${count} times, first at`);

/** For each way in which a step differs from the usual one: how often it does, and the first such row. */
function faultsFrom(
  usual: number,
  count: number,
  stepTo: (row: number) => number,
): Map<string, [number, number]> {
  const faults = new Map<string, [number, number]>();
  const [sign, size] = [usual < 0 ? -1 : 1, Math.abs(usual)];
  const turns = usual < 0 ? 'goes forward' : 'goes back';
  for (let row = 1; row < count; row++) {
    const step = sign * stepTo(row);
    if (size && Math.abs(step - size) <= 1e-12 * Math.max(1, step)) continue;
    const way = step < 0 ? turns : step === 0 ? 'stands still' : step > size ? 'skips' : 'runs short';
    const fault = faults.get(way);
    if (fault) fault[0]++;
    else faults.set(way, [1, row]);
  }
  return faults;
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
  let faults = faultsFrom(step, count, stepTo);
  if (faults.size === 0) return { step: tidy(Number(Math.abs(step).toFixed(9))) };
  const months = timeline.isInMs ? monthsOf(timeline, step) : undefined;
  if (months) {
    const monthsTo = (row: number): number => months[row] - months[row - 1];
    const usual = usualStep(count, monthsTo);
    faults = faultsFrom(usual, count, monthsTo);
    if (faults.size === 0) return { months: Math.abs(usual) };
  }
  const found = Array.from(
    faults,
    ([way, [times, row]]) => `${way} ${often(times)} ${timeline.describe(row)}`,
  );
  const advice: Remedy[] = months ? [] : [['sum them into even slots', 'every']];
  const [[, firstRow]] = faults.values();
  const cause = `the clock ${found.join(' and ')}, so a length counts rows and not time`;
  notes.push(timeline.mark(firstRow, info('uneven-rows', cause, ...advice)));
  return { uneven: timeline.describe(firstRow) };
}
