import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Grammar, JumbledIndex, ParikhIndex, parseCount, parseShare, toSvg } from 'jumbled-index';
import { families, seeded, slidingWindow } from '../support/families.mjs';
import { read } from '../support/files.mjs';
import { assertBounds, ENGINES, failure, profileOf } from '../support/oracle.mjs';
import { checkLengths, checkQuestions } from '../support/question-oracle.mjs';

const upTo = (count) => Array.from({ length: count }, (_, at) => at + 1);
const fasta = (texts) =>
  texts
    .map((text, at) => `>r${at}\n${text.replace(/./g, (symbol) => ({ 0: 'A', 1: 'G' })[symbol] ?? 'N')}\n`)
    .join('');

function* words(alphabet, longest) {
  for (const length of upTo(longest))
    for (let word = 0; word < alphabet.length ** length; word++)
      yield word.toString(alphabet.length).padStart(length, '0').replaceAll('2', '?');
}

for (const circular of [false, true]) {
  const shape = circular ? 'rings' : 'lines';

  test(`${shape}: all short words`, async () => {
    for (const word of words('01', 8)) {
      const index = await JumbledIndex.build(word, { circular });
      checkQuestions(index, [word], { circular }, upTo(word.length + 1), word);
      checkLengths(index, [word], circular, word);
      index.dispose();
    }
  });

  test(`${shape}: all short words with gaps`, async () => {
    for (const word of words('01?', 5)) {
      const collection = await read(fasta([word]), { circular, alphabet: 'dna' });
      checkQuestions(collection, [word], { circular }, upTo(word.length), word);
      checkLengths(collection, [word], circular, word);
      collection.dispose();
    }
  });

  test(`${shape}: every engine, layout and listing, as built and as loaded`, async () => {
    const names = ['random', 'isochores', 'sparse', 'fibonacci', 'thueMorse', 'sigmaDelta'];
    for (const [at, name] of names.entries()) {
      const text = families[name](9000 + at, seeded(at)).join('');
      const options = {
        circular,
        engine: ENGINES[at % ENGINES.length],
        listing: at % 2 ? 'scan' : 'segments',
        layout: at % 3 ? 'bitvectors' : 'corners',
        tolerance: at < 2 ? 0.05 : 0,
      };
      const built = await JumbledIndex.build(text, options);
      const index = at % 3 ? await JumbledIndex.load(built.save()) : built;
      assert.equal(index.circular, circular);
      checkQuestions(index, [text], options, [1, 7, 62, 63, 64, 300, 1500, 8900, text.length], name);
      const start = text.slice(0, 400);
      checkLengths(await JumbledIndex.build(start, { ...options, tolerance: 0 }), [start], circular, name);
    }
  });

  test(`${shape}: collections with gaps, their records, and saved ones`, async () => {
    const random = seeded(5);
    for (let round = 0; round < 12; round++) {
      const texts = upTo(round % 4 ? 4 : 40).map(() => {
        const [share, gaps] = [random(), random() < 0.4 ? 0 : 0.04];
        return upTo(Math.floor(150 * random() ** 2))
          .map(() => (random() < gaps ? '?' : Number(random() < share)))
          .join('');
      });
      const built = await read(fasta(texts), { circular, alphabet: 'dna', threads: 1 + (round % 2) });
      const collection = round % 3 ? await read(built.save()) : built;
      assert.deepEqual([collection.circular, collection.save()], [circular, built.save()]);
      assert.deepEqual(
        texts.map((text, at) => collection.extract(at, 0, text.length)),
        texts,
      );
      checkQuestions(collection, texts, { circular }, [1, 2, 5, 20, 70], texts);
      checkLengths(collection, texts, circular, texts);
      const alone = texts.map((text, at) => (at === 2 ? text : ''));
      checkQuestions(collection.record('r2'), alone, { circular }, [1, 3, 20], texts[2]);
      checkLengths(collection.record(2), alone, circular, texts[2]);
    }
  });
}

