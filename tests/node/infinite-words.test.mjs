// Morphisms as files, and prefixes that hold every window of their infinite word.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { describe, Grammar, JumbledIndex, ParikhIndex } from 'jumbled-index';
import { commandIn } from '../support/command.mjs';
import { RESAVED, read, scratchFolder, symbolsOf } from '../support/files.mjs';
import { propertyOf } from '../support/fuzzing.mjs';
import { failure } from '../support/oracle.mjs';

const { jumbled } = commandIn(scratchFolder());
const TRIBONACCI = 'a->ab,b->ac,c->a';

const image = (minLength) => fc.string({ unit: fc.constantFrom(...'abcd'), minLength, maxLength: 3 });

/** Letters may die out, stand still or grow slowly. */
propertyOf(400)(
  'a far longer prefix has no further window',
  image(1),
  image(0),
  image(0),
  image(0),
  fc.integer({ min: 1, max: 14 }),
  async (tail, b, c, d, m) => {
    const images = { a: `a${tail}`, b, c, d };
    const file = Buffer.from(
      Object.entries(images)
        .map(([letter, word]) => `${letter} -> ${word}\n`)
        .join(''),
    );
    const letters = [...images.a];
    const grow = (length) => {
      for (let at = 1; at < letters.length && letters.length < length; at++)
        letters.push(...images[letters[at]]);
      return letters.join('');
    };
    let length = Number.POSITIVE_INFINITY;
    try {
      ({ length } = Grammar.fromMorphism(images, { start: 'a', exactUpTo: m, ones: 'a' }));
    } catch (error) {
      failure('TOO_LARGE', /stops growing|longest text/)(error);
      if (/stops growing/.test(error.message)) assert.ok(grow(1000).length < 1000);
    }
    fc.pre(length < 5000);
    const word = grow(20 * length + 5000);
    const factors = (text) =>
      new Set(Array.from({ length: text.length - m + 1 }, (_, at) => text.slice(at, at + m))).size;
    assert.equal(factors(word.slice(0, length)), factors(word));
    const index = await ParikhIndex.read(file, { exactUpTo: m });
    assert.equal(
      index.letters({ record: 'sequence', start: 0, end: index.records[0].length }),
      word.slice(0, length),
    );
  },
);

test('the Tribonacci word reaches each complexity where it is published to', async () => {
  const word = await ParikhIndex.read(Buffer.from(TRIBONACCI), { exactUpTo: 3914 });
  const all = Array.from({ length: 3914 }, (_, at) => word.distinct(at + 1));
  assert.deepEqual(
    [all.slice(0, 8), [5, 6, 7].map((count) => all.indexOf(count) + 1)],
    [
      [3, 3, 4, 3, 4, 4, 4, 3],
      [30, 342, 3914],
    ],
  );
});

test('a run that a million letters lack is found, and a letter need not grow', async () => {
  const mostOnes = async (text, options, m) => (await read(text, { ...options, table: false })).max(m);
  assert.ok((await mostOnes('0 -> 0001\n1 -> 11', { prefix: 1e6 }, 1e4)) < 1e4);
  assert.equal(await mostOnes('0 -> 0001\n1 -> 11', { exactUpTo: 1e4 }, 1e4), 1e4);
  assert.equal(await mostOnes('0->01,1->1', { exactUpTo: 5000 }, 5000), 5000);
  const chacon = await Promise.all(
    [{ exactUpTo: 1e4 }, { length: 2e6 }].map((options) =>
      JumbledIndex.build(Grammar.fromMorphism('0->0010,1->1', options)),
    ),
  );
  assert.deepEqual(...chacon.map((index) => index.profile({ to: 1e4 + 1 })));
});

test('a morphism is read as on the page and as in SageMath, and a grammar stays one', async () => {
  const forms = [
    '0 -> 01\n1 -> 0\n',
    '# Fibonacci\n0→0 1; 1→0',
    "WordMorphism('0->01,1->0')",
    'WordMorphism: 0->01, 1->0',
    'a = 0\na -> ab\nb -> a\nb = 1',
  ];
  for (const form of forms)
    for (const resaved of ['as it is', 'CRLF', 'UTF-16LE with a mark', 'gzip'])
      assert.equal(await symbolsOf(RESAVED[resaved](form), { prefix: 8 }), 'sequence=01001010', form);
  assert.equal(await symbolsOf(TRIBONACCI, { prefix: 7, ones: 'bc' }), 'sequence=0101010');
  for (const grammar of ['S -> A B\nA -> 0\nB -> 1', 'S -> 01', 'S -> S1 1\nS1 -> 0', 'A = 01'])
    assert.deepEqual(
      [(await describe(Buffer.from(grammar))).options.format, await symbolsOf(grammar)],
      ['grammar', 'sequence=01'],
    );
  const REFUSED = [
    ['a -> ba\nb -> a', { prefix: 5 }, 'BAD_GRAMMAR', /line 1: .*must begin its own image/],
    ['0 -> 01\n1 -> 02', { prefix: 5 }, 'BAD_GRAMMAR', /line 2: the letter '2' has no image/],
    [TRIBONACCI, { prefix: 5 }, 'BAD_GRAMMAR', /'a' is not 0 or 1.*with ones/],
    [TRIBONACCI, { prefix: 5, ones: 'd' }, 'BAD_ARGUMENT', /which are 'abc'/],
    ['0->01,1->0', {}, 'BAD_INPUT', /infinite.*exactUpTo.*prefix/],
    ['0->01,1->0', { prefix: 5, exactUpTo: 5 }, 'BAD_ARGUMENT', /either/],
    ['0->01,1->', { exactUpTo: 5 }, 'TOO_LARGE', /stops growing/],
    ['0->001,1->1', { exactUpTo: 100 }, 'TOO_LARGE', /more than the longest text/],
    ['0->001,1->1', { exactUpTo: 1e5 }, 'TOO_LARGE', /no prefix can be proved/],
  ];
  for (const [text, options, code, message] of REFUSED)
    await assert.rejects(read(text, options), failure(code, message));
});

test("the command's answers are the infinite word's, or it says that they are not", () => {
  const column = ({ out }) =>
    out
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => row.split('\t').at(-1))
      .join(' ');
  assert.equal(column(jumbled('complexity - --to 9', TRIBONACCI)), '3 3 4 3 4 4 4 3');
  assert.equal(
    column(jumbled('complexity - --to 9', 'a->ab,b->cb,c->ad,d->cd,a=1,b=1,c=0,d=0')),
    '2 3 4 3 4 5 4 3',
  );
  assert.equal(column(jumbled('range - 5 300', '0->0001,1->11')), '5 300');
  assert.equal(column(jumbled('profile - --exact-up-to 3', '0->01,1->0')), '0 1 1 2');
  assert.match(jumbled('- --prefix 1k', '0->0001,1->11').err, /those of the first 1000 letters/);
  assert.match(jumbled('locate - 2 0', '0->01,1->0').err, /warning: the word is infinite.* with --prefix/);
  assert.match(jumbled('range - 300 --exact-up-to 10', '0->01,1->0').err, /beyond --exact-up-to 10/);
  assert.match(jumbled('longest - 50%..', '0->01,1->0').err, /with --exact-up-to, or else .* with --prefix/);
});
