// What the calling thread and a worker say to each other. A worker answers each job in turn, with `null` if it
// cannot do it.

import type { TextData } from '../../wasm/text.js';
import type { Batch } from '../jobs/batch.js';
import type { BandJob } from '../jobs/sweeper.js';

export interface Briefing {
  /** A `jumbled_options`, word by word. */
  options: number[];
  /** With a text the jobs are its bands; without, they are batches of pieces. */
  text?: TextData;
}

export type Request =
  | ({ kind: 'begin'; module: WebAssembly.Module } & Briefing)
  | { kind: 'job'; job: BandJob | Batch }
  | { kind: 'end' };
