// The record of each row.

import { allocate } from '../../base/checks.js';
import { JumbledError } from '../../base/errors.js';
import { textBetween } from '../bytes/encoding.js';
import { cleanCell } from '../sample/cells.js';
import { MAX_ALL_NAMES_BYTES, MAX_RECORDS } from '../symbols/contents.js';

const tooMany = (cause: string): JumbledError =>
  new JumbledError('TOO_LARGE', `${cause}, which is the limit`, {
    advice: [['choose a column with fewer values', 'by']],
  });

export class RecordColumn {
  readonly names: string[] = [];
  #numbers = new Uint32Array(64);
  #count = 0;
  #byName = new Map<string, number>();
  #namesLength = 0;
  /** The record for each of the fast path's key numbers. Keys that are written differently may be one record. */
  #byKeyNumber: number[] = [];

  /** The record of each row. */
  get numbers(): Uint32Array {
    return this.#numbers.subarray(0, this.#count);
  }

  numberOf(name: string): number {
    const known = this.#byName.get(name);
    if (known !== undefined) return known;
    if (this.names.length === MAX_RECORDS) throw tooMany(`the rows make more than ${MAX_RECORDS} records`);
    this.#namesLength += name.length;
    if (this.#namesLength > MAX_ALL_NAMES_BYTES)
      throw tooMany(`the records' names have more than ${MAX_ALL_NAMES_BYTES} characters`);
    this.#byName.set(name, this.names.length);
    return this.names.push(name) - 1;
  }

  /** The same for only these rows, without the records that have none of them. */
  ofRows(rows: Uint32Array): RecordColumn {
    const kept = new RecordColumn();
    const renumbered = new Int32Array(this.names.length).fill(-1);
    for (const row of rows) {
      const number = this.#numbers[row];
      if (renumbered[number] < 0) renumbered[number] = kept.numberOf(this.names[number]);
      kept.push(renumbered[number]);
    }
    return kept;
  }

  push(number: number): void {
    this.#reserve(1);
    this.#numbers[this.#count++] = number;
  }

  /** Adds rows from the fast path. `places` has the start and the end of each row's key in `text`. */
  append(keys: Uint32Array, text: Uint8Array, places: Uint32Array): void {
    this.#reserve(keys.length);
    const [byKeyNumber, numbers, first] = [this.#byKeyNumber, this.#numbers, this.#count];
    for (let row = 0; row < keys.length; row++) {
      if (keys[row] === byKeyNumber.length)
        byKeyNumber.push(this.numberOf(cleanCell(textBetween(text, places[2 * row], places[2 * row + 1]))));
      numbers[first + row] = byKeyNumber[keys[row]];
    }
    this.#count += keys.length;
  }

  #reserve(more: number): void {
    if (this.#count + more <= this.#numbers.length) return;
    const grown = allocate(Uint32Array, 4 * (this.#count + more));
    grown.set(this.numbers);
    this.#numbers = grown;
  }
}
