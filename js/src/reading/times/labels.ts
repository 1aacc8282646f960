import { allocate } from '../../base/checks.js';
import { Growing } from '../rows/growing.js';
import { textOf } from '../rows/row.js';

const PAGE_BYTES = 2 ** 20;
/** A label is found by decoding from the first of its group. */
const GROUP_ROWS = 32;
const LONGEST_LABEL = 255;
const GROUP_BYTES = GROUP_ROWS * (2 + LONGEST_LABEL);

/** Each row's time as the file spells it: how many bytes it shares with the row before, how many follow, and those. */
export class Labels {
  #pages: Uint8Array[] = [];
  #page: Uint8Array = new Uint8Array(0);
  #filled = 0;
  /** Where each group begins, counted over whole pages. */
  #groups = new Growing();
  #count = 0;
  #last = new Uint8Array(LONGEST_LABEL);
  #lastLength = 0;

  push(bytes: Uint8Array, start: number, end: number): void {
    if (this.#count++ % GROUP_ROWS === 0) this.#beginGroup();
    const page = this.#page;
    const last = this.#last;
    const length = Math.min(end - start, LONGEST_LABEL);
    const most = Math.min(length, this.#lastLength);
    let shared = 0;
    while (shared < most && last[shared] === bytes[start + shared]) shared++;
    let filled = this.#filled;
    page[filled++] = shared;
    page[filled++] = length - shared;
    for (let at = shared; at < length; at++) page[filled++] = last[at] = bytes[start + at];
    this.#filled = filled;
    this.#lastLength = length;
  }

  at(row: number): string {
    const position = this.#groups.items[Math.floor(row / GROUP_ROWS)];
    const page = this.#pages[Math.floor(position / PAGE_BYTES)];
    const label = new Uint8Array(LONGEST_LABEL);
    let [at, length] = [position % PAGE_BYTES, 0];
    for (let left = row % GROUP_ROWS; left >= 0; left--) {
      length = page[at++];
      for (const end = at + 1 + page[at++]; at < end; at++) label[length++] = page[at];
    }
    return textOf(label, 0, length);
  }

  #beginGroup(): void {
    if (this.#filled + GROUP_BYTES > this.#page.length) {
      // A short file needs no whole page.
      this.#page = allocate(Uint8Array, this.#pages.length ? PAGE_BYTES : 2 * GROUP_BYTES);
      this.#pages.push(this.#page);
      this.#filled = 0;
    }
    this.#groups.push((this.#pages.length - 1) * PAGE_BYTES + this.#filled);
    this.#lastLength = 0;
  }
}
