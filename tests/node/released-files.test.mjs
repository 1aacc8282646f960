import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { JumbledCollection, JumbledIndex } from 'jumbled-index';
import { read, symbolsOf } from '../support/files.mjs';
import { assertBounds, naiveProfile, naiveStarts } from '../support/oracle.mjs';
import { INDEXES } from '../support/released-files.mjs';
import { seekableOf } from '../support/saved-files.mjs';

const fileOf = (format, name) =>
  readFileSync(new URL(`../data/format-${format}/${name}.jbi`, import.meta.url));

for (const format of [1, 2]) {
  for (const [name, [bits, { engine, listing, tolerance = 0 }]] of Object.entries(INDEXES)) {
    test(`${name}.jbi of format ${format} opens whole`, async () => {
      const index = await JumbledIndex.load(fileOf(format, name));
      const opened = await JumbledCollection.open(seekableOf(fileOf(format, name)));
      const { min, max } = naiveProfile(bits);
      for (const each of [index, opened]) {
        assert.deepEqual([each.length, each.ones, each.tolerance], [bits.length, max.at(-1), tolerance]);
        const byRank = (side) => min.map((_, m) => each[side](m));
        assertBounds({ min: byRank('min'), max: byRank('max') }, { min, max }, tolerance);
        if (engine) assert.equal(each.stats.engine, engine);
        assert.equal(each.stats.grammar?.distinctBlocks > 0, engine === 'grammar');
        assert.deepEqual(
          [each.stats.textBytes > 0, each.stats.listingBytes > 0],
          [listing !== 'none', listing === 'segments'],
        );
      }
      if (listing === 'none') return;
      assert.deepEqual(
        [index.extract(0, bits.length), opened.extract(0, 0, bits.length)],
        [bits.join(''), bits.join('')],
      );
      for (let m = 1; m <= bits.length; m *= 3)
        for (const starts of [index.locate(m, max[m]), opened.locate(m, max[m]).starts])
          assert.deepEqual([...starts], naiveStarts(bits, m, max[m]));
    });
  }

  test(`collection.jbi of format ${format} opens whole`, async () => {
    const file = fileOf(format, 'collection');
    assert.equal(await symbolsOf(file), 'één=11100???011011 empty= één=?00000011111?');
    const collection = await read(file);
    assert.deepEqual([collection.min(5), collection.max(5), collection.max(12)], [0, 5, undefined]);
    assert.deepEqual([...collection.matches(5, 5)], [{ record: 'één', start: 7 }]);
  });
}

test('rings.jbi of format 2 opens whole', async () => {
  const file = fileOf(2, 'rings');
  assert.equal(await symbolsOf(file), 'whole=11100000000111 gap=11?0011');
  const rings = await JumbledCollection.open(seekableOf(file));
  assert.deepEqual([rings.circular, rings.max(6), rings.record('gap').max(4)], [true, 6, 4]);
});
