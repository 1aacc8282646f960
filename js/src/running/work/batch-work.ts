import type { Pointer } from '../../wasm/exports.js';
import type { Instance } from '../../wasm/instance.js';
import { loadWith } from '../../wasm/saving.js';
import { type Batch, piecesOf } from '../jobs/batch.js';
import { indexSteps, type Steps } from '../jobs/steps.js';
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

  *steps(batch: Batch): Steps<undefined> {
    let piece = batch.first;
    for (const [text, options] of piecesOf(batch, this.#options)) {
      const steps = indexSteps(this.#instance, text, options);
      this.#indexes[piece++] = (yield* steps) as Pointer;
    }
    return undefined;
  }

  accept({ first }: Batch, files: Uint8Array[]): void {
    for (const [at, file] of files.entries()) {
      this.#indexes[first + at] = loadWith(this.#instance, this.#instance.c.jumbled_index_load, file);
    }
  }
}
