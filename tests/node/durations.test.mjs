// A duration over rows with any spacing, against a naive oracle.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { EventIndex, toSvg } from 'jumbled-index';
import { commandIn } from '../support/command.mjs';
import { seeded } from '../support/families.mjs';
import { scratchFolder } from '../support/files.mjs';
import { propertyOf } from '../support/fuzzing.mjs';
import { failure } from '../support/oracle.mjs';
import { strftime } from '../support/strftime.mjs';

const property = propertyOf(500);
const { jumbled } = commandIn(scratchFolder());
const sumOf = (rows) => rows.reduce((sum, { amount }) => sum + amount, 0);
const inOrder = (rows) => rows.toSorted((a, b) => a.time - b.time);
const within = (rows, from, duration) => rows.filter(({ time }) => time >= from && time < from + duration);

/** Times and durations are multiples of `4 * step`, or halves of those, so these starts meet every window there is. */
function extremesOf(given, duration, step, isMean = false) {
  const rows = inOrder(given);
  const [first, last] = [rows[0].time, rows.at(-1).time];
  const fits = duration <= last - first;
  const windows = [];
  for (let start = first; start <= (fits ? last - duration + step : first); start += step) {
    const held = within(rows, start, duration);
    const at = (held[0] ?? rows.findLast(({ time }) => time < start)).time;
    windows.push({ value: sumOf(held) / (isMean ? held.length : 1), at });
  }
  const known = windows.filter(({ value }) => !Number.isNaN(value));
  const best = (sign) => known.reduce((a, b) => (sign * b.value > sign * a.value ? b : a), known[0]);
  return { min: fits ? best(-1) : undefined, max: best(1) };
}

function windowsOnRows(given, duration) {
  const rows = inOrder(given);
  return rows.flatMap(({ time }, start) => {
    const held = within(rows, time, duration);
    const window = { start, end: start + held.length, time, amount: sumOf(held) };
    return time === rows[start - 1]?.time || Number.isNaN(window.amount) ? [] : [window];
  });
}

const amounts = fc.oneof(
  { weight: 30, arbitrary: fc.integer({ min: -9, max: 9 }) },
  { weight: 1, arbitrary: fc.constant(Number.NaN) },
);

property(
  'events with amounts answer as the oracle does',
  fc
    .array(fc.record({ time: fc.integer({ min: -20, max: 60 }), amount: amounts }), {
      minLength: 1,
      maxLength: 200,
      size: 'max',
    })
    .chain((rows) => fc.nat(7).map((shift) => rows.slice(0, 1 + (rows.length >> shift)))),
  fc.integer({ min: 1, max: 170 }).map((halves) => halves / 2),
  fc.integer({ min: -10, max: 20 }),
  async (rows, duration, atLeast) => {
    const events = await EventIndex.build(
      rows.map(({ time }) => time),
      { amounts: rows.map(({ amount }) => amount) },
    );
    const { min, max } = extremesOf(rows, duration, 0.25);
    assert.deepEqual(
      [events.min(duration), events.max(duration), events.find(duration)],
      [min?.value, max?.value ?? Number.NaN, max?.at],
    );
    assert.equal(events.has(duration, { atLeast }), max?.value >= atLeast);
    const windows = windowsOnRows(rows, duration);
    const matches = windows.filter(({ amount }) => amount >= atLeast);
    assert.deepEqual([...events.matches(duration, { atLeast })], matches);
    const regions = [];
    for (const { start, end } of matches)
      if (start < regions.at(-1)?.[1]) regions.at(-1)[1] = end;
      else regions.push([start, end]);
    assert.deepEqual(
      [...events.regions(duration, { atLeast })].map(({ start, end }) => [start, end]),
      regions,
    );
    const best = [];
    for (const window of windows.toSorted((a, b) => b.amount - a.amount))
      if (best.every(({ time }) => Math.abs(time - window.time) >= duration)) best.push(window);
    assert.deepEqual(events.top(duration), best.slice(0, 10));
    const track = events.track(duration);
    assert.deepEqual(
      [...track],
      Array.from(track, (_, at) => sumOf(within(rows, track.start + at * duration, duration))),
    );
    assert.equal(events.count(3, 3 + duration), sumOf(within(rows, 3, duration)));
    const part = inOrder(rows).slice(rows.length >> 1);
    assert.equal(
      events.within(rows.length >> 1, rows.length).min(duration),
      extremesOf(part, duration, 0.25).min?.value,
    );
  },
);

const MINUTE = 6e4;
const SUMMER_TIME = Date.UTC(2024, 2, 31, 1);
const written = (time) => strftime('%Y-%m-%dT%H:%M%z', time, time < SUMMER_TIME ? 60 : 120);

