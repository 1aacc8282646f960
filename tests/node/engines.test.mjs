import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Grammar, JumbledIndex } from 'jumbled-index';
import { families, generate, seeded, slidingWindow } from '../support/families.mjs';
import { layered } from '../support/layered.mjs';
import { mixedFamilies } from '../support/mixed-families.mjs';
import { assertSameProfile, ENGINES, entropy, naiveProfile, profileOf, toRuns } from '../support/oracle.mjs';

const allFamilies = Object.entries({ ...families, ...mixedFamilies });

async function checkEngines(input, expected) {
  for (const engine of ENGINES) assertSameProfile(await profileOf(input, { engine }), expected, engine);
}

test('every word up to length 14, whose distinct max columns count the prefix normal words (OEIS A194850)', async () => {
  const counts = [];
  for (let length = 0; length <= 14; length++) {
    const columns = new Set();
    for (let word = 0; word < 2 ** length; word++) {
      const bits = generate(length, (at) => (word >> at) & 1);
      const expected = naiveProfile(bits);
      await checkEngines(bits, expected);
      columns.add((await profileOf(bits)).max.join());
    }
    counts.push(columns.size);
  }
  assert.deepEqual(counts, [1, 2, 3, 5, 8, 14, 23, 41, 70, 125, 218, 395, 697, 1273, 2279]);
});

// Words, rank blocks, coded blocks and groups, pyramid levels, strips, and where `auto` and the table change form.
const BOUNDARIES = [32, 63, 64, 128, 192, 256, 1024, 2016, 2048, 4032, 4096];

for (const [name, family] of allFamilies) {
  test(`${name}: every engine agrees with the oracle around each block boundary`, async () => {
    for (const boundary of BOUNDARIES) {
      const property = fc.asyncProperty(
        fc.integer({ min: -2, max: 2 }),
        fc.integer(),
        async (offset, seed) => {
          const bits = family(boundary + offset, seeded(seed));
          await checkEngines(bits, naiveProfile(bits));
        },
      );
      await fc.assert(property, { seed: boundary + name.length, numRuns: boundary < 1000 ? 6 : 2 });
    }
  });

  test(`${name}: the engines agree on long texts, and with a sliding window`, async () => {
    const random = seeded(7);
    for (const length of [16383, 16385, 65536, 262145]) {
      const bits = family(length, random);
      const expected = await profileOf(bits, { engine: length < 100000 ? 'quadratic' : 'grammar' });
      for (const engine of length < 20000 ? ENGINES : ['auto', 'prune']) {
        assertSameProfile(await profileOf(bits, { engine }), expected, `${engine}, n = ${length}:`);
      }
      for (let round = 0; round < 20; round++) {
        const m = Math.ceil(length ** random());
        assert.deepEqual([expected.min[m], expected.max[m]], slidingWindow(bits, m));
      }
    }
  });
}

