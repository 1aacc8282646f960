// Times, logs and numbers as people have them.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { EventIndex, kindOf, SeriesIndex } from 'jumbled-index';
import { inChunks, RESAVED } from '../support/files.mjs';
import { failure } from '../support/oracle.mjs';

process.env.TZ = 'America/New_York';
const ENCODINGS = [
  'as it is',
  'CRLF',
  'CR',
  'no last line end',
  'UTF-8 with a mark',
  'UTF-16LE with a mark',
  'Latin-1',
  'gzip',
];
const DAY = 864e5;
const fileOf = (text) => Buffer.from(`${text.replaceAll('¶', '\n')}\n`);

async function eachEncoding(Index, text, options, check) {
  for (const name of ENCODINGS)
    check(await Index.read(inChunks(RESAVED[name](String(fileOf(text))), 7), options), name);
}

function checkNotes({ notes }, note) {
  if (note) assert.match(notes.join('\n'), note);
  else assert.deepEqual(notes, []);
}

/** The text with ¶ for a line break, its number of events, their span, and the note, if any. */
const EVENTS = [
  ['3¶3¶10¶12¶70', 5, 67],
  ['3 3 10 12 70', 5, 67],
  ['1157689312.049 5006 200 GET', 1, 0],
  ['# ms¶[3, 12,¶ 10, 70]', 4, 67, /goes back once, at value 3/],
  ['date,who¶20240131,a¶20240201,b', 2, DAY],
  ['time¶20240131¶20240201', 2, 70],
  ['17/06/09 23:59:59 INFO a¶17/06/10 23:59:59 INFO b c', 2, 365 * DAY, /read as the year/],
  ['time¶-1.5¶2e1', 2, 21.5],
  ['t¶0,5¶1,25¶2', 3, 1.5],
  ['1700000000.000001¶1700000000.000004', 2, 0.000003],
  ['1700000000000000001¶1700000000000000004', 2, 3],
  ['2024-03-10T01:30:00¶2024-03-10T03:30:00', 2, 72e5],
  ['2024-03-10 01:30:00,250¶2024-03-10 01:30:01,000', 2, 750],
  ['2024-01-01T00:00:00.000001+02:00¶2023-12-31T22:00:00.000003Z¶2023-12-31T16:30:01-0530', 3, 999.999],
  ['01/02/2024 10:00¶13/02/2024 10:00', 2, 12 * DAY],
  ['01/02/2024 10:00 PM¶01/13/2024 10:00 AM', 2, 10.5 * DAY],
  ['01/02/2024¶01/03/2024', 2, 29 * DAY, undefined, { dayFirst: true }],
  ['01/02/2024¶01/03/2024', 2, DAY, undefined, { dayFirst: false }],
  [
    '10.0.0.1 - - [10/Oct/2000:13:55:36 -0700] "GET / HTTP/1.0" 200 5¶10.0.0.2 - - [10/Oct/2000:21:55:37 +0100] "GET /2001-01-01" 200 9',
    2,
    1000,
  ],
  ['[Sun Dec 04 04:47:44 2005] [notice] ok¶[Sun Dec  4 04:47:49.5 2005] [error] né, a, b', 2, 5500],
  ['Dec 31 23:59:59 host a[1]: x¶Jan  1 00:00:01 host b: since 2020-01-01', 2, 2000, /New Year at line 2/],
  ['Feb 28 12:00:00 h x¶Mar  1 12:00:00 h x', 2, DAY, /28 days/],
  ['Feb 28 12:00:00 h x¶Feb 29 12:00:00 h x¶Mar  1 12:00:00 h x', 3, 2 * DAY],
  ['23:59:58 up¶00:00:03 down', 2, 5000, /midnight/],
  [
    'ERROR 2024-01-01 10:00:00,100 failed, again¶java.lang.Error: v1.2.10¶\tat a.b(C.java:12)¶ERROR 2024-01-01 10:00:02,300 failed',
    2,
    2200,
    /2 lines have no time.*line 2/,
  ],
  ['{"at":"2024-01-01T10:00:00Z","n":1}¶{"at":"2024-01-01T10:00:05Z","n":2}', 2, 5000],
  ['{"level":30,"time":1700000000123,"pid":1}¶{"level":50,"time":1700000000129,"pid":1}', 2, 6],
  ['[    1.500000] usb: new¶[   12.250000] usb: gone', 2, 10.75],
  ['id,Date,Time,Level¶1,2015-07-29,"17:41:44,747",INFO¶2,2015-07-30,"17:41:44,750",WARN', 2, DAY + 3],
  [
    'Time,Level,Date¶17:41:44,INFO,2015-07-29¶17:41:45,WARN,2015-07-30',
    2,
    DAY + 1000,
    undefined,
    { column: ['Date', 'Time'] },
  ],
  ['size;timestamp¶1500;10¶40;25', 2, 15, /'timestamp'/],
  ['2024-01-01 10:00:00,104¶2024-01-01 10:00:05,20¶2024-01-01 10:00:09,7', 3, 9000],
  ['5¶9¶2', 3, 7, /goes back once, at line 3/],
];

