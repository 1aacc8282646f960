// A series keeps its digits, record by record, or says that it does not.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { JumbledCollection, SeriesIndex } from 'jumbled-index';
import { seeded } from '../support/families.mjs';
import { failure } from '../support/oracle.mjs';

const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

test('each record has the precision that it would have alone, in every question', async () => {
  const random = seeded(3);
  const draw = (count, scaled) => Array.from({ length: count }, () => scaled(Math.floor(100 * random())));
  const metrics = {
    load: draw(300, (n) => n / 100),
    memory: draw(200, (n) => 16e12 + n),
    drift: draw(250, (n) => (n - 50) / 1e7),
  };
  const rows = Object.entries(metrics).flatMap(([name, values]) => values.map((value) => `${name},${value}`));
  const alone = await Promise.all(Object.values(metrics).map((values) => SeriesIndex.build(values)));
  const names = Object.keys(metrics);
  const merged = (ask) =>
    alone.flatMap((each, at) => [...ask(each)].map((found) => ({ record: names[at], ...found })));
  for (const table of [true, false]) {
    const index = await SeriesIndex.read(Buffer.from(`metric,v\n${rows.join('\n')}`), {
      by: 'metric',
      table,
    });
    assert.deepEqual(index.notes, []);
    for (const [at, own] of alone.entries()) {
      assert.deepEqual(index.record(at).profile(), own.profile());
      assert.deepEqual(
        index.record(at).within(5, 90).top(3),
        own
          .within(5, 90)
          .top(3)
          .map((found) => ({ record: names[at], ...found })),
      );
      assert.deepEqual([...index.record(at).extract(0, own.length)], metrics[names[at]]);
    }
    for (let m = 1; m <= 300; m += 3)
      for (const side of ['min', 'max']) {
        const expected = Math[side](...alone.flatMap((each) => each[side](m) ?? []));
        assert.deepEqual(
          [index[side](m), index.profile({ from: m, to: m + 1 })[side][0]],
          [expected, expected],
        );
      }
    for (const sum of [{ atLeast: 1.9, atMost: 3 }, { atMost: -8e-6 }, { atLeast: 2, atMost: 9 }]) {
      const matches = merged((each) => each.matches(2, sum));
      assert.deepEqual(
        [[...index.matches(2, sum)], index.count(2, sum), index.has(2, sum)],
        [matches, matches.length, matches.length > 0],
      );
      assert.deepEqual(
        [...index.regions(2, sum)],
        merged((each) => each.regions(2, sum)),
      );
    }
    assert.deepEqual(
      index.top(4, { side: 'min', limit: 3 }),
      merged((each) => each.top(4, { side: 'min', limit: 3 })).slice(-3),
    );
    assert.deepEqual(index.longest({ atMost: -1e-6 }), {
      record: 'drift',
      ...alone[2].longest({ atMost: -1e-6 }),
    });
    assert.deepEqual(index.shortest(5), { record: 'memory', ...alone[1].shortest(5) });
  }
});

test('a value that loses digits gets a warning, and a calculated one does not', async () => {
  for (const values of [
    [1e18, 0.5, 3],
    [...Array(1000).fill(1e15), 0.25],
    Array(1e4)
      .fill(123456789.123456)
      .map((_, at) => 1e9 + at / 100)
      .concat(1e15),
  ])
    assert.deepEqual(codesOf(await SeriesIndex.build(values)), ['digits-lost']);
  for (const values of [
    [1e17, 2e17],
    [1e-30, 2e-30],
    Array.from({ length: 1e5 }, seeded(1)),
    [0.1 + 0.2, 1 / 3],
  ])
    assert.deepEqual(codesOf(await SeriesIndex.build(values)), []);
  const { diagnostics } = await SeriesIndex.read(Buffer.from('k,v\na,1\nb,3e15\nb,0.25\n'), { by: 'k' });
  assert.deepEqual(
    diagnostics.map(({ code, line }) => [code, line]),
    [['digits-lost', 4]],
  );
});

test('a sum is found at any magnitude', async () => {
  for (let power = -40; power <= 40; power++) {
    const index = await SeriesIndex.build([Number(`1e${power}`), Number(`1e${power - 1}`)]);
    assert.deepEqual(
      [1.1, 1.2].map((sum) => index.has(2, Number(`${sum}e${power}`))),
      [true, false],
      `1e${power}`,
    );
  }
});

test('a mean that is only just missed is not reached', async () => {
  const longest = async (values, mean) => (await SeriesIndex.build(values)).longest(mean)?.end;
  assert.equal(await longest([2 ** 52 - 1], { atLeast: 2 ** 52 }), undefined);
  assert.equal(await longest([1 - 2 ** 52], { atMost: -(2 ** 52) }), undefined);
  assert.equal(await longest([2 ** 51, 2 ** 51 - 1], { atLeast: 2 ** 51 }), 1);
  assert.equal(await longest([0.1, 0.1, 0.1], { atLeast: 0.1 }), 3);
  assert.equal(await longest([2, 2, 1], { atLeast: 5 / 3 }), 3);
});

test('among rounded sums that tie, the start is the same with a table and without', async () => {
  for (const valueAt of [(at) => (at % 3) / 7 + 1 / 3, (at) => Math.sin((2 * Math.PI * at) / 3)]) {
    const values = Array.from({ length: 20000 }, (_, at) => valueAt(at));
    const [tabled, plain] = [
      await SeriesIndex.build(values),
      await SeriesIndex.build(values, { table: false }),
    ];
    for (let m = 1; m < 2000; m += 8)
      for (const side of ['min', 'max']) assert.equal(tabled.find(m, side), plain.find(m, side));
  }
});

test('extract refuses what is no number with an error of its own', async () => {
  const collection = await JumbledCollection.read(Buffer.from('>a\nACGT\n'), { keepLetters: true });
  for (const ask of ['extract', 'letters'])
    assert.throws(() => collection.record(0)[ask](0, Symbol()), failure('BAD_ARGUMENT', /to must/));
});
