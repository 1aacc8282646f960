// The questions of a table of compositions.

import { allocate, checkWhole } from '../base/checks.js';
import { badRequest } from '../base/errors.js';
import type { Composition } from '../base/types.js';
import { countsByLetter } from '../reading/symbols/labelled.js';
import type { Labelled } from '../running/parikh-build.js';
import { withArena } from '../wasm/arena.js';
import type { ParikhExports } from '../wasm/exports.js';
import type { Handle } from '../wasm/handle.js';
import { BATCH } from '../wasm/instance.js';

export class ParikhTable {
  readonly #handle: Handle<ParikhExports>;
  readonly #letters: Map<string, number>;
  /** Numbers per match: as the C library writes them, and as `locate` returns them. */
  readonly #written: number;
  readonly #returned: number;
  /** Set if `maxLength` left longer substrings out of the table. */
  readonly #gap: { maxLength: number; length: number } | undefined;
  readonly #labelCount: number;
  /** The number of different compositions of each size. One pass finds them all. */
  #distinct: Uint32Array | undefined;

  constructor(handle: Handle<ParikhExports>, input: Labelled) {
    const { kind, letters, labels, shape, maxExtent } = input;
    this.#handle = handle;
    this.#letters = letters;
    this.#labelCount = labels.length;
    this.#written = 2 * shape.length || 1;
    this.#returned = kind === 'array' ? this.#written : 1;
    this.#gap = kind === 'string' && maxExtent ? { maxLength: maxExtent, length: labels.length } : undefined;
  }

  /** Takes time in proportion to the alphabet, however large the input is. */
  count(composition: Composition): number {
    return this.#fetch(this.#read(composition), 0, 0);
  }

  /** Ascending nodes or starts. In an array of d dimensions, 2d numbers per box: its corner, then its extents. */
  locate(composition: Composition): Uint32Array {
    const counts = this.#read(composition);
    const { instance } = this.#handle;
    const [written, returned] = [this.#written, this.#returned];
    const total = this.#fetch(counts, 0, 0);
    const places = allocate(Uint32Array, total * returned);
    const capacity = Math.floor(BATCH / written);
    for (let skip = 0; skip < total; skip += capacity) {
      this.#fetch(counts, skip, capacity);
      const batch = instance.words(instance.scratch, Math.min(capacity, total - skip) * written);
      places.set(written === returned ? batch : batch.filter((_, at) => at % written === 0), skip * returned);
    }
    return places;
  }

  /** The number of different compositions that have `size` letters: a word's abelian complexity. */
  distinct(size: number): number {
    const { instance, pointer } = this.#handle;
    this.#checkSize(checkWhole('size', size));
    const sizes = Math.min(this.#gap?.maxLength ?? this.#labelCount, this.#labelCount) + 1;
    this.#distinct ??= withArena(instance, (arena) => {
      const counts = arena.allocate(4 * sizes);
      instance.check(instance.c.jumbled_parikh_distinct(pointer, counts, sizes));
      return instance.copyWords(counts, sizes);
    });
    return this.#distinct[size] ?? 0;
  }

  dispose(): void {
    this.#handle.dispose();
  }

  #read(composition: Composition): number[] {
    this.#handle.checkAlive();
    const counts = countsByLetter(composition, this.#letters);
    if (counts.at(-1) === 0) this.#checkSize(counts.reduce((sum, count) => sum + count));
    return counts;
  }

  /** Beyond `maxLength`, a "no" could be wrong. */
  #checkSize(size: number): void {
    if (this.#gap && size > this.#gap.maxLength && size <= this.#gap.length)
      throw badRequest(
        `the composition has ${size} letters, but the index was built with maxLength ${this.#gap.maxLength}`,
      );
  }

  /** Returns the number of all matches, and leaves a batch of them at the start of the scratch space. */
  #fetch(counts: number[], skip: number, capacity: number): number {
    const { instance, pointer } = this.#handle;
    const { scratch, result } = instance;
    const asked = scratch + 4 * BATCH;
    instance.words(asked, counts.length).set(counts);
    return instance.take(
      instance.c.jumbled_parikh_locate(pointer, asked, counts.length, skip, scratch, capacity, result),
    );
  }
}