test('a ring has the table of its text twice over, also within a tolerance and on several threads', async () => {
  for (const [name, n] of [
    ['random', 70001],
    ['sparse', 8192],
    ['fibonacci', 4181],
    ['isochores', 66000],
  ]) {
    const bits = families[name](n, seeded(n));
    const twice = await profileOf([...bits, ...bits]);
    const ring = { min: twice.min.subarray(0, n + 1), max: twice.max.subarray(0, n + 1) };
    for (const tolerance of [0, 0.01, 0.3, 1])
      assertBounds(await profileOf(bits, { circular: true, tolerance, threads: 2 }), ring, tolerance);
  }
});

test('long rings, with and without a gap, on two threads', async () => {
  const bits = families.random(150000, seeded(3)).fill(1, 0, 40).fill(1, 149950);
  const text = bits.join('');
  const gapped = `${text.slice(0, 70000)}?${text.slice(70001)}`;
  const collection = await read(fasta([text, gapped, '101']), { circular: true, threads: 2 });
  const best = [0, 1].map((at) => ({ record: `r${at}`, start: collection.longest({ atLeast: 1 }).start }));
  assert.ok(best[0].start <= 149950);
  assert.deepEqual(
    [...collection.matches(90, 90)].filter(({ start }) => start === best[0].start),
    best,
  );
  assert.equal(collection.record(1).longestWindow, 149999);
  assert.equal(collection.record(0).max(999), slidingWindow([...bits, ...bits], 999)[1]);
  assert.equal(collection.extract(1, 149990, 150010), '1'.repeat(20));
});

test('a record is found by name, number or match, and has its letters', async () => {
  const file = '>a\nGGGA\n>b\nacNgt\n>?2\nTT\n>a\nCCCCT\n';
  const collection = await read(file, { keepLetters: true });
  const { name, number, length, ones, unknown, longestWindow } = collection.record('b');
  assert.deepEqual([name, number, length, ones, unknown, longestWindow], ['b', 1, 9, 2, 3, 2]);
  assert.equal(collection.record(1).letters(1, 8), 'cNgtNNT');
  assert.deepEqual(
    collection.top(3, { limit: 2 }).map((each) => collection.record(each).number),
    [0, 2],
  );
  assert.equal((await read(file)).record(1).letters(0, 1), undefined);
  assert.equal((await read('αβxβ', { ones: 'β', keepLetters: true })).record(0).letters(0, 3), 'αβx');
  assert.throws(() => collection.record('a'), failure('BAD_ARGUMENT', /several.*'a'.*one of 0, 2/));
  assert.throws(() => collection.record('c'), failure('BAD_ARGUMENT', /no record.*'a', 'b'/));
  assert.throws(() => collection.record(3), failure('BAD_ARGUMENT', /from 0 to 2/));
  const view = collection.record('b');
  collection.dispose();
  assert.throws(() => view.max(1), failure('DISPOSED', /disposed/));
});

