import type { Arena } from '../../wasm/arena.js';
import type { Pointer } from '../../wasm/exports.js';
import { createText, type TextData } from '../../wasm/text.js';
import { STEP_EFFORT, type Steps } from './steps.js';

/** 128 KB of the table, so that what is on its way between threads stays small. */
export const MAX_JOB_BANDS = 2 ** 14;

const ORIGIN_WORDS = 5;

/** Bands of one side of the table; `side` is a `jumbled_side`. */
export interface BandJob {
  side: number;
  first: number;
  count: number;
}

export interface Bands {
  bytes: Uint8Array;
  /** A `jumbled_origin`. */
  origin: Uint32Array;
}

/** Computes any bands of one text's table. It lives as long as its arena. */
export class Sweeper {
  /** The number of ones in the text. */
  readonly ones: number;
  #arena: Arena;
  #sweep: Pointer;
  #bands: Pointer;

  constructor(arena: Arena, text: TextData, options: number[]) {
    const { c, result } = arena.instance;
    const created = createText(arena, text);
    this.ones = c.jumbled_text_ones(created);
    const status = c.jumbled_sweep_create(created, arena.words(options), result);
    this.#arena = arena;
    this.#sweep = arena.hold(arena.instance.take(status), c.jumbled_sweep_free);
    this.#bands = arena.allocate(8 * MAX_JOB_BANDS);
  }

  *steps({ side, first, count }: BandJob): Steps<Bands> {
    const { instance } = this.#arena;
    const { c, result } = instance;
    instance.check(c.jumbled_sweep_aim(this.#sweep, side, first, count, this.#bands));
    for (;;) {
      const written = instance.take(c.jumbled_sweep_step(this.#sweep, STEP_EFFORT, result));
      if (written === count) break;
      yield written / count;
    }
    c.jumbled_sweep_origin(this.#sweep, result);
    return {
      bytes: instance.copyBytes(this.#bands, 8 * count),
      origin: instance.copyWords(result, ORIGIN_WORDS),
    };
  }
}
