/// <reference lib="esnext.disposable" preserve="true" />

import { characters, checkWord, profile, readRows } from './answering/batches.js';
import { countMatches, locateMatches, streamMatches } from './answering/collection-listing.js';
import { binaryEntropy, takeStats } from './answering/stats.js';
import { checkWhole } from './base/checks.js';
import { JumbledError } from './base/errors.js';
import type {
  FileFormat,
  IndexStats,
  Match,
  MatchPage,
  Place,
  Profile,
  ProfileRows,
  ReadOptions,
  RePairFiles,
  Source,
} from './base/types.js';
import type { Grammar } from './grammar.js';
import { readChoices } from './reading/choices.js';
import { openInput } from './reading/input.js';
import type { ReadFile } from './reading/read.js';
import { assemble, readRecords } from './running/collection-build.js';
import { Pacer } from './running/jobs/pacer.js';
import { readSettings } from './running/settings.js';
import { Handle } from './wasm/handle.js';
import { instanceFor } from './wasm/module.js';
import { loadWith, saveWith } from './wasm/saving.js';

/** Of the progress, where the file's size is known. */
const READING_SHARE = 0.2;

/** Where a `jumbled_totals` has its `jumbled_stats`. */
const STATS_OFFSET = 24;

function load(bytes: Uint8Array): Handle {
  const instance = instanceFor(bytes.length);
  return new Handle(
    instance,
    loadWith(instance, instance.c.jumbled_collection_load, bytes),
    instance.c.jumbled_collection_free,
  );
}

/** One index per record of a file. No window crosses from one record into the next. */
export class JumbledCollection {
  /** What the file turned out to be. */
  readonly format: FileFormat;
  /** Each guess about the file that could change an answer, with the option that settles it. */
  readonly notes: readonly string[];
  /** The names of a table's columns, with '' for one that has none. Empty for any other file. */
  readonly columns: readonly string[];
  readonly records: readonly { readonly name: string; readonly length: number }[];
  /** The symbols of all records, unknown ones included. */
  readonly length: number;
  readonly ones: number;
  /** The symbols that no window holds. */
  readonly unknown: number;
  /** H0 of the known symbols, in bits per symbol. */
  readonly entropy: number;
  /** The longest stretch of known symbols, and so the last row of the table. */
  readonly longestWindow: number;
  /** 0 if the table is exact. */
  readonly tolerance: number;
  /** The sizes are sums; the engine is that of the longest stretch. */
  readonly stats: IndexStats;
  readonly #handle: Handle;

  private constructor(handle: unknown, file: ReadFile) {
    if (!(handle instanceof Handle)) {
      throw new JumbledError('BAD_ARGUMENT', 'make a collection with `await JumbledCollection.read(source)`');
    }
    this.#handle = handle;
    this.format = file.format;
    this.notes = Object.freeze(file.notes);
    this.columns = Object.freeze(file.columns ?? []);
    const { instance, pointer } = handle;
    instance.c.jumbled_collection_stats(pointer, instance.result);
    const [knownLow, knownHigh, onesLow, onesHigh, recordCount] = instance.words(instance.result, 5);
    ({
      length: this.longestWindow,
      tolerance: this.tolerance,
      stats: this.stats,
    } = takeStats(instance, STATS_OFFSET));
    this.records = Object.freeze(readRecords(handle, recordCount));
    this.length = this.records.reduce((sum, { length }) => sum + length, 0);
    this.ones = onesLow + 2 ** 32 * onesHigh;
    this.unknown = this.length - (knownLow + 2 ** 32 * knownHigh);
    this.entropy = binaryEntropy(this.ones, this.length - this.unknown);
  }

  /** FASTA, 0/1 text, a table, grammar text or a saved index, plain or gzipped, told apart by content. */
  static async read(
    source: Source | Grammar | RePairFiles,
    options?: ReadOptions,
  ): Promise<JumbledCollection> {
    // The source is opened first, so that it is let go of whatever fails.
    const input = openInput(source, options?.signal);
    try {
      const settings = readSettings(options);
      const choices = readChoices(options);
      const pacer = new Pacer(settings);
      const readingShare = input.size ? READING_SHARE : 0;
      const file = await input.read(choices, pacer.part(0, readingShare));
      input.close();
      const handle =
        file.format === 'saved'
          ? load(file.bytes)
          : await assemble(file.contents, settings, pacer.part(readingShare, 1));
      return pacer.deliver(new JumbledCollection(handle, file));
    } catch (error) {
      input.close();
      throw error;
    }
  }

  /** Counts between `min` and `max` need not all occur, so this asks the pieces. */
  has(m: number, c: number): boolean {
    const { instance, pointer } = this.#handle;
    return instance.c.jumbled_collection_has(pointer, checkWord('m', m), checkWord('c', c)) !== 0;
  }

  /** Undefined where no window of that length exists. */
  min(m: number): number | undefined {
    return this.#row(m)?.[0];
  }

  /** Undefined where no window of that length exists. */
  max(m: number): number | undefined {
    return this.#row(m)?.[1];
  }

  /** Rows of the table, by default from 0 to `longestWindow`. */
  profile(rows?: ProfileRows): Profile {
    const wanted = readRows(rows, this.longestWindow);
    const { instance, pointer } = this.#handle;
    return profile(instance, wanted, (from, count, min, max) =>
      instance.c.jumbled_collection_profile(pointer, from, wanted.step, count, min, max),
    );
  }

  /** The first matching window. */
  find(m: number, c: number): Match | undefined {
    return this.matches(m, c).next().value;
  }

  /** A page of matches. Records are given by their place in `records`, which tells repeated names apart. */
  locate(m: number, c: number, options?: { from?: Place; limit?: number }): MatchPage {
    return locateMatches(this.#handle, m, c, options);
  }

  /** Matches in the order of the file, lazily and in constant memory. */
  matches(m: number, c: number): IterableIterator<Match> {
    return streamMatches(this.#handle, this.records, m, c);
  }

  count(m: number, c: number): number {
    return countMatches(this.#handle, m, c);
  }

  /** Symbols `from` to `to` of `records[record]`, as '0', '1' and, where unknown, '?'. */
  extract(record: number, from: number, to: number): string {
    const { instance, pointer } = this.#handle;
    checkWhole('record', record, 0, this.records.length - 1);
    checkWhole('from', from, 0, checkWhole('to', to, 0, this.records[record].length));
    return characters(instance, from, to, (first, count, out) =>
      instance.c.jumbled_collection_extract(pointer, record, first, count, out),
    );
  }

  /** Bytes that `read` opens without building anything. */
  save(): Uint8Array {
    const { instance, pointer } = this.#handle;
    return saveWith(instance, instance.c.jumbled_collection_save, pointer);
  }

  /** Frees the collection now rather than on garbage collection. A second call does nothing. */
  dispose(): void {
    this.#handle.dispose();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  #row(m: number): Uint32Array | undefined {
    const { instance, pointer } = this.#handle;
    if (checkWhole('m', m) > this.longestWindow) return undefined;
    const { result } = instance;
    instance.check(instance.c.jumbled_collection_profile(pointer, m, 1, 1, result, result + 4));
    return instance.words(result, 2);
  }
}
