// Times in any listed spelling read back as they were, and no other spelling is half read in silence.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { describe, EventIndex, SeriesIndex } from 'jumbled-index';
import { root } from '../../js/scripts/project.mjs';
import { propertyOf } from '../support/fuzzing.mjs';
import { failure } from '../support/oracle.mjs';
import { grainOf, strftime } from '../support/strftime.mjs';

process.env.TZ = 'America/New_York';
const property = propertyOf(600);
const fileOf = (lines) => Buffer.from(`${lines.join('\n')}\n`);

const [bundled] = buildSync({
  absWorkingDir: root,
  entryPoints: ['js/src/reading/timestamps/built-in.ts'],
  bundle: true,
  format: 'esm',
  write: false,
}).outputFiles;
const { ORDERS, CELL_ORDERS } = await import(
  `data:text/javascript;base64,${Buffer.from(bundled.contents).toString('base64')}`
);

const patternIn = (orders) =>
  fc
    .constantFrom(...orders)
    .chain((lists) => fc.tuple(...lists.map((list) => fc.constantFrom(...list))))
    .map((pieces) => pieces.join(''))
    .map((pattern) => (pattern.includes('%p') ? pattern.replace('%H', '%I') : pattern))
    // glog's date needs its level before it, a month has no fixed length, no time has two zones, and a comma between cells is no decimal mark.
    .filter(
      (pattern) => !/^(%a,? )?%m%d|%[zZ].*%Y.*%[zZ]|,%[HI].*,%f/.test(pattern) && /%[dHI]/.test(pattern),
    );

/** From the 13th of a month on, so that the day shows, within a day or over several. */
const moments = (pattern) =>
  fc
    .tuple(
      fc.integer({ min: 1999, max: 2037 }),
      fc.integer({ min: 2, max: 10 }),
      fc.array(fc.integer({ min: 1, max: 3e6 }), { minLength: 3, maxLength: 8 }),
    )
    .map(([year, month, gaps]) => {
      const grain = grainOf(pattern);
      const stretch = /%d/.test(pattern) ? 40 : 1;
      let time = Date.UTC(year, month, 14, 8);
      return gaps.map((gap) => {
        time += grain + stretch * gap;
        return time - (time % grain);
      });
    });

const timed = (orders) =>
  patternIn(orders).chain((pattern) => fc.tuple(fc.constant(pattern), moments(pattern)));
const offsets = fc.constantFrom(0, 60, -210, 345, -480);

function assertTimes(events, pattern, times) {
  const spans = times.map((_, at) => Math.min(...times.slice(at).map((time, first) => time - times[first])));
  assert.deepEqual(
    times.map((_, at) => events.minSpan(at + 1)),
    spans,
    pattern,
  );
  if (/%[Yy]/.test(pattern)) assert.equal(events.first, times[0], pattern);
}

const FRAMES = [
  (time) => time,
  (time, at) => `[${time}] done, ${at} of 4`,
  (time, at) => `WARN ${time} - retry in ${at % 3} s`,
  (time, at) => `host | ${time} | job=${900 - at}`,
  (time, at) => `10.0.0.${at} - - [${time}] "GET /a/2001-01-01 HTTP/1.1" 200 ${at * 7919}`,
  (time, at) => `app-2020-02-02.log: ${time} pid ${4242 + at}`,
  (time, at) => JSON.stringify({ born: '2001-01-01', n: at, job: { end: time } }),
];

property(
  'a listed spelling is read among any other fields',
  timed(ORDERS),
  offsets,
  fc.constantFrom(...FRAMES),
  async ([pattern, times], offset, frame) => {
    // A clock alone does belong with a date that stands in its line.
    fc.pre(/%d/.test(pattern) || !/20\d\d/.test(frame('', 0)));
    const file = fileOf(times.map((time, at) => frame(strftime(pattern, time, offset), at)));
    assertTimes(await EventIndex.read(file), pattern, times);
    assertTimes(
      await EventIndex.read(file, (await describe(file, { kind: 'events' })).options),
      pattern,
      times,
    );
  },
);

property(
  'and in any table',
  timed(CELL_ORDERS),
  offsets,
  fc.constantFrom(...',;\t'),
  async ([pattern, times], offset, separator) => {
    const rows = times.map((time, at) =>
      [`r${at}`, `"${strftime(pattern, time, offset)}"`, at / 2].join(separator),
    );
    const file = fileOf([['id', 'date', 'mm'].join(separator), ...rows]);
    assertTimes(await EventIndex.read(file), pattern, times);
    const series = await SeriesIndex.read(file);
    assert.deepEqual(
      [...series.extract(0, series.length)],
      times.map((_, at) => at / 2),
    );
    assert.equal(series.label(1), strftime(pattern, times[1], offset));
  },
);

