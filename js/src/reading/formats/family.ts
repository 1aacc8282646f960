// What a family of formats offers: how well a sample fits it, and how such a file is then read.

import type { FileFormat } from '../../base/formats.js';
import type { ColumnReading } from '../columns/reading.js';
import type { SymbolReading } from '../rows/reading.js';
import type { ReaderOptions } from '../sample/options.js';
import type { Sample } from '../sample/sample.js';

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

export interface Readings {
  symbols: SymbolReading;
  series: ColumnReading;
  events: ColumnReading;
}

/** Only the best offer is described, so the others cost little. */
export interface Offer<Reading> {
  fit: Fit;
  /** Where cells between blanks may as well be a log's fields: how much of the line is read as its time. */
  timestampLength?: number;
  describe(): Reading;
}

export type Family = { formats: FileFormat[] } & {
  [Kind in keyof Readings]?: (sample: Sample, options: ReaderOptions) => Offer<Readings[Kind]>;
};
