// Whether the rows of a series are evenly spaced in time, and slots that are.
import { allocate, badArgument, show } from '../../base/checks.js';
import { JumbledError } from '../../base/errors.js';
import { checkCount } from '../formats/growing.js';
import type { NumberStyle } from '../formats/numbers.js';
import { parseDuration } from '../typed.js';
import type { Timeline } from './timeline.js';

export interface Rows {
  values: Float64Array;
  unit?: 'ms';
  step?: number;
  uneven?: string;
  label?(row: number): string;
}

/** Enough that a few gaps at the start do not pass for the step. */
const STEPS_EXAMINED = 101;

/** Without the noise that decimals get as doubles. */
const tidy = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(15)));

const unitOf = ({ kind }: Timeline): Rows['unit'] => (kind === 'number' ? undefined : 'ms');

export function spacingOf(values: Float64Array, timeline: Timeline, notes: string[]): Rows {
  const rows = { values, unit: unitOf(timeline), label: (row: number): string => timeline.labels.at(row) };
  const [wholes, billionths] = [timeline.wholes.items, timeline.billionths.items];
  const stepTo = (row: number): number => timeline.between(row - 1, row, wholes, billionths);
  if (values.length < 2) return rows;
  const first = Array.from({ length: Math.min(STEPS_EXAMINED, values.length - 1) }, (_, at) =>
    stepTo(at + 1),
  );
  const usual = first.sort((a, b) => Math.abs(a) - Math.abs(b))[(first.length - 1) >> 1];
  const slips: Record<string, [count: number, first: number]> = {};
  for (let row = 1; row < values.length; row++) {
    const step = stepTo(row) * (usual < 0 ? -1 : 1);
    if (usual && Math.abs(step - Math.abs(usual)) <= 1e-12 * Math.max(1, step)) continue;
    const slip =
      step < 0
        ? usual < 0
          ? 'goes forward'
          : 'goes back'
        : step === 0
          ? 'stands still'
          : step > Math.abs(usual)
            ? 'skips'
            : 'runs short';
    slips[slip] = [(slips[slip]?.[0] ?? 0) + 1, slips[slip]?.[1] ?? row];
  }
  if (usual < 0) notes.push("the newest row comes first, so a window's start is its latest time");
  const found = Object.entries(slips).map(
    ([slip, [count, row]]) =>
      `${slip} ${count === 1 ? 'at' : `${count} times, first at`} ${timeline.describe(row)}`,
  );
  if (found.length === 0) return { ...rows, step: tidy(Number(Math.abs(usual).toFixed(9))) };
  notes.push(
    `the clock ${found.join(' and ')}, so a length counts rows and not time; sum them into even slots with every`,
  );
  return { ...rows, uneven: timeline.describe(Object.values(slips)[0][1]) };
}

function slotLength(every: unknown, unit: Rows['unit']): number {
  const isBare = typeof every === 'string' && /^[\d.]+$/.test(every);
  if (typeof every === 'string' && !isBare && !unit)
    throw new JumbledError(
      'BAD_ARGUMENT',
      `the times are plain numbers, so ${show(every)} has no meaning; give a number in their unit with every`,
    );
  const length =
    typeof every !== 'string'
      ? every
      : isBare
        ? tidy(Number(every) * (unit ? 1000 : 1))
        : parseDuration(every);
  if (typeof length === 'number' && length > 0 && Number.isFinite(length)) return length;
  throw badArgument('every', "a duration above 0, such as '15min'", every);
}

export function intoSlots(
  values: Float64Array,
  timeline: Timeline,
  every: unknown,
  unknown: NumberStyle['unknown'],
  notes: string[],
): Rows {
  const unit = unitOf(timeline);
  const step = slotLength(every, unit);
  const [wholes, billionths] = [timeline.wholes.items, timeline.billionths.items];
  const earliest = values.reduce(
    (best, _, row) => (timeline.between(best, row, wholes, billionths) < 0 ? row : best),
    0,
  );
  const slots = values.map((_, row) =>
    Math.floor(tidy(timeline.between(earliest, row, wholes, billionths) / step)),
  );
  const count = slots.reduce((most, slot) => Math.max(most, slot + 1), 0);
  checkCount('slots', count);
  const [sums, errors] = [allocate(Float64Array, count), allocate(Float64Array, count)];
  const firstRows = allocate(Int32Array, count).fill(-1);
  for (const [row, slot] of slots.entries()) {
    // Kahan's summation, so that many decimals in one slot stay exact.
    const added = values[row] - errors[slot];
    const sum = sums[slot] + added;
    errors[slot] = sum - sums[slot] - added;
    sums[slot] = sum;
    if (firstRows[slot] < 0 || timeline.between(firstRows[slot], row, wholes, billionths) < 0)
      firstRows[slot] = row;
  }
  const label = (slot: number): string => {
    const row = firstRows[slot];
    const isSpelled =
      row >= 0 && (timeline.kind === 'yearless' || tidy(timeline.between(earliest, row) / step) === slot);
    if (isSpelled) return timeline.labels.at(row);
    const start = wholes[earliest] + billionths[earliest] / 1e9 + slot * step;
    if (!unit) return String(tidy(start));
    const iso = new Date(start).toISOString().replace('.000', '');
    return timeline.hasZone
      ? iso
      : iso.slice({ clock: 11, yearless: 5 }[timeline.kind as string] ?? 0, -1).replace('T', ' ');
  };
  const empty = firstRows.reduce((total, row) => total + Number(row < 0), 0);
  const cause = empty && `${empty} of ${count} slots are empty, the first at ${label(firstRows.indexOf(-1))}`;
  if (cause && unknown === 'error')
    throw new JumbledError('BAD_INPUT', `${cause}; set unknown to 'split' or 'zero' to accept it`);
  if (cause && unknown === 'split')
    notes.push(`${cause}; no window holds one, unless it counts as 0 with unknown: 'zero'`);
  return {
    values: sums.map((sum, slot) => (firstRows[slot] < 0 && unknown === 'split' ? Number.NaN : tidy(sum))),
    unit,
    step,
    label,
  };
}
