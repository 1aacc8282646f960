import type { EventReadOptions, FileKind, SeriesReadOptions } from './series-types.js';
import type { LayoutOptions, LetterOptions, PrefixOptions, WatchOptions } from './types.js';

/** Options that settle a diagnostic or an error, ready to merge into the caller's own. */
export type Fix = Partial<AllReadOptions> & { circular?: boolean };

export interface Diagnostic {
  /** Stable and documented, such as 'lines-without-time'. */
  code: string;
  /** A warning means that the answer may not be what the user meant. */
  level: 'warning' | 'info';
  /** What was found, with no advice in it. */
  message: string;
  line?: number;
  fix?: Fix;
}

/** Every option that says how a file is read. Each class's `read` takes them, and ignores those of other kinds. */
export interface AllReadOptions
  extends LayoutOptions,
    LetterOptions,
    PrefixOptions,
    Pick<
      SeriesReadOptions,
      | 'time'
      | 'timeFormat'
      | 'unit'
      | 'dayFirst'
      | 'decimal'
      | 'every'
      | 'combine'
      | 'by'
      | 'weights'
      | 'since'
      | 'until'
    >,
    Pick<EventReadOptions, 'amount'> {
  /** By its name or counted from 1. The times of events may be spread over several. */
  column?: string | number | readonly (string | number)[];
}

export interface DescribeOptions extends AllReadOptions, Pick<WatchOptions, 'signal'> {
  /** Describes the file as this kind's class would read it. By default guessed. */
  kind?: FileKind;
}

/** How a file is read, as judged by its start. */
export interface Description {
  kind: FileKind;
  /** Every choice, spelled out. One that only later rows can settle is left out. */
  options: AllReadOptions;
  /** A table's columns, a log's fields or the keys of JSON lines. A name is '' where there is none. */
  columns: { name: string; type: 'time' | 'number' | 'bit' | 'text' }[];
  /** The first five, as understood. Times are in ISO 8601, unless they are plain numbers of no known unit. */
  rows: { line: number; time?: string; value?: number | string }[];
  /** Each guess about the file, and last whatever stops it from being read as it is. */
  diagnostics: readonly Diagnostic[];
  /** The same findings as sentences, advice included. */
  notes: readonly string[];
}
