// Compositions, conditions and masses in any alphabet, against trying each window.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { ParikhIndex } from 'jumbled-index';
import { commandIn } from '../support/command.mjs';
import { seeded } from '../support/families.mjs';
import { scratchFolder } from '../support/files.mjs';
import { propertyOf } from '../support/fuzzing.mjs';
import { failure } from '../support/oracle.mjs';

const read = (text, options) => ParikhIndex.read(Buffer.from(text), options);
const sorted = (word) => [...word].sort().join('');
const fastaOf = (texts) => texts.map((text, at) => `>r${at}\n${text}\n`).join('');

/** Unimod's masses of the residues, to six decimals. */
const MASSES = {
  ...{ G: 57.021464, A: 71.037114, S: 87.032028, P: 97.052764, V: 99.068414, T: 101.047679, C: 103.009185 },
  ...{
    L: 113.084064,
    I: 113.084064,
    N: 114.042927,
    D: 115.026943,
    Q: 128.058578,
    K: 128.094963,
    E: 129.042593,
  },
  ...{
    M: 131.040485,
    H: 137.058912,
    F: 147.068414,
    U: 150.953636,
    R: 156.101111,
    Y: 163.063329,
    W: 186.079313,
  },
  O: 237.147727,
};
const WATER = 18.010565;

function windowsOf(texts, lengths) {
  return texts.flatMap((text, at) =>
    [...text].flatMap((_, start) =>
      lengths
        .filter((m) => start + m <= text.length && !text.slice(start, start + m).includes('X'))
        .map((m) => ({
          stretch: { record: `r${at}`, start, end: start + m },
          word: text.slice(start, start + m),
        })),
    ),
  );
}

function merged(stretches) {
  const regions = [];
  for (const stretch of stretches) {
    const last = regions.at(-1);
    if (last?.record === stretch.record && stretch.start <= last.end) last.end = stretch.end;
    else regions.push({ ...stretch });
  }
  return regions;
}

/** From two letters to all, with now and then an unknown one. */
const proteins = fc
  .tuple(fc.integer({ min: 2, max: 22 }), fc.array(fc.nat(700), { minLength: 1, maxLength: 3 }), fc.nat())
  .map(([size, lengths, seed]) => {
    const [random, letters] = [seeded(seed), Object.keys(MASSES).slice(0, size)];
    return lengths.map((length) =>
      Array.from({ length }, () => (random() < 0.004 ? 'X' : letters[Math.floor(size * random() ** 2)])).join(
        '',
      ),
    );
  });
const lengths = fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 300 }));
const readProteins = (texts) => read(fastaOf(texts).replace(/A/g, 'a'), { alphabet: 'protein' });

propertyOf(150)(
  'compositions, conditions and their number',
  proteins,
  lengths,
  fc.nat(),
  async (texts, m, pick) => {
    const index = await readProteins(texts);
    const all = windowsOf(texts, [m]);
    assert.equal(index.distinct(m), new Set(all.map(({ word }) => sorted(word))).size);
    fc.pre(all.length > 0);
    const { word } = all[pick % all.length];
    const stretchesWhere = (isMatch) =>
      all.filter((each) => isMatch(each.word)).map(({ stretch }) => stretch);
    const anagrams = stretchesWhere((other) => sorted(other) === sorted(word));
    assert.deepEqual(
      [[...index.matches(word.toLowerCase())], index.count(word), index.has(word)],
      [anagrams, anagrams.length, true],
    );
    assert.equal(sorted(index.letters(anagrams[0]).toUpperCase()), sorted(word));
    const count = (text, letters) => [...text].filter((letter) => letters.includes(letter)).length;
    const counts = {
      G: { atLeast: count(word, 'G') },
      ASW: { atMost: count(word, 'ASW') },
      GP: count(word, 'GP'),
    };
    const found = stretchesWhere(
      (other) =>
        count(other, 'G') >= counts.G.atLeast &&
        count(other, 'ASW') <= counts.ASW.atMost &&
        count(other, 'GP') === counts.GP,
    );
    assert.deepEqual(
      [[...index.matches(m, counts)], [...index.regions(m, counts)], index.count(m, counts)],
      [found, merged(found), found.length],
    );
  },
);

