import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { JumbledError, JumbledIndex } from 'jumbled-index';
import { families, seeded } from '../support/families.mjs';
import { blocksOf } from '../support/manual.mjs';
import { assertSameProfile, failure } from '../support/oracle.mjs';
import { repaired, repairedFormat1, withWord } from '../support/saved-files.mjs';

const save = async (bits, options) => (await JumbledIndex.build(bits, options)).save();
const small = await save('0110100110010110');
const old = new Uint8Array(readFileSync(new URL('../data/format-1/plain.jbi', import.meta.url)));

test('a loaded index is the same index, and saves the same bytes', async () => {
  for (const name of ['random', 'sparse', 'fibonacci']) {
    for (const n of [0, 1, 63, 64, 4096, 9001]) {
      for (const options of [{}, { listing: 'none', engine: 'grammar' }, { listing: 'segments' }]) {
        const built = await JumbledIndex.build(families[name](n, seeded(n)), options);
        const loaded = await JumbledIndex.load(built.save().buffer);
        assert.deepEqual({ ...loaded }, { ...built });
        assertSameProfile(loaded.profile(), built.profile());
        assert.deepEqual(loaded.save(), built.save());
      }
    }
  }
});

test('the bytes are as docs/file-format.md shows them', () => {
  const [{ text }] = blocksOf('docs/file-format.md');
  assert.equal(Buffer.from(small).toString('hex'), text.replace(/ {2}.*|\s/g, ''));
});

test('every cut, flipped bit and added byte is noticed', async () => {
  const damaged = [Buffer.from('>chr1\nACGT\n')];
  for (const file of [small, old]) {
    damaged.push(Buffer.concat([file, Buffer.of(0)]));
    for (let at = 0; at < file.length; at++) {
      damaged.push(file.subarray(0, at));
      for (let bit = 0; bit < 8; bit++) damaged.push(file.with(at, file[at] ^ (1 << bit)));
    }
  }
  const long = await save(families.random(40000, seeded(1)));
  const page = (number) => long.subarray(4096 * number, 4096 * (number + 1));
  damaged.push(...[4096, 4097, 4100, 8192].map((size) => long.subarray(0, size)));
  damaged.push(Buffer.concat([0, 2, 1, 3].map(page)));
  for (const bytes of damaged)
    await assert.rejects(JumbledIndex.load(bytes), failure('CORRUPT_INDEX', /byte \d+/));
});

test('a newer format is named as such', async () => {
  for (const bytes of [withWord(small, 8, 3), withWord(old, 8, 3, repairedFormat1)])
    await assert.rejects(JumbledIndex.load(bytes), failure('UNSUPPORTED', /format 3.*update/));
});

test('a huge length in a small file is refused', async () => {
  for (const length of [2 ** 31 - 1, 2 ** 32 - 1]) {
    const inDirectory = withWord(withWord(small, 38, length), 62, length);
    for (const bytes of [inDirectory, withWord(old, 24, length, repairedFormat1)])
      await assert.rejects(JumbledIndex.load(bytes), failure('CORRUPT_INDEX', /byte/));
  }
});

test('behind a right checksum, changed contents are refused or safe to query', async () => {
  const random = seeded(1);
  const outcomes = new Set();
  for (const name of ['random', 'sparse']) {
    const bytes = await save(families[name](5000, random), { listing: 'segments' });
    for (let round = 0; round < 1500; round++) {
      const at = Math.floor(random() ** 3 * bytes.length);
      const loaded = await JumbledIndex.load(repaired(bytes.with(at, random() * 256))).catch(
        (error) => error,
      );
      outcomes.add(loaded.code);
      if (loaded instanceof JumbledError) continue;
      const m = 1 + (round % loaded.length);
      assert.ok(loaded.min(m) <= loaded.max(m) && loaded.max(m) <= m);
      assert.equal(loaded.locate(m, loaded.max(m)).length, loaded.count(m, loaded.max(m)));
      loaded.dispose();
    }
  }
  // A record that has become longer than its piece is a collection.
  assert.deepEqual([...outcomes].sort(), ['BAD_INPUT', 'CORRUPT_INDEX', 'UNSUPPORTED', undefined]);
});

test('load takes bytes and nothing else', async () => {
  await assert.rejects(JumbledIndex.load('index.jbi'), failure('BAD_ARGUMENT', /Uint8Array/));
});
