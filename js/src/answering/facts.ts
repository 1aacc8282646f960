import { type Finding, publish } from '../base/diagnostics.js';
import type { FileFormat } from '../base/formats.js';
import type { Diagnostic } from '../base/reading-types.js';
import type { IndexStats } from '../base/types.js';
import { binaryEntropy, type Totals } from './stats.js';

/** What is known of a collection without asking it a question. */
export interface CollectionFacts {
  readonly diagnostics: readonly Diagnostic[];
  readonly format: FileFormat;
  readonly notes: readonly string[];
  readonly columns: readonly string[];
  readonly records: readonly { readonly name: string; readonly length: number }[];
  readonly length: number;
  readonly ones: number;
  readonly unknown: number;
  readonly entropy: number;
  readonly longestWindow: number;
  readonly tolerance: number;
  readonly stats: IndexStats;
  readonly circular: boolean;
}

/** @internal */
export function factsOf(
  { format, notes, columns = [] }: { format: FileFormat; notes: Finding[]; columns?: string[] },
  records: CollectionFacts['records'],
  { known, ones, longestWindow, tolerance, stats, circular }: Totals,
): CollectionFacts {
  const length = records.reduce((sum, record) => sum + record.length, 0);
  return {
    format,
    ...publish(notes),
    columns: Object.freeze(columns),
    records: Object.freeze(records),
    length,
    ones,
    unknown: length - known,
    entropy: binaryEntropy(ones, known),
    longestWindow,
    tolerance,
    stats,
    circular,
  };
}
