import type { Pointer, SeriesExports } from '../../wasm/exports.js';
import type { Instance } from '../../wasm/instance.js';
import { arraysOf, copyForReplica, MAX_SIDE, MIN_SIDE, type SeriesCopy, sideSteps } from '../jobs/side.js';
import type { Steps } from '../jobs/steps.js';
import type { Work } from './work.js';

export interface SideJob {
  side: number;
  /** Set if the job goes to a worker, which needs its own copy of the series. */
  copy?: SeriesCopy;
}

/** The table of a series as shared work. The calling thread is the first to ask, so it has the maximum side. */
export class SideWork implements Work<SideJob, Uint8Array> {
  readonly size = 2;
  #instance: Instance<SeriesExports>;
  #series: Pointer;
  #waiting = [MIN_SIDE, MAX_SIDE];

  constructor(instance: Instance<SeriesExports>, series: Pointer) {
    this.#instance = instance;
    this.#series = series;
  }

  sizeOf(): number {
    return 1;
  }

  next(thread: number): SideJob | undefined {
    if (this.#waiting.length === 0) return undefined;
    try {
      const copy = thread ? copyForReplica(this.#instance, this.#series) : undefined;
      return { side: this.#waiting.pop() as number, copy };
    } catch {
      // Without memory for a copy, the calling thread does it all.
      return undefined;
    }
  }

  giveBack(_thread: number, jobs: SideJob[]): void {
    this.#waiting.push(...jobs.map(({ side }) => side));
  }

  steps({ side }: SideJob): Steps<undefined> {
    return sideSteps(this.#instance, this.#series, side);
  }

  accept({ copy }: SideJob, starts: Uint8Array): void {
    arraysOf(this.#instance, (copy as SeriesCopy).layout).minStarts.set(starts);
  }
}
