import { allocate, checkCount, MAX_VALUES } from '../../base/checks.js';
import { atLine, type Finding, type Remedy } from '../../base/diagnostics.js';
import { badInput, badLine, type JumbledError } from '../../base/errors.js';
import { countAtMost } from '../../base/search.js';

/** Numbers that grow at the end. */
export class Growing {
  length = 0;
  #items = new Float64Array(64);

  /** A view, valid until the next push. */
  get items(): Float64Array {
    return this.#items.subarray(0, this.length);
  }

  at(place: number): number {
    return this.#items[place];
  }

  push(value: number): void {
    if (this.length === this.#items.length) this.#grow(this.length + 1);
    this.#items[this.length++] = value;
  }

  /** `place` is at or beyond the end. Any places between are 0. */
  setAt(place: number, value: number): void {
    if (place >= this.#items.length) this.#grow(place + 1);
    this.#items[place] = value;
    this.length = place + 1;
  }

  append(values: Float64Array, place = this.length): void {
    this.setAt(place + values.length - 1, 0);
    this.#items.set(values, place);
  }

  /** Keeps only the numbers at these places, which ascend. */
  keep(places: Uint32Array): void {
    for (let at = 0; at < places.length; at++) this.#items[at] = this.#items[places[at]];
    this.length = places.length;
  }

  /** Pages that are never written take no memory, so growing fourfold only saves copies. */
  #grow(length: number): void {
    checkCount('rows', length);
    const grown = allocate(Float64Array, Math.min(4 * length, MAX_VALUES));
    grown.set(this.items);
    this.#items = grown;
  }
}

/** What messages call a line. Each value of a list, and each object of a JSON array, is read as a line of its own. */
export type RowNoun = 'line' | 'value' | 'object';

/** The line of each row, kept only where it does not follow from the row before. */
export class Lines {
  #jumps = new Growing();
  #rows = new Growing();
  #count = 0;
  #next = -1;
  #kept: Uint32Array | undefined;
  readonly #noun: RowNoun;

  constructor(noun: RowNoun = 'line') {
    this.#noun = noun;
  }

  /** Such as "line 5". */
  name(line: number): string {
    return `${this.#noun} ${line}`;
  }

  mark(line: number, finding: Finding): Finding {
    return this.#noun === 'line' ? atLine(line, finding) : finding;
  }

  error(line: number, cause: string, ...advice: Remedy[]): JumbledError {
    return this.#noun === 'line'
      ? badLine(line, cause, ...advice)
      : badInput(`${this.name(line)}: ${cause}`, ...advice);
  }

  /** Notes the line of one row, or of the first of several rows on consecutive lines. */
  push(line: number, rows = 1): void {
    if (line !== this.#next) {
      this.#rows.push(this.#count);
      this.#jumps.push(line);
    }
    this.#count += rows;
    this.#next = line + rows;
  }

  /** Only these rows are kept, and are counted anew. */
  keep(rows: Uint32Array): void {
    this.#kept = rows;
  }

  at(place: number): number {
    const row = this.#kept?.[place] ?? place;
    const rows = this.#rows.items;
    const jump = countAtMost(rows, row) - 1;
    return this.#jumps.items[jump] + row - rows[jump];
  }
}