propertyOf(80)(
  'masses, few or many',
  proteins,
  fc.array(fc.nat(), { minLength: 1, maxLength: 40, size: 'max' }),
  fc.boolean(),
  fc.constantFrom(0.00037, 0.0213, 3.00017),
  async (texts, picks, isOne, daltons) => {
    const index = await readProteins(texts);
    const all = windowsOf(
      texts,
      Array.from({ length: 45 }, (_, at) => at + 1),
    );
    for (const each of all) each.mass = [...each.word].reduce((sum, letter) => sum + MASSES[letter], WATER);
    const light = all.filter(({ mass }) => mass < 2400);
    fc.pre(light.length > 0);
    const masses = [
      ...new Set(
        picks
          .slice(0, isOne ? 1 : undefined)
          .map((pick) => Number(light[pick % light.length].mass.toFixed(4))),
      ),
    ].sort((a, b) => a - b);
    // With the oracle's own masses, only the water differs.
    const found = [...index.withMass(masses.toReversed(), { daltons, weights: MASSES })];
    fc.pre(
      !all.some(({ mass }) => masses.some((sought) => Math.abs(Math.abs(mass - sought) - daltons) < 1e-6)),
    );
    assert.deepEqual(
      found.map(({ mass, ...rest }) => rest),
      all.flatMap(({ stretch, mass }) =>
        masses
          .filter((sought) => Math.abs(mass - sought) <= daltons)
          .map((sought) => ({ ...stretch, sought })),
      ),
    );
  },
);

propertyOf(100)(
  'the scan of a string agrees with its table',
  fc.string({ unit: fc.constantFrom('a', 'A', 'b', '😀'), maxLength: 300, size: 'max' }),
  fc.nat(),
  lengths,
  async (text, pick, m) => {
    const [table, scan] = await Promise.all(
      [true, false].map((isBuilt) => ParikhIndex.fromString(text, { table: isBuilt })),
    );
    const word = [...text].slice(pick % 100, (pick % 100) + m).join('');
    for (const ask of [
      (index) => index.locate(word),
      (index) => index.distinct(m),
      (index) => index.has(`${word}z`),
      (index) => [...index.matches(word)],
    ])
      assert.deepEqual(ask(scan), ask(table));
  },
);

test('each residue has its published mass, also as an ion', async () => {
  const index = await read(`>all\n${Object.keys(MASSES).join('X')}`, { alphabet: 'protein' });
  for (const [letter, mass] of Object.entries(MASSES)) {
    const lettersOf = (sought, charge) =>
      Array.from(index.withMass(sought, { daltons: 2e-6, charge }), (found) => index.letters(found));
    const expected = 'LI'.includes(letter) ? ['L', 'I'] : [letter];
    assert.deepEqual(
      [
        lettersOf(mass + WATER),
        lettersOf((mass + WATER) / 2 + 1.007276, 2),
        lettersOf(mass + WATER - 1.007276, -1),
      ],
      [expected, expected, expected],
    );
  }
  assert.equal([...index.withMass(57.021464 + 100 + WATER, { weights: 'x=100' })].length, 1);
});

test('many compositions are counted in shares, and all 256 letters are told apart', async () => {
  const random = seeded(1);
  const letters = Array.from({ length: 20000 }, (_, at) =>
    String.fromCodePoint(0x100 + (at < 256 ? at : Math.floor(256 * random()))),
  );
  const index = await ParikhIndex.fromString(letters.join(''), { table: false });
  assert.equal(
    index.distinct(5),
    new Set(letters.slice(4).map((_, at) => sorted(letters.slice(at, at + 5)))).size,
  );
});

