import type { Grammar } from './grammar/grammar.js';

/** A binary text, in any of five forms. */
export type Bits =
  /** '0' and '1'; white space is skipped. */
  | string
  /** One element per symbol, each 0, 1, false or true. */
  | ArrayLike<number | boolean>
  /** Symbol i is `(packed[i >> 3] >> (i & 7)) & 1`. */
  | { packed: Uint8Array; length: number }
  /** Alternating run lengths. */
  | { runs: ArrayLike<number>; first: 0 | 1 }
  | Grammar;

export interface BuildOptions {
  /** Every engine gives the same table. Default 'auto'. */
  engine?: 'auto' | 'grammar' | 'prune' | 'runs' | 'quadratic';
  /** How matches are located: by a scan of the text (the default), through segment indexes, or not at all. */
  listing?: 'scan' | 'segments' | 'none';
  /** The promise rejects with `signal.reason`. */
  signal?: AbortSignal;
  /** Rises from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

export interface IndexStats {
  /** The engine that ran, never 'auto'. */
  readonly engine: string;
  /** B_min and B_max with their rank support. */
  readonly tableBytes: number;
  /** 0 with listing 'none'. */
  readonly textBytes: number;
  /** 0 unless listing is 'segments'. */
  readonly listingBytes: number;
  /** Present when the engine is 'grammar'. */
  readonly grammar?: {
    readonly rules: number;
    readonly blockLength: number;
    readonly blocks: number;
    readonly distinctBlocks: number;
  };
}

/** The lengths from, from + step, ... below `to`. By default every length, 0 included. */
export interface ProfileRows {
  from?: number;
  to?: number;
  step?: number;
}

export interface Profile {
  min: Uint32Array;
  max: Uint32Array;
}
