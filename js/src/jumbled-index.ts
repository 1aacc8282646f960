/// <reference lib="esnext.disposable" preserve="true" />

import { characters, hasMany, profile, readRows } from './answering/batches.js';
import { countMatches, findMatch, locateMatches, streamMatches } from './answering/listing.js';
import { takeStats } from './answering/stats.js';
import { badArgument, checkChoice, checkWhole, isBytes, typeName } from './base/checks.js';
import { JumbledError } from './base/errors.js';
import type { BuildOptions, IndexStats, Profile, ProfileRows } from './base/types.js';
import type { Bits } from './grammar.js';
import { readBits } from './reading/symbols/bits.js';
import { buildIndex } from './running/index-build.js';
import { readSettings } from './running/settings.js';
import { Handle } from './wasm/handle.js';
import { instanceFor } from './wasm/module.js';
import { loadWith, saveWith } from './wasm/saving.js';

/** Answers, for one binary text: is there a window of length m with exactly c ones? */
export class JumbledIndex {
  readonly length: number;
  readonly ones: number;
  /** 0 if the table is exact. */
  readonly tolerance: number;
  readonly stats: IndexStats;
  readonly #handle: Handle;

  private constructor(handle: unknown) {
    if (!(handle instanceof Handle)) {
      throw new JumbledError('BAD_ARGUMENT', 'make an index with `await JumbledIndex.build(bits)`');
    }
    this.#handle = handle;
    handle.instance.c.jumbled_index_stats(handle.pointer, handle.instance.result);
    ({
      length: this.length,
      ones: this.ones,
      tolerance: this.tolerance,
      stats: this.stats,
    } = takeStats(handle.instance));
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
  has(m: number, c: number): boolean {
    const { instance, pointer } = this.#handle;
    if (typeof m === 'number' && typeof c === 'number' && m >>> 0 === m && c >>> 0 === c) {
      return instance.c.jumbled_index_has(pointer, m, c) !== 0;
    }
    checkWhole('m', m);
    checkWhole('c', c);
    return false;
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
  find(m: number, c: number): number | undefined {
    return findMatch(this.#handle, m, c);
  }

  /** The starts of matching windows, ascending: at most `limit` of them, from position `from` on. */
  locate(m: number, c: number, options?: { from?: number; limit?: number }): Uint32Array {
    return locateMatches(this.#handle, m, c, options);
  }

  /** The same starts, lazily and in constant memory. */
  matches(m: number, c: number): IterableIterator<number> {
    return streamMatches(this.#handle, m, c);
  }

  count(m: number, c: number): number {
    return countMatches(this.#handle, m, c);
  }

  /** Symbols `from` to `to` of the text, as '0' and '1'. */
  extract(from: number, to: number): string {
    const { instance, pointer } = this.#handle;
    checkWhole('from', from, 0, checkWhole('to', to, 0, this.length));
    return characters(instance, from, to, (first, count, out) =>
      instance.c.jumbled_index_extract(pointer, first, count, out),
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
