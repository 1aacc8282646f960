// npm run test:edges: arithmetic near 2^31 and 2^32. It takes minutes and about 6 GB, so `npm test` leaves it out.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Grammar, JumbledCollection, JumbledIndex, ParikhIndex } from 'jumbled-index';
import { liveInstances } from './support/ballast.mjs';
import { families, seeded } from './support/families.mjs';
import { ENGINES, naiveProfile, naiveStarts } from './support/oracle.mjs';

const N = 2 ** 31 - 1;
const LENGTHS = [1, 63, 64, 2 ** 16, 2 ** 30 - 1, 2 ** 30, 2 ** 30 + 1, N - 65, N - 64, N - 2, N - 1, N];

test('pointers above 2 GiB', async () => {
  const first = [await JumbledIndex.build('01'), await ParikhIndex.fromString('a')];
  for (const { malloc } of liveInstances()) {
    for (let block = 0; block < 5; block++) assert.notEqual(malloc(2 ** 29), 0);
    while (malloc(1) > 0);
  }
  const bits = families.sparse(9000, seeded(1));
  const expected = naiveProfile(bits);
  for (const engine of ENGINES) {
    const built = await JumbledIndex.build(await Grammar.compress(bits), { engine, listing: 'segments' });
    const index = await JumbledIndex.load(built.save());
    assert.deepEqual(index.profile(), expected);
    assert.deepEqual([[...index.locate(50, 2)], index.hasMany([50], [2])[0]], [naiveStarts(bits, 50, 2), 1]);
  }
  const collection = await JumbledCollection.read(Buffer.from('>high\nACNGG'));
  assert.deepEqual(
    [collection.find(2, 2), collection.extract(0, 0, 5)],
    [{ record: 'high', start: 3 }, '01?11'],
  );
  assert.deepEqual([...(await ParikhIndex.fromString('abba')).locate('ab')], [0, 2]);
  assert.throws(() => Grammar.fromRules([2, 2]), /cycle|itself/);
  for (const index of first) index.dispose();
});

/** For 1^5 0^(N - 12) 1^7. */
function checkLongest(index) {
  const most = (m) => Math.min(m, 7) + Math.max(0, m - (N - 5));
  const fewest = (m) => Math.max(0, m - (N - 12));
  for (const m of LENGTHS) assert.deepEqual([index.min(m), index.max(m)], [fewest(m), most(m)], `m = ${m}`);
  assert.deepEqual([...index.profile({ from: N - 2 }).max], [10, 11, 12]);
  assert.deepEqual([...index.profile({ step: 2 ** 30 + 9 }).max], [0, 7]);
  assert.deepEqual([index.has(N, 12), index.has(N + 1, 12), index.has(2 ** 32 + 1, 1)], [true, false, false]);
  if (!index.stats.textBytes) return;
  assert.deepEqual(
    [[...index.locate(7, 7)], [...index.locate(N - 1, 11)], index.find(N, 12)],
    [[N - 7], [0, 1], 0],
  );
  assert.deepEqual([index.count(1, 0), index.extract(N - 9, N)], [N - 12, '001111111']);
  assert.deepEqual([...index.locate(1, 1, { from: 2 ** 32 })], []);
}

const runs = { runs: [5, N - 12, 7], first: 1 };
const BUILDS = {
  runs: [runs, {}],
  corners: [runs, { layout: 'corners', listing: 'none' }],
  prune: [runs, { engine: 'prune' }],
  grammar: [Grammar.parse(`S -> 1^5 0^${N - 12} 1^7`), { engine: 'grammar' }],
};

for (const [name, [bits, options]] of Object.entries(BUILDS)) {
  test(`the longest text, by ${name}`, async () => {
    const built = await JumbledIndex.build(bits, options);
    checkLongest(built);
    const saved = built.save();
    built.dispose();
    const loaded = await JumbledIndex.load(saved);
    checkLongest(loaded);
    loaded.dispose();
  });
}

test('the longest text near density 1/2, exact and approximate', async () => {
  const grammar = Grammar.parse(`S -> 10^${(N - 1) / 2} 1`);
  for (const tolerance of [0, 0.5]) {
    const index = await JumbledIndex.build(grammar, { tolerance });
    for (const m of LENGTHS) {
      for (const error of [Math.floor(m / 2) + (m === N) - index.min(m), index.max(m) - Math.ceil(m / 2)])
        assert.ok(error >= 0 && error <= tolerance * m);
    }
    assert.deepEqual([index.count(2, 1), [...index.locate(N - 2, 2 ** 30 - 1)]], [N - 1, [0, 2]]);
    index.dispose();
  }
});

test('a collection of more than 2^32 symbols', async () => {
  const chunk = Buffer.alloc(2 ** 20, 'G');
  async function* file() {
    for (const name of 'abc') {
      yield Buffer.from(`>${name}\n`);
      for (let at = 0; at < 1400; at++) yield chunk;
      yield Buffer.from('A\n');
    }
  }
  const collection = await JumbledCollection.read(file());
  const ones = 1400 * 2 ** 20;
  assert.deepEqual(
    [collection.length, collection.ones, collection.count(1, 1)],
    [3 * ones + 3, 3 * ones, 3 * ones],
  );
  assert.deepEqual([...collection.matches(1, 0)].at(-1), { record: 'c', start: ones });
});
