// `since` and `until`, and years that begin in any month.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { EventIndex, JumbledCollection, SeriesIndex } from 'jumbled-index';
import { commandIn } from '../support/command.mjs';
import { scratchFolder } from '../support/files.mjs';
import { failure } from '../support/oracle.mjs';
import { strftime } from '../support/strftime.mjs';

const { jumbled } = commandIn(scratchFolder());
const HOUR = 36e5;
const START = Date.UTC(2023, 11, 20);
const rowsOf = (pattern, count, step = HOUR, offsetAt = () => 0) =>
  Array.from({ length: count }, (_, at) => `${strftime(pattern, START + step * at, offsetAt(at))};${at}`);
const tableOf = (rows) => `time;v\n${rows.join('\n')}\n`;

test('the rows from since up to until are kept, however the file and the bounds write their times', async () => {
  for (const [rows, since, until, first, count] of [
    [rowsOf('%Y-%m-%d %H:%M', 9000), '2024-02', '2024-03', 43 * 24, 29 * 24],
    [rowsOf('%Y-%m-%d %H:%M', 900), '2024-01-01T05', '2024-01-01 07:00:00.001', 293, 3],
    [rowsOf('%Y-%m-%d %H:%M', 900), new Date(START + HOUR), START + 3 * HOUR, 1, 2],
    [rowsOf('%Y-%m-%d %H:%M', 900), undefined, '2023-12-21', 0, 24],
    [rowsOf('%m/%d/%Y %H:%M', 900), '01/02/2024', '01/03/2024 06:00', 13 * 24, 30],
    [
      rowsOf('%d/%b/%Y:%H:%M:%S %z', 900, HOUR, () => 120),
      '21/Dec/2023:00:00:00',
      '2023-12-21T00:00Z',
      22,
      2,
    ],
    [
      rowsOf('%Y-%m-%dT%H:%M%z', 900, HOUR, (at) => (at < 100 ? 60 : 120)),
      '2023-12-22',
      '2023-12-30',
      47,
      191,
    ],
    [rowsOf('%b %d %H:%M:%S', 900), 'Dec 31 12:00:00', 'Jan 2', 276, 36],
    [rowsOf('%b %d %H:%M:%S', 900), '2024-01-01', '01-03', 288, 48],
    [rowsOf('%H:%M:%S', 30), '22:00', '02:00', 22, 4],
    [rowsOf('%s', 900), String(START / 1000 + 7200), '2023-12-21', 2, 22],
  ]) {
    const file = Buffer.from(tableOf(rows));
    const [series, events] = [
      await SeriesIndex.read(file, { since, until }),
      await EventIndex.read(file, { since, until }),
    ];
    assert.deepEqual(
      [series.length, series.min(1), series.label(0), events.length],
      [count, first, rows[first].split(';')[0], count],
      `${since} ${until}`,
    );
  }
});

test('a period gives what a file of only its rows gives, in every question', () => {
  const rows = rowsOf('%Y-%m-%d %H:%M', 1200).map(
    (row, at) =>
      `${at === 3 ? row.replace(/;.*/, ';NA') : row};${at < 50 ? 'gone' : 'ab'[at % 2]};${at % 7 ? 'dry' : 'wet'}`,
  );
  const [all, kept] = [rows, rows.slice(288, 360)].map((each) => `time;v;site;sky\n${each.join('\n')}\n`);
  for (const words of [
    'sums - 6h',
    'sums - 1d --by site',
    'sums - 2 --by day',
    'top - 3 --column v',
    'track - 1d --as events',
    'events - 2h --by site',
    'info -',
    'locate - 8 2.. --column sky --ones wet',
    'sums - 1 --every 1d',
  ])
    assert.deepEqual(
      jumbled(`${words} --since 2024-01 --until 2024-01-04`, all),
      jumbled(words, kept),
      words,
    );
});

test('the slots of every start at since', async () => {
  const series = await SeriesIndex.read(Buffer.from(tableOf(rowsOf('%Y-%m-%d %H:%M', 9).slice(5))), {
    since: '2023-12-20 00:30',
    every: '3h',
  });
  assert.deepEqual(
    [[...series.extract(0, 3)], series.label(1)],
    [[Number.NaN, 11, 15], '2023-12-20 03:30:00'],
  );
});

test('a bound that has no meaning is an error that names the cause', async () => {
  const dated = tableOf(rowsOf('%Y-%m-%d %H:%M', 9));
  for (const [text, flags, message] of [
    [dated, '--since soon', /--since must be a time such as .* not 'soon'/],
    [dated, '--until 2023-02-30', /--until must be a time/],
    [dated, '--since 2023-12-21 --until 2023-12-20', /--until '2023-12-20' is before the start/],
    [
      dated,
      '--since 2024-01',
      /no row lies in the period from '2024-01'; the file's times run from '2023-12-20 00:00' to '2023-12-20 08:00'/,
    ],
    ['v\n3\n1\n2\n', '--since 2024-01', /--since needs times, and none are found/],
    ['>a\nACGT\n', '--until 2024-01', /--until needs times/],
    [tableOf(rowsOf('%H:%M:%S', 9)), '--since 2024-01-01', /--since is a date, but the file has only clocks/],
    ['time;v\n1;5\n2;3\n', '--since 2024-01', /plain numbers/],
  ]) {
    const { status, out, err } = jumbled(`range - 1 ${flags}`, text);
    assert.deepEqual([status, out], [2, ''], flags);
    assert.match(err, message);
  }
  await assert.rejects(
    SeriesIndex.read(Buffer.from(dated), { since: true }),
    failure('BAD_ARGUMENT', /since must be a time/),
  );
});

test('years may begin in any month, and are named by it', async () => {
  const file = Buffer.from(tableOf(rowsOf('%Y-%m-%d', 700, 24 * HOUR)));
  const recordsBy = async (by) =>
    (await SeriesIndex.read(file, { by })).records.map(({ name, length }) => `${name} ${length}`);
  assert.deepEqual(await recordsBy('year-oct'), ['2023-10 286', '2024-10 365', '2025-10 49']);
  assert.deepEqual(await recordsBy('year-jan'), ['2023-01 12', '2024-01 366', '2025-01 322']);
});

test('a collection, which has no times, says that it reads all rows', async () => {
  const rows = Buffer.from('day,rain\n2024-01-01,1\n2024-01-02,1\n2024-01-03,0\n');
  const { length, diagnostics } = await JumbledCollection.read(rows, { column: 'rain', since: '2024-01-03' });
  assert.deepEqual(
    [length, diagnostics.map(({ code, level }) => [code, level])],
    [3, [['option-ignored', 'warning']]],
  );
});