test('what has no meaning is refused with its cause', async () => {
  const [protein, dna, word] = [
    await read('>a\nMKWELPSAMRE\n>b\nMK'),
    await read('>d\nacgtnACGU'),
    await ParikhIndex.fromString('ab1', { table: false }),
  ];
  assert.deepEqual(
    [dna.count('CGT'), dna.count('gcau'), dna.count(2, { GC: 2 }), word.has('B')],
    [2, 2, 2, false],
  );
  assert.equal([...dna.withMass(3 + WATER, { weights: 'A=1,C=2,G=4,T=8' })].length, 2);
  const tree = await ParikhIndex.fromTree({ parents: [-1], labels: 'a' });
  const REFUSED = [
    [() => dna.matches('ACE'), /'E' is no letter of DNA/],
    [() => dna.withMass(500), /DNA.*weights/],
    [() => dna.withMass(500, { weights: 'A=1' }), /'C' has no mass/],
    [() => word.withMass(500), /'b' has no mass/],
    [() => protein.locate('MK'), /ask for matches/],
    [() => protein.withMass(-1), /a mass must be/],
    [() => protein.withMass(500, { ppm: -1 }), /tolerance in ppm/],
    [() => protein.withMass(500, { ppm: 1, daltons: 1 }), /either/],
    [() => protein.withMass(500, { charge: 0.5 }), /charge/],
    [() => protein.withMass(500, { weights: { K: 0 } }), /mass of 'K'/],
    [
      () => protein.regions(5, { Q: 3, N: 3 }),
      /'Q' and 'N' must be at least 6, but a window may have only 5/,
    ],
    [() => protein.regions(5, { Q: { atLeast: 3 }, QN: { atMost: 2 } }), /cannot hold together/],
    [() => protein.regions(5, { Q: 1, N: 1, QN: 3 }), /'Q' and 'N' may be at most 2, but 'QN' must have 3/],
    [() => dna.regions(5, { GC: 1, AT: { atMost: 3 } }), /a window must have 5/],
    [() => protein.letters({ record: 'b', start: 0, end: 3 }), /to must be/],
    [() => tree.matches('a'), /not of a tree/],
  ];
  for (const [ask, message] of REFUSED) assert.throws(ask, failure('BAD_ARGUMENT', message));
  await assert.rejects(read('>d\nACGTN', { unknown: 'error' }), failure('BAD_INPUT', /'N' at position 4/));
  const lazy = protein.matches('MK');
  lazy.next();
  protein.dispose();
  assert.throws(() => lazy.next(), failure('DISPOSED'));
});

const { write, jumbled } = commandIn(scratchFolder());
write('p.fa.gz', gzipSync('>a\nMKWELPSAMREQQNQ\n>b\nraemplsKW\n'));
write('peaks.csv', 'intensity,m/z\n900,333.1921\n20,5000\n');

const ANSWERS = {
  'match p.fa.gz SAMPLER WK': 'a 3 10 ELPSAMR¶a 4 11 LPSAMRE¶b 0 7 raempls¶a 1 3 KW¶b 7 9 KW',
  'match p.fa.gz SAMPLER --region a:5-15': 'a 4 11 LPSAMRE',
  'locate p.fa.gz 3 Q=2..,E=0': 'a 11 14¶a 12 15',
  'locate p.fa.gz 3 QN>=60% --merge': 'a 10 15',
  'has p.fa.gz 3 Q=2,N=1': 'yes',
  'mass p.fa.gz 332.1848 --within 0.001 --limit 1': 'a 1 3 KW 332.184841 332.1848',
  'mass p.fa.gz --masses peaks.csv --charge 1 --record b': 'b 7 9 KW 333.192117 333.1921',
  'complexity p.fa.gz 15 16': 'length complexity¶15 1¶16 NA',
  'complexity p.fa.gz --to 4 --ones Q': 'length complexity¶1 2¶2 3¶3 3',
};

for (const [words, rows] of Object.entries(ANSWERS))
  test(`jumbled ${words}`, () =>
    assert.equal(jumbled(words).out, `${rows.replaceAll('¶', '\n').replaceAll(' ', '\t')}\n`));

test('the command says what is wrong, and finds nothing with status 1', () => {
  assert.equal(jumbled('match p.fa.gz WWW').status, 1);
  const REFUSALS = {
    'mass p.fa.gz 500 --within 5%': /such as 5ppm/,
    'mass p.fa.gz': /give a mass/,
    'has p.fa.gz 3 Q=2,Q=1': /two conditions/,
  };
  for (const [words, message] of Object.entries(REFUSALS)) {
    const { status, err } = jumbled(words);
    assert.deepEqual([status, message.test(err)], [2, true], err);
  }
});
