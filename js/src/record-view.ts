import { excerpt } from './answering/batches.js';
import { RecordQueries } from './answering/record-queries.js';
import type { Totals } from './answering/stats.js';
import { checkSubrange } from './answering/track.js';
import type { View } from './answering/view.js';
import { checkWhole } from './base/checks.js';
import type { RecordNames } from './base/record-names.js';
import type { Stretch, TrackOptions } from './base/types.js';
import type { KeptLetters } from './reading/symbols/kept-letters.js';

/** A collection's queries within one record, or a part of it. It lives as long as the collection, and has nothing to dispose. */
export class RecordView extends RecordQueries {
  readonly name: string;
  /** Its place in the collection's `records`. */
  readonly number: number;
  /** Unknown symbols included. */
  readonly length: number;
  readonly #view: View;
  readonly #names: RecordNames;
  readonly #extent: Stretch;
  readonly #letters: KeptLetters | undefined;
  #counted: Totals | undefined;

  /** @internal */
  constructor(view: View, names: RecordNames, letters: KeptLetters | undefined) {
    super(view, names);
    this.number = view.record as number;
    const { name, length } = names.records[this.number];
    this.#extent = { start: view.subrange?.from ?? 0, end: view.subrange?.to ?? length };
    this.name = name;
    this.length = this.#extent.end - this.#extent.start;
    this.#view = view;
    this.#names = names;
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

  /** The same queries of the windows inside that part. Positions stay those of the record. */
  within(from: number, to: number): RecordView {
    return new RecordView(this.#view.within(this.#extent, from, to), this.#names, this.#letters);
  }

  /** The share of ones among the known symbols of each window, or NaN. The end cuts the last ones short, except on a ring. */
  track(m: number, options?: TrackOptions): Float64Array {
    return this.#view.track(this.#extent, m, options);
  }

  /** Symbols `from` to `to`, as '0', '1' and, where unknown, '?'. */
  extract(from: number, to: number): string {
    this.#view.handle.checkAlive();
    return excerpt(this.#shapeFor(from, to), from, to, (start, end) => this.#view.extract(start, end));
  }

  /** The same as the file spells them. Undefined unless a sequence was read with `keepLetters`. */
  letters(from: number, to: number): string | undefined {
    this.#view.handle.checkAlive();
    const kept = this.#letters;
    return (
      kept && excerpt(this.#shapeFor(from, to), from, to, (start, end) => kept.read(this.number, start, end))
    );
  }

  /** The totals take a step per piece, so they are asked only where a ring would matter. */
  #shapeFor(from: number, to: number): { length: number; circular: boolean } {
    if (this.#view.subrange) checkSubrange(from, to, this.#extent);
    const length = this.#extent.end;
    return { length, circular: checkWhole('to', to) > length && this.circular };
  }

  get #totals(): Totals {
    this.#counted ??= this.#view.totals();
    return this.#counted;
  }
}
