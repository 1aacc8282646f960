import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { EventIndex, SeriesIndex, toSvg } from 'jumbled-index';
import { seeded } from '../support/families.mjs';
import { failure } from '../support/oracle.mjs';
import { naiveRow, rhythmicFamilies, seriesFamilies } from '../support/series-families.mjs';

const rowOf = (series, m) => [series.min(m), series.max(m), series.find(m, 'min'), series.find(m, 'max')];

for (const [name, family] of Object.entries({ ...seriesFamilies, ...rhythmicFamilies })) {
  test(`${name}: the sums and their first windows are those of all pairs`, async () => {
    for (const [n, step] of [
      [2500, 1],
      [60000, 193],
    ]) {
      const values = family(n, seeded(n));
      const series = await SeriesIndex.build(values);
      for (let m = 1; m <= n + 1; m += m < 40 || m > n - 300 ? 1 : step)
        assert.deepEqual(rowOf(series, m), naiveRow(values, m), `${m} of ${n}`);
    }
  });
}

test('any short series with gaps, with the table or without, and its best windows', async () => {
  const value = fc.oneof(
    { weight: 30, arbitrary: fc.integer({ min: -3, max: 3 }) },
    { weight: 1, arbitrary: fc.constant(Number.NaN) },
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(value, { maxLength: 300, size: 'max' }),
      fc.boolean(),
      fc.integer({ min: 1, max: 9 }),
      async (values, table, m) => {
        const series = await SeriesIndex.build(values, { table });
        for (let length = 1; length <= values.length + 1; length++)
          assert.deepEqual(rowOf(series, length), naiveRow(values, length));
        assert.deepEqual([...series.extract(0, values.length)], values);
        const left = [...values];
        for (const taken of series.top(m, { side: 'min', limit: 1000 })) {
          const [sum, , start] = naiveRow(left, m);
          assert.deepEqual(taken, { start, end: start + m, sum });
          left.fill(Number.NaN, start, start + m);
        }
        assert.equal(naiveRow(left, m)[0], undefined);
      },
    ),
  );
});

test('decimals and large whole numbers are exact, and other sums close', async () => {
  assert.equal((await SeriesIndex.build([0.1, 0.2])).max(2), 0.3);
  assert.equal((await SeriesIndex.build([2 ** 52, 1, 2 ** 52 - 2])).max(3), 2 ** 53 - 1);
  const random = seeded(1);
  for (const size of [1e-200, 1, 1e200]) {
    const wholes = Array.from({ length: 3000 }, () => Math.floor(2 ** 32 * random()) - 2 ** 31);
    const unit = 2 ** Math.round(Math.log2(size) - 31);
    const { min, max } = (await SeriesIndex.build(wholes.map((each) => each * unit))).profile();
    const total = wholes.reduce((sum, each) => sum + Math.abs(each), 0);
    for (let m = 1; m <= 3000; m += 7)
      for (const [side, column] of [min, max].entries())
        assert.ok(Math.abs(column[m] / unit - naiveRow(wholes, m)[side]) <= 1e-14 * total);
  }
});

