/// <reference lib="esnext.disposable" preserve="true" />

import { type CollectionFacts, factsOf } from './answering/facts.js';
import { RecordQueries } from './answering/record-queries.js';
import { addTotals, type Totals } from './answering/stats.js';
import { ALL_RECORDS, View } from './answering/view.js';
import { badArgument, checkWhole } from './base/checks.js';
import { badRequest } from './base/errors.js';
import type { FileFormat } from './base/formats.js';
import { unknownOptions } from './base/option-names.js';
import type { AllReadOptions, Diagnostic } from './base/reading-types.js';
import { RecordNames } from './base/record-names.js';
import type { IndexStats, ReadOptions, RePairFiles, SeekableFile, Source } from './base/types.js';
import type { WebBlob, WebUrl } from './base/web-types.js';
import type { Grammar } from './grammar.js';
import {
  bytesOf,
  chunksOf,
  hasPages,
  seekable,
  withReadAhead,
  withSamenessCheck,
} from './reading/bytes/seekable.js';
import { openInput } from './reading/files/input.js';
import type { ReadFile } from './reading/files/symbols.js';
import { readOptions } from './reading/sample/options.js';
import type { KeptLetters } from './reading/symbols/kept-letters.js';
import { RecordView } from './record-view.js';
import { assembleFor, readRecords } from './running/collection-build.js';
import { CollectionWriter } from './running/collection-write.js';
import type { Pieces } from './running/jobs/batch.js';
import { Pacer } from './running/jobs/pacer.js';
import { readExpectedLengths } from './running/jobs/table-choice.js';
import { readSettings } from './running/settings.js';
import type { FileExports } from './wasm/exports.js';
import { Handle } from './wasm/handle.js';
import { instanceFor } from './wasm/module.js';
import { openSaved } from './wasm/opened.js';
import { loadWith, saveWith } from './wasm/saving.js';

/** The options of a `Description` are accepted too. */
type Options = ReadOptions | (Omit<ReadOptions, 'column'> & AllReadOptions);

/** Reading takes this share of the progress bar, if the file's size is known. */
const READING_SHARE = 0.2;

