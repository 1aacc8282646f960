import assert from 'node:assert/strict';
import { test } from 'node:test';
import { JumbledIndex } from 'jumbled-index';
import { families, seeded } from '../support/families.mjs';
import { read } from '../support/files.mjs';
import {
  assertBounds,
  assertSameProfile,
  ENGINES,
  failure,
  naiveStarts,
  profileOf,
} from '../support/oracle.mjs';

for (const [at, [name, family]] of Object.entries(families).entries()) {
  test(`${name}: the bounds are outer ones, within tolerance * m`, async () => {
    for (const n of [0, 17, 64, 65, 1601, 1664, 5000, 70001]) {
      const bits = family(n, seeded(n));
      const exact = await profileOf(bits);
      for (const tolerance of [1e-9, 0.001, 0.01, 0.07, 1 / 3, 1]) {
        assertBounds(await profileOf(bits, { tolerance }), exact, tolerance);
      }
      const engine = ENGINES[at % ENGINES.length];
      assertSameProfile(
        await profileOf(bits, { tolerance: 0.01, engine, layout: 'corners' }),
        await profileOf(bits, { tolerance: 0.01 }),
      );
    }
  });
}

test('locating stays exact, even for counts that the table wrongly allows', async () => {
  const bits = families.random(20000, seeded(1));
  for (const listing of ['scan', 'segments']) {
    const index = await JumbledIndex.build(bits, { tolerance: 0.1, listing });
    let falsePositives = 0;
    for (const m of [5, 300, 3000, 9000]) {
      for (let c = index.min(m); c <= index.max(m); c += 7) {
        const expected = naiveStarts(bits, m, c);
        assert.deepEqual([...index.locate(m, c)], expected);
        falsePositives += expected.length === 0;
      }
    }
    assert.ok(falsePositives > 0);
  }
});

test('the tolerance is saved, and shown by what opens the file', async () => {
  const index = await JumbledIndex.build(families.sigmaDelta(9000), { tolerance: 0.03 });
  const loaded = await JumbledIndex.load(index.save());
  assert.deepEqual([loaded.tolerance, (await read(index.save())).tolerance], [0.03, 0.03]);
  assertSameProfile(loaded.profile(), index.profile());
  assert.throws(() => loaded.prefixNormalForm(1), failure('BAD_ARGUMENT', /tolerance must be 0/));
});

test('options out of range are refused', async () => {
  for (const tolerance of [-0.1, 1.5, Number.NaN, '0.1', null]) {
    await assert.rejects(JumbledIndex.build('01', { tolerance }), failure('BAD_ARGUMENT', /tolerance must/));
  }
  for (const options of [{ threads: 0 }, { threads: 1.5 }, { layout: 'corner' }]) {
    await assert.rejects(
      JumbledIndex.build('01', options),
      failure('BAD_ARGUMENT', /threads must|layout must/),
    );
  }
});