test('texts spliced from several families, with stray mutations', async () => {
  const part = fc.tuple(fc.constantFrom(...allFamilies), fc.integer({ min: 1, max: 30000 }));
  const property = fc.asyncProperty(
    fc.array(part, { minLength: 1, maxLength: 4 }),
    fc.integer(),
    async (parts, seed) => {
      const random = seeded(seed);
      const bits = Uint8Array.from(parts.flatMap(([[, family], length]) => [...family(length, random)]));
      for (let count = 0; count < 3; count++) bits[Math.floor(random() * bits.length)] ^= 1;
      const expected = await profileOf(bits, { engine: 'quadratic' });
      for (const engine of ['auto', 'prune', 'grammar'])
        assertSameProfile(await profileOf(bits, { engine }), expected, engine);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test('random grammars: unbalanced, deep, and with unused rules', async () => {
  const property = fc.asyncProperty(
    fc.integer(),
    fc.integer({ min: 1, max: 400 }),
    fc.constantFrom(1, 3, 1000),
    async (seed, count, reach) => {
      const random = seeded(seed);
      const words = ['0', '1'];
      const pairs = [];
      const pick = (within) => words.length - 1 - Math.floor(random() * Math.min(within, words.length));
      while (words.length < count + 2) {
        const pair = [pick(reach), pick(Number.POSITIVE_INFINITY)];
        if (words[pair[0]].length + words[pair[1]].length > 800) pair[1] = Number(random() < 0.5);
        if (random() < 0.5) pair.reverse();
        pairs.push(...pair);
        words.push(words[pair[0]] + words[pair[1]]);
      }
      const top = Array.from({ length: 1 + (count % 4) }, () => pick(10));
      const bits = Uint8Array.from(top.map((symbol) => words[symbol]).join(''));
      const grammar = Grammar.fromRules(pairs, top);
      assert.deepEqual(grammar.expand(), bits);
      await checkEngines(grammar, naiveProfile(bits));
      const { stats } = await JumbledIndex.build(grammar, { engine: 'grammar' });
      assert.equal(stats.grammar.rules, grammar.size);
      assert.ok(stats.grammar.blocks * stats.grammar.blockLength >= bits.length);
      assert.ok(stats.grammar.blocks <= (2 * bits.length) / stats.grammar.blockLength + 1);
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 200 });
});

test('run-length input, empty runs included', async () => {
  const runs = fc.array(fc.oneof(fc.nat(2), fc.nat(200)), { maxLength: 30 });
  const property = fc.asyncProperty(runs, fc.constantFrom(0, 1), async (lengths, first) => {
    const bits = Uint8Array.from(lengths.flatMap((run, at) => Array(run).fill((first + at) % 2)));
    await checkEngines({ runs: lengths, first }, naiveProfile(bits));
  });
  await fc.assert(property, { seed: 3, numRuns: 200 });
});

test('auto picks the engine that suits the text, in whichever form it comes', async () => {
  const n = 2 ** 20;
  const engineFor = async (bits) => (await JumbledIndex.build(bits)).stats.engine;
  const fewRuns = generate(n, (at) => Math.floor(Math.sqrt(at / 100)) % 2);
  assert.equal(await engineFor('0110'), 'quadratic');
  assert.equal(await engineFor(families.random(n, seeded(1))), 'prune');
  assert.equal(await engineFor(await Grammar.compress(families.random(n, seeded(1)))), 'prune');
  assert.equal(await engineFor(families.paperfolding(n)), 'grammar');
  assert.equal(await engineFor(mixedFamilies.tribonacci(n)), 'grammar');
  assert.equal(await engineFor(fewRuns), 'runs');
  assert.equal(await engineFor(toRuns(fewRuns)), 'runs');
});

test('a run that covers some or all of the first 64 lengths hides no better window', async () => {
  for (const run of [30, 62, 63, 64, 65]) {
    const bits = families.random(6000, seeded(run));
    bits.fill(0, 99, 200).fill(1, 100, 100 + run);
    bits.fill(1, 5000, 5070).fill(0, 5029, 5030).fill(0, 5059, 5060);
    assertSameProfile(await profileOf(bits, { engine: 'prune' }), naiveProfile(bits), `a run of ${run}`);
  }
});

test('auto leaves `runs` where long runs repeat, so that it can skip no pairs', async () => {
  const index = await JumbledIndex.build(layered(16, 24, 0.001), { threads: 1 });
  assert.equal(index.stats.engine, 'prune');
});

test('the table takes at most 2nH0 + 0.25n bits at every density', async () => {
  const n = 2 ** 20;
  for (const density of [0, 1e-5, 0.001, 0.01, 0.05, 0.1, 0.2, 0.3, 0.36, 0.367, 0.5, 0.633, 0.7, 0.99, 1]) {
    const random = seeded(5);
    const { ones, stats } = await JumbledIndex.build(generate(n, () => random() < density));
    assert.ok(
      8 * stats.tableBytes <= 2 * n * entropy(ones / n) + 0.25 * n,
      `density ${density}: ${stats.tableBytes} bytes`,
    );
  }
});
