// Seeking in a saved index, writing one record by record, and answering without a table.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { JumbledCollection, toSvg } from 'jumbled-index';
import { families, seeded } from '../support/families.mjs';
import { inChunks, read, scratchFolder } from '../support/files.mjs';
import { failure } from '../support/oracle.mjs';
import { repaired, seekableOf } from '../support/saved-files.mjs';

const lettersOf = (family, n, seed = n) =>
  Buffer.from(families[family](n, seeded(seed)).map((bit) => (bit ? 71 : 65)));
const fastaOf = (...records) =>
  Buffer.concat(
    records.flatMap((parts, at) => [`>r${at}\n`, ...parts, '\n'].map((part) => Buffer.from(part))),
  );

const mixed = fastaOf(
  [lettersOf('random', 9000), 'NN', lettersOf('sparse', 12096)],
  [],
  [lettersOf('sparse', 8064).map((letter) => 71 + 65 - letter)],
  ['N', lettersOf('longRuns', 5000), 'NGGC'],
);

function answersOf(scope, isExact) {
  const lengths = [1, 2, 63, 64, 500, 4031, 4032, 4033, 8064, 9000, 12096, 12097];
  return [
    lengths.map((m) => {
      const most = scope.max(m) ?? 0;
      const range = { atLeast: Math.max(most - 2, 0) };
      const best = ['min', 'max'].map((side) => scope.top(m, { side, limit: 4 }));
      return [
        scope.min(m),
        most,
        scope.has(m, m >> 1),
        scope.count(m, range),
        [...scope.regions(m, range)],
        best,
      ];
    }),
    isExact && [scope.longest({ atLeast: 0.6 }), scope.longest({ atMost: 0.3 }), scope.shortest(40)],
  ];
}

for (const options of [
  {},
  { circular: true },
  { layout: 'corners' },
  { listing: 'segments' },
  { tolerance: 0.05 },
]) {
  test(`an opened file, and a text without a table, answer as a built one: ${JSON.stringify(options)}`, async () => {
    const built = await read(mixed, options);
    const opened = await JumbledCollection.open(seekableOf(built.save()));
    const isExact = !options.tolerance;
    assert.deepEqual(
      [opened.profile(), opened.stats, opened.save()],
      [built.profile(), built.stats, built.save()],
    );
    for (const other of isExact ? [opened, await read(mixed, { ...options, table: false })] : [opened]) {
      assert.deepEqual(answersOf(other, isExact), answersOf(built, isExact));
      assert.deepEqual(answersOf(other.record(3), isExact), answersOf(built.record(3), isExact));
      assert.equal(other.extract(0, 8990, 9010), built.extract(0, 8990, 9010));
    }
  });
}

test('a collection without a table cannot be saved', async () => {
  const bare = await read(mixed, { table: false });
  assert.throws(() => bare.save(), failure('BAD_ARGUMENT', /table: false/));
});

const large = (
  await read(
    fastaOf(
      [lettersOf('random', 1e6)],
      [lettersOf('random', 1e6, 2), 'G'.repeat(90)],
      [lettersOf('sparse', 1e6)],
    ),
  )
).save();

test('a bound reads a few pages, and a search only the text that holds a match', async () => {
  const file = seekableOf(large);
  const opened = await JumbledCollection.open(file);
  assert.equal(opened.max(90), 90);
  assert.ok(file.bytesRead < 16 * 4096, `${file.bytesRead}`);
  file.bytesRead = 0;
  assert.equal(opened.locate(90, 90).records[0], 1);
  assert.ok(file.bytesRead < (2.5 * 1e6) / 8, `${file.bytesRead}`);
  opened.dispose();
  opened.dispose();
  assert.equal(file.closings, 1);
});

test('a picture of an opened file reads no page many times', async () => {
  const file = seekableOf(large);
  assert.equal(toSvg(await JumbledCollection.open(file)), toSvg(await read(large)));
  assert.ok(file.bytesRead < 2 * large.length, `${file.bytesRead}`);
});

test('damage anywhere gives the right answer or an error, and verify finds it', async () => {
  const ask = (each) => [each.min(5000), each.max(700000), each.top(100, { limit: 2 })];
  const right = ask(await read(large));
  const outcomes = new Set();
  for (let at = 30; at < large.length; at += 8191) {
    const file = seekableOf(large.with(at, large[at] ^ 4));
    const opened = await JumbledCollection.open(file).catch((error) => error);
    try {
      if (opened instanceof Error) throw opened;
      assert.throws(() => opened.verify(), failure('CORRUPT_INDEX', /byte \d+/));
      assert.deepEqual(ask(opened), right);
      outcomes.add('right');
    } catch (error) {
      outcomes.add(error.code);
    }
    opened.dispose?.();
    assert.equal(file.closings, 1);
  }
  assert.deepEqual([...outcomes].sort(), ['CORRUPT_INDEX', 'right']);
});