test('unknown values, bad ones, limits, progress, abort and dispose', async () => {
  assert.equal((await SeriesIndex.build([1, Number.NaN, 2], { unknown: 'zero' })).max(3), 3);
  await assert.rejects(
    SeriesIndex.build([1, Number.NaN], { unknown: 'error' }),
    failure('BAD_INPUT', /position 1/),
  );
  await assert.rejects(SeriesIndex.build([1, 2, -1 / 0]), failure('BAD_INPUT', /position 2.*infinite/));
  await assert.rejects(SeriesIndex.build([1, '2']), failure('BAD_INPUT', /position 1: found '2'/));
  await assert.rejects(EventIndex.build([1, new Date('no')]), failure('BAD_INPUT', /position 1/));
  for (const Index of [SeriesIndex, EventIndex]) {
    await assert.rejects(Index.build({ length: 1e8 + 1 }), failure('TOO_LARGE', /100000000/));
    const values = seriesFamilies.poisson(5e5, seeded(1));
    for (let at = 1; at < values.length; at++) values[at] += values[at - 1];
    const seen = [];
    const index = await Index.build(values, { onProgress: (fraction) => seen.push(fraction) });
    assert.ok(seen.length > 2 && seen.at(-1) === 1 && seen.every((each, at) => !at || each > seen[at - 1]));
    index.dispose();
    assert.throws(() => index.max(1), failure('DISPOSED', /disposed/));
    const controller = new AbortController();
    const onProgress = (fraction) => fraction && controller.abort();
    await assert.rejects(Index.build(values, { signal: controller.signal, onProgress }), {
      name: 'AbortError',
    });
  }
});

test('events in any order, against every window', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.integer({ min: -20, max: 40 }), { maxLength: 130, size: 'max' }),
      fc.boolean(),
      async (times, table) => {
        const events = await EventIndex.build(times, { table });
        const sorted = times.toSorted((a, b) => a - b);
        const within = (from, duration) =>
          sorted.filter((time) => time >= from && time < from + duration).length;
        for (const duration of [0, 0.5, 1, 2, 7, 7.5, 30, 59, 60, 61]) {
          const most = Math.max(0, ...sorted.map((time) => within(time, duration)));
          const starts = Array.from({ length: 250 }, (_, at) => at / 4 - 20).filter(
            (t) => t > sorted[0] && t + duration <= sorted.at(-1),
          );
          assert.deepEqual(
            [events.max(duration), events.min(duration), events.find(duration)],
            [
              most,
              starts.length ? Math.min(...starts.map((t) => within(t, duration))) : undefined,
              sorted.find((time) => most && within(time, duration) === most),
            ],
          );
        }
        for (let k = 1; k <= sorted.length + 1; k += 3) {
          const spans = sorted.slice(k - 1).map((time, at) => time - sorted[at]);
          assert.deepEqual(
            [events.minSpan(k), events.maxSpan(k)],
            spans.length ? [Math.min(...spans), Math.max(...spans)] : [undefined, undefined],
          );
        }
        assert.equal(events.count(-3, 9.5), within(-3, 12.5));
      },
    ),
  );
});

test('nanoseconds, decimals and dates lose nothing', async () => {
  assert.equal((await EventIndex.build([3, 3, 10, 12, 70])).max(60), 4);
  const start = 1700000000000000001n;
  const nanoseconds = await EventIndex.build([start, start + 3n * 10n ** 16n, start + 3n * 10n ** 16n + 1n]);
  assert.deepEqual([nanoseconds.minSpan(2), nanoseconds.max(1), nanoseconds.max(2)], [1, 1, 2]);
  assert.deepEqual(
    [0n, 1n].map((more) => nanoseconds.max(3n * 10n ** 16n + 1n + more)),
    [2, 3],
  );
  const seconds = await EventIndex.build([1700000000.000001, 1700000000.000003, 1700000000.3]);
  assert.deepEqual(
    [seconds.minSpan(2), seconds.max(0.000002), seconds.find(1)],
    [0.000002, 1, 1700000000.000001],
  );
  assert.equal((await EventIndex.build([0.1, 0.4, 0.7])).max(0.3), 1);
  assert.equal((await EventIndex.build([Math.PI, Math.E, 1e-9 / 3])).minSpan(2), Math.PI - Math.E);
  const dates = await EventIndex.build([new Date(5000), new Date(1000)]);
  assert.deepEqual([dates.unit, dates.first, dates.maxSpan(2)], ['ms', 1000, 4000]);
  assert.match(
    toSvg(await EventIndex.build([0, 1, 4e6].map((ms) => new Date(ms))), { rate: true }),
    />1min<.*>events per second</s,
  );
});
