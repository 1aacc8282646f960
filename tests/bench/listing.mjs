// Locating matches by scan and through segments.
import assert from 'node:assert/strict';
import { passMs } from '../support/families.mjs';
import { queryMs, row, table, target, targets, timedBuild } from './measure.mjs';

const LENGTHS = [1, 5, 12, 20, 30, 50, 200, 1000, 5000, 30000, 300000, 2000000];

function compare(indexes, m, c) {
  const [scanned, descended] = indexes.map((index) => index.locate(m, c));
  assert.deepEqual(descended, scanned);
  const [scan, segments] = indexes.map((index) => queryMs(() => index.locate(m, c)));
  return { m, c, matches: scanned.length, scan, segments };
}

async function growth(bits, indexes) {
  table('Locating at m = 200, in microseconds', 'n', 'c', 'matches', "'scan'", "'segments'");
  const print = (pair, c) => {
    const { matches, scan, segments } = compare(pair, 200, c);
    row(pair[0].length, c, matches, 1000 * scan, 1000 * segments);
  };
  for (const part of [64, 8]) {
    const prefix = bits.subarray(0, bits.length / part);
    const pair = [];
    for (const listing of ['scan', 'segments']) pair.push((await timedBuild(prefix, { listing })).index);
    print(pair, pair[0].max(200));
  }
  for (const less of [0, 6, 12, 18, 30]) print(indexes, Math.max(0, indexes[0].max(200) - less));
}

export async function listing({ name, bits }) {
  const n = bits.length;
  const plain = await timedBuild(bits, {}, 5);
  const segmented = await timedBuild(bits, { listing: 'segments' }, 2);
  const indexes = [plain.index, segmented.index];
  const pass = passMs(bits);
  const spread = LENGTHS.filter((m) => m <= n).flatMap((m) => {
    const [min, max] = [plain.index.min(m), plain.index.max(m)];
    return [0, 0.25, 0.5, 0.6, 0.8, 1].map((share) =>
      compare(indexes, m, Math.round(min + share * (max - min))),
    );
  });
  const richest = Array.from({ length: 21 }, (_, at) => 50 + 25 * at).map((m) =>
    compare(indexes, m, plain.index.max(m)),
  );
  const worst = (results, of) => Math.max(...results.map(of));

  targets(`Listing on ${name}`);
  target(
    `'scan': passes for the slowest of ${spread.length} queries`,
    worst(spread, ({ scan }) => scan / pass),
    { most: 0.5 },
  );
  target(
    "'segments': times faster than a pass at worst, for m = 50 to 550 and c = max(m)",
    pass / worst(richest, ({ segments }) => segments),
    { least: 100 },
  );
  target(
    "'segments': times 'scan' at worst",
    worst(spread, ({ scan, segments }) => segments / scan),
    { most: 1.5 },
  );
  target("'segments': build, times the plain index", segmented.ms / plain.ms, { most: 40 });
  target("'segments': bits, times n log₂ n", (8 * segmented.index.stats.listingBytes) / (n * Math.log2(n)), {
    most: 4,
  });
  await growth(bits, indexes);
}
