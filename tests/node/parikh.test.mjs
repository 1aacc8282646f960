import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { ParikhIndex } from 'jumbled-index';
import { seeded } from '../support/families.mjs';
import { failure } from '../support/oracle.mjs';

const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnöß𝔸'];
const range = (length) => Array.from({ length }, (_, at) => at);
const labelsOf = (length) =>
  fc
    .integer({ min: 1, max: LETTERS.length })
    .chain((size) =>
      fc.array(fc.constantFrom(...LETTERS.slice(-size)), { minLength: length, maxLength: length }),
    );

/** `parts` is [numbers, labels] in ascending order. Each composition is asked for, and so are its neighbours. */
function checkAgainst(index, parts, largest = Number.POSITIVE_INFINITY) {
  const expected = new Map();
  const keyOf = (labels) => labels.toSorted().join('');
  for (const [numbers, labels] of parts)
    expected.set(keyOf(labels), [...(expected.get(keyOf(labels)) ?? []), numbers]);
  for (const [at, [, labels]] of parts.entries()) {
    const other = parts[(7 * at) % parts.length][1][0];
    for (const asked of [labels, labels.slice(1), [other, ...labels.slice(1)], [other, ...labels]]) {
      if (asked.length > largest) continue;
      const matches = expected.get(keyOf(asked)) ?? [];
      const counts = { '?': 0 };
      for (const letter of asked) counts[letter] = (counts[letter] ?? 0) + 1;
      assert.deepEqual([...index.locate(asked.join(''))], matches.flat());
      assert.deepEqual([index.count(counts), index.has(counts)], [matches.length, matches.length > 0]);
    }
  }
  assert.equal(index.has('?'), false);
  index.dispose();
}

const check = (arbitrary, predicate) =>
  fc.assert(fc.asyncProperty(arbitrary, predicate), { seed: 9, numRuns: 150 });
const limits = fc.option(fc.integer({ min: 1, max: 7 }), { nil: undefined });

test('subtrees of forests whose nodes come in any order', () =>
  check(
    fc.nat(60).chain((n) => fc.tuple(labelsOf(n), fc.shuffledSubarray(range(n), { minLength: n }), fc.nat())),
    async ([labels, order, seed]) => {
      const random = seeded(seed);
      const parents = [];
      for (const [at, node] of order.entries())
        parents[node] = order[Math.floor(random() ** (seed % 2 ? 0.2 : 1) * (at + 1)) - 1] ?? -1;
      const isUnder = (node, root) => node === root || (node >= 0 && isUnder(parents[node], root));
      const parts = labels.map((_, root) => [[root], labels.filter((_, node) => isUnder(node, root))]);
      checkAgainst(await ParikhIndex.fromTree({ parents, labels }), parts);
    },
  ));

test('substrings, with and without maxLength', () =>
  check(fc.tuple(fc.nat(30).chain(labelsOf), limits), async ([labels, maxLength]) => {
    const parts = labels.flatMap((_, start) =>
      range(Math.min(labels.length - start, maxLength ?? 99)).map((more) => [
        [start],
        labels.slice(start, start + more + 1),
      ]),
    );
    checkAgainst(await ParikhIndex.fromString(labels.join(''), { maxLength }), parts, maxLength);
  }));

const tuplesBelow = (sizes) =>
  sizes.reduce((tuples, size) => tuples.flatMap((tuple) => range(size).map((at) => [...tuple, at])), [[]]);

test('boxes in one to four dimensions', () =>
  check(
    fc
      .array(fc.nat(5), { minLength: 1, maxLength: 4 })
      .filter((shape) => tuplesBelow(shape).length <= 40)
      .chain((shape) => fc.tuple(fc.constant(shape), labelsOf(tuplesBelow(shape).length), limits)),
    async ([shape, labels, maxExtent]) => {
      const cells = tuplesBelow(shape);
      const parts = cells.flatMap((corner) =>
        tuplesBelow(shape.map((size, axis) => Math.min(size - corner[axis], maxExtent ?? size))).map(
          (more) => [
            [...corner, ...more.map((each) => each + 1)],
            labels.filter((_, cell) =>
              cells[cell].every((at, axis) => at >= corner[axis] && at <= corner[axis] + more[axis]),
            ),
          ],
        ),
      );
      checkAgainst(await ParikhIndex.fromArray(labels, shape, { maxExtent }), parts);
    },
  ));

test('a path and a star of a million nodes', async () => {
  const n = 1e6;
  const labels = range(n).map((node) => LETTERS[node % 32]);
  for (const [step, tip] of [
    [-1, n - 64],
    [1, 63],
  ]) {
    const parents = range(n).map((node) => (node + step === n ? -1 : node + step));
    const path = await ParikhIndex.fromTree({ parents, labels });
    assert.deepEqual([...path.locate(labels.slice(0, 64).join(''))], [tip]);
    assert.equal(path.count(labels.join('')), 1);
    path.dispose();
  }
  const star = await ParikhIndex.fromTree({ parents: range(n).map((node) => (node ? 0 : -1)), labels });
  assert.deepEqual(
    [...star.locate('B')],
    range(n / 32).map((at) => 32 * at + 1),
  );
});

