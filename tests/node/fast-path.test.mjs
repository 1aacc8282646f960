// The fast path takes the usual rows of a large text. Small chunks go to the general reader alone, its slow twin.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { EventIndex, SeriesIndex } from 'jumbled-index';
import { seeded } from '../support/families.mjs';
import { inChunks } from '../support/files.mjs';
import { propertyOf } from '../support/fuzzing.mjs';
import { strftime } from '../support/strftime.mjs';

/** Counts the rows that the C code takes, which is the first word of the batch that it fills. */
let rowsTaken = 0;
const { Instance } = WebAssembly;
WebAssembly.Instance = function CountingInstance(...given) {
  const { exports } = new Instance(...given);
  function read(...numbers) {
    exports.jb_fast_path_read(...numbers);
    rowsTaken += new Uint32Array(exports.memory.buffer, numbers.at(-1), 1)[0];
  }
  return { exports: { ...exports, ...(exports.jb_fast_path_read && { jb_fast_path_read: read }) } };
};

async function withRowsTaken(job) {
  const before = rowsTaken;
  return [await job(), rowsTaken - before];
}

const property = propertyOf(150);
/** The sample is read in one piece, so the rows that matter come after it. */
const SAMPLE_BYTES = 2 ** 16 + 4096;
const ROWS_AFTER = 1500;

const PATTERNS = [
  ...[
    '%Y-%m-%dT%H:%M:%S.%f%z',
    '%Y-%m-%d %H:%M:%S,%f',
    '%d/%b/%Y:%H:%M:%S %z',
    '%b %-d %H:%M:%S',
    '%H:%M:%S',
    '%Y-%m-%d',
  ],
  ...[
    '%-m/%-d/%Y %-I:%M:%S %p',
    '%d.%m.%y %H:%M',
    '%Y%m%d-%-H:%-M:%-S:%-L',
    '%a %b %d %H:%M:%S %Y',
    '%s',
    '%s.%f',
    '%s%f000000',
  ],
];
const VALUES = [
  (number) => `${number}`,
  (number) => `${number / 100}`,
  (number) => (Math.abs(number) / 1000 + 1).toFixed(3),
  (number) => `${number / 10}%`,
  (number) => `$${number}`,
  (number) => `${number / 7}`,
];
const SHAPES = [
  ['time,v,site', (time, value, site) => `"${time}",${value},${site}`],
  ['site;time;v', (time, value, site) => `${site}; ${time} ;${value.replace('.', ',')}`],
  ['', (time, value) => `${time}\t${value}`],
  ['', (time, value, site) => `${time}   ${value} ${site}`],
  ['name,v', (_, value, site) => `${site},${value}`],
  ['v', (_, value) => value],
  ['', (time, value, site) => `10.0.0.1 ${site} [${time}] took ${value} since 2020-01-01 10:00:00`],
  ['', (time, value, site) => `level=info ts=${time} ${site}${value.length % 2 ? ' again' : ''}`],
  [
    '',
    (time, value, site) => `{"a":[1,{"time":"x"}],"s":"\\"${site}","job":{"time":"${time}"},"v":"${value}"}`,
  ],
];
const TYPOS = [
  ...'"#,;.:-+ \t\\0e9Z}',
  '',
  '\n',
  '\r',
  '\n\n',
  '\u00a0',
  '\ufeff',
  '60',
  'NA',
  '\nTotal,1\n',
  '\nname,v\n',
  ' PM ',
  ' CET ',
  ' +0100 ',
  '}{"v":5',
  ',"v":5',
];

async function outcome(Index, source, options) {
  const index = await Index.read(source, { ...options, table: false }).catch((error) => error);
  if (index instanceof Error) return index.name === 'JumbledError' ? index.message : assert.fail(index);
  const rows = [...Array(index.length).keys()].slice(-ROWS_AFTER - 100);
  const { notes, length } = index;
  if (Index === SeriesIndex)
    return {
      notes,
      step: index.step,
      values: [...index.extract(0, length)],
      labels: rows.map((row) => index.label(row)),
    };
  const spans = [2, 3, 10, 100, 1000, length].flatMap((k) => [index.minSpan(k), index.maxSpan(k)]);
  const halves = Array.from({ length: 200 }, (_, at) =>
    index.count(index.first, index.last - (index.last - index.first) * 0.97 ** at),
  );
  return {
    notes,
    length,
    first: index.first,
    spans,
    halves,
    labels: [1e3, 1e6, 1e8].map((duration) => index.label(duration)),
  };
}

