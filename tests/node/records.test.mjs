// Series and events answer the same questions as a genome: of all records, of one, and of a part.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { describe, EventIndex, SeriesIndex } from 'jumbled-index';
import { propertyOf } from '../support/fuzzing.mjs';
import { failure } from '../support/oracle.mjs';
import { checkEvents, checkSeries, naiveTrack } from '../support/series-oracle.mjs';

const NONE = Number.NaN;
const fileOf = (text) => Buffer.from(`${text.replaceAll('¶', '\n')}\n`);
const series = (text, options) => SeriesIndex.read(fileOf(text), options);
const events = (text, options) => EventIndex.read(fileOf(text), options);
const contentsOf = (index) =>
  Object.fromEntries(
    index.records.map(({ name, length }) => [name, [...index.record(name).extract(0, length)]]),
  );
const lengthsOf = ({ records }) => records.map(({ name, length }) => `${name}=${length}`).join(' ');

const names = fc.constantFrom('north', 'a b', 'x:1', 'é');
const tenth = fc.oneof({ weight: 12, arbitrary: fc.integer({ min: -20, max: 30 }) }, fc.constant(NONE));
const rowsOf = (value) => fc.array(fc.tuple(names, value), { minLength: 1, maxLength: 50, size: 'max' });
const byName = (rows) =>
  [...new Set(rows.map(([name]) => name))].map((name) => [
    name,
    rows.flatMap(([own, value]) => (own === name ? [value] : [])),
  ]);
const partOf = ({ length }, ends) => ends.map((end) => end % (length + 1)).sort((a, b) => a - b);
const ends = fc.tuple(fc.nat(), fc.nat());
const bounds = fc.tuple(fc.integer({ min: -30, max: 30 }), fc.integer({ min: -5, max: 120 }));
const LAYOUT = { format: 'table', separator: ',', header: true, column: 'v', by: 'site' };

propertyOf(100)(
  'a series',
  fc.array(tenth, { maxLength: 90, size: 'max' }),
  fc.boolean(),
  bounds,
  async (tenths, table, sums) =>
    checkSeries(
      await SeriesIndex.build(
        tenths.map((each) => each / 10),
        { table },
      ),
      [{ tenths }],
      sums,
    ),
);

propertyOf(150)(
  'interleaved records of a series',
  rowsOf(tenth),
  fc.boolean(),
  bounds,
  ends,
  async (rows, table, sums, part) => {
    const index = await series(`site,v¶${rows.map(([name, value]) => `${name},${value / 10}`).join('¶')}`, {
      ...LAYOUT,
      table,
    });
    const records = byName(rows).map(([name, tenths]) => ({ name, tenths }));
    checkSeries(index, records, sums);
    const { name, tenths } = records.at(-1);
    const [from, to] = partOf(tenths, part);
    const view = index.record(name).within(from, to);
    checkSeries(index.record(name), [{ name, tenths }], sums);
    checkSeries(view, [{ name, tenths: tenths.slice(0, to).fill(NONE, 0, from) }], sums);
    const rounded = (means, scale) => Array.from(means, (mean) => Math.round(mean * scale));
    assert.deepEqual(
      rounded(view.track(3, { step: 2 }), 60),
      rounded(naiveTrack(tenths.slice(0, to), from, 3, 2), 6),
    );
    assert.equal(view.find(2, 'max'), view.top(2)[0]?.start);
  },
);

propertyOf(400)(
  'records of events, in any order',
  rowsOf(fc.nat(40)),
  fc.boolean(),
  fc.integer({ min: 1, max: 45 }),
  fc.nat(5),
  ends,
  async (rows, table, duration, atLeast, part) => {
    const index = await events(`site,v¶${rows.join('¶')}`, { ...LAYOUT, table });
    const records = byName(rows).map(([name, times]) => ({ name, times: times.sort((a, b) => a - b) }));
    checkEvents(index, records, duration, atLeast);
    const { name, times } = records.at(-1);
    const [first, to] = partOf(times, part);
    const record = index.record(name);
    checkEvents(record, [{ name, times }], duration, atLeast);
    checkEvents(
      record.within(first, to),
      [{ name, times: times.slice(first, to), first }],
      duration,
      atLeast,
    );
    checkEvents(await EventIndex.build(times, { table }), [{ times }], duration, atLeast);
    for (let round = 0; round < 70; round++)
      assert.equal(record.label({ start: round % times.length }), String(times[round % times.length]));
    assert.equal(record.label(duration), String(record.find(duration)));
  },
);

