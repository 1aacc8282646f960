import { now } from '../base/platform.js';
import { isTerminal, writeError } from './descriptors.js';
import { say } from './messages.js';

const BAR_WIDTH = 30;
/** A quicker job shows no bar at all, and a slower one is redrawn this often. */
const REDRAW_MS = 100;

/** A bar on a terminal. */
export class Progress {
  #nextDraw = now() + REDRAW_MS;
  #isDrawn = false;

  reading(bytes: number, size: number): void {
    if (size) this.#drawBar('reading ', bytes / size);
    else this.#draw(`reading  ${(bytes / 1e6).toFixed(1)} MB`);
  }

  building(fraction: number): void {
    if (fraction > 0) this.#drawBar('building', fraction);
  }

  suggestTolerance(minutesLeft: number): void {
    this.clear();
    say(
      `an exact index of this text may take another ${minutesLeft} minutes; --tolerance 0.01 gives bounds within 1% far sooner`,
    );
  }

  clear(): void {
    if (this.#isDrawn) writeError('\r\x1b[K');
    this.#isDrawn = false;
  }

  #drawBar(label: string, fraction: number): void {
    const bar = '#'.repeat(Math.min(fraction, 1) * BAR_WIDTH).padEnd(BAR_WIDTH, '.');
    this.#draw(`${label} [${bar}] ${Math.floor(100 * fraction)}%`);
  }

  #draw(line: string): void {
    if (now() < this.#nextDraw) return;
    this.#nextDraw = now() + REDRAW_MS;
    if (!isTerminal(2)) return;
    this.#isDrawn = true;
    writeError(`\r${line}\x1b[K`);
  }
}
