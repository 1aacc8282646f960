// Tied texts, long enough for the engines to find their periods and frames.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { JumbledIndex } from 'jumbled-index';
import { seeded, slidingWindow } from '../support/families.mjs';
import { layered } from '../support/layered.mjs';
import { assertSameProfile, profileOf } from '../support/oracle.mjs';
import { tiedFamilies, tiedVariants } from '../support/tied-families.mjs';

for (const [name, family] of Object.entries({ ...tiedFamilies, ...tiedVariants })) {
  test(`${name} has the table of quadratic, on one thread and on two`, async () => {
    const bits = family(270001, seeded(4));
    const expected = await profileOf(bits, { engine: 'quadratic' });
    assertSameProfile(await profileOf(bits, { engine: 'prune', threads: 1 }), expected);
    assertSameProfile(await profileOf(bits, { threads: 2 }), expected);
  });
}

test('a line code of many strips', async () => {
  const bits = tiedFamilies.lineCode(3e6, seeded(2));
  const index = await JumbledIndex.build(bits, { threads: 2 });
  for (let m = 33; m < bits.length; m = Math.ceil(1.3 * m))
    assert.deepEqual([index.min(m), index.max(m)], slidingWindow(bits, m), `at ${m}`);
});

test('a grammar whose pair tables outgrow their memory', async () => {
  const grammar = layered(1024, 21);
  assertSameProfile(
    await profileOf(grammar, { engine: 'grammar', threads: 2 }),
    await profileOf(grammar, { engine: 'prune' }),
  );
});