test('sums answers for each record, in any order of rows and across a change to summer time', () => {
  const random = seeded(2);
  const below = (bound) => Math.floor(bound * random());
  const rows = Array.from({ length: 600 }, () => ({
    site: ['a', 'b'][below(2)],
    time: SUMMER_TIME + MINUTE * (below(900) - 450),
    amount: below(80) ? below(40) - 10 : Number.NaN,
  }));
  // One record's values are far larger than the other's, and both have decimals.
  const scaleOf = (site) => (site === 'a' ? 1e-3 : 1e9);
  const text = `time,site,v\n${rows.map(({ site, time, amount }) => `${written(time)},${site},${Number.isNaN(amount) ? '' : Number((amount * scaleOf(site)).toPrecision(12))}`).join('\n')}\n`;
  for (const flags of ['', '--mean', '--unknown zero']) {
    const found = JSON.parse(jumbled(`sums - 5min 1h 1d --by site --json ${flags}`, text).out);
    const expected = [...new Set(rows.map(({ site }) => site))].flatMap((record) =>
      Object.entries({ '5min': 5, '1h': 60, '1d': 1440 }).map(([duration, minutes]) => {
        const own = rows
          .filter(({ site }) => site === record)
          .map((row) => (flags.includes('zero') ? { ...row, amount: row.amount || 0 } : row));
        const { min, max } = extremesOf(own, MINUTE * minutes, MINUTE, flags === '--mean');
        const [least, greatest] = [min, max].map((each) =>
          each ? Number((each.value * scaleOf(record)).toPrecision(12)) : null,
        );
        return {
          record,
          duration,
          min: least,
          max: greatest,
          min_at: min ? written(min.at) : null,
          max_at: max ? written(max.at) : null,
        };
      }),
    );
    const rounded = (value) => value && Number(value.toPrecision(12));
    assert.deepEqual(
      found.map((row) => ({ ...row, min: rounded(row.min), max: rounded(row.max) })),
      expected,
      flags,
    );
  }
});

const PAYMENTS =
  'at,euros\n2024-01-01 10:50,5\n2024-01-01 10:00,1.5\n2024-01-01 11:10,7\n2024-01-01 13:30,2\n';

test('each question takes a duration over uneven rows', () => {
  for (const [words, out] of Object.entries({
    'range - 1h 1d': 'duration min max\n1h 0 12\n1d NA 15.5\n',
    'has - 1h 12..': 'yes\n',
    'has - 1h 12.5..': 'no\n',
    'top - 1h': 'sequence 1 3 12 2024-01-01 10:50\nsequence 3 4 2 2024-01-01 13:30\n',
    'locate - 1h 7..': 'sequence 1 3 2024-01-01 10:50\nsequence 2 3 2024-01-01 11:10\n',
    'locate - 1h 6.. --merge': 'sequence 0 3 2024-01-01 10:00\n',
    'track - 2h': 'sequence 0 3 13.5 2024-01-01 10:00:00\nsequence 3 4 2 2024-01-01 12:00:00\n',
    'sums - 2': 'length min max min_at max_at\n2 6.5 9 2024-01-01 10:50 2024-01-01 11:10\n',
  })) {
    const found = jumbled(words, PAYMENTS);
    assert.deepEqual([found.out.replaceAll('\t', ' '), found.err], [out, ''], words);
  }
  assert.match(jumbled('plot - -o -', PAYMENTS).out, />duration<.*>sum</s);
  assert.match(jumbled('-', PAYMENTS).err, /ask for a duration such as/);
  for (const [words, message] of [
    ['sums - 2 1h', /apart/],
    ['locate - 1h ..5', /upper end/],
    ['top - 1h --side min', /jumbled sums/],
  ])
    assert.match(jumbled(words, PAYMENTS).err, message);
});

test('a regular series with some rows missing gets a warning, whose fix leaves those windows out', () => {
  const text = `at,v\n${Array.from({ length: 30 }, (_, at) => `${strftime('%Y-%m-%d %H:%M', 5 * MINUTE * (at + Number(at > 9)))},1`).join('\n')}\n`;
  const { out, err } = jumbled('range - 15min', text);
  assert.match(err, /warning: the rows come every 5min, but some are missing at line 12.* --every 5min\n$/);
  assert.deepEqual(
    [out, jumbled('range - 15min --every 5min', text).out],
    ['duration\tmin\tmax\n15min\t2\t3\n', 'length\tmin\tmax\n3\t3\t3\n'],
  );
});

test("a log's amounts give its arrival curve in bytes", async () => {
  const log = Buffer.from(
    [
      [10, 100],
      [12, '-'],
      [11, 50],
      [20, 7],
    ]
      .map(
        ([second, bytes]) =>
          `192.0.2.5 - - [15/Jul/2021:14:18:${second} +0200] "GET / HTTP/1.1" 200 ${bytes}\n`,
      )
      .join(''),
  );
  const events = await EventIndex.read(log, { amount: 'bytes' });
  assert.deepEqual(
    [events.max(1000), events.max(2000), events.label(2000), events.minSpan(2)],
    [100, 150, '15/Jul/2021:14:18:10 +0200', 1000],
  );
  assert.match(toSvg(events, { rate: true }), /sum per second/);
  await assert.rejects(
    EventIndex.read(log, { amount: 'request' }),
    failure('BAD_INPUT', /line 1: 'GET.*is no number.*with amount/),
  );
  await assert.rejects(EventIndex.read(log, { amount: 'size' }), failure('BAD_INPUT', /no field 'size'/));
  await assert.rejects(EventIndex.build([1, 2], { amounts: [1, '2'] }), failure('BAD_INPUT', /position 1/));
  await assert.rejects(
    EventIndex.build([1, 2], { amounts: [1] }),
    failure('BAD_ARGUMENT', /2 times, but 1 amounts/),
  );
});