test('sums that are rounded still meet their own bounds', async () => {
  for (const table of [true, false]) {
    const thirds = await SeriesIndex.build([1 / 3, 1 / 3, 1 / 3, 1 / 3, 0], { table });
    assert.deepEqual(
      [thirds.count(3, { atLeast: 1 }), thirds.count(3, thirds.max(3)), thirds.shortest(1).end],
      [2, 2, 3],
    );
    assert.equal(thirds.longest({ atLeast: 1 / 3 }).end, 4);
    assert.equal((await SeriesIndex.build([2, 2, 1, 0], { table })).longest({ atLeast: 5 / 3 }).end, 3);
    assert.equal((await SeriesIndex.build([2 ** 52, NONE, 5, 6], { table })).longest({ atMost: 5.4 }).end, 3);
  }
});

test('the calendar goes by the times as they are spelled, unless a column has that name', async () => {
  const zoned =
    'at¶2013-12-31T23:30-05:00¶2014-01-01T00:30+09:00¶2013-12-31T24:00+01:00¶2014-02-01T00:00+01:00';
  assert.equal(lengthsOf(await events(zoned, { by: 'year' })), '2013=2 2014=2');
  assert.equal(lengthsOf(await events(zoned, { by: 'month' })), '2013-12=2 2014-01=1 2014-02=1');
  assert.equal(
    lengthsOf(await events('Mar  5 10:00:00 a¶Mar  6 10:00:00 b', { by: 'day' })),
    '--03-05=1 --03-06=1',
  );
  assert.equal(lengthsOf(await events('1709632800¶1709719200', { by: 'day' })), '2024-03-05=1 2024-03-06=1');
  assert.deepEqual(contentsOf(await series('Year,n¶1999,5¶1999,6¶2000,7', { by: 'year' })), {
    1999: [5, 6],
    2000: [7],
  });
  await assert.rejects(events('Mar  5 10:00:00 a', { by: 'year' }), failure('BAD_INPUT', /have no year/));
  await assert.rejects(series('5¶3', { by: 'day' }), failure('BAD_INPUT', /no times/));
  await assert.rejects(series('a,n¶x,3', { by: 'site' }), failure('BAD_INPUT', /no column 'site'.*with by/));
});

test('long files are grouped alike by the quick reader and the general one', async () => {
  const hour = (at) => `${new Date(36e5 * at).toISOString().slice(0, 19)}+0${at % 5000 < 2500 ? 1 : 2}:00`;
  const rows = Array.from({ length: 20000 }, (_, at) => [hour(at), `s${(at * at) % 701}`, at % 7]);
  const expected = byName(rows.map(([, name, value]) => [name, value]));
  const files = [
    [
      `t,site,v¶${rows.map(([t, site, v], at) => [t, at % 999 ? site : `"${site}"`, v]).join('¶')}`,
      'site',
      'v',
    ],
    [rows.map(([t, site, v]) => JSON.stringify({ t, at: { site }, v })).join('¶'), 'at.site', 'v'],
    [rows.map((row, at) => `${row.join(' ')} ok${' x'.repeat(at % 3)}`).join('¶'), 2, 3],
  ];
  for (const [text, by, column] of files) {
    assert.deepEqual(Object.entries(contentsOf(await series(text, { by, column }))), expected);
    assert.equal(lengthsOf(await events(text, { by: 'year' })), '1970=8760 1971=8760 1972=2480');
  }
});

