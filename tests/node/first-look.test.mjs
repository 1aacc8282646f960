// `jumbled FILE` answers for the likeliest measurement of a table. Other questions do not choose.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { commandIn } from '../support/command.mjs';
import { scratchFolder } from '../support/files.mjs';

const { jumbled } = commandIn(scratchFolder());
const table = (header, rowAt, count = 40) =>
  `${header}\n${Array.from({ length: count }, (_, at) => rowAt(at)).join('\n')}\n`;
const day = (at) => new Date(Date.UTC(2024, 0, 1 + at)).toISOString().slice(0, 10);
const noise = (at) => ((at * 37) % 23) + 2.5;

const PRICES = table(
  'Date,Open,High,Close,Volume',
  (at) => `${day(at)},${noise(at + 1)},${noise(at + 2)},${noise(at)},0`,
);

for (const [column, text] of [
  ['Close', PRICES],
  [
    'GHI',
    table(
      'Year,Month,Day,Hour,GHI,DNI',
      (at) => `2020,1,${1 + Math.floor(at / 24)},${at % 24},${noise(at)},${noise(at + 1)}`,
    ),
  ],
  [
    'PRCP',
    table(
      'STATION,NAME,LATITUDE,DATE,AWND,PRCP,FLAG',
      (at) => `USW1,"A, B",47.5,${day(at)},${noise(at + 1)},${noise(at)},x`,
    ),
  ],
  ['ozone', table('"",id,ozone,wind', (at) => `${at + 1},${900 + 3 * at},${noise(at)},${noise(at + 1)}`)],
  ['b', table('time,a,b,on', (at) => `${day(at)},${at % 4 ? '' : at},${noise(at)},${at % 2}`)],
  [
    'y',
    JSON.stringify(Array.from({ length: 9 }, (_, at) => ({ date: day(at), y: noise(at), z: noise(at + 1) }))),
  ],
])
  test(`a first look reads ${column}, and says how to choose another column`, () => {
    const { status, out, err } = jumbled('-', text);
    assert.deepEqual([status, out], [0, jumbled(`sums - --column ${column}`, text).out], err);
    assert.match(
      err,
      new RegExp(
        `warning: .*'${column}'.*likeliest measurement; there are also numbers in .*choose another with --column`,
      ),
    );
  });

test('a log that has been made a table stays events', () => {
  const text = table(
    'LineId,Time,Pid,Level,Content',
    (at) => `${at},${day(at)} 10:00:00,${noise(at) * 2},INFO,the job has been done once more today`,
  );
  assert.equal(jumbled('-', text).out, jumbled('events -', text).out);
});

test('a question that names no column is refused where the choice is open', () => {
  const { status, err } = jumbled('sums - 3', PRICES);
  assert.equal(status, 2);
  assert.match(err, /Several hold numbers/);
});