for (const [text, length, span, note, options] of EVENTS) {
  test(`events: ${text}`, () =>
    eachEncoding(EventIndex, text, options, (events, name) => {
      assert.deepEqual([events.length, events.maxSpan(length)], [length, span], name);
      checkNotes(events, note);
    }));
}

const NONE = Number.NaN;
const SERIES = [
  ['1¶-2.5¶+3e2', [1, -2.5, 300]],
  ['1,2,,4.5', [1, 2, NONE, 4.5], /value 3/],
  ['1,5 2,25 -3', [1.5, 2.25, -3]],
  ['1,5; 2,25; 3', [1.5, 2.25, 3]],
  ['[¶  1,¶  null,¶  3¶]', [1, NONE, 3], /value 2/],
  ['1,2,3', [2], undefined, { column: 2, time: 1 }],
  ['# Exported: 2021-01-09¶at,n¶2024-01-01 00:00:00,1¶2024-01-01 01:00:00,2', [1, 2]],
  ['Station report¶2024-01-01 00:00:00,1.5¶2024-01-01 01:00:00,2', [1.5, 2]],
  ['DATE,PRCP¶20240130,4¶20240131,0¶20240201,7', [4, 0, 7]],
  ['mm¶1,5¶2,25¶3,125', [1.5, 2.25, 3.125]],
  ['1,5¶2,25', [1.5, 2.25], undefined, { decimal: ',' }],
  ['tag;mm¶a;1.234,5¶b;1.000¶c;0,5', [1234.5, 1000, 0.5]],
  ['name,sales¶a,"1,234"¶b,"1,234,567.5"¶c,12', [1234, 1234567.5, 12]],
  ['name,sales¶a,"1,234"¶b,12', [1234, 12], /'1,234'.*decimal: ','/],
  ['name,sales¶a,"1,234"¶b,"0,5"', [1.234, 0.5]],
  [',x¶0,5¶1,¶2,NA¶3,7', [5, NONE, NONE, 7], /2 cells have no value.*line 3/],
  ['x¶5¶¶7¶8', [5, NONE, 7, 8], /line 3/],
  ['timestamp,value¶2024-01-01 00:00,4¶2024-01-01 00:15,5¶Total,9', [4, 5], /total/],
  ['2024-01-01 10:00:00,104¶2024-01-01 10:00:05,20', [104, 20]],
  ['secs,watts,pulse¶0,200,90¶1,250,95', [200, 250], /'secs'/, { column: 'watts' }],
  [
    'day,n¶2024-01-01,1¶2024-01-02,2¶2024-01-03,3¶2024-01-05,4',
    [1, 2, 3, 4],
    /skips at line 5.*a duration such as 7d/,
  ],
  [
    'at,n¶2024-01-01 03:10,4¶2024-01-01 00:10,0.1¶2024-01-01 01:09,0.2',
    [0.3, NONE, NONE, 4],
    /2 of 4 slots/,
    { every: '1h' },
  ],
];

for (const [text, values, note, options] of SERIES) {
  test(`series: ${text}`, () =>
    eachEncoding(SeriesIndex, text, options, (series, name) => {
      assert.deepEqual([...series.extract(0, series.length)], values, name);
      checkNotes(series, note);
    }));
}

const REFUSED = [
  [EventIndex, '01/02/2024¶03/02/2024', /line 1 .*day or the month.*dayFirst/],
  [EventIndex, '13/02/2024¶02/14/2024', /line 2: .*month first, but line 1/],
  [EventIndex, '2024-02-28¶2024-02-30¶2024-03-01', /line 2: there is no such time/],
  [EventIndex, '1¶2¶3x¶4', /line 3: '3x'/],
  [EventIndex, 'a,b¶5,6¶7,8', /'a'.*'b'.*with column/],
  [EventIndex, 'no time here¶nor in this one', /no time is found/],
  [SeriesIndex, 'x¶1,234¶2,345', /line 2: '1,234'.*with decimal/],
  [SeriesIndex, '1,5¶2,25', /decimal: ','/],
  [SeriesIndex, 'a;x¶p;1,5¶q;2.5', /line 3: '2.5' does not fit the decimal comma of line 2/],
  [SeriesIndex, 'x¶1¶2¶about 3¶4', /line 4: 'about 3' is no number/],
  [SeriesIndex, 'x¶inf¶1¶2', /line 2/],
  [SeriesIndex, '1 2 x3 4', /value 3: 'x3'/],
  [SeriesIndex, 'x¶about 3¶1¶2', /line 2/],
  [SeriesIndex, 'x¶1¶inf¶2', /line 3/],
  [SeriesIndex, 'day,a,b¶2024-01-01,1,2', /Several hold numbers.*with column/],
];