property(
  'a file reads the same with and without the fast path',
  fc.record({
    Index: fc.constantFrom(SeriesIndex, EventIndex),
    pattern: fc.constantFrom(...PATTERNS),
    spell: fc.constantFrom(...VALUES),
    shape: fc.constantFrom(...SHAPES),
    gap: fc.constantFrom(7, 1000, 61e3, 9e6, -1),
    lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
    typos: fc.array(fc.tuple(fc.nat(), fc.constantFrom(...TYPOS), fc.nat(1)), { maxLength: 3 }),
    options: fc.constantFrom({}, {}, { missing: '7,8' }, { unit: 's' }),
    seed: fc.nat(),
  }),
  async ({ Index, pattern, spell, shape: [header, line], gap, lineEnd, typos, options, seed }) => {
    const random = seeded(seed);
    const rowAt = (at) => {
      const time = Date.UTC(2023, 11, 31, 23) + (gap < 0 ? Math.floor(1e11 * random()) : gap * at);
      const text = strftime(pattern, time, at % 1000 < 500 ? 60 : 120)
        .replace(/(\.\d+?)0+(?=\+)/, '$1')
        .replace('.0+', '+');
      return (
        line(text, spell(Math.floor(2000 * random()) - 500), at % 3000 < 2900 ? 'north' : 'south') + lineEnd
      );
    };
    let [start, at] = [header && header + lineEnd, 0];
    while (start.length < SAMPLE_BYTES) start += rowAt(at++);
    let rest = Array.from({ length: ROWS_AFTER }, () => rowAt(at++)).join('');
    for (const [place, typo, cut] of typos)
      rest = rest.slice(0, place % rest.length) + typo + rest.slice((place % rest.length) + cut);
    const file = Buffer.from(start + rest);
    const [slowly, taken] = await withRowsTaken(() => outcome(Index, inChunks(file, 2000), options));
    assert.deepEqual(await outcome(Index, file, options), slowly);
    // Even small chunks are joined for the sample, but no row after it may go to the fast path.
    assert.ok(taken < at, `${taken} rows`);
  },
);

test('rows from the fast path are those times and values, to the nanosecond and the last digit', async () => {
  const times = Array.from({ length: 20000 }, (_, at) => Date.UTC(2024, 1, 27) + 34567 * at);
  const rows = times.map(
    (time, at) => `${strftime('%Y-%m-%dT%H:%M:%S.%f', time)}000007Z,${(at - 9000) / 100}\n`,
  );
  const file = Buffer.from(`time,v\n${rows.join('')}`);
  const [series, events] = [await SeriesIndex.read(file), await EventIndex.read(file)];
  assert.deepEqual(
    [...series.extract(0, series.length)],
    times.map((_, at) => (at - 9000) / 100),
  );
  assert.deepEqual(
    times.map((_, at) => series.label(at)),
    rows.map((row) => row.split(',')[0]),
  );
  assert.deepEqual(
    [series.step, events.resolution, events.minSpan(2), events.maxSpan(2)],
    [34567, 1e-6, 34567, 34567],
  );
});

const visit = (at) =>
  `10.0.0.${at % 7}${at % 900 ? '' : ', 10.1.1.1'} - ${at % 5 ? '-' : 'ann'} [${strftime('%d/%b/%Y:%H:%M:%S %z', 1e12 + 1000 * at)}] "GET /${at % 700 ? at : 'a \\" b'} HTTP/1.1" 200 ${at % 11 ? at : '-'} "-" "curl (${at % 3})"`;
const iso = (at) => strftime('%Y-%m-%d %H:%M:%S', 1e12 + 1000 * at);
const object = (at) => ({ job: { at: iso(at), tags: [{ v: 0 }] }, v: at });
const all = (lineAt) => Array.from({ length: 20000 }, (_, at) => lineAt(at));

