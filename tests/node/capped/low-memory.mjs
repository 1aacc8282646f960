// Runs each job with no memory left, then with a little more each time, until it succeeds.
import assert from 'node:assert/strict';
import { Grammar, JumbledCollection, JumbledIndex, ParikhIndex } from 'jumbled-index';
import { fill, liveInstances, room } from '../../support/ballast.mjs';
import { families, seeded } from '../../support/families.mjs';
import { ENGINES, failure, naiveStarts, toRuns } from '../../support/oracle.mjs';

const bits = families.sparse(6000, seeded(1));
const long = families.periodic(70000, seeded(1));
const earlier = await JumbledIndex.build(bits);
const parikh = await ParikhIndex.fromString('abcab');
const grammar = await Grammar.compress(bits);
const fasta = Buffer.from('>a\nACGTNNGGC\n'.repeat(40));
const c = earlier.max(100);
const starts = naiveStarts(bits, 100, c);

const using = async (building, of = (index) => index.profile()) => {
  const index = await building;
  try {
    return of(index);
  } finally {
    index.dispose();
  }
};

// A forgotten index would be freed whenever the collector ran, and so change the room in mid-job.
const saved = await using(JumbledIndex.build(bits, { listing: 'segments' }), (index) => index.save());

const JOBS = [
  ...ENGINES.map((engine) => () => using(JumbledIndex.build(bits, { engine }))),
  () => using(JumbledIndex.build(long, { threads: 1 }), (index) => index.max(5000)),
  () => using(JumbledIndex.build(grammar, { listing: 'segments' }), (index) => index.locate(100, c)),
  () => using(JumbledIndex.build(toRuns(bits), { layout: 'corners', tolerance: 0.1 })),
  () => using(JumbledIndex.load(saved)),
  () =>
    using(JumbledCollection.read(fasta), (collection) => [collection.save(), [...collection.matches(3, 3)]]),
  () => using(JumbledCollection.read(saved)),
  () => earlier.save(),
  async () => [(await Grammar.compress(bits)).expand(), grammar.blocks(50), Grammar.parse('S -> 01^99').size],
];
const PARIKH_JOBS = [
  () => using(ParikhIndex.fromString('abcabd'.repeat(30)), (index) => index.locate('abd')),
];

async function squeeze(exports, job) {
  const expected = await job();
  const before = room(exports);
  const ballast = fill(exports, 256);
  const crumbs = fill(exports, 1);
  let failures = 0;
  for (; ; failures++) {
    try {
      assert.deepEqual(await job(), expected);
      break;
    } catch (error) {
      failure('OUT_OF_MEMORY', /memory/)(error);
    }
    assert.deepEqual([[...earlier.locate(100, c)], parikh.count('ab')], [starts, 2]);
    assert.deepEqual([earlier.profile({ from: 100 }).max[0], earlier.hasMany([100], [c])[0]], [c, 1]);
    for (const block of ballast.splice(-1 - Math.floor(failures / 16))) exports.free(block);
  }
  for (const block of [...ballast, ...crumbs]) exports.free(block);
  assert.ok(failures > 0);
  assert.equal(room(exports), before);
}

const [main, second] = liveInstances();
for (const job of JOBS) await squeeze(main, job);
for (const job of PARIKH_JOBS) await squeeze(second, job);

const huge = { runs: [2 ** 26, 2 ** 26], first: 0 };
for (const threads of [1, 2])
  await assert.rejects(JumbledIndex.build(huge, { threads }), failure('OUT_OF_MEMORY', /memory/));
assert.equal(earlier.max(100), c);
console.log('done');