test('long lists of substrings and boxes come whole', async () => {
  const string = await ParikhIndex.fromString('ab'.repeat(20000), { maxLength: 2 });
  assert.deepEqual([...string.locate('ba')], range(39999));
  const array = await ParikhIndex.fromArray('x'.repeat(27000), [30, 30, 30], { maxExtent: 1 });
  assert.deepEqual(
    [...array.locate('x')],
    tuplesBelow([30, 30, 30]).flatMap((corner) => [...corner, 1, 1, 1]),
  );
});

test('labels may be words, and a count never spills into another letter', async () => {
  const index = await ParikhIndex.fromTree({
    parents: [-1, 0, 0],
    labels: ['NP', '__proto__', 'constructor'],
  });
  assert.deepEqual([...index.locate({ NP: 1, ['__proto__']: 1, constructor: 1 })], [0]);
  for (const absent of [{ NP: 2 }, { NP: 4 }, { constructor: 2 ** 32 + 1 }, {}, ''])
    assert.equal(index.has(absent), false);
});

test('beyond maxLength it does not say no where that could be wrong', async () => {
  const index = await ParikhIndex.fromString('abcabc', { maxLength: 2 });
  assert.throws(() => index.has('abc'), failure('BAD_ARGUMENT', /3 letters.*maxLength 2/));
  assert.deepEqual([index.has('abz'), index.has('abcabca')], [false, false]);
});

test('a table that would not fit is refused with its size and the limit that fits', async () => {
  const text = 'ACGT'.repeat(25000);
  await assert.rejects(
    ParikhIndex.fromString(text),
    failure('TOO_LARGE', /about 65\.2 GiB.*set maxLength to 15\d\d or less/),
  );
  await assert.rejects(
    ParikhIndex.fromArray(text, [250, 400]),
    failure('TOO_LARGE', /GiB.*set maxExtent to 41 or less/),
  );
});

test('bad input is named', async () => {
  const many = range(257).map(String);
  const cases = [
    [
      () => ParikhIndex.fromTree({ parents: [-1, 2, 1, 1], labels: 'abcd' }),
      'BAD_INPUT',
      /^node 1: it is its own ancestor/,
    ],
    [() => ParikhIndex.fromTree({ parents: [-1, 2], labels: 'ab' }), 'BAD_INPUT', /^node 1: its parent is 2/],
    [
      () => ParikhIndex.fromTree({ parents: [-1, 0.5], labels: 'ab' }),
      'BAD_INPUT',
      /^node 1: its parent is 0.5/,
    ],
    [() => ParikhIndex.fromTree({ parents: [-1], labels: 'ab' }), 'BAD_INPUT', /parents has 1.*labels has 2/],
    [() => ParikhIndex.fromTree({ parents: [-1, 0], labels: ['a', 1] }), 'BAD_INPUT', /^node 1: found 1/],
    [() => ParikhIndex.fromTree({ labels: 'a' }), 'BAD_ARGUMENT', /^parents/],
    [() => ParikhIndex.fromTree({ parents: [] }), 'BAD_ARGUMENT', /^labels/],
    [() => ParikhIndex.fromTree(), 'BAD_ARGUMENT', /^tree/],
    [() => ParikhIndex.fromString(['a']), 'BAD_ARGUMENT', /^text/],
    [() => ParikhIndex.fromString('a', { maxLength: 0 }), 'BAD_ARGUMENT', /^maxLength/],
    [() => ParikhIndex.fromArray('abc', [2, 2]), 'BAD_INPUT', /4 cells, but labels has 3/],
    [() => ParikhIndex.fromArray('a', []), 'BAD_ARGUMENT', /^shape/],
    [() => ParikhIndex.fromArray('a', [1, -1]), 'BAD_ARGUMENT', /^shape\[1\]/],
    [() => ParikhIndex.fromArray('a', Array(9).fill(1)), 'TOO_LARGE', /9 dimensions/],
    [() => ParikhIndex.fromArray({ length: 2 ** 30 }, [2 ** 30]), 'TOO_LARGE', /labels; the limit/],
    [() => ParikhIndex.fromArray(many, [257]), 'TOO_LARGE', /^cell 256: '256'/],
    [async () => new ParikhIndex(), 'BAD_ARGUMENT', /fromString/],
  ];
  for (const [call, code, pattern] of cases) await assert.rejects(call(), failure(code, pattern));
  const index = await ParikhIndex.fromArray(many.slice(1), [16, 16]);
  assert.deepEqual([...index.locate({ 256: 1 })], [15, 15, 1, 1]);
  assert.throws(() => index.has({ 1: -1 }), failure('BAD_ARGUMENT', /the count of '1'/));
  assert.throws(() => index.has(['1']), failure('BAD_ARGUMENT', /^composition/));
  index[Symbol.dispose]();
  index.dispose();
  assert.throws(() => index.locate('1'), failure('DISPOSED', /disposed/));
});

test('a build reports progress and can be stopped', async () => {
  const text = 'ACGTTGCA'.repeat(1000);
  const signal = AbortSignal.timeout(20);
  await assert.rejects(ParikhIndex.fromString(text, { signal }), (error) => error === signal.reason);
  const seen = [];
  await ParikhIndex.fromString(text, { maxLength: 200, onProgress: (fraction) => seen.push(fraction) });
  assert.deepEqual([seen[0], seen.at(-1), seen.toSorted((a, b) => a - b)], [0, 1, seen]);
});
