// What the page and its worker say to each other. A worker builds one index and then answers for it.
import type { IndexStats, Place, ReadOptions } from 'jumbled-index';

export type TypedKind = 'text' | 'grammar' | 'morphism';

export type Input =
  | { kind: 'lambda' | 'trace' }
  | { kind: 'files'; files: File[] }
  | { kind: TypedKind; text: string; prefix: string };

export type Choices = Pick<
  ReadOptions,
  'ones' | 'unknown' | 'alphabet' | 'matchCase' | 'column' | 'header' | 'engine' | 'tolerance'
>;

export interface Summary {
  records: number;
  length: number;
  unknown: number;
  ones: number;
  entropy: number;
  longestWindow: number;
  tolerance: number;
  stats: IndexStats;
  notes: readonly string[];
  /** Empty unless the input is a table. */
  columns: readonly string[];
  /** Undefined for a saved index. */
  ms?: number;
  /** g, if the input is a grammar. */
  rules?: number;
  /** For short texts. */
  vectors?: { min: string; max: string };
}

export interface Query {
  m: number;
  c: number;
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
  text: string;
}

export interface Blocks {
  count: number;
  distinct: number;
  /** The first blocks; `text` only in short texts. */
  shown: { identity: number; length: number; text: string }[];
}

/** Each call's argument and result. */
export interface Calls {
  build: [{ input: Input; choices: Choices }, Summary];
  rows: [number[], { min: number[]; max: number[] }];
  ask: [{ m: number; c: number | 'min' | 'max' }, Answer];
  survey: [Query & { bins: number }, { total: number; bins: number[] }];
  page: [Query & { from: Place; limit: number }, MatchRow[]];
  blocks: [number, Blocks];
  indexFile: [undefined, Blob];
  tableFile: [undefined, Blob];
  matchesFile: [Query, Blob];
}

export interface Watch {
  signal: AbortSignal;
  onProgress: (fraction: number) => void;
  onSlow?: (minutesLeft: number) => void;
}

export type Request = { id: number; name: keyof Calls; argument: unknown } | { id: number; name: 'abort' };

export type Reply = { id: number } & (
  | { progress: number }
  | { minutesLeft: number }
  | { result: unknown }
  | { error: string; columns?: readonly string[] }
);
