// The record of each row. A name that has been seen is found by its bytes, so that a row makes no string.
import { allocate } from '../../base/checks.js';
import { JumbledError } from '../../base/errors.js';
import { cleanCell } from '../rows/cells.js';
import { Growing } from '../rows/growing.js';
import { type Row, textOf } from '../rows/row.js';
import { MAX_ALL_NAMES_BYTES, MAX_PARTS } from '../symbols/contents.js';

/** A slot of the hash table: the hash, where the bytes begin in the pool, their count, and the record plus 1. */
const [HASH, START, LENGTH, RECORD, SLOT_WORDS] = [0, 1, 2, 3, 4];
const FNV_PRIME = 0x01000193;

const tooLarge = (cause: string): JumbledError =>
  new JumbledError('TOO_LARGE', `${cause}, which is the limit; choose a column with fewer values with by`);

export class RecordColumn {
  readonly names: string[] = [];
  /** By row. */
  readonly numbers = new Growing();
  #byName = new Map<string, number>();
  #slots = new Int32Array(64 * SLOT_WORDS);
  #spellings = 0;
  #pool = new Uint8Array(1024);
  #pooled = 0;

  numberOf(name: string): number {
    const known = this.#byName.get(name);
    if (known !== undefined) return known;
    if (this.names.length === MAX_PARTS) throw tooLarge(`the rows make more than ${MAX_PARTS} records`);
    this.#byName.set(name, this.names.length);
    return this.names.push(name) - 1;
  }

  push(row: Row, column: number): void {
    const isPlain = !row.unescape && column < row.count;
    this.numbers.push(
      isPlain ? this.#find(row.bytes, row.starts[column], row.ends[column]) : this.numberOf(row.text(column)),
    );
  }

  /** `places` has the start and the end of each row's name. */
  append(bytes: Uint8Array, places: Uint32Array): void {
    for (let at = 0; at < places.length; at += 2)
      this.numbers.push(this.#find(bytes, places[at], places[at + 1]));
  }

  #find(bytes: Uint8Array, start: number, end: number): number {
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], FNV_PRIME);
    hash ^= hash >>> 15;
    const slots = this.#slots;
    const pool = this.#pool;
    const mask = slots.length - 1;
    for (let slot = (hash << 2) & mask; slots[slot + RECORD]; slot = (slot + SLOT_WORDS) & mask) {
      if (slots[slot + HASH] !== hash || slots[slot + LENGTH] !== end - start) continue;
      const shift = slots[slot + START] - start;
      let at = start;
      while (at < end && bytes[at] === pool[at + shift]) at++;
      if (at === end) return slots[slot + RECORD] - 1;
    }
    return this.#learn(hash, bytes, start, end);
  }

  #learn(hash: number, bytes: Uint8Array, start: number, end: number): number {
    const number = this.numberOf(cleanCell(textOf(bytes, start, end)));
    const first = this.#pooled;
    this.#pooled += end - start;
    if (this.#pooled > MAX_ALL_NAMES_BYTES)
      throw tooLarge(`the records' names have more than ${MAX_ALL_NAMES_BYTES} bytes`);
    if (this.#pooled > this.#pool.length) {
      const grown = allocate(Uint8Array, 2 * this.#pooled);
      grown.set(this.#pool);
      this.#pool = grown;
    }
    for (let at = start; at < end; at++) this.#pool[first + at - start] = bytes[at];
    if (2 * SLOT_WORDS * ++this.#spellings > this.#slots.length) this.#growSlots();
    this.#place(hash, first, end - start, number + 1);
    return number;
  }

  #growSlots(): void {
    const old = this.#slots;
    this.#slots = allocate(Int32Array, 2 * old.length);
    for (let slot = 0; slot < old.length; slot += SLOT_WORDS)
      if (old[slot + RECORD])
        this.#place(old[slot + HASH], old[slot + START], old[slot + LENGTH], old[slot + RECORD]);
  }

  #place(hash: number, start: number, length: number, record: number): void {
    const slots = this.#slots;
    let slot = (hash << 2) & (slots.length - 1);
    while (slots[slot + RECORD]) slot = (slot + SLOT_WORDS) & (slots.length - 1);
    slots[slot + HASH] = hash;
    slots[slot + START] = start;
    slots[slot + LENGTH] = length;
    slots[slot + RECORD] = record;
  }
}