for (const [Index, text, pattern] of REFUSED)
  test(`${text} is refused`, () => assert.rejects(Index.read(fileOf(text)), failure('BAD_INPUT', pattern)));

test('times name the rows, and give the step', async () => {
  const series = await SeriesIndex.read(fileOf('Datum;Wert¶30.01.2024 23:45;1¶31.01.2024 00:00;2'));
  assert.deepEqual([series.step, series.unit, series.label(1)], [9e5, 'ms', '31.01.2024 00:00']);
  assert.equal(
    (await EventIndex.read(fileOf('Dec 10 06:55:46 a¶Dec 10 07:00:01 b¶Dec 10 07:00:01 c'))).label(1),
    'Dec 10 07:00:01',
  );
});

test('kindOf tells the files apart', async () => {
  const KINDS = {
    symbols: [
      '0¶1¶1',
      '>a¶ACGT',
      'day,rain¶1,0¶2,1¶3,1',
      'S -> 01',
      'W¶L¶W',
      'PK\x03\x04',
      '>p¶MKEL',
      '0101x101¶0101',
    ],
    series: ['5¶2¶7', 'timestamp,value¶2024-01-01,5¶2024-01-02,7', 'watts¶100¶200'],
    events: [
      '0¶71¶73',
      'Dec 10 06:55:46 a b¶Dec 10 06:55:47 c d e',
      'at,level¶2024-01-01,INFO¶2024-01-02,WARN',
    ],
  };
  for (const [kind, texts] of Object.entries(KINDS))
    for (const text of texts) assert.equal(await kindOf(fileOf(text)), kind, text);
});

const two = (value) => String(value).padStart(2, '0');
const SPELLINGS = [
  (date) => date.toISOString(),
  (date) => `${new Date(date - 126e5).toISOString().slice(0, 19).replace('T', ' ')},000-03:30`,
  (date) => date.toUTCString(),
  (date) => date.toUTCString().replace(/^(...), (..) (...) (....) (.*) GMT/, '$1 $3 $2 $5 $4'),
  (date) => date.toUTCString().replace(/^..., (..) (...) (....) (.*) GMT/, '$1/$2/$3:$4 +0000'),
  (date) =>
    `${two(date.getUTCDate())}.${two(date.getUTCMonth() + 1)}.${date.getUTCFullYear()} ${date.toISOString().slice(11, 19)}`,
];
const runs = process.env.FUZZ_SECONDS
  ? { numRuns: 1e9, interruptAfterTimeLimit: 1000 * process.env.FUZZ_SECONDS }
  : { numRuns: 200 };

test('any times in any spelling, alone or in a log, are those times', async () => {
  const seconds = fc.array(fc.integer({ min: 0, max: 2 ** 31 - 1 }), { minLength: 1, maxLength: 20 });
  const frame = fc.constantFrom('@', '[@] done, 3 of 4', 'WARN @ - retry in 5 s', 'host7 | @ | ok');
  await fc.assert(
    fc.asyncProperty(seconds, fc.constantFrom(...SPELLINGS), frame, async (times, spell, line) => {
      const text = times.map((time) => line.replace('@', spell(new Date(1000 * time)))).join('¶');
      const events = await EventIndex.read(fileOf(text), { dayFirst: true });
      assert.equal(events.length, times.length);
      for (const time of times)
        assert.equal(
          events.count(1000 * time, 1000 * time + 1),
          times.filter((each) => each === time).length,
        );
    }),
    runs,
  );
});

test('any numbers in any locale are those numbers', async () => {
  const cents = fc.array(fc.integer({ min: -1e9, max: 1e9 }), { minLength: 1, maxLength: 20 });
  await fc.assert(
    fc.asyncProperty(
      cents,
      fc.constantFrom('en', 'de', 'fr', 'de-CH', 'sv', 'en-IN'),
      fc.constantFrom(...',;\t'),
      async (all, locale, separator) => {
        const rows = all.map(
          (each, at) =>
            `row ${at}${separator}"${(each / 100).toLocaleString(locale, { minimumFractionDigits: 2 })}"`,
        );
        const series = await SeriesIndex.read(fileOf([`name${separator}sum`, ...rows].join('¶')));
        assert.deepEqual(
          [...series.extract(0, series.length)],
          all.map((each) => each / 100),
        );
      },
    ),
    runs,
  );
});

test('any text is read or refused with a JumbledError', async () => {
  const piece = fc.constantFrom(
    ...'0123456789,.;:-/ "\n\n\tTe'.split(''),
    '2024-01-02',
    'Jan',
    '10:00:00',
    'NA',
    'time',
    '1e400',
    '\n1',
  );
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 30, size: 'max' }), async (pieces) => {
      const file = Buffer.from(pieces.join(''));
      await kindOf(file);
      for (const Index of [SeriesIndex, EventIndex])
        await Index.read(file).catch((error) => assert.equal(error.name, 'JumbledError', error.stack));
    }),
    { ...runs, numRuns: 10 * runs.numRuns },
  );
});
