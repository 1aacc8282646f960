import assert from 'node:assert/strict';
import { createReadStream, openAsBlob, readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { JumbledCollection, JumbledIndex } from 'jumbled-index';
import { read, symbolsOf } from '../support/files.mjs';
import { LAMBDA, LAMBDA_PATH } from '../support/genomes.mjs';
import { failure, sha256 } from '../support/oracle.mjs';

/** Every window of one length that holds no N. */
function naiveWindows(sequences, m) {
  return sequences.flatMap((bases, number) =>
    Array.from({ length: bases.length - m + 1 }, (_, start) => ({
      number,
      start,
      window: bases.slice(start, start + m),
    }))
      .filter(({ window }) => !window.includes('N'))
      .map((found) => ({ ...found, ones: found.window.replace(/A/g, '').length })),
  );
}

function checkLength(collection, sequences, m) {
  const windows = naiveWindows(sequences, m);
  const counts = windows.map(({ ones }) => ones);
  const extremes = counts.length ? [Math.min(...counts), Math.max(...counts)] : [undefined, undefined];
  assert.deepEqual([collection.min(m), collection.max(m)], extremes);
  const { min, max } = collection.profile();
  assert.deepEqual([min[m], max[m]], extremes);
  for (let c = 0; c <= m + 1; c++) {
    const expected = windows.filter(({ ones }) => ones === c);
    const matches = expected.map(({ number, start }) => ({ record: `r${number}`, start }));
    assert.equal(collection.has(m, c), expected.length > 0);
    assert.equal(collection.count(m, c), expected.length);
    assert.deepEqual(collection.find(m, c), matches[0]);
    assert.deepEqual([...collection.matches(m, c)], matches);
    assert.deepEqual(
      [...collection.locate(m, c).starts],
      expected.map(({ start }) => start),
    );
    if (expected.length < 2) continue;
    const page = collection.locate(m, c, {
      from: { record: expected[0].number, start: expected[0].start + 1 },
      limit: 2,
    });
    assert.deepEqual(
      [...page.records],
      expected.slice(1, 3).map(({ number }) => number),
    );
  }
}

test('no window crosses a record or holds an unknown base, before and after saving', async () => {
  const bases = fc
    .array(fc.constantFrom('A', 'G', 'AAAA', 'GGGG', 'GA', 'N'), { maxLength: 25, size: 'max' })
    .map((parts) => parts.join(''));
  const options = fc.record({
    listing: fc.constantFrom('scan', 'segments'),
    layout: fc.constantFrom('bitvectors', 'corners'),
  });
  const property = fc.asyncProperty(
    fc.array(bases, { minLength: 1, maxLength: 60, size: 'max' }),
    options,
    async (sequences, chosen) => {
      const built = await read(sequences.map((each, at) => `>r${at}\n${each}\n`).join(''), chosen);
      for (const collection of [built, await read(gzipSync(built.save()))]) {
        assert.deepEqual(
          collection.records,
          sequences.map(({ length }, at) => ({ name: `r${at}`, length })),
        );
        const all = sequences.join('');
        assert.deepEqual(
          [collection.length, collection.ones, collection.unknown],
          [all.length, all.split('G').length - 1, all.split('N').length - 1],
        );
        for (const m of [1, 2, 5, 12, 30, 101]) checkLength(collection, sequences, m);
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test("every kind of source gives lambda's table", async () => {
  const bytes = readFileSync(LAMBDA_PATH);
  const stream = () => createReadStream(LAMBDA_PATH, { highWaterMark: 1000 });
  for (const source of [
    bytes,
    new Uint8Array(bytes).buffer,
    await openAsBlob(LAMBDA_PATH),
    stream(),
    Readable.toWeb(stream()),
  ]) {
    const { min, max } = (await JumbledCollection.read(source)).profile();
    assert.deepEqual([sha256(min), sha256(max)], [LAMBDA.minSha256, LAMBDA.maxSha256]);
  }
});

test('a long gap splits a record, and positions still count it', async () => {
  const collection = await read(`>chr\n${'AT'.repeat(50000)}\n${'N'.repeat(3e6)}\nGGC\n`);
  assert.deepEqual(collection.find(3, 3), { record: 'chr', start: 3100000 });
  assert.deepEqual(
    [collection.longestWindow, collection.max(100000), collection.max(100001)],
    [100000, 0, undefined],
  );
  assert.equal(collection.extract(0, 3099998, 3100002), '??11');
});

test('100,000 short records', async () => {
  const records = Array.from({ length: 1e5 }, (_, at) => `>r${at}\n${at === 77777 ? 'GGGGG' : 'ACGTA'}TTA\n`);
  const collection = await read(records.join(''));
  assert.deepEqual([collection.records.length, collection.count(8, 2)], [1e5, 99999]);
  assert.deepEqual([...collection.matches(8, collection.max(8))], [{ record: 'r77777', start: 0 }]);
  assert.equal(collection.locate(1, 0).starts.length, 6e5 - 3);
});

test('an index and a collection of one piece open each other', async () => {
  assert.equal(await symbolsOf((await JumbledIndex.build('0110')).save()), 'sequence=0110');
  assert.equal((await JumbledIndex.load((await read('>a\nACGT')).save())).extract(0, 4), '0110');
  await assert.rejects(
    JumbledIndex.load((await read('>a\nACNGT')).save()),
    failure('BAD_INPUT', /as a collection/),
  );
  await assert.rejects(read((await read('01')).save().subarray(0, 40)), failure('CORRUPT_INDEX', /cut off/));
});

test('the format is reported', async () => {
  const files = ['>a\nAC', '01', 'S -> 01', (await read('1')).save()];
  assert.deepEqual(
    (await Promise.all(files.map((file) => read(file)))).map(({ format }) => format),
    ['fasta', 'bits', 'grammar', 'saved'],
  );
});

test('bad arguments are refused', async () => {
  const locked = new Blob(['01']).stream();
  locked.getReader();
  for (const source of ['genome.fa', [0, 1], undefined, locked, Readable.from(['01'])]) {
    await assert.rejects(JumbledCollection.read(source), failure('BAD_ARGUMENT', /source|locked/));
  }
  for (const options of [{ ones: '' }, { ones: 'G,C' }, { ones: '1' }, { unknown: 'skip' }]) {
    await assert.rejects(read('>a\nAC', options), failure('BAD_ARGUMENT', /^(ones|unknown) must/));
  }
  const collection = await read('>a\nAC', { listing: 'none' });
  assert.throws(() => collection.min(1.5), failure('BAD_ARGUMENT', /m must/));
  assert.throws(() => collection.extract(1, 0, 0), failure('BAD_ARGUMENT', /record must/));
  for (const method of ['find', 'locate', 'matches', 'count'])
    assert.throws(() => collection[method](1, 1), failure('NO_TEXT', /none/));
  assert.throws(() => collection.extract(0, 0, 1), failure('NO_TEXT', /none/));
  assert.equal(collection.has(2 ** 32 + 1, 1), false);
});

test('a source that fails is an error, and one that stalls can be aborted', async () => {
  async function* failing() {
    yield Buffer.from('0101');
    throw new Error('disk gone');
  }
  await assert.rejects(read(failing()), failure('BAD_INPUT', /byte 4: disk gone/));
  let isCancelled = false;
  const stalled = new ReadableStream({
    cancel: () => {
      isCancelled = true;
    },
  });
  const controller = new AbortController();
  setTimeout(() => controller.abort('late'), 10);
  await assert.rejects(read(stalled, { signal: controller.signal }), (reason) => reason === 'late');
  assert.ok(isCancelled);
});

test('progress rises to 1, and the caller may change its bytes meanwhile', async () => {
  const bytes = Buffer.from(`>a\n${'ACGTTA'.repeat(2e6)}\n>b\nGG`);
  const seen = [];
  const reading = read(bytes, { onProgress: (fraction) => seen.push(fraction) });
  bytes.fill(0);
  assert.equal((await reading).ones, 4000002);
  assert.deepEqual([seen[0], seen.at(-1)], [0, 1]);
  assert.ok(seen.every((fraction, at) => at === 0 || fraction > seen[at - 1]));
});
