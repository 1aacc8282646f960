// Tracks in the command: labels, centred lines, rings and small values, and a histogram on a file's own clock.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { EventIndex } from 'jumbled-index';
import { commandIn } from '../support/command.mjs';
import { scratchFolder } from '../support/files.mjs';

const { write, jumbled } = commandIn(scratchFolder());
/** Without each line's record. */
const rows = (words, input) =>
  jumbled(words, input)
    .out.trimEnd()
    .split('\n')
    .map((line) => line.split('\t').slice(1).join(' '));
const log = (...times) => times.map((time) => `${time} up\n`).join('');

test('--labels gives a line for each interval, with its name', () => {
  write('a.bed', 'a\t0\t4\tgene one\t0\t+\na\t4\t8\tgap\na 9 9\na 8\t10\tlast\n');
  assert.deepEqual(rows('track - --bed a.bed --labels', '>a\nGGCANNNNAG\n'), [
    '0 4 0.750000 gene one',
    '4 8 NA gap',
    '9 9 NA NA',
    '8 10 0.500000 last',
  ]);
  assert.match(
    jumbled('track - --bed a.bed', '>a\nGGCANNNNAG\n').err,
    /2 intervals have nothing known.* a 4 8/,
  );
  assert.deepEqual(rows('track - 1 --labels', 'at,v\n2024-01-01,1\n2024-01-02,\n2024-01-03,3\n'), [
    '0 1 1.000000 2024-01-01',
    '1 2 NA 2024-01-02',
    '2 3 3.000000 2024-01-03',
  ]);
});

test('--center puts each full window on its middle', () => {
  const text = '0110100110010111011';
  for (const [m, step] of [
    [5, 2],
    [6, 2],
    [4, 1],
    [3, 3],
  ])
    for (const isRing of [false, true]) {
      const expected = [];
      for (let start = 0; start + (isRing ? 1 : m) <= text.length; start += step) {
        const from = start + Math.floor((m - step) / 2);
        const share = (text + text).slice(start, start + m).replaceAll('0', '').length / m;
        if (from < text.length)
          expected.push(`${from} ${Math.min(text.length, from + step)} ${share.toFixed(6)}`);
      }
      assert.deepEqual(
        rows(`track - ${m} --step ${step} --center${isRing ? ' --circular' : ''}`, text),
        expected,
      );
    }
});

test("a ring's last window runs past the origin, and a small mean keeps its digits", () => {
  assert.equal(rows('track - 4 --circular', '>ring\nGGGGATATAT\n').at(-1), '8 10 0.500000');
  assert.deepEqual(
    rows('track - 1', 'v\n0.0000002\n0\n-0.00005\n0.0001\n').map((row) => row.split(' ')[2]),
    ['2.00000e-7', '0.000000', '-0.0000500000', '0.000100'],
  );
});

test("a histogram's windows start at multiples of the step on the file's own clock", () => {
  assert.deepEqual(
    rows(
      'track - 1h',
      log('2024-01-01T10:15:00+05:30', '2024-01-01T10:45:00+05:30', '2024-01-01T12:00:00+05:30'),
    ),
    ['0 2 2 2024-01-01T10:00:00+05:30', '2 2 0 2024-01-01T11:00:00+05:30', '2 3 1 2024-01-01T12:00:00+05:30'],
  );
  assert.deepEqual(
    rows('track - 1d', log('Feb 28 10:00:00', 'Feb 29 10:00:00', 'Mar  1 10:00:00')).map((row) =>
      row.slice(6, 11),
    ),
    ['02-28', '02-29', '03-01'],
  );
  assert.deepEqual(rows('track - 0.5 --as events', '-1\n0\n0\n'), ['0 1 1 -1', '1 1 0 -0.5', '1 3 2 0']);
});

test('days follow summer time, and the hour that comes twice is two windows', () => {
  const autumn = log(
    ...[
      '26T23:30:00+02',
      '27T00:30:00+02',
      '27T02:30:00+02',
      '27T02:30:00+01',
      '27T23:30:00+01',
      '28T00:30:00+01',
    ].map((time) => `2024-10-${time}:00`),
  );
  assert.deepEqual(rows('track - 1d', autumn), [
    '0 1 1 2024-10-26T00:00:00+02:00',
    '1 5 4 2024-10-27T00:00:00+02:00',
    '5 6 1 2024-10-28T00:00:00+01:00',
  ]);
  const hours = rows('track - 1h', autumn);
  assert.deepEqual(
    [hours.length, ...hours.slice(3, 5)],
    [27, '2 3 1 2024-10-27T02:00:00+02:00', '3 4 1 2024-10-27T02:00:00+01:00'],
  );
});

test('more than 10^8 windows are refused before any is printed', async () => {
  const { status, out, err } = jumbled('track - 1ms', log('2024-01-01 00:00:00', '2024-01-03 00:00:00'));
  assert.deepEqual([status, out, /172800001 windows/.test(err)], [2, '', true]);
  const events = await EventIndex.build([new Date(0), new Date(1e12)]);
  assert.throws(() => events.track(1), { code: 'TOO_LARGE' });
  assert.equal(events.count(new Date(0), new Date(5)), 1);
});

test('a log is asked range, locate, shortest and info', () => {
  const text = log(
    ...['10:00:00', '10:20:00', '10:20:00', '10:20:02', '12:00:00'].map((time) => `2024-01-01 ${time}`),
  );
  assert.equal(jumbled('range - 1min 30', text).out, 'duration\tmin\tmax\n1min\t0\t3\n30\t0\t3\n');
  assert.deepEqual(rows('locate - 1h 3..', text), ['0 4 2024-01-01 10:00:00', '1 4 2024-01-01 10:20:00']);
  assert.deepEqual(rows('shortest - 3', text), ['1 4 3 2024-01-01 10:20:00']);
  assert.deepEqual(JSON.parse(jumbled('info - --json', text).out), {
    records: 1,
    length: 5,
    first: '2024-01-01 10:00:00',
    last: '2024-01-01 12:00:00',
  });
});
