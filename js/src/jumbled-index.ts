/// <reference lib="esnext.disposable" preserve="true" />

import { characters, hasMany } from './answering/batches.js';
import { IndexQueries } from './answering/index-view.js';
import { View } from './answering/view.js';
import { badArgument, checkChoice, checkWhole, isBytes, typeName } from './base/checks.js';
import { publish } from './base/diagnostics.js';
import { badRequest } from './base/errors.js';
import { unknownOptions } from './base/option-names.js';
import type { Diagnostic } from './base/reading-types.js';
import type { BuildOptions, Count, IndexStats } from './base/types.js';
import type { Bits } from './grammar.js';
import { readBits } from './reading/symbols/bits.js';
import { buildIndex } from './running/index-build.js';
import { readSettings } from './running/settings.js';
import { Handle } from './wasm/handle.js';
import { instanceFor } from './wasm/module.js';
import { loadWith, saveWith } from './wasm/saving.js';

/** Answers, for one binary text: is there a window of length m with exactly c ones? */
export class JumbledIndex extends IndexQueries {
  readonly length: number;
  readonly ones: number;
  /** 0 if the table is exact. */
  readonly tolerance: number;
  readonly stats: IndexStats;
  /** Whether the text is a ring. */
  readonly circular: boolean;
  /** Each build option that is not known, and so was ignored. */
  readonly diagnostics: readonly Diagnostic[];
  readonly #handle: Handle;
  readonly #view: View;

  private constructor(handle: unknown, options?: BuildOptions) {
    if (!(handle instanceof Handle)) throw badRequest('make an index with `await JumbledIndex.build(bits)`');

    const view = new View(handle);
    super(view);
    this.#handle = handle;
    this.#view = view;
    this.diagnostics = publish(unknownOptions(options)).diagnostics;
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
    return new JumbledIndex(await buildIndex(readBits(bits), settings), options);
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

  /** The word whose prefix of each length has the most of `symbol` that any window of that length has. */
  prefixNormalForm(symbol: 0 | 1): string {
    const { instance, pointer } = this.#handle;
    checkChoice('symbol', symbol, [0, 1]);
    if (this.tolerance) throw badArgument('the tolerance', '0 for a prefix normal form', this.tolerance);
    return characters(instance, 0, this.length, (from, count, out) =>
      instance.c.jumbled_index_prefix_normal_form(pointer, symbol, from, count, out),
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
