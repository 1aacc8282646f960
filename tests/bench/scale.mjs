// Large builds: threads and memory.
import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import { JumbledIndex } from 'jumbled-index';
import { families, passMs, seeded } from '../support/families.mjs';
import { sha256 } from '../support/oracle.mjs';
import { atMost, isolatedBuild, row, table, target, targets, timedBuild } from './measure.mjs';

async function speedUp(bits, engine) {
  const best = [1, 2].map(() => Number.POSITIVE_INFINITY);
  const hashes = new Set();
  for (const count of [1, 2, 1, 2, 1, 2]) {
    const { ms, index } = await timedBuild(bits, { threads: count, engine });
    best[count - 1] = Math.min(best[count - 1], ms);
    hashes.add(sha256(index.save()));
    index.dispose();
  }
  assert.equal(hashes.size, 1);
  return best[0] / best[1];
}

export async function threads() {
  targets('Two threads against one, saving the same bytes');
  for (const [name, power] of [
    ['random', 24],
    ['isochores', 24],
    ['isochores', 26],
  ]) {
    target(`${name} at 2^${power}, times faster`, await speedUp(families[name](2 ** power, seeded(1))), {
      least: 1.7,
    });
  }
  row(
    '`quadratic` at 2^20, where setting up counts for nothing',
    await speedUp(families.random(2 ** 20, seeded(1)), 'quadratic'),
    '',
  );
}

/** From the return of `build`, which first has to copy its input. */
async function longestHoldMs(bits, count) {
  let isBuilding = true;
  const building = JumbledIndex.build(bits, { threads: count }).finally(() => {
    isBuilding = false;
  });
  let longest = 0;
  while (isBuilding) {
    const began = performance.now();
    await setImmediate();
    longest = Math.max(longest, performance.now() - began);
  }
  (await building).dispose();
  return longest;
}

export async function holds() {
  const bits = families.isochores(2 ** 26, seeded(1));
  targets('The longest hold on the event loop, isochores at 2^26');
  for (const count of [1, 2]) {
    const ms = Math.min(await longestHoldMs(bits, count), await longestHoldMs(bits, count));
    target(`passes, with threads: ${count}`, ms / passMs(bits), { most: 1 });
  }
}

export function large() {
  targets('Large builds, one thread');
  const n = 250e6;
  const chromosome = isolatedBuild({ family: 'isochores', n });
  row('250 million symbols of isochores: seconds', chromosome.ms / 1000, '');
  target('passes', chromosome.passes, { most: 50 });
  target('added peak memory, bytes per symbol', chromosome.peak / n, { most: 2 });
  row('still held afterwards, bytes per symbol', chromosome.kept / n, '');
  const fibonacci = isolatedBuild({ n: 1e9 });
  row('a Fibonacci grammar of 10^9 symbols: seconds', fibonacci.ms / 1000, '');
  target('added peak memory, in GB', fibonacci.peak / 1e9, { most: 4 });
}

export function memory() {
  table(
    "Added peak memory from plain bits with listing 'none'",
    'engine',
    'input',
    'n',
    'bytes per symbol',
    'of which the table',
  );
  const jobs = [
    ['prune', 'random', 26],
    ['prune', 'isochores', 26],
    ['grammar', 'paperfolding', 26],
    ['runs', 'longRuns', 26],
    ['quadratic', 'sparse', 23],
  ];
  for (const [engine, family, power] of jobs) {
    const n = 2 ** power;
    const { peak, stats } = isolatedBuild({ family, n, options: { engine, listing: 'none' } });
    row(engine, family, `2^${power}`, peak / n, stats.tableBytes / n);
  }
}

export function workspace() {
  table(
    "Added peak memory at 2^30 with listing 'none'",
    'input',
    'density',
    'engine',
    'seconds',
    'MB',
    'times 3 tables + n/32',
  );
  const jobs = [
    ...[0.001, 0.01, 0.5].map((density) => ({ input: 'runs', density, engine: 'auto' })),
    ...['auto', 'grammar'].flatMap((engine) => [
      ...[0.001, 0.01, 0.5].map((density) => ({ input: 'grammar', density, engine })),
      ...['cantor', 'fibonacci'].map((input) => ({ input, engine })),
    ]),
  ];
  for (const job of jobs) {
    const { ms, peak, length, ones, stats } = isolatedBuild(job, 'workspace-job.mjs');
    const share = atMost(
      `workspace of ${Object.values(job)}`,
      peak / (3 * stats.tableBytes + length / 32),
      1,
    );
    row(job.input, ones / length, job.engine, ms / 1000, peak / 1e6, share);
  }
}
