// What the calling thread and a worker say to each other. A worker answers each job in turn, with `null` if it
// cannot do it. During a long job it also sends numbers: the share of it that is done.

import type { TextData } from '../../wasm/text.js';
import type { Batch } from '../jobs/batch.js';
import type { BandJob } from '../jobs/sweeper.js';
import type { SideJob } from '../work/side-work.js';

export interface Briefing {
  module: WebAssembly.Module;
  /** A `jumbled_options`, word by word. Without them the jobs are sides of a series. */
  options?: number[];
  /** With a text the jobs are its bands; without, they are batches of pieces. */
  text?: TextData;
}

/** Tells a worker that a series is coming, and about how much memory its replica will take. */
export interface Notice {
  module: WebAssembly.Module;
  bytes: number;
}

export type Request =
  | ({ kind: 'notice' } & Notice)
  | ({ kind: 'begin' } & Briefing)
  | { kind: 'job'; job: BandJob | Batch | SideJob }
  | { kind: 'end' };
