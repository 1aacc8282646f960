import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Grammar, JumbledIndex } from 'jumbled-index';
import { families } from '../support/families.mjs';
import { gcBits, LAMBDA, LAMBDA_PATH, readBases } from '../support/genomes.mjs';
import { ENGINES, profileOf, sha256 } from '../support/oracle.mjs';

async function complexity(bits, engine, count) {
  const { min, max } = await profileOf(bits, { engine });
  return Array.from({ length: count }, (_, at) => max[at + 1] - min[at + 1] + 1);
}

for (const engine of ENGINES) {
  test(`${engine}: phage lambda`, async () => {
    const index = await JumbledIndex.build(gcBits(readBases(LAMBDA_PATH)), { engine });
    assert.deepEqual([index.length, index.ones], [LAMBDA.length, LAMBDA.ones]);
    assert.deepEqual(
      LAMBDA.rows.map(([m]) => [m, index.min(m), index.max(m)]),
      LAMBDA.rows,
    );
    const { min, max } = index.profile();
    assert.deepEqual([sha256(min), sha256(max)], [LAMBDA.minSha256, LAMBDA.maxSha256]);
  });

  test(`${engine}: published abelian complexities`, async () => {
    // Madill and Rampersad's recurrence.
    const paperfolding = [2, 3, 4, 3, 4, 5, 4, 3, 4, 5, 6, 5, 4, 5, 4, 3, 4, 5, 6, 5];
    assert.deepEqual(await complexity(families.paperfolding(20000), engine, 20), paperfolding);
    assert.deepEqual(await complexity(families.fibonacci(20000), engine, 2000), Array(2000).fill(2));
    const thueMorse = Array.from({ length: 2000 }, (_, at) => (at % 2 ? 3 : 2));
    assert.deepEqual(await complexity(families.thueMorse(20000), engine, 2000), thueMorse);
  });
}

test('a Fibonacci word of 50 million symbols, from its grammar, is balanced', async () => {
  const word = Grammar.fromMorphism({ 0: '01', 1: '0' }, { start: '0', length: 5e7 });
  const index = await JumbledIndex.build(word, { engine: 'grammar' });
  const { min, max } = index.profile({ from: 1, to: 1e7, step: 997 });
  const slope = (3 - Math.sqrt(5)) / 2;
  assert.ok(min.every((ones, row) => ones === Math.floor((1 + 997 * row) * slope) && max[row] === ones + 1));
  assert.ok(index.stats.grammar.distinctBlocks < 10);
});
