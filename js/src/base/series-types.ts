import type { LayoutOptions, LetterOptions, Stretch, TableChoice, WatchOptions } from './types.js';

export type TimeUnit = 'ns' | 'us' | 'ms' | 's' | 'min' | 'h' | 'd';

export interface TableOptions extends WatchOptions, TableChoice {
  /** The table stops at so many values or events, and a longer window takes a pass. The answers are the same. */
  maxLength?: number;
  /** The most threads to use. These builds use up to two: by default, where they are long or slow. */
  threads?: number;
}

export interface SeriesOptions extends TableOptions {
  /** NaN, or an empty cell, is in no window ('split', the default), a 0, or an error. */
  unknown?: 'split' | 'zero' | 'error';
}

export interface TimeOptions extends LayoutOptions {
  /** A pattern of strptime's codes, such as '%d.%m.%Y %H:%M:%S.%f', or several for a file that mixes them. */
  timeFormat?: string | readonly string[];
  /** The unit of times that are plain numbers. With it they become milliseconds, as dates do. */
  unit?: TimeUnit;
  /** How to read 01/02/2024, where no row settles it. */
  dayFirst?: boolean;
  /** The decimal mark, where no row settles what 1,234 is. */
  decimal?: '.' | ',';
  /**
   * Makes a record of the rows that share a value in this column, or else their 'year', 'month' or 'day'. With
   * 'year-oct', years begin in October.
   */
  by?: string | number;
  /**
   * Reads only the rows from this time on: ISO 8601 such as '2024-03' or '2024-03-08 12:00', or as the file writes
   * its times. Without a zone it is on the file's own clock. A number is in the index's own unit.
   */
  since?: string | number | Date;
  /** Reads only the rows before this time. */
  until?: string | number | Date;
}

export interface SeriesReadOptions
  extends SeriesOptions,
    TimeOptions,
    Pick<LetterOptions, 'alphabet' | 'matchCase'> {
  /** The column of values, by its name or counted from 1. */
  column?: string | number;
  /** The column of times, or the columns that a time is spread over. */
  time?: string | number | readonly (string | number)[];
  /** Sums the values into slots this long: '15min', or a number of milliseconds or of the file's own unit. */
  every?: string | number;
  /** How `every` joins the rows of a slot. Default 'sum'. */
  combine?: 'sum' | 'mean';
  /** Reads a sequence, each letter as its number: 'G=1,C=-1', { G: 1, C: -1 } or 'hydropathy'. Others are 0. */
  weights?: Weights;
}

export interface EventOptions extends TableOptions {
  /** One for each time. Each event then counts as its number, and one that is NaN is in no window. */
  amounts?: ArrayLike<number>;
}

export interface EventReadOptions extends TableOptions, TimeOptions, Pick<SeriesOptions, 'unknown'> {
  /** A column of numbers, such as 'bytes'. Each event then counts as its number. */
  amount?: string | number;
  /** The column of times, or the columns that a time is spread over. */
  column?: string | number | readonly (string | number)[];
}

/** Which class reads a file: `JumbledCollection`, `SeriesIndex` or `EventIndex`. */
export type FileKind = 'symbols' | 'series' | 'events';

export type Weights = string | Readonly<Record<string, number>>;

/** Both ends are included, and either may be left out. */
export interface Bounds {
  atLeast?: number;
  atMost?: number;
}

export interface TraceStretch extends Stretch {
  /** Its name, where the file was read with `by` or `weights`, or a record was asked. */
  record?: string;
}
