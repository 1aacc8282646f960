import { allocate } from '../../base/checks.js';
import { textBetween } from '../bytes/encoding.js';
import { Growing } from '../rows/growing.js';

const PAGE_BYTES = 2 ** 20;
const FIRST_PAGE_BYTES = 2 ** 12;
/** A text is found by decoding from the first of its group, which is stored whole. This is JB_TEXT_GROUP. */
const GROUP_ROWS = 32;
const LONGEST_TEXT = 255;

/**
 * Each row's timestamp as it is written, front-coded: the bytes shared with the row before, the count of others,
 * and those.
 */
export class TimestampTexts {
  #pages: Uint8Array[] = [];
  #page: Uint8Array = new Uint8Array(0);
  #filled = 0;
  /** Where each group begins, counted over whole pages. */
  #groups = new Growing();
  #count = 0;
  #kept: Uint32Array | undefined;
  #text = new Uint8Array(LONGEST_TEXT);

  push(bytes: Uint8Array, start: number, end: number): void {
    const length = Math.min(end - start, LONGEST_TEXT);
    this.#reserve(2 + length);
    if (this.#count++ % GROUP_ROWS === 0) this.#groups.push(this.#position);
    const page = this.#page;
    const first = this.#filled + 2;
    page[first - 1] = length;
    for (let at = 0; at < length; at++) page[first + at] = bytes[start + at];
    this.#filled = first + length;
  }

  /** Adds texts that are coded already, with the places at which their groups begin. */
  append(count: number, coded: Uint8Array, groups: Uint32Array): void {
    this.#reserve(coded.length);
    for (const place of groups) this.#groups.push(this.#position + place);
    this.#page.set(coded, this.#filled);
    this.#filled += coded.length;
    this.#count += count;
  }

  /** Only these rows are kept, and are counted anew. */
  keep(rows: Uint32Array): void {
    this.#kept = rows;
  }

  at(place: number): string {
    const row = this.#kept?.[place] ?? place;
    const position = this.#groups.at(Math.floor(row / GROUP_ROWS));
    const text = this.#text;
    let number = Math.floor(position / PAGE_BYTES);
    let at = (position - number * PAGE_BYTES) | 0;
    let length = 0;
    for (let left = row % GROUP_ROWS; left >= 0; left--) {
      if (at === this.#pages[number].length) [number, at] = [number + 1, 0];
      const page = this.#pages[number];
      length = page[at++];
      for (const end = at + 1 + page[at++]; at < end; at++) text[length++] = page[at];
    }
    return textBetween(text, 0, length);
  }

  get #position(): number {
    return (this.#pages.length - 1) * PAGE_BYTES + this.#filled;
  }

  /** A full page is cut to its length, which shows where the next one takes over. */
  #reserve(size: number): void {
    if (this.#filled + size <= this.#page.length) return;
    const isFirst = this.#pages.length === 0;
    if (!isFirst) this.#pages[this.#pages.length - 1] = this.#page.subarray(0, this.#filled);
    this.#page = allocate(Uint8Array, isFirst && size < FIRST_PAGE_BYTES ? FIRST_PAGE_BYTES : PAGE_BYTES);
    this.#pages.push(this.#page);
    this.#filled = 0;
  }
}
