// How a series or events are read from rows, and what the result says about their times.

import type { Finding } from '../../base/diagnostics.js';
import type { TimeUnit } from '../../base/series-types.js';
import type { Described } from '../rows/reading.js';
import type { SampledTable } from '../rows/table.js';
import type { Period } from '../sample/options.js';
import { type Clock, clockOf } from '../timestamps/clock.js';
import type { TimePlace } from '../timestamps/finder.js';
import { earliestAndLatest, type Timeline } from '../timestamps/timeline.js';

export interface ColumnReading extends Described {
  table: SampledTable;
  /** Undefined in a series that has no times. */
  time?: TimePlace;
  isEvents?: boolean;
  /** The column of a series' values, or of the events' amounts, counted from 0. */
  value?: number;
  /** The columns that could be its values. */
  numbers?: number[];
  /** What makes its records: a column counted from 0, or the calendar. */
  by?: number | Period;
  /** Why the file cannot be read as it is. */
  refusal?: Error;
  /** Whether the file is plainly a series, and not events that happen to hold a number. */
  isPlainlySeries?: boolean;
}

/** What the command needs to know of a file's times, beyond what the classes show. */
export interface TimeFacts {
  /** What a duration without a unit counts in, as a number of the index's own. */
  bareUnit: number;
  /** The unit of plain numbers that seem to count from 1970. */
  likelyUnit?: TimeUnit;
  hasSums?: boolean;
  /** What a question that measures with the times is refused with. */
  fault?: Error;
  /** The earliest and the latest time, as the file writes them. */
  first?: string;
  last?: string;
  clock: Clock;
  /** Of an evenly spaced series: a row's time on the file's clock. */
  localTimeOf?(record: number, row: number): number;
}

export const timeFacts = new WeakMap<object, TimeFacts>();

export interface RowFile {
  notes: Finding[];
  columns: string[];
  /** Undefined where all rows are one. */
  records?: { name: string; length: number }[];
  facts?: TimeFacts;
}

export function timeFactsOf(timeline: Timeline): TimeFacts {
  const { kind, scaledBy, likelyUnit, length } = timeline;
  const [earliest, latest] = earliestAndLatest(timeline);
  const ends = length ? { first: timeline.label(earliest), last: timeline.label(latest) } : {};
  return {
    bareUnit: kind === 'number' ? scaledBy : 1000,
    likelyUnit,
    clock: clockOf(timeline),
    fault: timeline.fault?.error,
    ...ends,
  };
}
