import { now } from '../../base/platform.js';

/** The first lengths are the most expensive on any text, so the rate is measured over a later interval this long. */
const INTERVAL_MS = 2000;

/** A build that will take less is not worth starting again. */
const LONG_MS = 90000;

/** Tells from a build's progress, once, that it is going to take minutes. */
export class Forecast {
  #spell: { began: number; fraction: number } | undefined;
  #intervals = 0;
  #hasSpoken = false;

  minutesLeft(fraction: number): number | undefined {
    const time = now();
    this.#spell ??= { began: time, fraction };
    const elapsed = time - this.#spell.began;
    if (this.#hasSpoken || elapsed < INTERVAL_MS) return undefined;
    const left = (elapsed * (1 - fraction)) / (fraction - this.#spell.fraction);
    this.#spell = { began: time, fraction };
    this.#hasSpoken = ++this.#intervals > 1 && left > LONG_MS;
    return this.#hasSpoken ? Math.round(left / 60000) : undefined;
  }
}
