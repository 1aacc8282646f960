// A part of a record answers as that text alone would, and a track gives each window's value.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { JumbledCollection, JumbledIndex } from 'jumbled-index';
import { families, seeded } from '../support/families.mjs';
import { read } from '../support/files.mjs';
import { propertyOf } from '../support/fuzzing.mjs';
import { ENGINES, failure } from '../support/oracle.mjs';
import { checkLengths, checkQuestions } from '../support/question-oracle.mjs';
import { naiveTrack } from '../support/series-oracle.mjs';

const runsOf = (...symbols) =>
  fc
    .array(fc.tuple(fc.constantFrom(...symbols), fc.integer({ min: 1, max: 9 })), {
      maxLength: 25,
      size: 'max',
    })
    .map((runs) => runs.map(([symbol, count]) => symbol.repeat(count)).join(''));
const builds = fc.record({
  engine: fc.constantFrom(...ENGINES),
  listing: fc.constantFrom('scan', 'segments'),
  layout: fc.constantFrom('bitvectors', 'corners'),
  tolerance: fc.constantFrom(0, 0.2),
  circular: fc.boolean(),
});
const fastaOf = (texts) =>
  texts
    .map((text, at) => `>r${at}\n${text.replace(/./g, (symbol) => ({ 0: 'A', 1: 'G', '?': 'N' })[symbol])}\n`)
    .join('');
const seekable = (bytes) => ({ size: bytes.length, read: (at, count) => bytes.subarray(at, at + count) });
const partOf = ({ length }, ends) => ends.map((end) => end % (length + 1)).sort((a, b) => a - b);
const valuesOf = (text) => Array.from(text, Number);

function checkPart(whole, text, [from, to], before, [m, step]) {
  const view = whole.within(from, to);
  const texts = [...before, '?'.repeat(from) + text.slice(from, to)];
  checkQuestions(
    view,
    texts,
    {},
    [1, 2, m].filter((length) => length <= to - from),
    'the part',
  );
  checkLengths(view, texts, false, 'the part');
  assert.deepEqual(
    [view.length, view.circular, view.extract(from, to)],
    [to - from, false, text.slice(from, to)],
  );
  assert.deepEqual([...view.track(m, { step })], naiveTrack(valuesOf(text.slice(0, to)), from, m, step));
  assert.deepEqual([...whole.track(m)], naiveTrack(valuesOf(text), 0, m, m, whole.circular));
  const { max } = view.profile();
  assert.deepEqual(
    [...max],
    Array.from(max, (_, length) => whole.within(0, to).within(from, to).max(length)),
  );
}

const ends = fc.tuple(fc.nat(), fc.nat());
const windows = fc.tuple(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 20 }));

propertyOf(60)(
  'a part of an index',
  runsOf('0', '1'),
  builds,
  ends,
  windows,
  async (text, options, part, sizes) =>
    checkPart(await JumbledIndex.build(text, options), text, partOf(text, part), [], sizes),
);

propertyOf(150)(
  'a part of a record, across gaps: built, without a table, and in its file',
  runsOf('0', '1', '1', '0', '?'),
  builds,
  fc.constantFrom('built', 'no table', 'opened'),
  ends,
  windows,
  async (text, options, way, part, sizes) => {
    const built = await read(fastaOf(['0110', text, '11']), { ...options, table: way !== 'no table' });
    const collection = way === 'opened' ? await JumbledCollection.open(seekable(built.save())) : built;
    checkPart(collection.record(1), text, partOf(text, part), [''], sizes);
  },
);

test('a part of a saved record reads only that part', async () => {
  const bits = families.isochores(2 ** 22, seeded(1));
  const index = await JumbledIndex.build(bits);
  const file = seekable(index.save());
  let bytesRead = 0;
  const counting = {
    size: file.size,
    read(at, count) {
      bytesRead += count;
      return file.read(at, count);
    },
  };
  const view = (await JumbledCollection.open(counting)).record(0).within(3e6 + 3, 3e6 + 1e5);
  const alone = await JumbledIndex.build(bits.subarray(3e6 + 3, 3e6 + 1e5));
  assert.deepEqual(
    [view.profile(), view.top(500)[0].start],
    [alone.profile(), alone.top(500)[0].start + 3e6 + 3],
  );
  assert.ok(bytesRead < file.size / 20, `${bytesRead} of ${file.size} bytes`);
});

test('views take turns, page their matches, and end with their index', async () => {
  const collection = await read(fastaOf(['11', '0110'.repeat(50)]));
  const record = collection.record(1);
  const regions = [];
  for (const { start, end } of record.within(2, 199).regions(2, 2))
    regions.push(record.within(start, end).ones);
  assert.deepEqual(regions, new Array(49).fill(2));
  const view = record.within(4, 12);
  const page = (from) => [...view.locate(2, 2, { from }).starts];
  assert.deepEqual(
    [0, 1, 2].map((number) => page({ record: number, start: 6 })),
    [[5, 9], [9], []],
  );
  assert.deepEqual([...view.locate(2, 2).records], [1, 1]);
  for (const [from, to] of [
    [3, 8],
    [8, 13],
    [9, 8],
    [4.5, 8],
  ])
    assert.throws(() => view.within(from, to), failure('BAD_ARGUMENT'));
  assert.throws(() => view.track(2, { step: 0 }), failure('BAD_ARGUMENT', /step/));
  collection.dispose();
  assert.throws(() => view.max(2), failure('DISPOSED'));
  const bare = await JumbledIndex.build('0110', { listing: 'none' });
  for (const ask of [() => bare.within(1, 3).max(1), () => bare.track(2)])
    assert.throws(ask, failure('NO_TEXT'));
});

test('a subrange whose table is too slow to build answers as that text alone does', async () => {
  const bits = families.sigmaDelta(2 ** 20, seeded(1));
  const [from, to] = [1001, 2 ** 20 - 777];
  const whole = await JumbledCollection.read(bits.map((bit) => bit + '0'.charCodeAt(0)));
  const alone = await JumbledIndex.build(bits.subarray(from, to));
  const subrange = whole.record(0).within(from, to);
  const sizeOf = ({ start, end }) => end - start;
  for (const share of [{ atLeast: 0.6 }, { atMost: 0.2 }])
    assert.equal(sizeOf(subrange.longest(share)), sizeOf(alone.longest(share)));
  for (let m = 1; m < 300000; m += 7919) assert.equal(subrange.max(m), alone.max(m));
});
