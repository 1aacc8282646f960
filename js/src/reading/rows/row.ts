import { textEncoder } from '../../base/codec.js';
import { LF, textBetween } from '../bytes/encoding.js';
import { cleanCell } from '../sample/cells.js';

/** A row of the sample, as text. */
export interface SampleRow {
  /** The number of its first line. */
  number: number;
  /** Cleaned. */
  cells: string[];
  /** In a log with named fields: how many cells make up the line. The named ones follow. */
  fieldCount?: number;
}

/** The cells that make up the line. */
export const fieldsIn = ({ cells, fieldCount }: SampleRow): string[] => cells.slice(0, fieldCount);

const NO_BYTES = new Uint8Array(0);
/** No sample has more. A later row may have so many that V8 would end the process over the array. */
const MOST_CELLS_AS_TEXT = 2 ** 24;

/** Where a row's cells lie among the file's bytes. A reader fills the same one again and again, and makes no strings. */
export class Row {
  /** A line's end follows each row, so a scan for the end of a number or a time needs no bound. */
  bytes: Uint8Array = NO_BYTES;
  line = 0;
  start = 0;
  end = 0;
  count = 0;
  starts = new Int32Array(16);
  ends = new Int32Array(16);
  /** Set if a cell has escaped characters. */
  unescape: ((text: string) => string) | undefined = undefined;
  blankRowsBefore = 0;
  /** The bytes as a string, if all are ASCII. To slice it is quicker than to decode each cell, but keeps it alive. */
  ascii: string | undefined = undefined;

  /** The cells with a blank between them, as the fields of a log are. */
  static of(sampled: SampleRow): Row {
    return new Row().fill(sampled);
  }

  /** Becomes that row. To go through many with one Row is several times quicker than to make each anew. */
  fill({ number, cells, fieldCount }: SampleRow): this {
    const encoder = textEncoder();
    const text = cells.join(' ');
    // A character takes up to three bytes.
    if (this.bytes.length <= 3 * text.length) this.bytes = new Uint8Array(3 * text.length + 1);
    const { written } = encoder.encodeInto(text, this.bytes);
    this.line = number;
    this.count = 0;
    let start = 0;
    for (const cell of cells) {
      const end = start + (written === text.length ? cell : encoder.encode(cell)).length;
      this.add(start, end);
      start = end + 1;
    }
    this.end = fieldCount ? this.ends[fieldCount - 1] : written;
    this.bytes[this.end] = this.bytes[written] = LF;
    return this;
  }

  add(start: number, end: number): void {
    if (this.count === this.starts.length) this.#grow();
    this.starts[this.count] = start;
    this.ends[this.count++] = end;
  }

  isEmpty(column: number): boolean {
    return column >= this.count || this.starts[column] === this.ends[column];
  }

  holds(column: number, wanted: Uint8Array): boolean {
    if (column >= this.count) return false;
    const start = this.starts[column];
    if (this.ends[column] - start !== wanted.length) return false;
    for (let at = 0; at < wanted.length; at++) if (this.bytes[start + at] !== wanted[at]) return false;
    return true;
  }

  /** A cell as it is written, less its quotes. Empty for a column that the row lacks. */
  rawText(column: number): string {
    if (column >= this.count) return '';
    const start = this.starts[column];
    const end = this.ends[column];
    const text = this.ascii?.slice(start, end) ?? textBetween(this.bytes, start, end);
    return this.unescape ? this.unescape(text) : text;
  }

  text(column: number): string {
    return cleanCell(this.rawText(column));
  }

  toSampleRow(): SampleRow {
    const cells: string[] = [];
    const count = Math.min(this.count, MOST_CELLS_AS_TEXT);
    for (let at = 0; at < count; at++) cells.push(this.text(at));
    return { number: this.line, cells };
  }

  #grow(): void {
    const [starts, ends] = [new Int32Array(2 * this.count), new Int32Array(2 * this.count)];
    starts.set(this.starts);
    ends.set(this.ends);
    this.starts = starts;
    this.ends = ends;
  }
}
