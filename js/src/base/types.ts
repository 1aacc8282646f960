import type { FileFormat } from './formats.js';
import type { WebAbortSignal, WebBlob, WebByteStream } from './web-types.js';

export interface WatchOptions {
  /** The promise rejects with `signal.reason`. */
  signal?: WebAbortSignal;
  /** Rises from 0 to 1. */
  onProgress?: (fraction: number) => void;
  /** Called at most once, after a few seconds, if the work is going to take minutes. */
  onSlow?: (minutesLeft: number) => void;
}

export interface BuildOptions extends WatchOptions {
  /** Every engine gives the same table. Default 'auto'. */
  engine?: 'auto' | 'grammar' | 'prune' | 'runs' | 'quadratic';
  /** How matches are located: by a scan of the text (the default), through segment indexes, or not at all. */
  listing?: 'scan' | 'segments' | 'none';
  /** 'bitvectors' (the default) answers in constant time. 'corners' takes O(log n), and is tiny for few runs. */
  layout?: 'bitvectors' | 'corners';
  /** From 0 (the default: exact) to 1. `min` and `max` are then outer bounds within `tolerance * m`. */
  tolerance?: number;
  /** The text, or each record, is a ring: a window may run past its end into its start. */
  circular?: boolean;
  /** The calling thread included. By default chosen from the input's size and the machine. */
  threads?: number;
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

/** The bytes of a file. */
export type Source =
  Uint8Array | ArrayBuffer | WebBlob | WebByteStream | AsyncIterable<Uint8Array | ArrayBuffer>;

/** The bytes of a RePair .R file and of its .C file. */
export interface RePairFiles {
  rules: Uint8Array;
  sequence: Uint8Array;
}

export interface LetterOptions {
  /** What counts as 1: letters ('GC' by default in DNA), or in a column whole values between commas. */
  ones?: string;
  /** A letter such as N, or an empty cell, is in no window ('split', the default), a 0, or an error. */
  unknown?: 'split' | 'zero' | 'error';
  /** What a text of letters is. With 'letters' each stands for itself and none is unknown. By default guessed. */
  alphabet?: 'dna' | 'protein' | 'letters';
  /** Whether `ones` tells cases apart. */
  matchCase?: boolean;
}

/** How a file is laid out. But for `missing`, each is guessed unless it is given. */
export interface LayoutOptions {
  format?: FileFormat;
  /** A regular expression to search for in each line of a log. Its named groups are the columns. */
  pattern?: string;
  /** A table's: one character, or 'tab', 'space', or 'none' for a single column. */
  separator?: string;
  /** The number of lines before the header, or before the data if there is none. */
  skip?: number;
  /** Whether the first row holds names. */
  header?: boolean;
  /** Values that mean unknown, beside an empty cell and NA: '-999,Ice', or an array. */
  missing?: string | number | readonly (string | number)[];
}

/** How much of a morphism's infinite word is the text. One of the two is needed. */
export interface PrefixOptions {
  /** The prefix's length in letters. */
  prefix?: number;
  /** A prefix that is proved to hold every window of the infinite word up to that length. */
  exactUpTo?: number;
}

/** The answers are the same with a table and without. */
export interface TableChoice {
  /** With false nothing is built, and each length that is asked takes a pass: quicker for up to some dozens. */
  table?: boolean;
  /** How many lengths you mean to ask. The table is given up if it turns out slower than a pass for each. */
  expectedLengths?: number;
}

/** A saved index opens as it was built, whatever these say. */
export interface ReadOptions extends BuildOptions, TableChoice, LayoutOptions, LetterOptions, PrefixOptions {
  /** A table's column, a log's field or a key of JSON lines, by its name or counted from 1. */
  column?: string | number;
  /** Keeps the letters of a sequence for `letters`, in a byte each. They are not saved. */
  keepLetters?: boolean;
}

/** A file that can be read at any place, without waiting. */
export interface SeekableFile {
  readonly size: number;
  /** Exactly `count` bytes, which need stay valid only until the next call. */
  read(position: number, count: number): Uint8Array;
  /** Called once, when the file is no longer needed. */
  close?(): void;
}

/** A number of ones, or a range of them with both ends included. */
export type Count = number | { atLeast?: number; atMost?: number };

/** A bound on `ones / length`, from 0 to 1. */
export type Share = { atLeast: number } | { atMost: number };

/** On a ring, `end` may be above the length. */
export interface Stretch {
  start: number;
  end: number;
}

export interface RecordStretch extends Stretch {
  /** The record's name. */
  record: string;
}

export interface TopOptions {
  /** Default 'max'. */
  side?: 'max' | 'min';
  /** Default 10. */
  limit?: number;
}

export interface TrackOptions {
  /** From one window's start to the next. By default their length. */
  step?: number;
}

export interface Match {
  record: string;
  start: number;
}

/** A position in `records[record]`. */
export interface Place {
  record: number;
  start: number;
}

/** Match i starts at `starts[i]` in the record numbered `records[i]`. */
export interface MatchPage {
  records: Uint32Array;
  starts: Uint32Array;
}

/** How many there are of each letter: `{ A: 2, C: 1 }`, or any string with those letters. */
export type Composition = Record<string, number> | string;

/** How many of a window's letters are among those of each key: `{ Q: { atLeast: 8 }, DE: 0 }`. */
export type Conditions = Record<string, Count>;

export interface MassOptions {
  /** How close a mass must be, in parts per million (by default 10) or else in daltons. */
  ppm?: number;
  daltons?: number;
  /** Makes all masses m/z values, of ions with that many protons more or, if it is negative, fewer. */
  charge?: number;
  /** Replaces or adds residues' masses: 'C=160.03065', or { C: 160.03065 }. */
  weights?: string | Readonly<Record<string, number>>;
}
