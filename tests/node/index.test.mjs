import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';
import { Grammar, JumbledIndex } from 'jumbled-index';
import { families, seeded } from '../support/families.mjs';
import { assertSameProfile, ENGINES, failure, naiveProfile, profileOf, toRuns } from '../support/oracle.mjs';

const WORD = '0110100110010110';

test('every kind of Bits gives the same table', async () => {
  const bits = families.random(1003, seeded(1));
  const packed = new Uint8Array(200).fill(0xff);
  for (const [at, bit] of bits.entries()) packed[at >> 3] ^= (1 - bit) << (at & 7);
  const inputs = [
    bits.join(''),
    `\ufeff ${bits.join(' \t').replace(/.{70}/g, '$&\r\n')}\u00a0`,
    [...bits],
    [...bits].map(Boolean),
    Float64Array.from(bits),
    Uint8Array.from([9, ...bits]).subarray(1),
    Buffer.from(bits),
    { ...[...bits], length: bits.length },
    runInNewContext('Uint8Array.from(bits)', { bits }),
    { packed, length: bits.length },
    toRuns(bits),
    Grammar.parse(`S -> ${bits.join('')}`),
  ];
  for (const input of inputs) assertSameProfile(await profileOf(input), naiveProfile(bits));
});

test('the empty text is valid in every form', async () => {
  for (const bits of [
    '',
    [],
    new Uint8Array(),
    { packed: new Uint8Array(), length: 0 },
    { runs: [], first: 1 },
    Grammar.parse('S ->'),
  ]) {
    for (const engine of ENGINES) {
      const index = await JumbledIndex.build(bits, { engine });
      assert.deepEqual(
        [index.length, index.has(0, 0), index.has(1, 0), index.prefixNormalForm(1)],
        [0, true, false, ''],
      );
      assert.notEqual(index.stats.engine, 'auto');
    }
  }
});

test('has and hasMany follow the table, and are false beyond it', async () => {
  for (const family of [families.random, families.sparse]) {
    const bits = family(5000, seeded(2));
    const { min, max } = naiveProfile(bits);
    const index = await JumbledIndex.build(bits);
    const queries = [...min.keys()].flatMap((m) =>
      [Math.max(min[m] - 1, 0), min[m], max[m], max[m] + 1].map((c) => [m, c]),
    );
    queries.push([5001, 0], [2 ** 32, 0], [2 ** 32 + 1, 1], [1, 2 ** 32], [1e300, 1e300]);
    const expected = queries.map(([m, c]) => c >= min[m] && c <= max[m]);
    assert.deepEqual(
      queries.map(([m, c]) => index.has(m, c)),
      expected,
    );
    assert.deepEqual(
      index.hasMany(
        queries.map(([m]) => m),
        queries.map(([, c]) => c),
      ),
      Uint8Array.from(expected),
    );
  }
});

test('profile gives the rows asked for, as copies', async () => {
  const bits = families.sparse(40000, seeded(3));
  const index = await JumbledIndex.build(bits);
  for (const rows of [
    {},
    { step: 2 },
    { from: 7, step: 33 },
    { from: 5, to: 5 },
    { from: 40000 },
    { to: 9, step: 2 ** 40 },
  ]) {
    const { from = 0, to = 40001, step = 1 } = rows;
    const lengths = Uint32Array.from(
      { length: Math.ceil((to - from) / step) },
      (_, row) => from + row * step,
    );
    assertSameProfile(index.profile(rows), {
      min: lengths.map((m) => index.min(m)),
      max: lengths.map((m) => index.max(m)),
    });
  }
  index.profile().max.fill(7);
  assert.equal(index.profile().max[1], 1);
});

test('prefix normal forms', async () => {
  const index = await JumbledIndex.build('1010011011000111001011');
  assert.equal(index.prefixNormalForm(1), '1110100110100101100101');
  assert.equal(index.prefixNormalForm(0), '0001101010101101010111');
});

test('bad input names its place, and the module stays usable', async () => {
  const longBytes = new Uint8Array(100);
  longBytes[70] = 2;
  const cases = [
    ['01x1', 'BAD_INPUT', /position 2: found 'x'/],
    ['01\n0\u001b', 'BAD_INPUT', /line 2, column 2.*\\u\{1b\}/],
    [[0, 1, 2], 'BAD_INPUT', /position 2: found 2/],
    [[0, '1'], 'BAD_INPUT', /position 1: found '1'/],
    [[0, 0.5], 'BAD_INPUT', /position 1/],
    [{ length: 2 }, 'BAD_INPUT', /position 0: found undefined/],
    [longBytes, 'BAD_INPUT', /position 70/],
    [{ packed: new Uint8Array(1), length: 9 }, 'BAD_INPUT', /need 2 bytes/],
    [{ packed: [1], length: 1 }, 'BAD_ARGUMENT', /packed/],
    [{ packed: new Uint8Array(1), length: 2 ** 31 }, 'TOO_LARGE', /2147483648 symbols/],
    [{ length: 2 ** 32 + 1 }, 'TOO_LARGE', /limit is 2147483647/],
    [{ runs: [1, -1], first: 0 }, 'BAD_INPUT', /run 1/],
    [{ runs: [1, 2 ** 32], first: 0 }, 'TOO_LARGE', /run 1/],
    [{ runs: [1] }, 'BAD_ARGUMENT', /first/],
    ...[null, undefined, 5, {}, new ArrayBuffer(1)].map((bits) => [bits, 'BAD_ARGUMENT', /bits must be/]),
  ];
  for (const [bits, code, pattern] of cases)
    await assert.rejects(JumbledIndex.build(bits), failure(code, pattern));
  for (const options of [{ engine: 'fast' }, { signal: 1 }, { onProgress: 1 }, { listing: 'all' }]) {
    await assert.rejects(
      JumbledIndex.build('1', options),
      failure('BAD_ARGUMENT', new RegExp(Object.keys(options)[0])),
    );
  }
  assert.equal((await JumbledIndex.build(WORD)).max(4), 3);
});

test('nothing is rounded or coerced', async () => {
  const index = await JumbledIndex.build(WORD);
  const calls = [
    (x) => index.has(x, 0),
    (x) => index.has(99, x),
    (x) => index.min(x),
    (x) => index.max(x),
    (x) => index.hasMany([x], [0]),
    (x) => index.profile({ from: x }),
    (x) => index.profile({ step: x }),
    (x) => index.prefixNormalForm(x),
  ];
  for (const bad of [-1, 1.5, Number.NaN, Number.POSITIVE_INFINITY, '1', null, true, 1n, [1]]) {
    for (const call of calls) assert.throws(() => call(bad), failure('BAD_ARGUMENT', /must be/));
  }
  assert.throws(() => index.max(17), failure('BAD_ARGUMENT', /from 0 to 16, not 17/));
  assert.throws(() => index.profile({ to: 18 }), failure('BAD_ARGUMENT', /to must be/));
  assert.throws(() => index.hasMany([1], []), failure('BAD_ARGUMENT', /1 elements/));
  assert.throws(() => new JumbledIndex(), failure('BAD_ARGUMENT', /JumbledIndex.build/));
});

test('a disposed index refuses every query', async () => {
  const index = await JumbledIndex.build(WORD);
  index[Symbol.dispose]();
  index.dispose();
  for (const name of ['has', 'min', 'max', 'prefixNormalForm'])
    assert.throws(() => index[name](1, 1), failure('DISPOSED', /disposed/));
  assert.throws(() => index.profile(), failure('DISPOSED', /disposed/));
  assert.throws(() => index.hasMany([], []), failure('DISPOSED', /disposed/));
});
