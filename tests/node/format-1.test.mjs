import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { JumbledIndex } from 'jumbled-index';
import { read, symbolsOf } from '../support/files.mjs';
import { INDEXES } from '../support/format-1.mjs';
import { assertBounds, naiveProfile, naiveStarts } from '../support/oracle.mjs';

const fileOf = (name) => readFileSync(new URL(`../data/format-1/${name}.jbi`, import.meta.url));

for (const [name, [bits, { engine, listing, tolerance = 0 }]] of Object.entries(INDEXES)) {
  test(`${name}.jbi of format 1 opens whole`, async () => {
    const index = await JumbledIndex.load(fileOf(name));
    const { min, max } = naiveProfile(bits);
    assert.deepEqual([index.length, index.ones, index.tolerance], [bits.length, max.at(-1), tolerance]);
    const byRank = (side) => min.map((_, m) => index[side](m));
    assertBounds({ min: byRank('min'), max: byRank('max') }, { min, max }, tolerance);
    if (engine) assert.equal(index.stats.engine, engine);
    assert.equal(index.stats.grammar?.distinctBlocks > 0, engine === 'grammar');
    assert.deepEqual(
      [index.stats.textBytes > 0, index.stats.listingBytes > 0],
      [listing !== 'none', listing === 'segments'],
    );
    if (listing === 'none') return;
    assert.equal(index.extract(0, bits.length), bits.join(''));
    for (let m = 1; m <= bits.length; m *= 3)
      assert.deepEqual([...index.locate(m, max[m])], naiveStarts(bits, m, max[m]));
  });
}

test('collection.jbi of format 1 opens whole', async () => {
  assert.equal(await symbolsOf(fileOf('collection')), 'één=11100???011011 empty= één=?00000011111?');
  const collection = await read(fileOf('collection'));
  assert.deepEqual([collection.min(5), collection.max(5), collection.max(12)], [0, 5, undefined]);
  assert.deepEqual([...collection.matches(5, 5)], [{ record: 'één', start: 7 }]);
});
