import type { Settings } from './settings.js';

/** Effort per call into C: about a millisecond, since the clock is read only between calls. */
export const STEP_EFFORT = 1000;

/** Work between two turns of the event loop: less than a frame. */
const SLICE_MS = 10;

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
  #settings: Omit<Settings, 'words'>;
  #sliceEnd = performance.now() + SLICE_MS;
  #reported = -1;

  constructor(settings: Omit<Settings, 'words'> = {}) {
    this.#settings = settings;
    this.report(0);
  }

  get isDue(): boolean {
    return performance.now() >= this.#sliceEnd;
  }

  report(fraction: number): void {
    this.#throwIfAborted();
    if (fraction <= this.#reported) return;
    this.#reported = fraction;
    this.#settings.onProgress?.(fraction);
    this.#throwIfAborted();
  }

  /** Only `report(1)` says that the job is done. */
  async pause(fraction = 0): Promise<void> {
    this.report(Math.min(fraction, 0.999));
    await nextTask();
    this.#throwIfAborted();
    this.#sliceEnd = performance.now() + SLICE_MS;
  }

  #throwIfAborted(): void {
    if (this.#settings.signal?.aborted) throw this.#settings.signal.reason;
  }
}
