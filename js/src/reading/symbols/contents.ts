import { MAX_LENGTH, show } from '../../base/checks.js';
import { type JumbledError, tooLarge } from '../../base/errors.js';
import type { Batch, Pieces } from '../../running/jobs/batch.js';
import type { Rules, TextData } from '../../wasm/text.js';
import { BitWriter } from './bit-writer.js';
import type { KeptLetters } from './kept-letters.js';

/** A piece takes about 500 bytes of an instance's 4 GB however short it is, and a symbol about 0.4. */
export const MAX_RECORDS = 2 ** 22;
const MAX_SYMBOLS = 2 ** 33;
export const MAX_ALL_NAMES_BYTES = 2 ** 28;

/** A batch is a few milliseconds of work. */
const BATCH_SYMBOLS = 2 ** 16;
const BATCH_PIECES = 256;

/** A group is worth a build of its own, and small beside the memory that a chromosome takes. */
const GROUP_SYMBOLS = 2 ** 24;
const GROUP_PIECES = 2 ** 16;

function tooMany(what: string, limit: number): JumbledError {
  return tooLarge(`the file has more than ${limit} ${what}, which is the limit`);
}

/** What a reader finds: records, and the pieces of known symbols in them, as packed bits. */
export class Contents implements Pieces {
  readonly records: { name: string; length: number }[] = [];
  readonly pieceRecords: number[] = [];
  readonly pieceOffsets: number[] = [];
  readonly batches: Batch[] = [];
  /** The known symbols in finished pieces. */
  known = 0;
  /** The open piece. Readers write symbols straight to it. */
  readonly writer = new BitWriter();
  letters: KeptLetters | undefined;
  /** All that a grammar's reader leaves. Checking them takes the engines' module, which other readers do without. */
  rules: Rules | undefined;
  /** All that a morphism's reader leaves, for the same reason. */
  morphism: Morphism | undefined;
  /** If this is a list, finished records move to it in groups, and the reader's caller takes them away. */
  groups: Pieces[] | undefined;
  #moved = { records: 0, pieces: 0, known: 0 };
  #circular: boolean;
  /** A ring's first piece, held back until it is known whether the last one runs into it. */
  #head = new BitWriter();
  #batchWriter = new BitWriter();
  #batchLengths: number[] = [];
  #unknown = 0;

  constructor(circular = false) {
    this.#circular = circular;
  }

  /** Rises with every record and symbol. */
  get found(): number {
    const moved = this.#moved.records + this.#moved.known;
    return moved + this.records.length + this.known + this.writer.length + this.#head.length + this.#unknown;
  }

  /** The next symbol's position in the open record. */
  get position(): number {
    return (this.records.at(-1)?.length ?? 0) + this.writer.length;
  }

  beginRecord(name: string): void {
    this.#endRecord();
    this.letters?.beginRecord();
    if (this.groups && (this.known >= GROUP_SYMBOLS || this.pieceRecords.length >= GROUP_PIECES))
      this.groups.push(this.#takeGroup());
    if (this.#moved.records + this.records.length === MAX_RECORDS) throw tooMany('records', MAX_RECORDS);
    this.records.push({ name, length: 0 });
  }

  skipUnknown(count: number): void {
    const record = this.records[this.records.length - 1];
    if (this.#circular && record.length === 0) {
      record.length = this.writer.length;
      this.writer.moveTo(this.#head);
    }
    this.#endPiece();
    record.length += count;
    this.#unknown += count;
  }

  /** The open record's one piece, in a form other than bits. */
  addText(text: TextData): void {
    if (text.length === 0) return;
    this.batches.push({ first: this.#place(text.length), lengths: [text.length], text });
  }

  /** Call after each chunk, so that no limit is passed by much. */
  checkSize(): void {
    if (this.position > MAX_LENGTH) {
      const record = `record ${show(this.records.at(-1)?.name)}`;
      throw tooLarge(`${record} is longer than the limit of ${MAX_LENGTH} symbols`);
    }
    if (this.known + this.writer.length > MAX_SYMBOLS) throw tooMany('known symbols', MAX_SYMBOLS);
  }

  finish(): void {
    this.#endRecord();
    this.#endBatch();
  }

  #takeGroup(): Pieces {
    this.#endBatch();
    const { known } = this;
    this.#moved.records += this.records.length;
    this.#moved.pieces += this.pieceRecords.length;
    this.#moved.known += known;
    this.known = 0;
    return {
      records: this.records.splice(0),
      pieceRecords: this.pieceRecords.splice(0),
      pieceOffsets: this.pieceOffsets.splice(0),
      batches: this.batches.splice(0),
      known,
    };
  }

  /** The held piece joins the open one if there is any, and otherwise keeps its place at 0. */
  #endRecord(): void {
    this.checkSize();
    const record = this.records.at(-1);
    const held = this.#head.length;
    if (!record || held === 0) {
      this.#endPiece();
      return;
    }
    const isJoined = this.writer.length > 0;
    this.#head.moveTo(this.writer);
    record.length -= held;
    const offset = isJoined ? record.length + held : 0;
    this.#endPiece();
    this.pieceOffsets[this.pieceOffsets.length - 1] = offset;
  }

  #place(length: number): number {
    if (this.#moved.pieces + this.pieceRecords.length === MAX_RECORDS)
      throw tooMany('stretches of known symbols', MAX_RECORDS);
    const record = this.records[this.records.length - 1];
    this.pieceOffsets.push(record.length);
    record.length += length;
    this.known += length;
    return this.pieceRecords.push(this.records.length - 1) - 1;
  }

  #endPiece(): void {
    this.checkSize();
    const { length } = this.writer;
    if (length === 0) return;
    if (length >= BATCH_SYMBOLS) {
      this.#endBatch();
      this.addText({ form: 'packed', length, packed: this.writer.take() });
      return;
    }
    this.#place(length);
    this.#batchLengths.push(length);
    this.writer.moveTo(this.#batchWriter);
    this.#batchWriter.write(0, -length & 7);
    if (this.#batchWriter.length >= BATCH_SYMBOLS || this.#batchLengths.length === BATCH_PIECES)
      this.#endBatch();
  }

  #endBatch(): void {
    const lengths = this.#batchLengths.splice(0);
    if (lengths.length === 0) return;
    const length = lengths.reduce((sum, each) => sum + each);
    const text: TextData = { form: 'packed', length, packed: this.#batchWriter.take() };
    this.batches.push({ first: this.pieceRecords.length - lengths.length, lengths, text });
  }
}

export interface Morphism {
  images: Record<string, string>;
  coding: Record<string, 0 | 1>;
  start: string;
  /** Where each letter first stands, if it was read from text. */
  lines?: Map<string, number>;
}
