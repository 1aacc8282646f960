// Letters that are written as terms, and residues that are modified or ambiguous.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ParikhIndex } from 'jumbled-index';
import { failure } from '../support/oracle.mjs';

const read = (text, options) => ParikhIndex.read(Buffer.from(text), options);
const startsOf = (found) => [...found].map(({ start }) => start);

test('each different term is a letter, however the terms stand', async () => {
  const terms = Array.from({ length: 60 }, (_, at) => [1, 10, -1, 0, 11][(at * at + (at >> 2)) % 5]);
  const compositions = new Set(
    terms.slice(2).map((_, at) =>
      terms
        .slice(at, at + 3)
        .sort()
        .join(),
    ),
  );
  for (const [text, options] of [
    [terms.join(', ')],
    [`[${terms.join(',')}]`],
    [terms.join(' ')],
    [terms.join('\n')],
    [terms.map((term, at) => `${term},${at % 9 === 8 ? '\n' : ' '}`).join('')],
    [terms.map((term, at) => `${at} ${term}`).join('\n'), { column: 2 }],
    [`n,state\n${terms.map((term, at) => `${at},s${term}`).join('\n')}`, { column: 'state' }],
  ]) {
    const index = await read(text, options);
    assert.deepEqual([index.records[0].length, index.distinct(3)], [60, compositions.size], text);
  }
  const index = await read('1, 10, 0, 10, 1');
  assert.deepEqual(
    [...index.matches('10,1')].map((found) => index.letters(found)),
    ['1,10', '10,1'],
  );
  await assert.rejects(read('0 5\n1 7\n2 5\n'), failure('BAD_INPUT', /term of one column.*column/s));
});

test('a weight with a sign is added to the mass, and one without replaces it', async () => {
  const index = await read('>p\nMKCQWE\n');
  const massOf = (weights) =>
    [...index.withMass(249, { daltons: 200, weights })].find(({ start, end }) => start === 2 && end === 4)
      .mass;
  const near = (weights, change) =>
    assert.ok(Math.abs(massOf(weights) - massOf() - change) < 1e-4, String(weights));
  near('C=+57.02146', 57.02146);
  near('C=160.03065', 57.02146);
  near('C=+57.02146,Q=-17.02655', 39.99491);
  near({ Q: -17.02655 }, -17.02655);
});

test('J in a word stands for I or L', async () => {
  const index = await read('>p\nMILKWLLKWIIKE\n');
  assert.deepEqual(
    ['JJK', 'IJK', 'LJK'].map((word) => startsOf(index.matches(word))),
    [
      [1, 5, 9],
      [1, 9],
      [1, 5],
    ],
  );
});
