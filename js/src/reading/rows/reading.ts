// A reading is what sniffing finds out about a file: its options, and how to get at its data.

import type { Finding } from '../../base/diagnostics.js';
import type { FileFormat } from '../../base/formats.js';
import type { AllReadOptions, Description } from '../../base/reading-types.js';
import type { Reader } from '../bytes/stream.js';
import type { Contents } from '../symbols/contents.js';
import type { SampledTable } from './table.js';

export interface Described {
  /** Given these options, the same reading is found again with nothing guessed. */
  options: AllReadOptions & { format: FileFormat };
  /** Each guess that could change an answer. The reader adds what it finds later. */
  notes: Finding[];
  /** For a format that has no table, but whose rows have a type. */
  columns?: Description['columns'];
  /** Set for a format that has rows and columns. */
  table?: SampledTable;
}

export interface SymbolReading extends Described {
  /** Throws if the caller has yet to make a choice, such as that of a column. */
  reader(contents: Contents): Reader;
  /** Of a format that gives no symbols until all is read. Throws if the sample's lines are not of it. */
  firstRows?(): Description['rows'];
}
