/// <reference lib="esnext.disposable" preserve="true" />

import { RecordNames } from './answering/record-names.js';
import { RecordQueries } from './answering/record-queries.js';
import { binaryEntropy } from './answering/stats.js';
import { ALL_RECORDS, View } from './answering/view.js';
import { checkWhole } from './base/checks.js';
import { JumbledError } from './base/errors.js';
import type { FileFormat, IndexStats, ReadOptions, RePairFiles, Source } from './base/types.js';
import type { Grammar } from './grammar.js';
import { readChoices } from './reading/choices.js';
import { openInput } from './reading/input.js';
import type { ReadFile } from './reading/read.js';
import type { KeptLetters } from './reading/symbols/kept-letters.js';
import { RecordView } from './record-view.js';
import { assemble, readRecords } from './running/collection-build.js';
import { Pacer } from './running/jobs/pacer.js';
import { readSettings } from './running/settings.js';
import { Handle } from './wasm/handle.js';
import { instanceFor } from './wasm/module.js';
import { loadWith, saveWith } from './wasm/saving.js';

/** Of the progress, where the file's size is known. */
const READING_SHARE = 0.2;

function load(bytes: Uint8Array): Handle {
  const instance = instanceFor(bytes.length);
  return new Handle(
    instance,
    loadWith(instance, instance.c.jumbled_collection_load, bytes),
    instance.c.jumbled_collection_free,
  );
}

/** One index per record of a file. No window crosses from one record into the next. */
export class JumbledCollection extends RecordQueries {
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
  /** Whether each record is a ring. */
  readonly circular: boolean;
  readonly #handle: Handle;
  readonly #names: RecordNames;
  #letters: KeptLetters | undefined;

  private constructor(handle: unknown, file: ReadFile) {
    if (!(handle instanceof Handle)) {
      throw new JumbledError('BAD_ARGUMENT', 'make a collection with `await JumbledCollection.read(source)`');
    }
    const view = new View(handle, ALL_RECORDS);
    const totals = view.totals();
    const names = new RecordNames(Object.freeze(readRecords(handle, totals.records)));
    super(view, names);
    this.#handle = handle;
    this.#names = names;
    this.#letters = file.format === 'saved' ? undefined : file.contents.letters;
    this.format = file.format;
    this.notes = Object.freeze(file.notes);
    this.columns = Object.freeze(file.columns ?? []);
    this.records = names.records;
    this.length = this.records.reduce((sum, { length }) => sum + length, 0);
    this.unknown = this.length - totals.known;
    ({
      ones: this.ones,
      longestWindow: this.longestWindow,
      tolerance: this.tolerance,
      stats: this.stats,
      circular: this.circular,
    } = totals);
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

  /** The same queries within one record: by its name, its place in `records`, or a match that lies in it. */
  record(which: string | number | { record: string }): RecordView {
    this.#handle.checkAlive();
    return new RecordView(this.#handle, this.#names, this.#names.numberOf(which), this.#letters);
  }

  /** Symbols `from` to `to` of `records[record]`, as '0', '1' and, where unknown, '?'. */
  extract(record: number, from: number, to: number): string {
    this.#handle.checkAlive();
    return this.record(checkWhole('record', record, 0, this.records.length - 1)).extract(from, to);
  }

  /** Bytes that `read` opens without building anything. */
  save(): Uint8Array {
    const { instance, pointer } = this.#handle;
    return saveWith(instance, instance.c.jumbled_collection_save, pointer);
  }

  /** Frees the collection now rather than on garbage collection. A second call does nothing. */
  dispose(): void {
    this.#handle.dispose();
    this.#letters = undefined;
  }

  [Symbol.dispose](): void {
    this.dispose();
  }
}