test('verify finds a wrong sample behind a right checksum', async () => {
  const bytes = (await read(fastaOf([lettersOf('random', 4032)]))).save();
  const sampleAt = 24 + 4 + 4032 / 8;
  const opened = await JumbledCollection.open(
    seekableOf(repaired(bytes.with(sampleAt, bytes[sampleAt] ^ 1))),
  );
  assert.throws(() => opened.verify(), failure('CORRUPT_INDEX', /sample/));
});

test('a failing reader is reported, and the collection goes on', async () => {
  const file = seekableOf(large);
  const opened = await JumbledCollection.open(file);
  const { read: working } = file;
  file.read = () => {
    throw new Error('the disk is gone');
  };
  assert.throws(() => opened.max(900000), failure('BAD_INPUT', /byte \d+: the disk is gone/));
  file.read = working;
  assert.equal(opened.max(90), 90);
});

test('an index that is overwritten while it is open throws, and gives no bound of the other', async () => {
  const letters = lettersOf('random', 2 ** 20);
  const turned = letters.slice(2 ** 19) + letters.slice(0, 2 ** 19);
  const [first, second] = await Promise.all(
    [letters, turned].map(async (each) => (await read(fastaOf([each]))).save()),
  );
  const path = join(scratchFolder(), 'a.jbi');
  writeFileSync(path, first);
  const bytes = Uint8Array.from(first);
  const opened = await Promise.all([path, seekableOf(bytes)].map((file) => JumbledCollection.open(file)));
  writeFileSync(path, second);
  bytes.set(second.subarray(0, bytes.length));
  for (const each of opened) {
    assert.throws(() => each.max(400000), failure('CORRUPT_INDEX', /overwritten/));
    each.dispose();
  }
});

test('a reader that returns something else than bytes is told so', async () => {
  const WRONG = [
    [async (at, count) => large.subarray(at, at + count), /returned a promise/],
    [() => Promise.reject(new Error('late')), /returned a promise/],
    [() => 'text', /must return a Uint8Array, not 'text'/],
    [() => large, /bytes, not 24/],
  ];
  for (const [wrong, pattern] of WRONG) {
    const file = Object.assign(seekableOf(large), { read: wrong });
    await assert.rejects(JumbledCollection.open(file), failure('BAD_ARGUMENT', pattern));
    assert.equal(file.closings, 1);
  }
});

test('open takes a path or a Blob, of a saved index or of any other file', async () => {
  const folder = scratchFolder();
  for (const [name, bytes, format] of [
    ['a.jbi', large, 'saved'],
    ['a.fa', mixed, 'fasta'],
  ]) {
    writeFileSync(join(folder, name), bytes);
    for (const file of [join(folder, name), new Blob([bytes])]) {
      const opened = await JumbledCollection.open(file);
      assert.deepEqual([opened.format, opened.max(50)], [format, 50]);
      opened.dispose();
    }
  }
  await assert.rejects(
    JumbledCollection.open(join(folder, 'none')),
    failure('BAD_INPUT', /cannot open .*none/),
  );
  await assert.rejects(JumbledCollection.open(7), failure('BAD_ARGUMENT', /a path/));
});

const genome = fastaOf(
  [lettersOf('random', 2 ** 24), 'NG'],
  ['GGAT'],
  [lettersOf('sparse', 2 ** 24)],
  [],
  ['NNC'],
);

test('write gives the bytes of save, and the first of them before the end is read', async () => {
  const parts = [];
  let [bytesRead, readAtFirstPart] = [0, 0];
  async function* source() {
    for await (const chunk of inChunks(Buffer.concat([genome, genome]), 2 ** 18)) {
      bytesRead += chunk.length;
      yield chunk;
    }
  }
  const sink = (bytes) => {
    readAtFirstPart ||= bytesRead;
    parts.push(bytes);
  };
  const { savedBytes, ...facts } = await JumbledCollection.write(source(), sink, { circular: true });
  const built = await read(Buffer.concat([genome, genome]), { circular: true });
  assert.ok(Buffer.concat(parts).equals(built.save()));
  assert.deepEqual([facts, savedBytes], [{ ...built }, built.save().length]);
  assert.ok(readAtFirstPart < 1.9 * genome.length);
});

test('write stops at a failing sink, bad input or an abort', async () => {
  const full = new Error('full');
  await assert.rejects(
    JumbledCollection.write(genome, () => Promise.reject(full)),
    full,
  );
  await assert.rejects(
    JumbledCollection.write(Buffer.concat([genome, Buffer.from('AC!\n')]), () => {}),
    failure('BAD_INPUT', /line 11/),
  );
  const controller = new AbortController();
  await assert.rejects(
    JumbledCollection.write(genome, () => controller.abort(full), { signal: controller.signal }),
    full,
  );
});
