// What the page and its worker say to each other. A worker builds one index and then answers for it.

import type { Explanation, Finding } from '../../js/src/base/diagnostics.js';
import type {
  Count,
  Description,
  IndexStats,
  JumbledError,
  Place,
  Share,
  Stretch,
} from '../../js/src/index.js';
import type { Flags } from '../../js/src/query/core/flags.js';
import type { DateScale } from '../../js/src/query/kinds/times.js';

export type TypedKind = 'text' | 'grammar' | 'morphism';

export type Input =
  | { kind: 'lambda' | 'bits' }
  | { kind: 'log' }
  | { kind: 'files'; files: File[] }
  | { kind: TypedKind; text: string; prefix: string };

interface Records {
  records: number;
  /** The longest records, in the file's order. */
  menu: { number: number; name: string; length: number }[];
}

/** What the questions are asked of: all records, one, or a region. */
export interface Chosen {
  /** Undefined for all. */
  title?: string;
  longestWindow: number;
  /** Set for a series or events. */
  axis?: Axis;
}

export interface Summary extends Records {
  kind: 'symbols';
  circular: boolean;
  length: number;
  unknown: number;
  ones: number;
  entropy: number;
  longestWindow: number;
  tolerance: number;
  stats: IndexStats;
  findings: readonly Finding[];
  /** Empty unless the input is a table. */
  columns: readonly string[];
  /** Undefined for a saved index. */
  ms?: number;
  /** Of a morphism: the longest window up to which the answers are the infinite word's. */
  exactUpTo?: number;
  /** g, if the input is a grammar. */
  rules?: number;
  /** The table's two bitvectors, for short texts. */
  vectors?: { min: string; max: string };
}

export interface LetterSummary {
  kind: 'letters';
  records: number;
  length: number;
  findings: readonly Finding[];
  columns: readonly string[];
  /** A word of the text, to begin with. */
  example: string;
  /** A morphism's abelian complexity, from length 1. */
  complexity?: number[];
  exactUpTo?: number;
}

/** As typed. */
export type Search = { word: string } | { masses: string; within: string; charge: string };

export interface Peptide extends Stretch {
  record: string;
  letters: string;
  mass?: number;
}

export type Mode = 'regions' | 'windows' | 'best' | 'longest' | 'shortest';

/** As it is typed. */
export interface Question {
  length: string;
  count: string;
  mode: Mode;
}

/** Evenly spaced lengths; `to` is excluded. */
export interface Run {
  from: number;
  to: number;
  step: number;
}

export interface Query {
  /** Symbols, rows or a duration. */
  m: number;
  /** Ones, a sum or events. */
  c: Count;
  mode: Mode;
  /** The end of the band that the count leans to. */
  side: 'min' | 'max';
  share: Share;
}

export interface Answer extends Query {
  isFound: boolean;
  /** Undefined where no window is that long. */
  min?: number;
  max?: number;
}

export interface MatchRow {
  place: Place;
  name: string;
  end: number;
  /** Its ones, sum or events, in a ranked list. */
  total?: number;
  text: string;
  /** The time of its last row, where the file has times. */
  lastTime?: string;
}

export interface Track {
  /** Of a file with dates: the times of its first and its last row. */
  times?: [string, string];
  record: number;
  name: string;
  start: number;
  length: number;
  /** For equal parts of the record: how much is covered, and the start of the first match there. */
  bins: ({ covered: number; start: number } | undefined)[];
}

export interface Survey {
  windows: number;
  stretches: number;
  covered: number;
  /** How many records have a match. Only the first few have tracks. */
  records: number;
  tracks: Track[];
}

export interface Blocks {
  count: number;
  distinct: number;
  /** The first blocks; `text` only in short texts. */
  shown: { identity: number; length: number; text: string }[];
}

export interface TimedSummary extends Records {
  kind: 'series' | 'events';
  /** The earliest and the latest time, as the file writes them. */
  first?: string;
  last?: string;
  length: number;
  findings: readonly Finding[];
  columns: readonly string[];
}

export interface Axis {
  kind: TimedSummary['kind'];
  /** What a window's size is in: milliseconds, the file's own unit of time, or rows. */
  axis: 'ms' | 'time' | 'rows';
  shortest: number;
  longest: number;
  /** What a rate is per, as a size and in words. */
  per: [number, string];
  /** Whether the events are the rows of an uneven series, and count as their values. */
  hasAmounts?: boolean;
  /** Set where the times are dates or clocks: which of those, and the time since 1970 at which they are 0. */
  dates?: DateScale;
}

export interface Burst {
  size: number;
  total: number;
  /** Its start, as the file spells it. */
  start: string;
  /** The data around it in equal parts: the start of each from the window's, and the rate there. */
  offsets: number[];
  rates: (number | null)[];
}

/** The windows along one record. Where there are more than points, a point has the least and the greatest of several. */
export interface Values {
  name: string;
  m: number;
  extent: Stretch;
  middles: number[];
  low: (number | null)[];
  high: (number | null)[];
  /** Whether `extent` and `middles` are times. Otherwise they are positions. */
  isInTime?: boolean;
}

export interface Extremes {
  name: string;
  number: number;
  length: number;
  min?: number;
  max?: number;
  /** The start of the window with the most. */
  start: string;
}

export type Order = { by: Exclude<keyof Extremes, 'start' | 'number'>; isRising: boolean };

/** Each call's argument and result. */
export interface Calls {
  /** Undefined for what is no file of text, and for one that `build` refuses. */
  describe: [{ input: Input; flags: Flags }, Description | undefined];
  build: [{ input: Input; flags: Flags; isMorphism: boolean }, Summary | TimedSummary | LetterSummary];
  search: [Search & { limit: number }, { total: number; first: Peptide[] }];
  searchFile: [Search, Blob];
  /** The later calls are about this record, or this region as it is typed. */
  choose: [{ record: number | undefined; region: string }, Chosen];
  values: [number, Values | undefined];
  extremes: [Order & { m: number; limit: number }, Extremes[]];
  trackFile: [number, Blob];
  curve: [number[], { sizes: number[]; min: (number | null)[]; max: (number | null)[] }];
  burst: [{ length: string; side: 'min' | 'max' }, Burst];
  rows: [Run[], { lengths: number[]; min: number[]; max: number[] }];
  ask: [Question, Answer];
  survey: [Query, Survey];
  page: [Query & { from: Place; limit: number }, MatchRow[]];
  blocks: [number, Blocks];
  indexFile: [undefined, Blob];
  tableFile: [undefined, Blob];
  pictureFile: [{ title: string; rate?: boolean }, Blob];
  matchesFile: [Query, Blob];
}

export interface Watch {
  signal: AbortSignal;
  onProgress: (fraction: number) => void;
  onSlow?: (minutesLeft: number) => void;
}

export type Call = { id: number; name: keyof Calls; argument: unknown } | { id: number; name: 'abort' };

export type Reply = { id: number } & (
  | { progress: number }
  | { minutesLeft: number }
  | { result: unknown }
  | { failure: Failure }
);

/** An error, as data that can pass between threads. */
export type Failure = Explanation & Pick<JumbledError, 'line' | 'columns'>;
