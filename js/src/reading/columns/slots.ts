// Joins the rows of a series into slots of equal duration.

import { allocate, badArgument, checkCount, show } from '../../base/checks.js';
import { type Finding, warning } from '../../base/diagnostics.js';
import { badInput, badRequest, type JumbledError } from '../../base/errors.js';
import { isBareDuration, parseDuration, tidy } from '../../base/numbers.js';
import { ACCEPT_UNKNOWN, type ReaderOptions } from '../sample/options.js';
import { formatTime } from '../timestamps/clock.js';
import { earliestAndLatest, type Times } from '../timestamps/timeline.js';
import { unknownNote } from './outliers.js';
import { usualStep } from './spacing.js';

export interface Slots {
  values: Float64Array;
  step: number;
  label(slot: number): string;
  /** The time at which the first slot starts. */
  first: number;
  /** Whether any slot is the sum of several rows. */
  hasSums: boolean;
}

/** Rows are readings of a level, and not single sales, if most steps are this near to the usual one. */
const STEADY_WITHIN = 0.25;
const STEADY_FROM_SHARE = 0.8;

export const noUnitError = (duration: string): JumbledError =>
  badRequest(
    `the times are plain numbers, so ${show(duration)} has no meaning`,
    ['give a bare number'],
    ['name their unit; if they are milliseconds, say so', { unit: 'ms' }],
  );

/** `bareUnit` is how much a number in a string counts. */
export function slotLength(every: unknown, isInMs: boolean, bareUnit: number): number {
  const isSpelled = typeof every === 'string' && !isBareDuration(every);
  const length = isSpelled
    ? parseDuration(every)
    : typeof every === 'string'
      ? tidy(Number(every) * bareUnit)
      : every;
  if (isSpelled && !isInMs) throw noUnitError(every as string);
  if (typeof length === 'number' && length > 0 && Number.isFinite(length)) return length;
  throw badArgument('every', "a duration above 0, such as '15min'", every);
}

/** Sums of steady readings differ just because one slot catches a reading more than another. */
function unequalNotes(timeline: Times, counts: Uint32Array, step: number): Finding[] {
  const stepTo = (row: number): number => timeline.between(row - 1, row);
  const usual = usualStep(timeline.length, stepTo);
  let steady = 0;
  for (let row = 1; row < timeline.length; row++)
    if (Math.abs(stepTo(row) / usual - 1) <= STEADY_WITHIN) steady++;
  if (!(steady >= STEADY_FROM_SHARE * (timeline.length - 1))) return [];
  // The last slot may simply be cut short.
  const whole = Number.isInteger(tidy(step / usual)) ? counts.subarray(0, -1) : counts;
  const fewest = whole.reduce((least, count) => (count ? Math.min(least, count) : least), Infinity);
  const most = whole.reduce((greatest, count) => Math.max(greatest, count), 0);
  const cause = `slots hold from ${fewest} to ${most} rows, which are added up`;
  return most > fewest
    ? [warning('unequal-slots', cause, ['for a level or a rate, take their mean', { combine: 'mean' }])]
    : [];
}

function slotTimestamps(
  timeline: Times,
  earliest: number,
  firstRows: Int32Array,
  step: number,
  lead: number,
): Slots['label'] {
  const { kind, wholes, billionths } = timeline;
  const origin = wholes[earliest] + (billionths?.[earliest] ?? 0) / 1e9 - lead;
  return (slot) => {
    const row = firstRows[slot];
    if (row >= 0 && (kind === 'yearless' || tidy((lead + timeline.between(earliest, row)) / step) === slot))
      return timeline.label(row);
    return formatTime(timeline, origin + slot * step);
  };
}

/** The slots' length, and the time at which the first starts. By default that is the earliest row's. */
export interface SlotGrid {
  step: number;
  start?: number;
}

export function intoSlots(
  values: Float64Array,
  timeline: Times,
  { step, start }: SlotGrid,
  options: ReaderOptions,
  notes: Finding[],
): Slots {
  const { unknown, combine } = options;
  const [earliest, latest] = earliestAndLatest(timeline);
  const lead =
    start === undefined
      ? 0
      : Math.max(0, timeline.wholes[earliest] - start + (timeline.billionths?.[earliest] ?? 0) / 1e9);
  const slotOf = (row: number): number => {
    const slots = (lead + timeline.between(earliest, row)) / step;
    const whole = Math.floor(slots);
    return slots - whole > 0.999 ? Math.floor(tidy(slots)) : whole;
  };
  const count = values.length ? slotOf(latest) + 1 : 0;
  checkCount('slots', count);
  const [sums, errors] = [allocate(Float64Array, count), allocate(Float64Array, count)];
  const counts = allocate(Uint32Array, count);
  const firstRows = allocate(Int32Array, count).fill(-1);
  for (let row = 0; row < values.length; row++) {
    const slot = slotOf(row);
    // Kahan's summation, so that many decimals in one slot stay exact.
    const added = values[row] - errors[slot];
    const sum = sums[slot] + added;
    errors[slot] = sum - sums[slot] - added;
    sums[slot] = sum;
    if (counts[slot]++ === 0 || timeline.between(firstRows[slot], row) < 0) firstRows[slot] = row;
  }
  const label = slotTimestamps(timeline, earliest, firstRows, step, lead);
  const empty = counts.reduce((total, rows) => total + Number(rows === 0), 0);
  const cause = empty && `${empty} of ${count} slots are empty, the first at ${label(counts.indexOf(0))}`;
  if (cause && unknown === 'error') throw badInput(cause, ACCEPT_UNKNOWN);
  if (cause && unknown === 'split') notes.push(unknownNote('empty-slots', cause, options));
  const hasSums = combine !== 'mean' && count - empty < values.length;
  if (hasSums && !combine) notes.push(...unequalNotes(timeline, counts, step));
  const joined = (sum: number, slot: number): number =>
    counts[slot] ? tidy(combine === 'mean' ? sum / counts[slot] : sum) : unknown === 'split' ? Number.NaN : 0;
  return { values: sums.map(joined), step, label, hasSums, first: timeline.wholes[earliest] - lead };
}