test('each station has its own clock, slots and notes', async () => {
  const text =
    'id,day,mm¶7,2024-01-01,1¶9,2024-01-01,5¶7,2024-01-02,2¶9,2024-01-02,6¶7,2024-01-03,3¶9,2024-01-05,7';
  assert.match((await series(text)).notes[0], /keep them apart with by: 'id'/);
  const index = await series(text, { by: 'id' });
  assert.deepEqual(
    [index.step, index.record('7').step, index.record('9').label(2)],
    [undefined, 864e5, '2024-01-05'],
  );
  assert.match(index.notes.join(), /^in record '9', the clock skips at line 7/);
  const slotted = await series(text, { by: 'id', every: '2d' });
  assert.deepEqual([contentsOf(slotted), slotted.step], [{ 7: [3, 3], 9: [11, NONE, 7] }, 1728e5]);
  for (const ask of [
    () => index.find(1, 'max'),
    () => index.label(0),
    () => index.extract(0, 1),
    () => index.track(1),
    () => index.within(0, 1),
  ])
    assert.throws(ask, failure('BAD_ARGUMENT', /2 records, so ask one/));
  assert.equal((await describe(fileOf(text), { by: 1 })).options.by, 'id');
});

test('weights make numbers of letters', async () => {
  const skew = { a: [1, -1, 0, 0, 0, NONE, NONE, NONE], b: [], c: [1, -1] };
  for (const weights of ['G=1,C=-1', ' g = 1, c=−1', { G: 1, c: -1 }])
    assert.deepEqual(contentsOf(await series('>a¶GCAUWSN-¶>b¶>c¶gc', { weights, alphabet: 'dna' })), skew);
  assert.deepEqual(contentsOf(await series('@r¶GAUT¶+¶IIII', { weights: 'R=2,T=.5' })), {
    r: [2, 2, 0.5, 0.5],
  });
  assert.deepEqual(contentsOf(await series('>p¶IRXBJ¶>?2¶m', { weights: 'hydropathy' })), {
    p: [4.5, -4.5, NONE, -3.5, NONE, NONE, NONE, 1.9],
  });
  assert.deepEqual(contentsOf(await series('>a¶GNg', { weights: 'g=1', matchCase: true, unknown: 'zero' })), {
    a: [0, 0, 1],
  });
  assert.deepEqual(contentsOf(await series('0110', { weights: '0=-1,1=1' })), { sequence: [-1, 1, 1, -1] });
  const twins = await series('>a¶GG¶>a¶GGG', { weights: 'G=1' });
  assert.equal(twins.record(twins.top(3)[0]).number, 1);
  const REFUSED = [
    ['>a¶GC', { weights: 'G=one' }, /weight of 'G' must be a number.*'one'/],
    ['>a¶GC', { weights: 'skew' }, /such as 'G=1,C=-1'/],
    ['>a¶GC', { weights: 'G=1,g=2' }, /two weights/],
    ['>a¶GC', { weights: 'G=1', by: 1 }, /together with by/],
    ['>a¶GCN', { weights: 'G=1', unknown: 'error' }, /'N' at position 2 of record 'a'/],
    ['day,n¶1,5¶2,7', { weights: 'G=1' }, /sequence of letters is needed/],
  ];
  for (const [text, options, message] of REFUSED) await assert.rejects(series(text, options), message);
});

test('bounds that mean nothing are refused', async () => {
  const [numbers, times] = [await SeriesIndex.build([1, 2]), await EventIndex.build([1, 2])];
  const asks = [
    () => numbers.has(1, { atLeast: 2, atMost: 1 }),
    () => numbers.count(1, { least: 2 }),
    () => numbers.regions(0, {}),
    () => numbers.regions(1, { atLeast: NONE }),
    () => numbers.longest({ atLeast: 1, atMost: 2 }),
    () => numbers.shortest('3'),
    () => times.regions(1, { atMost: 1 }),
    () => times.top(1, { side: 'min' }),
    () => times.record('other'),
  ];
  for (const ask of asks) assert.throws(ask, failure('BAD_ARGUMENT'), String(ask));
});
