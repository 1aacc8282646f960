// JSON in every layout reads as the objects that JSON.parse finds in it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { describe, EventIndex, SeriesIndex } from 'jumbled-index';
import { inChunks } from '../support/files.mjs';
import { propertyOf } from '../support/fuzzing.mjs';
import { failure } from '../support/oracle.mjs';

const property = propertyOf(300);
const read = (text, options) => SeriesIndex.read(Buffer.from(text), options);
const valuesOf = (series) => [...series.extract(0, series.length)];

const LAYOUTS = [
  (rows, indent) => JSON.stringify(rows, null, indent),
  (rows, indent) =>
    JSON.stringify({ count: 2, note: ']"[{', tags: [1, [2]], data: { rows }, end: null }, null, indent),
  (rows, indent) => rows.map((row) => JSON.stringify(row, null, indent)).join('\n'),
  (rows) => rows.map((row) => JSON.stringify(row)).join(''),
  (rows) => rows.map((row, at) => JSON.stringify(row) + (at % 3 ? '\n' : ' ')).join(''),
  (rows) =>
    `${JSON.stringify({ Records: rows.slice(0, 2) })}\n${JSON.stringify({ Records: rows.slice(2) })}\n`,
];

property(
  'the values are those of the objects, in any layout and any chunks',
  fc.array(fc.record({ before: fc.jsonValue({ maxDepth: 3 }), v: fc.integer(), after: fc.string() }), {
    minLength: 3,
  }),
  fc.constantFrom(...LAYOUTS),
  fc.constantFrom(0, 2, '\t'),
  fc.integer({ min: 1, max: 300 }),
  async (rows, layout, indent, size) => {
    const series = await SeriesIndex.read(inChunks(Buffer.from(layout(rows, indent)), size), { column: 'v' });
    assert.deepEqual(
      valuesOf(series),
      rows.map(({ v }) => v),
    );
  },
);

test('strings and escapes may be cut by a chunk beyond the sample', async () => {
  const rows = Array.from({ length: 4000 }, (_, v) => ({ s: `\\"}] ${'\\'.repeat(v % 3)}`, v }));
  for (const size of [7, 64])
    assert.deepEqual(
      valuesOf(await SeriesIndex.read(inChunks(Buffer.from(JSON.stringify(rows, null, 1)), size))),
      [...rows.keys()],
    );
});

test('its description can be passed back', async () => {
  const file = Buffer.from('{"data":[{"t":"2024-01-01","v":1},{"t":"2024-01-03","v":2}]}');
  const { options } = await describe(file);
  assert.equal(options.format, 'json');
  assert.equal((await EventIndex.read(file, options)).maxSpan(2), 2 * 864e5);
  assert.equal((await EventIndex.read(Buffer.from('[]'), { format: 'json' })).length, 0);
});

test('of several arrays one is read, with a warning, and a key chooses another', async () => {
  const text = '{"a":[{"x":1},{"x":2},{"x":3}],"b":[{"y":7},{"y":8}]}';
  const series = await read(text);
  assert.deepEqual([valuesOf(series), series.diagnostics[0].code], [[1, 2, 3], 'array-guessed']);
  assert.deepEqual(valuesOf(await read(text, { column: 'y' })), [7, 8]);
});

test('broken JSON is refused at its place', async () => {
  for (const [text, message] of [
    ['[{"v":1},\n {"v":2},{"v"\n:3', /line 3: a bracket .* never closed/],
    ['[{"v":1},{"v":2]]', /closes nothing/],
    ['[{"v":1},{"v":2},5]', /other than an object/],
    ['[{"v":1},{"v":2}] and more', /outside the brackets/],
    ['[{"v":1},{"v":"x"},{"v":2}]', /object 2: 'x' is no number/],
  ])
    await assert.rejects(read(text), failure('BAD_INPUT', message));
});

test('JSON that is nested too deeply is refused at once', async () => {
  const lines = '{"v":1}\n'.repeat(2e4);
  for (const [text, format] of [
    ['{"a":'.repeat(1e6)],
    ['['.repeat(1e6), 'json'],
    [`[{"v":${'['.repeat(1e6)}`],
    [`${lines}{"v":1,"a":${'['.repeat(999)}${']'.repeat(999)}}\n`],
  ])
    await assert.rejects(read(text, { format }), failure('TOO_LARGE', /nested more than 256 deep/));
});

test('a key that no row has is an error, however long the file', async () => {
  await assert.rejects(read('{"v":1}\n'.repeat(2e4), { column: 'w' }), failure('BAD_INPUT', /no key 'w'/));
});