/** Where the file's size is not known, a group of records is taken for this share of what remains. */
const GROUP_SHARE = 0.1;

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
  declare readonly format: FileFormat;
  /** Each guess about the file, and each option that had no effect. */
  declare readonly diagnostics: readonly Diagnostic[];
  /** The same findings as sentences, advice included. */
  declare readonly notes: readonly string[];
  /** The names of a table's columns, with '' for one that has none. Empty for any other file. */
  declare readonly columns: readonly string[];
  declare readonly records: readonly { readonly name: string; readonly length: number }[];
  /** The symbols of all records, unknown ones included. */
  declare readonly length: number;
  declare readonly ones: number;
  /** The symbols that no window holds. */
  declare readonly unknown: number;
  /** H0 of the known symbols, in bits per symbol. */
  declare readonly entropy: number;
  /** The longest stretch of known symbols, and so the last row of the table. */
  declare readonly longestWindow: number;
  /** 0 if the table is exact. */
  declare readonly tolerance: number;
  /** The sizes are sums; the engine is that of the longest stretch. */
  declare readonly stats: IndexStats;
  /** Whether each record is a ring. */
  declare readonly circular: boolean;
  readonly #handle: Handle;
  readonly #names: RecordNames;
  readonly #file: SeekableFile | undefined;
  #letters: KeptLetters | undefined;

  private constructor(handle: unknown, file: ReadFile, opened?: SeekableFile) {
    if (!(handle instanceof Handle))
      throw badRequest('make a collection with `await JumbledCollection.read(source)`');

    const view = new View(handle, ALL_RECORDS);
    const totals = view.totals();
    const records = file.format === 'saved' ? readRecords(handle, totals.records) : file.contents.records;
    for (const record of records) Object.freeze(record);
    const names = new RecordNames(Object.freeze(records));
    super(view, names);
    this.#handle = handle;
    this.#names = names;
    this.#letters = file.format === 'saved' ? undefined : file.contents.letters;
    this.#file = opened;
    Object.assign(this, factsOf(file, names.records, totals));
  }

  /** Sequences, 0/1 text, a table, grammar text or a saved index, plain or gzipped, told apart by content. */
  static async read(source: Source | Grammar | RePairFiles, options?: Options): Promise<JumbledCollection> {
    // The source is opened first, so that it is let go of whatever fails.
    const input = openInput(source, options?.signal);
    try {
      const settings = readSettings(options);
      const callerOptions = readOptions(options);
      // A tolerance or a missing text changes the answers, and only a table gives those.
      const needsTable = Boolean(options?.tolerance) || !settings.keepsText;
      const lengths = readExpectedLengths(needsTable ? { table: options?.table } : options);
      const pacer = new Pacer(settings);
      const readingShare = input.size ? READING_SHARE : 0;
      const file = await input.read(callerOptions, pacer.part(0, readingShare));
      input.close();
      const handle =
        file.format === 'saved'
          ? load(file.bytes)
          : await assembleFor(lengths, file.contents, settings, pacer.part(readingShare, 1));
      return pacer.deliver(new JumbledCollection(handle, file));
    } catch (error) {
      input.close();
      throw error;
    }
  }

  /**
   * As `read`, but a saved index stays in its file, and each question reads and checks only what it needs. That
   * takes a path in Node, a Blob in a worker, or your own reader. The file is held until `dispose`.
   */
  static async open(
    file: string | WebUrl | WebBlob | SeekableFile,
    options?: Options,
  ): Promise<JumbledCollection> {
    const pacer = new Pacer(readSettings(options));
    const opened = seekable(file);
    let isHeld = false;
    try {
      if (opened && hasPages(opened)) {
        isHeld = true;
        const saved: ReadFile = { format: 'saved', bytes: new Uint8Array(0), notes: unknownOptions(options) };
        const checked = withSamenessCheck(opened);
        return pacer.deliver(new JumbledCollection(openSaved(withReadAhead(checked)), saved, checked));
      }
      return await JumbledCollection.read(
        opened && !(typeof file === 'object' && 'slice' in file) ? chunksOf(opened) : (file as Blob),
        options,
      );
    } finally {
      if (!isHeld) opened?.close?.();
    }
  }

  /**
   * Reads, builds and saves in the memory of the longest record. `sink` gets the saved file part by part, and may
   * return a promise. If this rejects, what it has got is not a whole file.
   */
  static async write(
    source: Source | Grammar | RePairFiles,
    sink: (bytes: Uint8Array) => unknown,
    options?: Options,
  ): Promise<CollectionFacts & { readonly savedBytes: number }> {
    const input = openInput(source, options?.signal);
    const records: CollectionFacts['records'][] = [];
    const totals: Totals[] = [];
    const writer = new CollectionWriter(sink, (built) => {
      const own = new View(built, ALL_RECORDS).totals();
      totals.push(own);
      records.push(readRecords(built, own.records));
    });
    try {
      if (typeof sink !== 'function') throw badArgument('sink', 'a function', sink);
      const settings = readSettings(options);
      const pacer = new Pacer(settings);
      let done = 0;
      const onGroup = (group: Pieces): Promise<void> => {
        const from = done;
        done = input.size ? input.shareRead() : done + GROUP_SHARE * (1 - done);
        return writer.begin(group, { ...settings, isFollowed: true }, pacer.part(from, done));
      };
      const file = await input.read(
        { ...readOptions(options), keepLetters: false, onGroup },
        pacer.part(0, 0),
      );
      input.close();
      if (file.format === 'saved') await writer.add(load(file.bytes));
      else await writer.begin(file.contents, settings, pacer.part(done, 1));
      await writer.finish();
      pacer.deliver({ dispose: () => {} });
      return { ...factsOf(file, records.flat(), totals.reduce(addTotals)), savedBytes: writer.savedBytes };
    } finally {
      input.close();
      await writer.release();
    }
  }

  /** The same queries within one record: by its name, its place in `records`, or a match that lies in it. */
  record(which: string | number | { record: string }): RecordView {
    this.#handle.checkAlive();
    return new RecordView(new View(this.#handle, this.#names.numberOf(which)), this.#names, this.#letters);
  }

  /** Symbols `from` to `to` of `records[record]`, as '0', '1' and, where unknown, '?'. */
  extract(record: number, from: number, to: number): string {
    this.#handle.checkAlive();
    return this.record(checkWhole('record', record, 0, this.records.length - 1)).extract(from, to);
  }

  /** Reads and checks all of a file that `open` has left unread. Throws if it is damaged. */
  verify(): void {
    const { instance, pointer } = this.#handle as Handle<FileExports>;
    if (this.#file) instance.check(instance.c.jumbled_collection_verify(pointer));
  }

  /** Bytes that `read` opens without building anything. */
  save(): Uint8Array {
    const { instance, pointer } = this.#handle;
    this.verify();
    const bytes = this.#file
      ? bytesOf(this.#file)
      : saveWith(instance, instance.c.jumbled_collection_save, pointer);
    if (bytes.length) return bytes;
    throw badRequest('there is no table to save; read the file again without table: false');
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