for (const [what, Index, text, options] of [
  ['a table', SeriesIndex, `time,v\n${all((at) => `${iso(at)},${at}`).join('\n')}`],
  ['a log', EventIndex, all((at) => `${iso(at)} ${at % 2 ? 'GET' : 'INFO'} -${at % 90}`).join('\n')],
  ['a log with an unknown zone', EventIndex, all((at) => `${iso(at)} IST up`).join('\n')],
  [
    'a numbered field',
    SeriesIndex,
    all((at) => `${iso(at)} ${at % 2 ? 'took' : 'used'} ${at} ms${' x'.repeat(at % 3)}`).join('\n'),
    { column: 4 },
  ],
  ['the bytes of an access log', SeriesIndex, all(visit).join('\n'), { column: 'bytes' }],
  ['an access log by client', EventIndex, all(visit).join('\n'), { by: 'client' }],
  ['an access log by agent', EventIndex, all(visit).join('\n'), { by: 'agent' }],
  ['JSON lines', SeriesIndex, all((at) => JSON.stringify(object(at))).join('\n')],
  ['a JSON array', SeriesIndex, JSON.stringify({ rows: all(object) }, null, 1)],
])
  test(`the fast path takes most rows of ${what}, and reads them as the general reader does`, async () => {
    const file = Buffer.from(text);
    const facts = async (source) => {
      const index = await Index.read(source, { ...options, table: false });
      return [index.notes, index.records, index.min(3000), index.max(3000), index.top(7)];
    };
    const [[quickly, taken], [slowly, few]] = [
      await withRowsTaken(() => facts(file)),
      await withRowsTaken(() => facts(inChunks(file, 2000))),
    ];
    assert.deepEqual(quickly, slowly);
    assert.ok(taken > 19000 && few < 5000, `${taken} rows, and ${few} from small chunks`);
  });

/** A table whose rows near the end are the odd ones, so that the fast path meets them at full speed. */
function tableEndingIn(usualRow, oddRows) {
  const rows = Array.from({ length: 4000 }, (_, at) => usualRow(at));
  rows.splice(-50, 0, ...oddRows);
  return Buffer.from(`time,v\n${rows.join('\n')}\n`);
}

async function assertSameBothWays(file, what) {
  const [quickly, taken] = await withRowsTaken(() => outcome(SeriesIndex, file));
  assert.deepEqual(quickly, await outcome(SeriesIndex, inChunks(file, 2000)), what);
  assert.ok(taken > 3900, `${taken} rows before ${what}`);
}

test('a clock at or beyond its limits reads as it does without the fast path', async () => {
  const clocks = ['23:59:59.999', '24:00:00.000', '25:00:00.000', '30:00:00.000', '10:60:00.000'];
  const others = [
    '10:00:60.000',
    '10:00:61.000',
    '10:00:00.0001',
    '10:00:00.00',
    '10:0a:00.000',
    '10:00:0/.000',
  ];
  for (const clock of [...clocks, ...others])
    await assertSameBothWays(
      tableEndingIn((at) => `2024-03-05 ${iso(at).slice(11)}.250,${at}`, [`2024-03-05 ${clock},7`]),
      clock,
    );
});

test('short numbers read as they do without the fast path', async () => {
  const usualRow = (at) => `${iso(at)},0.${at % 97}`;
  const sound = [
    '0',
    '-0',
    '7.',
    '-0.5',
    '00012',
    '99999999',
    '123456789',
    '-1234.567',
    '1.234567',
    '1234567.8',
  ];
  const rows = sound.map((number) => `${iso(3950)},${number}`);
  const series = await SeriesIndex.read(tableEndingIn(usualRow, rows), { table: false });
  assert.deepEqual(
    [...series.extract(3950, 3950 + sound.length)],
    sound.map((number) => Number(number) || 0),
  );
  for (const odd of ['.5', '-', '1..2', '1.2.3', '1-2', '1/2', '1:2', '1e3', '1\u00b2', '--1'])
    await assertSameBothWays(tableEndingIn(usualRow, [`${iso(3950)},${odd}`]), odd);
});
