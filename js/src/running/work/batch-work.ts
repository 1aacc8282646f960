import { Arena } from '../../wasm/arena.js';
import type { Pointer } from '../../wasm/exports.js';
import type { Instance } from '../../wasm/instance.js';
import { loadWith } from '../../wasm/saving.js';
import { type Batch, withRing } from '../jobs/batch.js';
import { builderSteps, indexSteps, type Steps } from '../jobs/steps.js';
import type { Work } from './work.js';

/** Batches as shared work. Workers send their indexes as saved files. */
export class BatchWork implements Work<Batch, Uint8Array[]> {
  readonly size: number;
  #instance: Instance;
  #options: number[];
  #waiting: Batch[];
  #indexes: Uint32Array;

  /** The caller owns what is written to `indexes`, by piece. */
  constructor(instance: Instance, batches: Batch[], options: number[], indexes: Uint32Array) {
    this.size = batches.reduce((sum, batch) => sum + this.sizeOf(batch), 0);
    this.#instance = instance;
    this.#options = options;
    // The longest go first, so that no thread starts one when the others are nearly done.
    this.#waiting = [...batches].sort((a, b) => a.text.length - b.text.length);
    this.#indexes = indexes;
  }

  sizeOf(batch: Batch): number {
    return batch.text.length;
  }

  next(): Batch | undefined {
    return this.#waiting.pop();
  }

  giveBack(_thread: number, batches: Batch[]): void {
    this.#waiting.push(...batches);
  }

  /** Several pieces share one copy of their texts and options, which cost a short piece more than its table. */
  *steps({ first, lengths, text, rings }: Batch): Steps<undefined> {
    const instance = this.#instance;
    const { c, result, error } = instance;
    if (text.form !== 'packed' || lengths.length === 1) {
      const options = withRing(this.#options, rings?.[0]);
      this.#indexes[first] = (yield* indexSteps(instance, text, options)) as Pointer;
      return undefined;
    }
    const arena = new Arena(instance);
    try {
      const [line, ring] = [false, true].map((isRing) => arena.words(withRing(this.#options, isRing)));
      for (let at = 0, packed = arena.bytes(text.packed); at < lengths.length; at++) {
        const own = instance.take(c.jumbled_text_from_packed(packed, lengths[at], result, error));
        arena.hold(own, c.jumbled_text_free);
        packed += Math.ceil(lengths[at] / 8);
        const builder = instance.take(c.jumbled_builder_create(own, rings?.[at] ? ring : line, result));
        try {
          this.#indexes[first + at] = (yield* builderSteps(instance, builder)) as Pointer;
        } finally {
          c.jumbled_builder_free(builder);
        }
      }
      return undefined;
    } finally {
      arena.release();
    }
  }

  accept({ first }: Batch, files: Uint8Array[]): void {
    for (const [at, file] of files.entries()) {
      this.#indexes[first + at] = loadWith(this.#instance, this.#instance.c.jumbled_index_load, file);
    }
  }
}
