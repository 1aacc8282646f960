import { allocate } from '../../base/checks.js';
import { JumbledError } from '../../base/errors.js';

/** JUMBLED_MAX_VALUES. */
export const MAX_VALUES = 1e8;

export function checkCount(what: string, count: number): void {
  if (count > MAX_VALUES)
    throw new JumbledError('TOO_LARGE', `there are more than ${MAX_VALUES} ${what}, which is the limit`);
}

/** Numbers that grow at the end. */
export class Growing {
  length = 0;
  #items = new Float64Array(64);

  /** A view, valid until the next push. */
  get items(): Float64Array {
    return this.#items.subarray(0, this.length);
  }

  push(value: number): void {
    if (this.length === this.#items.length) {
      checkCount('rows', this.length + 1);
      const grown = allocate(Float64Array, Math.min(2 * this.length, MAX_VALUES));
      grown.set(this.#items);
      this.#items = grown;
    }
    this.#items[this.length++] = value;
  }
}

const PAGE_ROWS = 1024;

/** A short text for each row. Pages of them are joined, since a slice would keep its whole chunk alive. */
export class Labels {
  #pages: string[] = [];
  #open: string[] = [];
  #lastPage: [number, string[]] = [-1, []];

  push(label: string): void {
    if (this.#open.push(label) === PAGE_ROWS) this.#pages.push(this.#open.splice(0).join('\0'));
  }

  at(row: number): string {
    const page = Math.floor(row / PAGE_ROWS);
    if (page !== this.#lastPage[0]) this.#lastPage = [page, this.#pages[page]?.split('\0') ?? this.#open];
    return this.#lastPage[1][row % PAGE_ROWS];
  }
}

/** The line of each row, kept only where it does not follow from the row before. */
export class Lines {
  #jumps = new Growing();
  #rows = new Growing();
  #count = 0;
  #next = -1;

  push(line: number): void {
    if (line !== this.#next) {
      this.#rows.push(this.#count);
      this.#jumps.push(line);
    }
    this.#count++;
    this.#next = line + 1;
  }

  at(row: number): number {
    const rows = this.#rows.items;
    const jump = rows.findLastIndex((first) => first <= row);
    return this.#jumps.items[jump] + row - rows[jump];
  }
}
