// Divides a table among threads. Each works through a stretch of its own, since an engine is quickest on the
// band after its last. One that runs out takes half of the longest stretch left.
import { type BandJob, MAX_JOB_BANDS } from '../jobs/sweeper.js';

/** Enough jobs that the threads end within a few percent of each other. */
const JOBS_PER_SIDE = 128;

/** The C library names the engine after this part of the maximum side, so one thread computes all of it. */
const EARLY_DIVISOR = 8;

interface Stretch {
  side: number;
  first: number;
  end: number;
  owner?: number;
}

export class BandSchedule {
  /** Where the early part ends. */
  readonly earlyEnd: number;
  #jobBands: number;
  #stretches: Stretch[];

  constructor(bandCount: number) {
    this.earlyEnd = Math.ceil(bandCount / EARLY_DIVISOR);
    this.#jobBands = Math.min(Math.ceil(bandCount / JOBS_PER_SIDE), MAX_JOB_BANDS);
    this.#stretches = [
      { side: 0, first: 0, end: bandCount, owner: 0 },
      { side: 1, first: 0, end: bandCount },
    ];
  }

  /** Thread 0 is the calling one. */
  next(thread: number): BandJob | undefined {
    this.#stretches = this.#stretches.filter(({ first, end }) => first < end);
    const stretch =
      this.#stretches.find(({ owner }) => owner === thread) ??
      this.#stretches.find(({ owner }) => owner === undefined) ??
      this.#split();
    if (!stretch) return undefined;
    const { side, first } = stretch;
    stretch.owner = thread;
    stretch.first = Math.min(first + this.#jobBands, stretch.end);
    return { side, first, count: stretch.first - first };
  }

  giveBack(thread: number, jobs: BandJob[]): void {
    for (const stretch of this.#stretches) if (stretch.owner === thread) stretch.owner = undefined;
    this.#stretches.push(...jobs.map(({ side, first, count }) => ({ side, first, end: first + count })));
  }

  #split(): Stretch | undefined {
    const half = ({ side, first, end }: Stretch): number =>
      Math.min(Math.floor((end - first) / 2), side === 0 ? end - this.earlyEnd : end);
    const [longest] = [...this.#stretches].sort((a, b) => half(b) - half(a));
    if (!longest || half(longest) < this.#jobBands) return undefined;
    const taken = { side: longest.side, first: longest.end - half(longest), end: longest.end };
    longest.end = taken.first;
    this.#stretches.push(taken);
    return taken;
  }
}
