import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Grammar } from 'jumbled-index';
import { families, seeded } from '../support/families.mjs';
import { assertSameProfile, failure, profileOf, toRuns } from '../support/oracle.mjs';

const spell = (grammar) => grammar.expand().join('');

test('the text form', () => {
  const grammar = Grammar.parse('# Any order.\nS -> A B A^1000 0110\nA -> B 0\nB -> 0 1\n');
  assert.equal(spell(grammar), `01001${'010'.repeat(1000)}0110`);
  assert.deepEqual([grammar.length, grammar.ones], [3009, 1004]);
  assert.equal(
    spell(Grammar.parse("\ufeffA=01^2 # two\r\n\r\n  S'→A  Ü ^ 2\rÜ ::= '1' A^0 E\nE ->")),
    '010111',
  );
  assert.equal(spell(Grammar.parse('A -> 0 B\nB -> 11\nC -> A A', { start: 'A' })), '011');
  assert.equal(spell(Grammar.parse('constructor -> __proto__ 1\n__proto__ -> 0')), '01');
  assert.equal(Grammar.parse('S -> 1^2147483647').ones, 2 ** 31 - 1);
  assert.equal(spell(Grammar.parse('S -> 1\nHuge -> 1^99999999999', { start: 'S' })), '1');
});

test('a bad grammar names its line and rule', () => {
  const doubling = Array.from({ length: 2000 }, (_, at) => `R${at} -> R${at + 1} R${at + 1}`).join('\n');
  const cases = [
    ['S -> B\n\n\nB -> C 0', 'BAD_GRAMMAR', /^grammar line 4: rule B uses C, which is not defined$/],
    ['S -> AB\nA -> 0\nB -> 1', 'BAD_GRAMMAR', /line 1.*spaces between/],
    ['S -> A\nA -> B\nB -> A 1', 'BAD_GRAMMAR', /line 3.*cycle: B -> A -> B/],
    ['S -> S', 'BAD_GRAMMAR', /line 1.*cycle/],
    ['S -> 0\nS -> 1', 'BAD_GRAMMAR', /line 2.*already defined on line 1/],
    ['S -> 0\nT -> 1', 'BAD_GRAMMAR', /S \(line 1\), T \(line 2\)/],
    ['S -> 012', 'BAD_GRAMMAR', /line 1.*'012'/],
    ['S -> 0 | 1', 'BAD_GRAMMAR', /line 1.*'\|'/],
    ['S -> 0^-1', 'BAD_GRAMMAR', /line 1.*'0\^-1'/],
    ['S -> 0^1.5', 'BAD_GRAMMAR', /line 1/],
    ['S -> 0\n0101', 'BAD_GRAMMAR', /line 2: expected a rule/],
    ['# nothing', 'BAD_GRAMMAR', /no rules/],
    ['S -> 1^2147483647 0', 'TOO_LARGE', /line 1: rule S/],
    ['S -> A^99999999999999999999\nA -> 1', 'TOO_LARGE', /line 1: rule S/],
    [`${doubling}\nR2000 -> 1`, 'TOO_LARGE', /line 1970: rule R1969/],
  ];
  for (const [text, code, pattern] of cases) assert.throws(() => Grammar.parse(text), failure(code, pattern));
  assert.throws(() => Grammar.parse('S -> 1', { start: 'T' }), failure('BAD_GRAMMAR', /'T' is not defined/));
});

test('fromRules takes rules in any order, and drops unused ones', () => {
  assert.equal(spell(Grammar.fromRules([0, 1, 2, 2])), '0101');
  const grammar = Grammar.fromRules([3, 0, 1, 1, 0, 0], [2, 1, 2]);
  assert.deepEqual([spell(grammar), grammar.size], ['1101110', 4]);
  assert.equal(Grammar.fromRules([]).length, 0);
  const doubling = Array.from({ length: 80 }, (_, at) => (at >> 1) + 1);
  assert.equal(spell(Grammar.fromRules(doubling, [3])), '1111');
  const cases = [
    [[[0, 1, 2, 4]], 'BAD_GRAMMAR', /symbol 3 \(pairs\[3\]\) uses 4, which is not defined/],
    [[[0, -1]], 'BAD_GRAMMAR', /uses -1/],
    [[[0, 1, 0]], 'BAD_GRAMMAR', /symbol 3.*lacks/],
    [[[3, 0, 2, 0]], 'BAD_GRAMMAR', /symbol 2: .*cycle/],
    [[[0, 1, 3, 3], [2]], 'BAD_GRAMMAR', /symbol 3: .*cycle/],
    [
      [
        [0, 1],
        [2, 3],
      ],
      'BAD_GRAMMAR',
      /top\[1\] uses 3/,
    ],
    [[doubling], 'TOO_LARGE', /symbol 32: .*limit/],
    [[doubling, [31, 31]], 'TOO_LARGE', /position 1/],
  ];
  for (const [args, code, pattern] of cases)
    assert.throws(() => Grammar.fromRules(...args), failure(code, pattern));
});

test('a chain of a million rules goes through every step', async () => {
  const bits = families.random(1000001, seeded(1));
  for (const side of [0, 1]) {
    const pairs = new Uint32Array(2000000);
    for (let rule = 0; rule < 1000000; rule++) {
      pairs[2 * rule + side] = rule ? rule + 1 : bits[0];
      pairs[2 * rule + 1 - side] = bits[rule + 1];
    }
    const grammar = side ? Grammar.parse(Grammar.fromRules(pairs).toString()) : Grammar.fromRules(pairs);
    assert.deepEqual(grammar.expand(), side ? bits.toReversed() : bits);
    assertSameProfile(await profileOf(grammar, { engine: 'grammar' }), await profileOf(bits));
  }
});

test('compress keeps the text, and toString reads back', async () => {
  const property = fc.asyncProperty(
    fc.constantFrom(...Object.values(families)),
    fc.nat(5000),
    fc.integer(),
    async (family, n, seed) => {
      const bits = family(n, seeded(seed));
      const grammar = await Grammar.compress(n % 2 ? bits : toRuns(bits));
      for (const copy of [grammar, Grammar.parse(String(grammar)), await Grammar.compress(grammar)]) {
        assert.deepEqual([copy.expand(), copy.size, copy.length], [bits, grammar.size, n]);
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 200 });
  assert.equal(String(await Grammar.compress('')), 'S ->\n');
});

test('compress finds the repetition', async () => {
  for (const name of [
    'fibonacci',
    'thueMorse',
    'rudinShapiro',
    'paperfolding',
    'periodDoubling',
    'periodic',
  ]) {
    assert.ok((await Grammar.compress(families[name](2 ** 20, seeded(1)))).size < 500, name);
  }
});
