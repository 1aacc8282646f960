// Timing and reporting. A figure is a ratio of two times from the same run wherever it can be.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { JumbledIndex } from 'jumbled-index';
import { sha256 } from '../support/oracle.mjs';

/** Quick jobs are repeated for this long, since noise only ever adds time. */
const REPEAT_MS = 600;

/** The best time of at least `rounds` runs. */
export async function bestMs(job, rounds = 1) {
  let best = Number.POSITIVE_INFINITY;
  for (let round = 0, spent = 0; round < rounds || spent < REPEAT_MS; round++) {
    const began = performance.now();
    await job();
    const ms = performance.now() - began;
    best = Math.min(best, ms);
    spent += ms;
  }
  return best;
}

/** Each job's best time. They take turns, since a shared machine changes its speed every few seconds. */
export async function bestInTurns(jobs, rounds) {
  const best = jobs.map(() => Number.POSITIVE_INFINITY);
  for (let round = 0; round < rounds; round++)
    for (const [at, job] of jobs.entries()) {
      const began = performance.now();
      await job();
      best[at] = Math.min(best[at], performance.now() - began);
    }
  return best;
}

/** A query may take microseconds, so each sample repeats it. */
export function queryMs(query) {
  let best = Number.POSITIVE_INFINITY;
  for (let sample = 0; sample < 12; sample++) {
    const began = performance.now();
    let count = 0;
    for (; performance.now() - began < 1; count++) query();
    best = Math.min(best, (performance.now() - began) / count);
  }
  return best;
}

/** On one thread unless `options` says otherwise. The index is the last one built. */
export async function timedBuild(bits, options, rounds) {
  let index;
  const ms = await bestMs(async () => {
    index?.dispose();
    index = await JumbledIndex.build(bits, { threads: 1, ...options });
  }, rounds);
  return { ms, index };
}

/** Undefined if the build has not ended after `limitMs`. */
export function timedBuildWithin(limitMs, bits, options) {
  const signal = AbortSignal.timeout(Math.ceil(limitMs + 2 * REPEAT_MS));
  return timedBuild(bits, { ...options, signal }).catch((error) => assert.equal(error, signal.reason));
}

export function tableHashes(index) {
  const { min, max } = index.profile();
  return [sha256(min), sha256(max)];
}

/** A build in a process of its own, which alone can tell its peak memory. */
export function isolatedBuild(job, name = 'isolated.mjs') {
  const script = fileURLToPath(new URL(name, import.meta.url));
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', script, JSON.stringify(job)]));
}

/** The exponent of the power law that fits [x, y] points best. */
export function fitExponent(points) {
  const logs = points.map((point) => point.map(Math.log));
  const mean = (of) => logs.reduce((sum, point) => sum + of(point), 0) / logs.length;
  const [meanX, meanY] = [mean(([x]) => x), mean(([, y]) => y)];
  return mean(([x, y]) => (x - meanX) * (y - meanY)) / mean(([x]) => (x - meanX) ** 2);
}

export function format(value) {
  if (typeof value !== 'number') return value;
  const isExact = Number.isInteger(value) || Math.abs(value) >= 100;
  return value.toLocaleString('en', isExact ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });
}

export const row = (...cells) => console.log(`| ${cells.map(format).join(' | ')} |`);

let heading;

export function table(title, ...columns) {
  heading = title;
  console.log(`\n### ${title}\n`);
  row(...columns);
  row(...columns.map(() => '---'));
}

export const missed = [];

function judge(what, value, isMet, target) {
  if (!isMet) missed.push(`${heading}: ${what}: ${format(value)}, not ${target}`);
  return `${format(value)}${isMet ? '' : ' (missed)'}`;
}

/** A cell for a figure that has a target. */
export const atMost = (what, value, most) => judge(what, value, value <= most, `at most ${format(most)}`);

export const targets = (title) => table(title, 'what', 'measured', 'target');

export function target(what, value, { most, least }) {
  const wanted = most === undefined ? `at least ${format(least)}` : `at most ${format(most)}`;
  row(what, judge(what, value, most === undefined ? value >= least : value <= most, wanted), wanted);
}
