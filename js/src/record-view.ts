import { characters, excerpt } from './answering/batches.js';
import type { RecordNames } from './answering/record-names.js';
import { RecordQueries } from './answering/record-queries.js';
import type { Totals } from './answering/stats.js';
import { View } from './answering/view.js';
import type { KeptLetters } from './reading/symbols/kept-letters.js';
import type { Handle } from './wasm/handle.js';

/** A collection's queries within one record. It lives as long as the collection, and has nothing to dispose. */
export class RecordView extends RecordQueries {
  readonly name: string;
  /** Its place in the collection's `records`. */
  readonly number: number;
  /** Unknown symbols included. */
  readonly length: number;
  readonly #view: View;
  readonly #letters: KeptLetters | undefined;
  #counted: Totals | undefined;

  /** @internal */
  constructor(handle: Handle, names: RecordNames, number: number, letters: KeptLetters | undefined) {
    const view = new View(handle, number);
    super(view, names);
    ({ name: this.name, length: this.length } = names.records[number]);
    this.number = number;
    this.#view = view;
    this.#letters = letters;
  }

  get ones(): number {
    return this.#totals.ones;
  }

  get unknown(): number {
    return this.length - this.#totals.known;
  }

  get longestWindow(): number {
    return this.#totals.longestWindow;
  }

  get circular(): boolean {
    return this.#totals.circular;
  }

  /** Symbols `from` to `to`, as '0', '1' and, where unknown, '?'. */
  extract(from: number, to: number): string {
    const { instance, pointer } = this.#view.handle;
    return excerpt(this.#shapeFor(to), from, to, (start, end) =>
      characters(instance, start, end, (first, count, out) =>
        instance.c.jumbled_collection_extract(pointer, this.number, first, count, out),
      ),
    );
  }

  /** The same as the file spells them. Undefined unless a sequence was read with `keepLetters`. */
  letters(from: number, to: number): string | undefined {
    this.#view.handle.checkAlive();
    const kept = this.#letters;
    return kept && excerpt(this.#shapeFor(to), from, to, (start, end) => kept.read(this.number, start, end));
  }

  /** The totals take a step per piece, so they are asked only where a ring would matter. */
  #shapeFor(to: number): { length: number; circular: boolean } {
    return { length: this.length, circular: to > this.length && this.circular };
  }

  get #totals(): Totals {
    this.#counted ??= this.#view.totals();
    return this.#counted;
  }
}
