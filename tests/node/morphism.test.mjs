import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Grammar } from 'jumbled-index';
import { families } from '../support/families.mjs';
import { failure } from '../support/oracle.mjs';

const CLASSIC = {
  fibonacci: [{ 0: '01', 1: '0' }, { start: '0' }],
  thueMorse: [{ 0: '01', 1: '10' }, { start: '0' }],
  periodDoubling: [{ 0: '01', 1: '00' }, { start: '0' }],
  rudinShapiro: [
    { a: 'ab', b: 'ac', c: 'db', d: 'dc' },
    { start: 'a', coding: { a: 0, b: 0, c: 1, d: 1 } },
  ],
  paperfolding: [
    { a: 'ab', b: 'cb', c: 'ad', d: 'cd' },
    { start: 'a', coding: { a: 1, b: 1, c: 0, d: 0 } },
  ],
};

for (const [name, [images, options]] of Object.entries(CLASSIC)) {
  test(`${name}: any prefix, in O(log n) rules`, () => {
    for (const length of [0, 1, 2, 3, 100, 1023, 1024, 77777]) {
      assert.deepEqual(Grammar.fromMorphism(images, { ...options, length }).expand(), families[name](length));
    }
    const longest = Grammar.fromMorphism(images, { ...options, length: 2 ** 31 - 1 });
    assert.equal(longest.length, 2 ** 31 - 1);
    assert.ok(longest.size < 6 * 31);
  });
}

test('random morphisms, erasing and slow ones included, agree with rewriting', () => {
  const word = fc.string({ unit: fc.constantFrom(...'abc😀'), maxLength: 3 });
  const coding = { a: 0, b: 1, c: 0, '😀': 1 };
  const property = fc.property(word, word, word, word, fc.nat(300), (tail, b, c, face, length) => {
    const images = { a: `a${tail}`, b, c, '😀': face };
    let letters = ['a'];
    for (let round = 0; round < 1300 && letters.length < length; round++)
      letters = letters.flatMap((letter) => [...images[letter]]);
    const build = () => Grammar.fromMorphism(images, { start: 'a', length, coding });
    if (letters.length < length)
      assert.throws(build, failure('TOO_LARGE', new RegExp(`only ${letters.length} symbols`)));
    else
      assert.deepEqual(
        [...build().expand()],
        letters.slice(0, length).map((letter) => coding[letter]),
      );
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('slow growth reaches the longest text', () => {
  const options = { start: 'a', length: 2 ** 31 - 1, coding: { a: 1, b: 1, c: 0 } };
  assert.equal(Grammar.fromMorphism({ a: 'ab', b: 'c', c: 'b' }, options).ones, 2 ** 30);
  assert.equal(Grammar.fromMorphism({ a: 'ab', b: 'bc', c: 'c' }, options).ones, 65537);
});

test('a bad morphism names the letter', () => {
  const cases = [
    [{ 0: '01' }, {}, 'BAD_GRAMMAR', /'1' has no image/],
    [{ 0: '10', 1: '0' }, {}, 'BAD_GRAMMAR', /no fixed point begins with '0'/],
    [{ 0: '0a', a: '0' }, {}, 'BAD_GRAMMAR', /'a' is not 0 or 1/],
    [{ 0: '01', 1: '0', ab: '0' }, {}, 'BAD_GRAMMAR', /'ab' is not a single letter/],
    [{ 0: '01', 1: 0 }, {}, 'BAD_ARGUMENT', /image of '1'/],
    [{ 0: '00' }, { coding: { 0: 2 } }, 'BAD_ARGUMENT', /coding of '0'/],
    [{ 0: '00' }, { length: 2 ** 31 }, 'TOO_LARGE', /limit/],
  ];
  for (const [images, options, code, pattern] of cases) {
    assert.throws(
      () => Grammar.fromMorphism(images, { start: '0', length: 10, ...options }),
      failure(code, pattern),
    );
  }
});
