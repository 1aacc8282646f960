import { now } from '../../base/platform.js';
import type { Work } from '../work/work.js';
import { Helper } from './helper.js';
import type { Briefing, Request } from './protocol.js';

/** Jobs in a worker's hands, so that it has the next while the calling thread is busy. */
const QUEUE_LENGTH = 3;
/** A worker begins with this part of its fair share, since the calling thread is deaf while it sets itself up. */
const HEAD_START_DIVISOR = 2;

interface Member<Job, Result> {
  thread: number;
  helper: Helper;
  jobs: Job[];
  results: (Result | null)[];
  /** The share of its first job that is done, if it has said. */
  progress: number;
}

/** The workers on one piece of work. A worker that fails only costs time: its jobs go back to the others. */
export class WorkerPool<Job, Result> {
  /** The size of the jobs that workers have finished. */
  done = 0;
  heardAt = 0;
  #work: Work<Job, Result>;
  #members: Member<Job, Result>[] = [];
  #wake = (): void => {};

  constructor(work: Work<Job, Result>) {
    this.#work = work;
  }

  get isEmpty(): boolean {
    return this.#members.length === 0;
  }

  /** The size of what is done of the jobs in hand. */
  get underWay(): number {
    return this.#members.reduce(
      (sum, { jobs, progress }) => sum + (progress && progress * this.#work.sizeOf(jobs[0])),
      0,
    );
  }

  hire(count: number, briefing: Briefing): void {
    for (let thread = 1; thread <= count; thread++) {
      const job = this.#work.next(thread);
      if (!job) return;
      let helper: Helper;
      try {
        helper = Helper.hire();
      } catch {
        this.#work.giveBack(thread, [job]);
        return;
      }
      const member: Member<Job, Result> = { thread, helper, jobs: [], results: [], progress: 0 };
      helper.onResult = (result) => {
        this.heardAt = now();
        member.progress = typeof result === 'number' ? result : 0;
        if (typeof result !== 'number') member.results.push(result as Result | null);
        this.#wake();
      };
      this.#members.push(member);
      helper.send({ kind: 'begin', ...briefing });
      this.#assign(member, job);
    }
    for (const member of this.#members)
      this.#topUp(member, this.#work.size / (count + 1) / HEAD_START_DIVISOR);
  }

  /** Takes the results that have come, and hands out more jobs. */
  exchange(): void {
    for (const member of this.#members) {
      for (const result of member.results.splice(0)) {
        if (result === null) {
          this.#dismiss(member);
          break;
        }
        const job = member.jobs.shift() as Job;
        this.#work.accept(job, result);
        this.done += this.#work.sizeOf(job);
      }
    }
    for (const member of this.#members) this.#topUp(member, 0);
  }

  /** Waits until a result comes, or `ms` have passed. */
  wait(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, ms);
      this.#wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  /** Stops the busy workers. The others may stay for the next build. */
  disband(mayStay: boolean): void {
    for (const member of this.#members) {
      if (mayStay && member.jobs.length + member.results.length === 0) member.helper.release();
      else this.#dismiss(member);
    }
    this.#members = [];
  }

  #topUp(member: Member<Job, Result>, leastSize: number): void {
    for (let size = 0; member.jobs.length < QUEUE_LENGTH || size < leastSize; ) {
      const job = this.#work.next(member.thread);
      if (!job) return;
      this.#assign(member, job);
      size += this.#work.sizeOf(job);
    }
  }

  #assign(member: Member<Job, Result>, job: Job): void {
    member.jobs.push(job);
    member.helper.send({ kind: 'job', job } as Request);
  }

  #dismiss(member: Member<Job, Result>): void {
    member.helper.dismiss();
    this.#work.giveBack(member.thread, member.jobs);
    this.#members = this.#members.filter((other) => other !== member);
  }
}
