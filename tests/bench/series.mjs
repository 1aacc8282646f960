// Sums and events: the engine in passes, beside all pairs in native code and beside pandas; then the reader.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { EventIndex, JumbledCollection, SeriesIndex, toSvg } from 'jumbled-index';
import { root, run } from '../../js/scripts/project.mjs';
import { families, seeded } from '../support/families.mjs';
import { rhythmicFamilies, seriesFamilies, slidingSum } from '../support/series-families.mjs';
import { atMost, bestMs, isolatedBuild, queryMs, row, table, target, targets } from './measure.mjs';

const N = 2 ** 20;

const buildMs = (values, rounds, options) =>
  bestMs(async () => (await SeriesIndex.build(values, { threads: 1, ...options })).dispose(), rounds);

export async function series() {
  table('Sums of 2^20 numbers', 'family', 'milliseconds', 'passes', 'growth');
  for (const [name, family] of Object.entries(seriesFamilies)) {
    const values = family(N, seeded(1));
    const ms = await buildMs(values, 3);
    const passes = ms / (await bestMs(() => slidingSum(values, 1000)));
    const growth = (await buildMs(family(10 * N, seeded(1)))) / 10 / ms;
    row(
      name,
      ms,
      atMost(
        `${name}, passes`,
        passes,
        /daily|Timer/.test(name) ? 400 : /noise|heavyTail|poisson/.test(name) ? 70 : 100,
      ),
      atMost(`${name}, growth`, growth, 2),
    );
  }
  targets('Added peak memory at 10 · 2^20, in bytes per value');
  for (const family of ['noise', 'drift', 'coarseTimer'])
    target(family, isolatedBuild({ family, n: 10 * N }, 'series-job.mjs').peak / (10 * N), { most: 64 });
}

export async function floor() {
  const noise = seriesFamilies.noise(N, seeded(1));
  const pass = await bestMs(() => slidingSum(noise, 1000));
  table(
    'Series with several periods',
    'family',
    'passes at 2^17',
    'times as long at 2^18',
    'passes at 2^20 with `maxLength: 10000`',
    'growth',
  );
  for (const [name, family] of Object.entries(rhythmicFamilies)) {
    const [short, twice, long, longer] = [2 ** 17, 2 ** 18, N, 10 * N].map((n) => family(n, seeded(1)));
    const ms = await buildMs(short, 3);
    const limited = await buildMs(long, 2, { maxLength: 10000 });
    row(
      name,
      atMost(`${name}, passes`, ms / (pass / 8), 1500),
      atMost(`${name}, doubled`, (await buildMs(twice, 1)) / ms, 4.4),
      atMost(`${name} with maxLength, passes`, limited / pass, 400),
      atMost(
        `${name} with maxLength, growth`,
        (await buildMs(longer, 1, { maxLength: 10000 })) / 10 / limited,
        1.3,
      ),
    );
  }
}

export async function pictures() {
  const options = { expectedLengths: 1000 };
  const seconds = async (open) => (await bestMs(async () => toSvg(await open()), 1)) / 1000;
  const gaps = rhythmicFamilies.bus(500000, seeded(1));
  let time = 0;
  const times = gaps.map((gap) => {
    time += gap;
    return time;
  });
  const digits = families.sigmaDelta(2 ** 23).map((bit) => 48 + bit);
  targets('Seconds to a picture where the table is quadratic');
  target('500,000 frames on a bus', await seconds(() => EventIndex.build(times, options)), { most: 5 });
  target('the gaps between them', await seconds(() => SeriesIndex.build(gaps, options)), { most: 5 });
  target('sigmaDelta at 2^23', await seconds(() => JumbledCollection.read(digits, options)), { most: 5 });
}

export async function seriesThreads() {
  targets('A series of 2^23: times faster on two threads');
  for (const name of ['noise', 'poisson', 'heavyTail']) {
    const values = seriesFamilies[name](2 ** 23, seeded(1));
    target(name, (await buildMs(values, 2)) / (await buildMs(values, 2, { threads: 2 })), { least: 1.3 });
  }
}

/** Prints the seconds for the least and greatest sum at one length. */
const PANDAS = `import sys, timeit, numpy, pandas
values = pandas.Series(numpy.frombuffer(sys.stdin.buffer.read()))
def ends():
    sums = values.rolling(1000).sum()
    return sums.min(), sums.max()
print(min(timeit.repeat(ends, number=1, repeat=9)), *ends())`;

export async function seriesPeers() {
  const program = join(root, 'build/sums-peer');
  run(process.env.CC ?? 'cc', [
    '-O3',
    '-march=native',
    '-ffast-math',
    '-o',
    program,
    'tests/bench/sums-peer.c',
  ]);
  const values = seriesFamilies.noise(N, seeded(1));
  const short = values.slice(0, N / 8);
  const output = execFileSync(program, { input: short, maxBuffer: 2 ** 24 });
  const [seconds, ...columns] = new Float64Array(Uint8Array.from(output).buffer);
  const { min, max } = (await SeriesIndex.build(short)).profile();
  assert.deepEqual(columns, [...min, ...max]);
  const [perLength, ...ends] = String(execFileSync('/usr/bin/python3', ['-c', PANDAS], { input: values }))
    .split(' ')
    .map(Number);
  assert.deepEqual(ends, slidingSum(values, 1000));
  table('Beside other tools, on noise', 'what', 'measured');
  row('times faster than all pairs in native code, at 2^17', (1000 * seconds) / (await buildMs(short, 3)));
  row(
    "lengths of pandas' `rolling` that take as long as our whole table, at 2^20",
    (await buildMs(values, 3)) / (1000 * perLength),
  );
}

export async function thresholds() {
  table(
    'Thresholds on a series of 2^20, in passes at the slowest of several bounds',
    'family',
    'count',
    'regions',
    'shortest',
    'longest',
    'where the table says no',
  );
  for (const name of ['noise', 'heavyTail', 'drift', 'daily']) {
    const values = seriesFamilies[name](2 ** 20, seeded(1));
    const index = await SeriesIndex.build(values);
    const pass = await bestMs(() => slidingSum(values, 1000));
    const [least, most] = [index.min(1000), index.max(1000)];
    const sums = [0.3, 0.5, 0.7, 0.9, 1].map((share) => least + share * (most - least));
    const slowest = (what, ask, goal) =>
      atMost(`${what} on ${name}`, Math.max(...sums.map((sum) => queryMs(() => ask(sum)))) / pass, goal);
    row(
      name,
      slowest('count', (atLeast) => index.count(1000, { atLeast }), 1),
      slowest('regions', (atLeast) => [...index.regions(1000, { atLeast })], 1),
      slowest('shortest', (sum) => index.shortest(sum), 1),
      slowest('longest', (sum) => index.longest({ atLeast: sum / 1000 }), 3),
      slowest('no scan', () => index.count(1000, { atLeast: most + 1 }), 0.01),
    );
    index.dispose();
  }
}
