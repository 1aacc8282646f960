// Tables that stop early or are given up. The answers stay those of the whole table.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { EventIndex, JumbledCollection, SeriesIndex } from 'jumbled-index';
import { families, seeded, slidingWindow } from '../support/families.mjs';
import { failure } from '../support/oracle.mjs';
import { naiveRow, rhythmicFamilies, seriesFamilies } from '../support/series-families.mjs';

const rowOf = (series, m) => [series.min(m), series.max(m), series.find(m, 'min'), series.find(m, 'max')];

test('maxLength changes no sum, below it or above', async () => {
  for (const family of [seriesFamilies.noise, seriesFamilies.threeTimers, rhythmicFamilies.mains]) {
    const values = family(100000, seeded(1));
    for (const maxLength of [1, 1003, 20001]) {
      const series = await SeriesIndex.build(values, { maxLength });
      for (const m of [1, 2, 777, maxLength - 1 || 1, maxLength, maxLength + 1, 99999, 100001])
        assert.deepEqual(rowOf(series, m), naiveRow(values, m), `${m} with ${maxLength}`);
    }
  }
});

test('nor any other answer of a series or of events', async () => {
  const numbers = fc.array(fc.integer({ min: -9, max: 60 }), { maxLength: 150, size: 'max' });
  const small = fc.integer({ min: 1, max: 40 });
  await fc.assert(
    fc.asyncProperty(numbers, small, small, async (values, maxLength, m) => {
      const answers = async (options) => {
        const series = await SeriesIndex.build(values, options);
        const events = await EventIndex.build(values, options);
        return [
          [series.profile(), series.within(0, values.length >> 1).profile(), series.shortest(30 * m)],
          [
            series.longest({ atLeast: m }),
            series.count(m, { atLeast: 25 * m }),
            series.has(m, { atMost: 20 * m }),
          ],
          [events.max(m), events.min(m), events.find(m), events.minSpan(m), events.maxSpan(m)],
          [events.top(m), [...events.regions(m, { atLeast: maxLength + 1 })]],
        ];
      };
      assert.deepEqual(await answers({ maxLength }), await answers());
    }),
  );
});

test('all pairs are exact beside a spike, and on times that are 2^60 apart', async () => {
  const spiked = rhythmicFamilies.tide(40000, seeded(1));
  spiked[33000] = 1e12;
  const series = await SeriesIndex.build(spiked);
  for (let m = 1; m <= spiked.length; m += 211) assert.deepEqual(rowOf(series, m), naiveRow(spiked, m));

  let time = 0n;
  const times = Array.from(rhythmicFamilies.bus(9000, seeded(2)), (gap) => {
    time += BigInt(gap) * 25_000_000_001n + 1n;
    return time;
  });
  const [events, passes] = [await EventIndex.build(times), await EventIndex.build(times, { table: false })];
  for (let k = 2; k <= times.length; k += 7)
    assert.deepEqual([events.minSpan(k), events.maxSpan(k)], [passes.minSpan(k), passes.maxSpan(k)]);
});

test('a lead that is a multiple of 2^28 above the rest is not mistaken for a low one', async () => {
  const noise = seriesFamilies.noise(3000, seeded(1));
  for (const lead of [2 ** 27 + 5000, 2 ** 28, 3 * 2 ** 28]) {
    const values = [lead, ...new Array(23).fill(0), Number.NaN, ...noise];
    const series = await SeriesIndex.build(values);
    for (let m = 1; m < 50; m++) assert.deepEqual(rowOf(series, m), naiveRow(values, m), `${m} with ${lead}`);
  }
});

test('the least step of a series may come late', async () => {
  const coarse = seriesFamilies.noise(3000, seeded(1)).map((value) => 60 * (value % 3));
  for (const step of [20, 1, 0.25]) {
    const values = [0, 0, ...coarse, Number.NaN, ...coarse.with(2000, coarse[2000] + step)];
    const series = await SeriesIndex.build(values);
    for (let m = 1; m <= 3000; m += 7)
      assert.deepEqual(rowOf(series, m), naiveRow(values, m), `${m}, ${step}`);
  }
});

test('among fractions that tie, the first window wins, whichever way the table is built', async () => {
  for (const [name, family] of Object.entries({ ...seriesFamilies, ...rhythmicFamilies })) {
    const wholes = family(9000, seeded(1)).map(
      (value) => 1 + Math.round(value / (name === 'bus' ? 500 : 20)),
    );
    const thirds = await SeriesIndex.build(wholes.map((value) => value / 3));
    for (let m = 1; m <= wholes.length; m += 11)
      assert.deepEqual(rowOf(thirds, m).slice(2), naiveRow(wholes, m).slice(2), `${name} at ${m}`);
  }
});

test('a table that is slower than the expected lengths is given up', async () => {
  const bits = families.sigmaDelta(2 ** 23);
  const collection = await JumbledCollection.read(
    bits.map((bit) => 48 + bit),
    { expectedLengths: 20 },
  );
  assert.equal(collection.stats.tableBytes, 0);
  assert.deepEqual([collection.min(5000), collection.max(5000)], slidingWindow(bits, 5000));

  const values = rhythmicFamilies.tide(2 ** 21, seeded(1));
  const series = await SeriesIndex.build(values, { expectedLengths: 20 });
  for (const m of [1, 300, 2 ** 20]) assert.deepEqual(rowOf(series, m), naiveRow(values, m));

  const quick = await JumbledCollection.read(new Blob(['0110']), { expectedLengths: 20 });
  assert.ok(quick.stats.tableBytes > 0);
});

test('a limit that is no whole number is refused', async () => {
  for (const options of [{ maxLength: 0 }, { maxLength: 1.5 }, { expectedLengths: -1 }])
    for (const Index of [SeriesIndex, EventIndex])
      await assert.rejects(Index.build([1], options), failure('BAD_ARGUMENT', /must be a whole number/));
});
