import type { Steps } from '../jobs/steps.js';

/** Jobs that any thread can do. */
export interface Work<Job, Result> {
  /** The sum of all jobs' sizes. */
  readonly size: number;
  sizeOf(job: Job): number;
  /** Thread 0 is the calling one. */
  next(thread: number): Job | undefined;
  /** The thread has stopped, with these jobs undone. */
  giveBack(thread: number, jobs: Job[]): void;
  /** Does a job on the calling thread. */
  steps(job: Job): Steps<undefined>;
  /** Takes a worker's result. */
  accept(job: Job, result: Result): void;
}
