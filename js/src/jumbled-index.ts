/// <reference lib="esnext.disposable" preserve="true" />

import { readLimit, readWindows } from './answering/arguments.js';
import { characters, checkWord, excerpt, hasMany, profile, readRows } from './answering/batches.js';
import { BEGINNING, View } from './answering/view.js';
import { badArgument, checkChoice, checkOptions, checkWhole, isBytes, typeName } from './base/checks.js';
import { JumbledError } from './base/errors.js';
import type {
  BuildOptions,
  Count,
  IndexStats,
  Profile,
  ProfileRows,
  Share,
  Stretch,
  TopOptions,
} from './base/types.js';
import type { Bits } from './grammar.js';
import { readBits } from './reading/symbols/bits.js';
import { buildIndex } from './running/index-build.js';
import { readSettings } from './running/settings.js';
import { Handle } from './wasm/handle.js';
import { instanceFor } from './wasm/module.js';
import { loadWith, saveWith } from './wasm/saving.js';

const asWindow = (_: number, start: number, end: number, ones: number): Stretch & { ones: number } => ({
  start,
  end,
  ones,
});

/** Answers, for one binary text: is there a window of length m with exactly c ones? */
export class JumbledIndex {
  readonly length: number;
  readonly ones: number;
  /** 0 if the table is exact. */
  readonly tolerance: number;
  readonly stats: IndexStats;
  /** Whether the text is a ring. */
  readonly circular: boolean;
  readonly #handle: Handle;
  readonly #view: View;

  private constructor(handle: unknown) {
    if (!(handle instanceof Handle)) {
      throw new JumbledError('BAD_ARGUMENT', 'make an index with `await JumbledIndex.build(bits)`');
    }
    this.#handle = handle;
    this.#view = new View(handle);
    ({
      known: this.length,
      ones: this.ones,
      tolerance: this.tolerance,
      stats: this.stats,
      circular: this.circular,
    } = this.#view.totals());
  }

  static async build(bits: Bits, options?: BuildOptions): Promise<JumbledIndex> {
    const settings = readSettings(options);
    return new JumbledIndex(await buildIndex(readBits(bits), settings));
  }

  /** Opens what `save` wrote, in this or any earlier release. No table is rebuilt. */
  static async load(bytes: Uint8Array | ArrayBuffer): Promise<JumbledIndex> {
    const file = typeName(bytes) === 'ArrayBuffer' ? new Uint8Array(bytes) : bytes;
    if (!isBytes(file)) throw badArgument('bytes', 'a Uint8Array or an ArrayBuffer', bytes);
    const instance = instanceFor(file.length);
    const { jumbled_index_load: load, jumbled_index_free: free } = instance.c;
    return new JumbledIndex(new Handle(instance, loadWith(instance, load, file), free));
  }

  /** Constant time. False where m > length or c > m. */
  has(m: number, c: Count): boolean {
    const { instance, pointer } = this.#handle;
    if (typeof m === 'number' && typeof c === 'number' && m >>> 0 === m && c >>> 0 === c) {
      return instance.c.jumbled_index_has(pointer, m, c) !== 0;
    }
    return this.#view.has(m, c);
  }

  /** The fewest ones in a window of length m, for m from 0 to `length`. Constant time. */
  min(m: number): number {
    const { instance, pointer } = this.#handle;
    return instance.c.jumbled_index_min(pointer, checkWhole('m', m, 0, this.length));
  }

  /** The most ones in a window of length m, for m from 0 to `length`. Constant time. */
  max(m: number): number {
    const { instance, pointer } = this.#handle;
    return instance.c.jumbled_index_max(pointer, checkWhole('m', m, 0, this.length));
  }

  /** Element i is 1 where `has(lengths[i], ones[i])`, and 0 elsewhere. */
  hasMany(lengths: ArrayLike<number>, ones: ArrayLike<number>): Uint8Array {
    return hasMany(this.#handle, lengths, ones);
  }

  /** Rows of the table. By default all of them, so that `profile().max[m]` is `max(m)`. */
  profile(rows?: ProfileRows): Profile {
    const wanted = readRows(rows, this.length);
    const { instance, pointer } = this.#handle;
    return profile(instance, wanted, (from, count, min, max) =>
      instance.c.jumbled_index_profile(pointer, from, wanted.step, count, min, max),
    );
  }

  /** The word whose prefix of each length has the most of `symbol` that any window of that length has. */
  prefixNormalForm(symbol: 0 | 1): string {
    const { instance, pointer } = this.#handle;
    checkChoice('symbol', symbol, [0, 1]);
    if (this.tolerance) throw badArgument('the tolerance', '0 for a prefix normal form', this.tolerance);
    return characters(instance, 0, this.length, (from, count, out) =>
      instance.c.jumbled_index_prefix_normal_form(pointer, symbol, from, count, out),
    );
  }

  /** The start of the first matching window. */
  find(m: number, c: Count): number | undefined {
    return this.#view.fetch(readWindows(m, c), BEGINNING, 1)[0][0];
  }

  /** The starts of matching windows, ascending: at most `limit` of them, from position `from` on. */
  locate(m: number, c: Count, options?: { from?: number; limit?: number }): Uint32Array {
    const windows = readWindows(m, c);
    const { from = 0, limit } = checkOptions(options);
    return this.#view.locate(windows, { record: 0, start: checkWord('from', from) }, readLimit(limit))[0];
  }

  /** The same starts, lazily and in constant memory. */
  matches(m: number, c: Count): IterableIterator<number> {
    return this.#view.matches(readWindows(m, c), (_, start) => start);
  }

  count(m: number, c: Count): number {
    return this.#view.count(readWindows(m, c));
  }

  /** The matching windows, merged where they overlap or touch. Lazy and ascending. */
  regions(m: number, c: Count): IterableIterator<Stretch> {
    return this.#view.regions(readWindows(m, c), BEGINNING, (_, start, end) => ({ start, end }));
  }

  /** The best window, then the best that overlaps none taken, and so on. Ties go to the leftmost. */
  top(m: number, options?: TopOptions): (Stretch & { ones: number })[] {
    return this.#view.top(m, options, asWindow);
  }

  /** The longest window whose `ones / length` is at least, or at most, a share. Of several, the leftmost. */
  longest(share: Share): (Stretch & { ones: number }) | undefined {
    return this.#view.longest(share, asWindow);
  }

  /** The shortest window that holds that many ones. Of several, the leftmost. */
  shortest(ones: number): (Stretch & { ones: number }) | undefined {
    return this.#view.shortest(ones, asWindow);
  }

  /** Symbols `from` to `to` of the text, as '0' and '1'. */
  extract(from: number, to: number): string {
    const { instance, pointer } = this.#handle;
    return excerpt(this, from, to, (start, end) =>
      characters(instance, start, end, (first, count, out) =>
        instance.c.jumbled_index_extract(pointer, first, count, out),
      ),
    );
  }

  save(): Uint8Array {
    const { instance, pointer } = this.#handle;
    return saveWith(instance, instance.c.jumbled_index_save, pointer);
  }

  /** Frees the index now rather than on collection. A second call does nothing. */
  dispose(): void {
    this.#handle.dispose();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }
}
