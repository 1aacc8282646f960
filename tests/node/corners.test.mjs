import assert from 'node:assert/strict';
import { test } from 'node:test';
import { JumbledIndex } from 'jumbled-index';
import { families, seeded } from '../support/families.mjs';
import { assertSameProfile, failure, naiveProfile, naiveStarts } from '../support/oracle.mjs';
import { repaired, withWord } from '../support/saved-files.mjs';

for (const [name, family] of Object.entries(families)) {
  test(`${name}: corners give the oracle's table, before and after saving`, async () => {
    for (const n of [0, 1, 63, 64, 65, 128, 4097, 6000]) {
      const bits = family(n, seeded(n));
      const expected = naiveProfile(bits);
      const built = await JumbledIndex.build(bits, { layout: 'corners' });
      for (const index of [built, await JumbledIndex.load(built.save())]) {
        assertSameProfile(index.profile(), expected);
        const byRank = (side) => expected[side].map((_, m) => index[side](m));
        assertSameProfile({ min: byRank('min'), max: byRank('max') }, expected);
        assert.deepEqual([...index.locate(9, 4)], naiveStarts(bits, 9, 4));
      }
    }
  });
}

test('the size follows the corners, not the length', async () => {
  const random = seeded(1);
  const runs = Array.from({ length: 40 }, () => 1 + Math.floor(random() * 2e5));
  const options = { layout: 'corners', engine: 'runs', listing: 'none' };
  const short = await JumbledIndex.build({ runs, first: 1 }, options);
  const long = await JumbledIndex.build({ runs: runs.map((run) => 10 * run), first: 1 }, options);
  assert.ok(short.stats.tableBytes < short.length / 100);
  assert.deepEqual([long.stats, long.save().length], [short.stats, short.save().length]);
  assert.equal(long.max(12345670), 10 * short.max(1234567));
});

test('impossible corners in a file are refused', async () => {
  const bytes = (await JumbledIndex.build('0011100', { layout: 'corners', listing: 'none' })).save();
  const [count, start, end, minSide] = [28, 32, 36, 40];
  for (const [offset, value] of [
    [count, 2 ** 32 - 1],
    [start, 3],
    [end, 8],
    [end, 2],
    [24, 0],
  ]) {
    await assert.rejects(JumbledIndex.load(withWord(bytes, offset, value)), failure('CORRUPT_INDEX', /byte/));
  }
  const swapped = Buffer.concat([
    bytes.subarray(0, 24),
    bytes.subarray(minSide, minSide + 16),
    bytes.subarray(24, minSide),
    bytes.subarray(minSide + 16),
  ]);
  await assert.rejects(JumbledIndex.load(repaired(swapped)), failure('CORRUPT_INDEX', /minimum above/));
});