test('a wrong question shows the right form', async () => {
  const index = await JumbledIndex.build('0110');
  const rough = await JumbledIndex.build('0110', { tolerance: 0.1 });
  const bare = await JumbledIndex.build('0110', { listing: 'none' });
  for (const [ask, pattern, code = 'BAD_ARGUMENT'] of [
    [() => index.count(2, { atLeast: 2, atMost: 1 }), /reversed.*atLeast: 1, atMost: 2/],
    [() => index.has(2, { min: 1 }), /such as \{ atLeast/],
    [() => index.regions(2, [1, 2]), /such as \{ atLeast/],
    [() => index.regions(2, { atLeast: 0.5 }), /atLeast must be a whole/],
    [() => index.longest({ atLeast: 60 }), /0.6 for 60%/],
    [() => index.longest({ atLeast: 0.2, atMost: 0.4 }), /either/],
    [() => index.shortest(0), /at least 1/],
    [() => index.top(2, { side: 'most' }), /'max', 'min'/],
    [() => rough.longest({ atLeast: 1 }), /without a tolerance/],
    [() => rough.shortest(1), /without a tolerance/],
    [() => bare.top(1), /none/, 'NO_TEXT'],
    [() => bare.regions(1, {}), /none/, 'NO_TEXT'],
  ])
    assert.throws(ask, failure(code, pattern));
  assert.equal(bare.has(2, { atLeast: 2 }), true);
});

test('counts and shares as they are typed', () => {
  for (const [texts, count] of [
    [['120', '60%', '1.2e2'], 120],
    [['120..150', '120-150', '60%..75%', '60-75%', '59.6%..75.4%'], { atLeast: 120, atMost: 150 }],
    [['14..', '>=14', '>13', '7%..', '>6.5%', '>= 7 %'], { atLeast: 14 }],
    [['..58', '<=29%', '..29%', '<59', '..29.4%'], { atMost: 58 }],
    [['30.1%..30.4%', '<0'], { atLeast: 201 }],
  ])
    for (const text of texts) assert.deepEqual(parseCount(text, 200), count, text);
  for (const [text, pattern] of [
    ['150..120', /reversed; write 120..150/],
    ['101%..', /outside 0 to 100%/],
    ['-5%..', /outside 0 to 100%/],
    ['33.3%', /no whole count; write 33.3%.. .*66 or 67/],
    ...['..', '', '0.6', '1...2', '1..2..3'].map((wrong) => [wrong, /such as 120..150/]),
  ])
    assert.throws(() => parseCount(text, 200), failure('BAD_ARGUMENT', pattern));
  assert.deepEqual(['57%..', '<=30%', '0.6..'].map(parseShare), [
    { atLeast: 0.57 },
    { atMost: 0.3 },
    { atLeast: 0.6 },
  ]);
  for (const text of ['60%', '30%..60%', '120%..', '60..'])
    assert.throws(() => parseShare(text), failure('BAD_ARGUMENT', /60%\.\. .*\.\.30%/));
});

test('distinct counts compositions', async () => {
  let word = 'a';
  while (word.length < 2000) word = word.replace(/./g, (letter) => ({ a: 'ab', b: 'ac', c: 'a' })[letter]);
  const tribonacci = await ParikhIndex.fromString(word, { maxLength: 8 });
  assert.deepEqual(
    upTo(8).map((size) => tribonacci.distinct(size)),
    [3, 3, 4, 3, 4, 4, 4, 3],
  );
  assert.throws(() => tribonacci.distinct(9), failure('BAD_ARGUMENT', /maxLength 8/));
  const random = seeded(2);
  const text = upTo(120)
    .map(() => String.fromCharCode(65 + 40 * random() ** 3))
    .join('');
  const index = await ParikhIndex.fromString(text);
  for (const size of upTo(121)) {
    const sorted = upTo(121 - size).map((at) => [...text.slice(at - 1, at - 1 + size)].sort().join(''));
    assert.equal(index.distinct(size), new Set(sorted).size);
  }
  const tree = await ParikhIndex.fromTree({ parents: [-1, 0, 0, 0], labels: 'abbc' });
  assert.deepEqual(
    [0, 1, 2, 4].map((size) => tree.distinct(size)),
    [0, 2, 0, 1],
  );
});

test('the picture has the band, and its title stays text', async () => {
  const svg = toSvg(await JumbledIndex.build(Grammar.parse('S -> 0011')), { title: '<b>&\0' });
  const heights = Array.from(svg.matchAll(/<polyline points="([^"]*)/g), ([, line]) =>
    line.split(' ').map((point) => Math.round((100 * (364 - point.split(',')[1])) / 320)),
  );
  assert.deepEqual(heights, [
    [100, 100, 67, 50],
    [0, 0, 33, 50],
  ]);
  assert.match(svg, /<title>&#60;b&#62;&#38;\ufffd<\/title>/);
  for (const text of ['', '1'])
    assert.doesNotMatch(toSvg(await JumbledIndex.build(text)), /NaN|Infinity|undefined/);
});
