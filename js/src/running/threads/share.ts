// Runs jobs on the calling thread and on workers. The calling thread can do all of them, so a build never
// depends on a worker.

import { now, processorCount } from '../../base/platform.js';
import type { Pacer } from '../jobs/pacer.js';
import type { Steps } from '../jobs/steps.js';
import type { Work } from '../work/work.js';
import { Helper } from './helper.js';
import { WorkerPool } from './pool.js';
import type { Briefing, Notice } from './protocol.js';

/** The symbols in all, those that one thread holds at a time, and the caller's wish. */
export interface Demand {
  total: number;
  longest: number;
  threads?: number;
  isFollowed?: boolean;
}

const MOST_THREADS = 64;
/** Each thread repeats the engine's set-up, so more than this rarely pay. */
const MOST_DEFAULT_THREADS = 8;
/** By default the threads' workspaces, at up to 1.5 bytes per symbol each, stay within 2 GiB. */
const BUDGET_SYMBOLS = 2 ** 31 / 1.5;

/** By default, workers join a text of this length at once, and a shorter one when it turns out slow. */
const HIRE_FROM_LENGTH = 2 ** 23;
const HIRE_AFTER_MS = 60;

/** Workers that held more than this stop at once, which returns their memory. */
const STAY_UP_TO_LENGTH = 2 ** 25;

const WAIT_MS = 20;
/** A browser does not report a worker's death, so a long silence has to count as one. */
const LEAST_PATIENCE_MS = 3000;

function threadCount({ longest, threads }: Demand): number {
  if (threads) return Math.min(threads, MOST_THREADS);
  return Math.min(processorCount(), MOST_DEFAULT_THREADS, Math.floor(BUDGET_SYMBOLS / longest));
}

const hiresAtOnce = ({ total, threads }: Demand): boolean => Boolean(threads) || total >= HIRE_FROM_LENGTH;

/** Lets the worker that `share` will hire start up while the calling thread still prepares the work. */
export function giveNotice(notice: Notice, demand: Demand): void {
  if (!hiresAtOnce(demand) || threadCount(demand) < 2) return;
  try {
    const helper = Helper.hire();
    helper.release();
    helper.send({ kind: 'notice', ...notice });
  } catch {
    // Where workers cannot start, `share` does without.
  }
}

export async function share<Job, Result>(
  work: Work<Job, Result>,
  briefing: Briefing,
  demand: Demand,
  pacer: Pacer,
): Promise<void> {
  const pool = new WorkerPool(work);
  const began = now();
  let hireAt = hiresAtOnce(demand) ? began : began + HIRE_AFTER_MS;
  let lastBusy = began;
  let done = 0;
  let own: { size: number; steps: Steps<undefined> } | undefined;
  try {
    while (done + pool.done < work.size) {
      const job = own ? undefined : work.next(0);
      if (job) own = { size: work.sizeOf(job), steps: work.steps(job) };
      if (now() >= hireAt) {
        hireAt = Infinity;
        if (done < work.size / 2) pool.hire(threadCount(demand) - 1, briefing);
      }
      pool.exchange();
      let partial = 0;
      if (own) {
        const step = own.steps.next();
        if (step.done) {
          done += own.size;
          own = undefined;
        } else {
          partial = step.value * own.size;
        }
        lastBusy = now();
      } else if (done + pool.done < work.size) {
        await pool.wait(WAIT_MS);
        if (now() - Math.max(lastBusy, pool.heardAt) > LEAST_PATIENCE_MS + (lastBusy - began) / 4)
          pool.disband(false);
      }
      if (!pool.isEmpty || pacer.isDue)
        await pacer.pause((done + partial + pool.done + pool.underWay) / work.size);
    }
  } finally {
    own?.steps.return(undefined);
    pool.disband(demand.isFollowed || demand.longest <= STAY_UP_TO_LENGTH);
  }
}
