// The records of a series or of events: the rows that share a value in some column, or a year, month or day.

import { allocate, show } from '../../base/checks.js';
import type { Finding, Remedy } from '../../base/diagnostics.js';
import { badInput } from '../../base/errors.js';
import { endToEnd } from '../../base/records.js';
import { findColumn, optionFor, type SampledTable } from '../rows/table.js';
import { isSameName } from '../sample/cells.js';
import type { ReaderOptions } from '../sample/options.js';
import { firstMonthOf, isPeriod, type Period } from '../sample/options.js';
import { DAY_MS, dayStart, LEAP_YEAR } from '../timestamps/calendar.js';
import type { Timeline } from '../timestamps/timeline.js';
import type { ColumnReading } from './reading.js';
import { RecordColumn } from './record-column.js';

export interface Grouping {
  records: { name: string; length: number }[];
  /** The file's rows, record by record. */
  rows: Uint32Array;
  /** Each row's record. */
  numbers: Uint32Array;
}

function resolve(table: SampledTable, by: string | number, notes: Finding[]): number | Period {
  return isPeriod(by) && !table.names.some((name) => isSameName(name, by))
    ? by
    : findColumn(table, by, 'by', notes);
}

/** The column that names the records, if there is one. It holds no values. */
export function recordColumn(table: SampledTable, { by }: ReaderOptions): number | undefined {
  try {
    const found = by === undefined ? undefined : resolve(table, by, []);
    return typeof found === 'number' ? found : undefined;
  } catch {
    // `addRecords` says why, once the format is settled.
    return undefined;
  }
}

export function addRecords(reading: ColumnReading, { by }: ReaderOptions): void {
  const { table } = reading;
  if (by === undefined) return;
  reading.options.by = by;
  try {
    reading.by = table.rows.length ? resolve(table, by, reading.notes) : 0;
  } catch (error) {
    reading.refusal = error as Error;
  }
  if (typeof reading.by === 'number') reading.options.by = optionFor(table, reading.by);
}

/** Call before the timeline is settled, which moves times that have no year. */
export function byCalendar(timeline: Timeline | undefined, period: Period): RecordColumn {
  const { kind, isInMs, length = 0 } = timeline ?? {};
  const hasPeriod = isInMs && kind !== 'clock' && (kind !== 'yearless' || !period.startsWith('year'));
  if (!timeline || (!hasPeriod && length)) {
    const cause = !timeline
      ? 'the file has no times'
      : isInMs
        ? `the times have no ${period.split('-')[0]}`
        : 'the times are plain numbers';
    const advice: Remedy = !timeline
      ? ['name their column', 'time']
      : isInMs
        ? ['name a column', 'by']
        : ['if they count from 1970, name their unit', 'unit'];
    throw badInput(`no column is named ${show(period)}, and ${cause}`, advice);
  }
  const column = new RecordColumn();
  const firstMonth = firstMonthOf(period);
  const origin = kind === 'yearless' ? dayStart(LEAP_YEAR, 1, 1) : 0;
  const nameOf = (day: number): string => {
    const date = new Date(origin + day * DAY_MS);
    if (firstMonth >= 0) date.setUTCMonth(firstMonth - (date.getUTCMonth() < firstMonth ? 12 : 0), 1);
    const text = date.toJSON()?.split('T')[0] ?? '';
    const leftOut = period === 'day' ? '' : period === 'year' ? '-01-01' : '-01';
    return text.slice(0, text.length - leftOut.length).replace(kind === 'yearless' ? /^\d+/ : /^$/, '-');
  };
  const numbers = new Map<number, number>();
  let [lastDay, number] = [Number.NaN, 0];
  timeline.forEachLocalTime((ms) => {
    const day = Math.floor(ms / DAY_MS);
    if (day !== lastDay) {
      number = numbers.get(day) ?? column.numberOf(nameOf(day));
      numbers.set(day, number);
      lastDay = day;
    }
    column.push(number);
  });
  return column;
}

export function grouped({ names, numbers }: RecordColumn): Grouping {
  const lengths = new Uint32Array(names.length);
  for (let row = 0; row < numbers.length; row++) lengths[numbers[row]]++;
  const records = names.map((name, at) => ({ name, length: lengths[at] }));
  const nexts = endToEnd(records, 0).starts;
  const rows = allocate(Uint32Array, numbers.length);
  for (let row = 0; row < numbers.length; row++) rows[nexts[numbers[row]]++] = row;
  return { records, rows, numbers };
}

export function gathered(items: Float64Array, rows: Uint32Array): Float64Array {
  const copy = allocate(Float64Array, rows.length);
  for (let at = 0; at < rows.length; at++) copy[at] = items[rows[at]];
  return copy;
}
