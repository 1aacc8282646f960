import { withArena } from '../../wasm/arena.js';
import type { Pointer } from '../../wasm/exports.js';
import type { Instance } from '../../wasm/instance.js';
import type { Steps } from '../jobs/steps.js';
import type { BandJob, Bands, Sweeper } from '../jobs/sweeper.js';
import { BandSchedule } from './band-schedule.js';
import type { Work } from './work.js';

/** One table as shared work: bands come in any order, and go to the builder in order. */
export class TableWork implements Work<BandJob, Bands> {
  readonly size: number;
  #instance: Instance;
  #builder: () => Pointer;
  #sweeper: () => Sweeper;
  #schedule: BandSchedule;
  #origin: Uint32Array | undefined;
  #sides = [0, 1].map(() => ({ supplied: 0, waiting: new Map<number, Uint8Array>() }));

  constructor(instance: Instance, builder: () => Pointer, length: number, sweeper: () => Sweeper) {
    const bandCount = Math.ceil(length / 64);
    this.size = 2 * bandCount;
    this.#instance = instance;
    this.#builder = builder;
    this.#sweeper = sweeper;
    this.#schedule = new BandSchedule(bandCount);
  }

  sizeOf(job: BandJob): number {
    return job.count;
  }

  next(thread: number): BandJob | undefined {
    return this.#schedule.next(thread);
  }

  giveBack(thread: number, jobs: BandJob[]): void {
    this.#schedule.giveBack(thread, jobs);
  }

  *steps(job: BandJob): Steps<undefined> {
    const sweeper = this.#sweeper();
    // Making it has copied the text, and opening its engine will again.
    yield 0;
    this.accept(job, (yield* sweeper.steps(job)) as Bands);
    return undefined;
  }

  accept({ side, first, count }: BandJob, { bytes, origin }: Bands): void {
    const { earlyEnd } = this.#schedule;
    if (side === 0 && first < earlyEnd && first + count >= earlyEnd) this.#origin = origin;
    this.#sides[side].waiting.set(first, bytes);
    for (const each of [0, 1]) if (this.#origin) this.#supply(each, this.#origin);
  }

  #supply(side: number, origin: Uint32Array): void {
    const state = this.#sides[side];
    for (let bytes = state.waiting.get(state.supplied); bytes; bytes = state.waiting.get(state.supplied)) {
      const count = bytes.length / 8;
      withArena(this.#instance, (arena) => {
        const { c } = this.#instance;
        this.#instance.check(
          c.jumbled_builder_supply(this.#builder(), side, arena.bytes(bytes), count, arena.words(origin)),
        );
      });
      state.waiting.delete(state.supplied);
      state.supplied += count;
    }
  }
}
