import { now } from '../../base/platform.js';
import type { WatchOptions } from '../../base/types.js';
import { Forecast } from './forecast.js';
import type { Steps } from './steps.js';

/** Work between two turns of the event loop: less than a frame. */
const SLICE_MS = 10;

/** A job with a budget has this part of it, or this long, before its progress counts: starts are slow. */
const FREE_DIVISOR = 8;
const FREE_MS = 250;

/** What a pacer throws when its job falls behind its budget. */
export const TOO_SLOW = Symbol('too slow');

/** A real task, unlike a resolved promise, lets timers and input run. Browsers slow `setTimeout` down. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === 'function') {
      setImmediate(resolve);
    } else if (typeof MessageChannel === 'function') {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => {
        port1.close();
        resolve();
      };
      port2.postMessage(0);
    } else {
      setTimeout(resolve);
    }
  });
}

/** Shares the thread with the caller during a long job, reports its progress and stops it on abort. */
export class Pacer {
  #watchers: WatchOptions;
  /** Common to a job and its parts. */
  #state: { sliceEnd: number; reported: number; forecast: Forecast };
  #from = 0;
  #to = 1;
  #isBehind: ((overall: number) => boolean) | undefined;

  constructor(watchers: WatchOptions = {}, whole?: Pacer) {
    this.#watchers = watchers;
    this.#state = whole
      ? whole.#state
      : { sliceEnd: now() + SLICE_MS, reported: -1, forecast: new Forecast() };
    this.#report(0);
  }

  /** A pacer whose progress from 0 to 1 is this one's from `from` to `to`. */
  part(from: number, to: number): Pacer {
    const part = new Pacer(this.#watchers, this);
    part.#from = this.#overall(from);
    part.#to = this.#overall(to);
    part.#isBehind = this.#isBehind;
    return part;
  }

  /** A pacer for a job that is given up unless it takes about this many milliseconds or fewer. */
  within(budgetMs: number): Pacer {
    const part = this.part(0, 1);
    const freeUntil = now() + Math.max(FREE_MS, budgetMs / FREE_DIVISOR);
    part.#isBehind = (overall) =>
      now() > freeUntil + (budgetMs * (overall - this.#from)) / (this.#to - this.#from);
    return part;
  }

  get isDue(): boolean {
    return now() >= this.#state.sliceEnd;
  }

  /** Only `deliver` says that the job is done. */
  async pause(fraction = 0): Promise<void> {
    const wasDue = this.isDue;
    if (wasDue) this.#report(Math.min(this.#overall(fraction), 0.999));
    if (wasDue && this.#isBehind?.(this.#overall(fraction))) throw TOO_SLOW;
    await nextTask();
    this.#throwIfAborted();
    if (wasDue) this.#state.sliceEnd = now() + SLICE_MS;
  }

  async run<Result>(steps: Steps<Result>): Promise<Result> {
    try {
      for (;;) {
        const step = steps.next();
        if (step.done) return step.value as Result;
        if (this.isDue) await this.pause(step.value);
      }
    } finally {
      steps.return(undefined);
    }
  }

  /** Reports the end. If the caller aborts or throws even then, the result is not left behind. */
  deliver<Result extends { dispose(): void }>(result: Result): Result {
    try {
      this.#report(1);
    } catch (error) {
      result.dispose();
      throw error;
    }
    return result;
  }

  #overall(fraction: number): number {
    return this.#from + fraction * (this.#to - this.#from);
  }

  #report(fraction: number): void {
    this.#throwIfAborted();
    if (fraction <= this.#state.reported) return;
    this.#state.reported = fraction;
    const minutesLeft = fraction > 0 && this.#state.forecast.minutesLeft(fraction);
    if (minutesLeft) this.#watchers.onSlow?.(minutesLeft);
    this.#watchers.onProgress?.(fraction);
    this.#throwIfAborted();
  }

  #throwIfAborted(): void {
    if (this.#watchers.signal?.aborted) throw this.#watchers.signal.reason;
  }
}
