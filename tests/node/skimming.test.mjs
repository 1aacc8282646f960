// The skimmer takes the usual rows of a large text. Small chunks go to the general reader alone, its slow twin.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { EventIndex, SeriesIndex } from 'jumbled-index';
import { seeded } from '../support/families.mjs';
import { inChunks } from '../support/files.mjs';
import { propertyOf } from '../support/fuzzing.mjs';
import { strftime } from '../support/strftime.mjs';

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
const SLIPS = [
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
  'a file reads the same with and without the skimmer',
  fc.record({
    Index: fc.constantFrom(SeriesIndex, EventIndex),
    pattern: fc.constantFrom(...PATTERNS),
    spell: fc.constantFrom(...VALUES),
    shape: fc.constantFrom(...SHAPES),
    gap: fc.constantFrom(7, 1000, 61e3, 9e6, -1),
    lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
    slips: fc.array(fc.tuple(fc.nat(), fc.constantFrom(...SLIPS), fc.nat(1)), { maxLength: 3 }),
    options: fc.constantFrom({}, {}, { missing: '7,8' }, { unit: 's' }),
    seed: fc.nat(),
  }),
  async ({ Index, pattern, spell, shape: [header, line], gap, lineEnd, slips, options, seed }) => {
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
    for (const [place, slip, cut] of slips)
      rest = rest.slice(0, place % rest.length) + slip + rest.slice((place % rest.length) + cut);
    const file = Buffer.from(start + rest);
    assert.deepEqual(
      await outcome(Index, file, options),
      await outcome(Index, inChunks(file, 2000), options),
    );
  },
);

test('skimmed rows are those times and values, to the nanosecond and the last digit', async () => {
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
