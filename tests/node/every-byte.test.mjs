// Two properties that catch a parser which succeeds on a part of its input.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { EventIndex, SeriesIndex } from 'jumbled-index';
import { propertyOf } from '../support/fuzzing.mjs';
import { failure } from '../support/oracle.mjs';
import { strftime } from '../support/strftime.mjs';

const property = propertyOf(120);
const START = Date.UTC(2024, 2, 14, 15, 26, 37, 482);
/** Enough that the last row lies beyond the sample. */
const ROWS = 2600;

/** The pattern of most rows, and that of one odd row. */
const PATTERNS = [
  ...['%Y-%m-%d %H:%M', '%Y-%m-%d %H:%M:%S', '%Y-%m-%dT%H:%M:%S.%f%z', '%d %b %Y %H:%M:%S'].map((same) => [
    same,
    same,
  ]),
  ['%Y-%m-%d', '%Y-%m-%d %H:%M:%S'],
  ['%Y-%m-%d %H:%M', '%Y-%m-%d %H:%M:%S'],
  ['%Y-%m-%d %H:%M', '%Y-%m-%d %I:%M %p'],
  ['%Y-%m-%d %H:%M:%S', '%Y-%m-%d %H:%M:%S,%f'],
  ['%Y-%m-%d %H:%M:%S', '%Y-%m-%d %H:%M:%S.%f'],
  ['%Y-%m-%d %H:%M:%S', '%Y-%m-%d %H:%M:%S %z'],
  ['%Y-%m-%d %H:%M:%S', '%Y-%m-%d %H:%M:%S %Z'],
  ['%Y-%m-%d %H:%M:%S', '%d %b %Y %H:%M:%S'],
];

/** A header, a row, and the options that name the value. */
const SHAPES = [
  ['time;site;value\n', (time, value) => `${time};north-station;${value}`, { column: 'value' }],
  ['', (time, value) => `${time} worker took ${value} ms`, { pattern: 'took (?<value>\\d+)' }],
  ['', (time, value) => `${time} worker took ${value} ms`],
  ['', (time, value) => JSON.stringify({ time, value }), { column: 'value' }],
];

const files = fc.record({ patterns: fc.constantFrom(...PATTERNS), shape: fc.constantFrom(...SHAPES) });

/** The odd row comes a month after the others. */
function fileWith({ patterns: [usual], shape: [header, line] }, oddRow, place) {
  const rows = Array.from({ length: ROWS }, (_, at) =>
    line(strftime(usual, START - 864e5 * (30 + ROWS - at), 60), at % 9),
  );
  rows.splice(place, 0, oddRow);
  return Buffer.from(`${header}${rows.join('\n')}\n`);
}

async function outcome(file, [, , options]) {
  try {
    const events = await EventIndex.read(file, { table: false });
    const series = options && (await SeriesIndex.read(file, { ...options, table: false }));
    const warnings = [events, series ?? events].flatMap(({ diagnostics }) =>
      diagnostics.filter(({ level }) => level === 'warning'),
    );
    const read = [events.length, events.first, events.last, series?.max(1)];
    return { read, isWarned: warnings.length > 0 };
  } catch (error) {
    assert.equal(error.code, 'BAD_INPUT', error);
    return { isWarned: true };
  }
}

property('a row is read alike at the start of a file and beyond the sample', files, async (file) => {
  const { patterns, shape } = file;
  const row = shape[1](strftime(patterns[1], START, 60), 4321);
  const [early, late] = [
    await outcome(fileWith(file, row, 2), shape),
    await outcome(fileWith(file, row, ROWS), shape),
  ];
  assert.deepEqual(late, early);
  const grain = /%f/.test(patterns[1]) ? 1 : /%S/.test(patterns[1]) ? 1000 : 6e4;
  assert.deepEqual([late.read[0], late.read[2]], [ROWS + 1, START - (START % grain)]);
});

property(
  "changing a digit of a row's time or value changes what is read, or gives a warning",
  files,
  fc.nat(),
  fc.constantFrom(2, ROWS),
  async (file, chosen, place) => {
    const { patterns, shape } = file;
    const [time, value] = [strftime(patterns[1], START, 60), shape[2] ? '4321' : ''];
    const digits = [...`${time}${value}`.matchAll(/\d/g)];
    const { index } = digits[chosen % digits.length];
    const changed = [...`${time}${value}`]
      .with(index, String((Number(digits[chosen % digits.length][0]) + 1) % 10))
      .join('');
    const before = await outcome(fileWith(file, shape[1](time, 4321), place), shape);
    const after = await outcome(
      fileWith(
        file,
        shape[1](changed.slice(0, time.length), Number(changed.slice(time.length) || 4321)),
        place,
      ),
      shape,
    );
    if (!after.isWarned || before.isWarned) assert.notDeepEqual(after.read, before.read, changed);
  },
);

test('a series with a faulty time answers in rows, and is refused only what needs the times', async () => {
  for (const [cell, code] of [
    ['2024-02-30', 'time-unreadable'],
    ['2024-O2-03', 'time-unreadable'],
    ['', 'row-without-time'],
    ['Mean', 'row-without-time'],
  ])
    for (const place of [1, 9000]) {
      const rows = Array.from(
        { length: 9001 },
        (_, at) => `${at === place ? cell : strftime('%Y-%m-%d', 864e5 * at)},${at === place ? 50 : 2}`,
      );
      const file = Buffer.from(`day,v\n${rows.join('\n')}\n`);
      const series = await SeriesIndex.read(file, { table: false });
      assert.deepEqual(
        [series.length, series.max(2), series.step, series.label(place)],
        [9001, 52, undefined, cell],
      );
      assert.deepEqual(
        series.diagnostics.map((each) => [each.code, each.line]),
        [[code, place + 2]],
      );
      for (const options of [{ every: '2d' }, { by: 'year' }])
        await assert.rejects(
          SeriesIndex.read(file, options),
          failure('BAD_INPUT', new RegExp(`line ${place + 2}:`)),
        );
    }
});
