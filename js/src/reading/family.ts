// What a family of formats offers: how well a sample fits it, and how such a file is then read.

import type { Finding } from '../base/diagnostics.js';
import type { FileFormat } from '../base/formats.js';
import type { AllReadOptions, Description } from '../base/reading-types.js';
import type { Choices } from './choices.js';
import type { Sheet } from './rows/sheet.js';
import type { Sample } from './sample.js';
import type { Contents } from './symbols/contents.js';
import type { Reader } from './text.js';
import type { TimePlace } from './times/finder.js';
import type { Period } from './traces/records.js';

/** How strongly a sample speaks for a format. The best fit reads the file. */
export const FIT = {
  none: 0,
  /** Nothing speaks for it, but its reader can say what is wrong. */
  lastResort: 1,
  weak: 2,
  plausible: 3,
  likely: 4,
  strong: 5,
  /** An option makes sense only for this format. */
  asked: 6,
  /** The file carries the format's own mark. */
  marked: 7,
} as const;

export type Fit = (typeof FIT)[keyof typeof FIT];

interface Described {
  /** With these the same reading is found again, with nothing guessed. */
  options: AllReadOptions & { format: FileFormat };
  /** Each guess that could change an answer. The reader adds what it finds later. */
  notes: Finding[];
  /** Of a format that has no sheet, but whose rows have a type. */
  columns?: Description['columns'];
  /** Of a format that has rows and columns. */
  sheet?: Sheet;
}

export interface SymbolReading extends Described {
  /** Throws if the caller has yet to make a choice, such as that of a column. */
  reader(contents: Contents): Reader;
  /** Of a format that gives no symbols until all is read. Throws if the sample's lines are not of it. */
  firstRows?(): Description['rows'];
}

export interface TraceReading extends Described {
  sheet: Sheet;
  /** Undefined in a series that has no times. */
  time?: TimePlace;
  /** The column of a series' values, counted from 0. */
  value?: number;
  /** What makes its records: a column counted from 0, or the calendar. */
  by?: number | Period;
  /** Why the file cannot be read as it is. */
  refusal?: Error;
  /** Whether the file is plainly a series, and not events that happen to hold a number. */
  isPlainlySeries?: boolean;
}

export interface Readings {
  symbols: SymbolReading;
  series: TraceReading;
  events: TraceReading;
}

/** Only the best offer is described, so the others cost little. */
export interface Offer<Reading> {
  fit: Fit;
  describe(): Reading;
}

export type Family = { formats: FileFormat[] } & {
  [Kind in keyof Readings]?: (sample: Sample, choices: Choices) => Offer<Readings[Kind]>;
};
