// Cuts a stream into rows. Each format with rows says how one of them is cut into cells.

import { allocate } from '../../base/checks.js';
import { badLine, tooLarge } from '../../base/errors.js';
import { CR, LF } from '../bytes/encoding.js';
import type { Reader } from '../bytes/stream.js';
import { Row } from './row.js';

/** Ends a row whose quote is never closed, before the rest of the file is held as one cell. */
const MAX_ROW_BYTES = 2 ** 28;
/** Space for a last line end, and for reading a word past it. */
const SPARE_BYTES = 16;
/** No chunk is this long, so a row that holds as much spans several. */
const LONG_ROW_BYTES = 2 ** 19;
/** DOS ended a file with this mark. */
const DOS_END = 0x1a;

/** A row that goes on beyond the bytes in hand. */
export const UNFINISHED = -1;

/** Returns false for a row that turns out to be no data. */
export type OnRow = (row: Row) => unknown;

/** A field whose text shows that the fields near it are in their usual places. */
export interface Anchor {
  column: number;
  text: Uint8Array;
  /** A field that is not that word is wrong only if the word stands elsewhere in the line. */
  test: 'is word' | 'starts with' | 'ends with';
}

/** What a log's reader checks in each line. The fast path leaves it the lines that may fail. */
export interface LineChecks {
  anchors: Anchor[];
  /** A text that no line should contain. */
  stopText?: Uint8Array;
}

/** A quicker way through rows that look like those before them. */
export interface FastPath {
  /** The rows in hand are those up to `end`. */
  begin(bytes: Uint8Array, end: number): void;
  /** Returns how many rows, of a line each, it has taken from that place on. `next` is then the place after them. */
  take(from: number, line: number): number;
  readonly next: number;
  checks?: LineChecks;
}

/** The same fast path, which takes no rows as long as the general reader has to see each. */
export const pausedWhile = (fastPath: FastPath | undefined, isPaused: () => boolean): FastPath | undefined =>
  fastPath && {
    begin: (bytes, end) => fastPath.begin(bytes, end),
    take: (from, line) => (isPaused() ? 0 : fastPath.take(from, line)),
    get next() {
      return fastPath.next;
    },
  };

export abstract class Tokenizer implements Reader {
  protected readonly row = new Row();
  /** The line on which the next row begins. */
  protected line = 1;
  #onRow: OnRow;
  #linesToSkip: number;
  #fastPath: FastPath | undefined;
  #bytes: Uint8Array = new Uint8Array(0);
  #words: DataView = new DataView(this.#bytes.buffer);
  #length = 0;
  /** Past the last line end in hand. */
  #wholeLength = 0;
  /** A long row is cut again only when it has doubled, which keeps the time linear. */
  #cutFrom = 0;

  constructor(onRow: OnRow, linesToSkip = 0, fastPath?: FastPath) {
    this.#fastPath = fastPath;
    this.#onRow = onRow;
    this.#linesToSkip = linesToSkip;
  }

  get isInRow(): boolean {
    return this.#length > LONG_ROW_BYTES;
  }

  /** The last line of the row in hand. */
  get lastLine(): number {
    return this.line - 1;
  }

  read(chunk: Uint8Array): void {
    const from = this.#length;
    this.#append(chunk);
    const bytes = this.#bytes;
    // A CR at the very end may be half of a line end.
    let last = this.#length - (bytes[this.#length - 1] === CR ? 2 : 1);
    while (last >= from - 1 && last >= 0 && bytes[last] !== LF && bytes[last] !== CR) last--;
    if (last >= from - 1) this.#wholeLength = last + 1;
    if (this.#wholeLength > this.#cutFrom) this.#cutRows();
    if (this.#length > MAX_ROW_BYTES) {
      const cause = `the row is longer than the limit of ${MAX_ROW_BYTES} bytes, or a quote is never closed`;
      throw tooLarge(cause, this.line);
    }
  }

  end(): void {
    if (this.#bytes[this.#length - 1] === DOS_END) this.#length--;
    if (this.#length === 0) return;
    this.#append(Uint8Array.of(LF));
    this.#wholeLength = this.#length;
    this.#cutRows();
    if (this.#length) throw badLine(this.line, 'a quote is never closed, so the file may be cut off');
  }

  /** Fills `row` with the cells from `start` on, and returns the place of its line end, or UNFINISHED. */
  protected abstract cut(bytes: Uint8Array, start: number, end: number): number;

  /** Called before the rows in `bytes` up to `end` are cut. */
  protected begin(bytes: Uint8Array, end: number): void {
    this.#fastPath?.begin(bytes, end);
  }

  /** The place of the next CR or LF. Words without a byte up to CR are passed over, two at a time. */
  protected lineEnd(from: number): number {
    const bytes = this.#bytes;
    const words = this.#words;
    for (let at = from; ; at++) {
      for (; ; at += 8) {
        const first = words.getInt32(at, true);
        const second = words.getInt32(at + 4, true);
        if ((((first - 0x0e0e0e0e) & ~first) | ((second - 0x0e0e0e0e) & ~second)) & 0x80808080) break;
      }
      while (bytes[at] > CR) at++;
      if (bytes[at] === LF || bytes[at] === CR) return at;
    }
  }

  #append(chunk: Uint8Array): void {
    const needed = this.#length + chunk.length + SPARE_BYTES;
    if (needed > this.#bytes.length) {
      const grown = allocate(Uint8Array, 2 * needed);
      grown.set(this.#bytes.subarray(0, this.#length));
      this.#bytes = grown;
      this.#words = new DataView(grown.buffer);
    }
    this.#bytes.set(chunk, this.#length);
    this.#length += chunk.length;
  }

  #cutRows(): void {
    const { row } = this;
    const bytes = this.#bytes;
    const end = this.#wholeLength;
    row.bytes = bytes;
    const fastPath = this.#fastPath;
    this.begin(bytes, end);
    let at = 0;
    while (at < end) {
      const taken = fastPath?.take(at, this.line);
      if (fastPath && taken) {
        this.line += taken;
        at = fastPath.next;
        continue;
      }
      // Files that were joined have a byte-order mark in the middle too.
      const start = bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf ? at + 3 : at;
      row.line = this.line;
      row.start = start;
      row.count = 0;
      row.unescape = undefined;
      const isSkipped = row.line <= this.#linesToSkip;
      const lineEnd = isSkipped ? this.lineEnd(start) : this.cut(bytes, start, end);
      if (lineEnd === UNFINISHED) break;
      row.end = lineEnd;
      this.line++;
      if (!isSkipped) this.#onRow(row);
      at = lineEnd + (bytes[lineEnd] === CR && bytes[lineEnd + 1] === LF ? 2 : 1);
    }
    bytes.copyWithin(0, at, this.#length);
    this.#length -= at;
    this.#wholeLength = end - at;
    this.#cutFrom = 2 * this.#wholeLength;
  }
}
