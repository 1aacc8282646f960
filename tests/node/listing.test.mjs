import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Grammar, JumbledIndex } from 'jumbled-index';
import { families, seeded } from '../support/families.mjs';
import { failure, naiveStarts, toRuns } from '../support/oracle.mjs';

function checkQuery(index, expected, { m, c, from, limit }) {
  assert.equal(index.count(m, c), expected.length);
  assert.equal(index.find(m, c), expected[0]);
  assert.deepEqual([...index.locate(m, c)], expected);
  assert.deepEqual([...index.matches(m, c)], expected);
  const page = expected.filter((start) => start >= from).slice(0, limit);
  assert.deepEqual([...index.locate(m, c, { from, limit })], page);
}

/** Short windows, those around a leaf and each level above it, and any other. */
const windowLengths = (n) =>
  fc.oneof(
    fc.integer({ min: 1, max: 20 }),
    fc.constantFrom(63, 64, 65, 128, 4095, 4096, 4097, 8192, 8193, 16384, 16385),
    fc.integer({ min: 1, max: n + 1 }),
  );

const FORMS = [(bits) => bits, toRuns, (bits) => Grammar.compress(bits)];

for (const [at, [name, family]] of Object.entries(families).entries()) {
  test(`${name}: each way of listing agrees with a naive scan, before and after saving`, async () => {
    for (const [round, n] of [1, 130, 4096, 4097, 8193, 20011, 33000].entries()) {
      const bits = family(n, seeded(n));
      const input = await FORMS[(at + round) % FORMS.length](bits);
      const indexes = [];
      for (const listing of ['scan', 'segments']) {
        const index = await JumbledIndex.build(input, { listing });
        indexes.push(index, await JumbledIndex.load(index.save()));
      }
      const counts = fc.oneof(fc.constantFrom(0, 1), fc.double({ min: -0.1, max: 1.1, noNaN: true }));
      const property = fc.property(
        windowLengths(n),
        counts,
        fc.nat(n),
        fc.nat(9),
        (m, share, from, limit) => {
          const [min, max] = m > n ? [0, 0] : [indexes[0].min(m), indexes[0].max(m)];
          const c = Math.max(0, Math.round(min + share * (max - min)));
          const expected = naiveStarts(bits, m, c);
          for (const index of indexes) checkQuery(index, expected, { m, c, from, limit });
        },
      );
      fc.assert(property, { seed: n + at, numRuns: 15 });
    }
  });
}

test('millions of matches are counted, streamed and paged', async () => {
  const grammar = Grammar.parse('S -> 01^1500000');
  for (const listing of ['scan', 'segments']) {
    const index = await JumbledIndex.build(grammar, { listing });
    assert.equal(index.count(3, 1), 1499999);
    assert.ok(index.locate(3, 1).every((start, at) => start === 2 * at));
    assert.equal(index.locate(2, 1, { limit: 2000000 }).at(-1), 1999999);
    assert.deepEqual([...index.locate(3, 2, { from: 2999994 })], [2999995, 2999997]);
    let expected = 0;
    for (const start of index.matches(2, 1)) if (start === expected) expected++;
    assert.equal(expected, 2999999);
  }
});

test("listing 'none' keeps no text and refuses to locate", async () => {
  const index = await JumbledIndex.build('0110', { listing: 'none' });
  assert.deepEqual([index.stats.textBytes, index.stats.listingBytes, index.has(2, 2)], [0, 0, true]);
  for (const method of ['find', 'locate', 'matches', 'count']) {
    assert.throws(() => index[method](2, 2), failure('NO_TEXT', /listing 'none'/));
  }
});

test('a window to locate has at least one symbol', async () => {
  const index = await JumbledIndex.build('0110');
  for (const method of ['find', 'locate', 'matches', 'count']) {
    assert.throws(() => index[method](0, 0), failure('BAD_ARGUMENT', /m must be .* at least 1/));
  }
  assert.throws(() => index.locate(1, 1, { limit: -1 }), failure('BAD_ARGUMENT', /limit/));
});