/** No list has these. Each is tried over days, and within one hour. */
const UNLISTED = [
  ...[
    '%y%m%d %H%M%S',
    '%y%m%d %H:%M:%S',
    '%y/%m/%d %H:%M:%S',
    '%y.%m.%d-%H.%M.%S',
    '%d%m%Y %H:%M:%S',
    '%d%m%y-%H%M%S',
  ],
  ...[
    '%Y-%j %H:%M:%S',
    '%Y.%j.%H.%M.%S',
    '%Y%j:%H:%M:%S',
    '%j %H:%M:%S',
    '%Y:%j:%H:%M:%S',
    '%Y %m %d %H %M %S',
  ],
  ...[
    '%Y-%m-%d %Hh%Mm%Ss',
    '%Y-%m-%d %Hh%M',
    '%Y-%m-%d %H%M%S',
    '%Y-%m-%d %H%M',
    '%Y-%m-%d@%H:%M:%S',
    '%Y-%m-%d um %H:%M:%S',
  ],
  ...[
    '%Y-%m-%d %H:%M:%S %f',
    '%Y-%m-%d %H:%M:%S_%f',
    '%Y-%m-%d %H:%M:%S-%f',
    '%Y-%m-%d %H:%M:%S;%f',
    '%Y-%m-%d %H:%M:%S (%f)',
  ],
  ...[
    '%Y-%m-%d %H:%M %S',
    "%Y-%m-%d %H:%M'%S",
    '%Y-%m-%d %H:%M.%S',
    '%Y-%m-%d %p %I:%M:%S',
    '%Y-%m-%d %I:%M:%S (%p)',
  ],
  ...[
    '%H:%M:%S %b %d',
    '%H:%M:%S (%d/%m/%Y)',
    '%H:%M:%S|%Y%m%d',
    '%H.%M.%S %d.%m.%Y',
    'day %d %H:%M:%S',
    '%d de %b de %Y %H:%M:%S',
  ],
  ...[
    '%Y년 %m월 %d일 %H:%M:%S',
    '%m月%d日 %H:%M:%S',
    '%Y年%m月%d日%H时%M分%S秒',
    '%Y-%m-%d %H時%M分',
    '%b.%d.%Y %H:%M:%S',
    '%b%d %H:%M:%S',
  ],
  ...[
    '%Y%b%d %H:%M:%S',
    '%Y/%m/%d/%H/%M/%S',
    '%d%b%y:%H:%M:%S',
    "%d %b '%y %H:%M:%S",
    '%y%m%d%H%M%S',
    '%Y%m%d%H%M',
  ],
];

const SHAPES = {
  log: (time, at) => `${time} INFO request ${at % 2 ? 'served' : 'queued again'}`,
  'log after a level': (time) => `INFO [${time}] request served`,
  table: (time, at) => `${at ? '' : 'when\twhat\n'}${time}\tok`,
  'JSON lines': (time) => JSON.stringify({ level: 'info', at: time }),
};

for (const pattern of UNLISTED) {
  test(`${pattern} is read with its pattern, and not half read without`, async () => {
    for (const gap of [/%[mbj]/.test(pattern) ? 23456789 : 12345678, 234567]) {
      const grain = grainOf(pattern);
      const times = Array.from(
        { length: 12 },
        (_, at) => grain * Math.floor((Date.UTC(2023, 2, 14, 10) + at * gap) / grain),
      );
      for (const [name, shape] of Object.entries(SHAPES)) {
        const file = fileOf(times.map((time, at) => shape(strftime(pattern, time), at)));
        assertTimes(await EventIndex.read(file, { timeFormat: pattern }), pattern, times);
        const events = await EventIndex.read(file).catch((error) => ({ notes: [error.message] }));
        if (events.notes.some((note) => /timeFormat/.test(note))) continue;
        assert.equal(events.unit, 'ms', `${name}: ${events.notes}`);
        assertTimes(events, `${name}: ${pattern}`, times);
      }
    }
  });
}

/** A pattern, a time in it, and that time in ISO 8601. */
const GIVEN = [
  ['%G-W%V-%u %R', '2021-W01-1 10:00', '2021-01-04T10:00:00.000Z'],
  ['%e %B %Y, %-I:%M %P', '3rd März 2024, 1:05 p.m.', '2024-03-03T13:05:00.000Z'],
  ['%F %T', '2024-03-05 10:00:00.123456+05:30', '2024-03-05T04:30:00.123456Z'],
  ['%s.%f', '1709632800.25', '2024-03-05T10:00:00.250Z'],
  ['%c %Z', 'Tue Mar  5 10:00:00 2024 CEST', '2024-03-05T08:00:00.000Z'],
  ['%b %d %T', 'Feb 29 10:00:00', '--02-29T10:00:00.000'],
  ['100%% %M:%S', '100% 75:30', '01:15:30.000'],
];

for (const [timeFormat, text, time] of GIVEN)
  test(`${timeFormat} reads ${text}`, async () =>
    assert.deepEqual((await describe(fileOf([`a ${text} b`]), { timeFormat })).rows, [{ line: 1, time }]));

test('a pattern that is none, or that fits no line, is refused', async () => {
  const file = fileOf(['2024-03-05 10:00:00 a']);
  await assert.rejects(
    EventIndex.read(file, { timeFormat: '%Y-%Q' }),
    failure('BAD_ARGUMENT', /%Y %y.*not '%Q'/),
  );
  await assert.rejects(
    EventIndex.read(file, { timeFormat: 'yyyy-MM-dd' }),
    failure('BAD_ARGUMENT', /not 'yyyy-MM-dd'/),
  );
  await assert.rejects(
    EventIndex.read(file, { timeFormat: '%d.%m.%Y' }),
    failure('BAD_INPUT', /line 1: no time like '%d.%m.%Y'.*'2024-03-05/),
  );
});
