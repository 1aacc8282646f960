// The fields of a log by name, by a pattern and by number.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { describe, EventIndex, JumbledCollection, SeriesIndex } from 'jumbled-index';
import { failure } from '../support/oracle.mjs';

const fileOf = (lines) => Buffer.from(`${lines.join('\n')}\n`);
const many = (count, lineAt) => Array.from({ length: count }, (_, at) => lineAt(at));
const stamp = (seconds) => new Date(Date.UTC(2024, 2, 1) + 1000 * seconds).toISOString();
const namesOf = ({ records }) => records.map(({ name }) => name);
const found = ({ diagnostics }) => diagnostics.map(({ code, level, line }) => [code, level, line]);

const ACCESS = [
  '192.0.2.5 - - [15/Jul/2021:14:18:10 +0200] "GET / HTTP/1.1" 200 512 "-" "curl/8.1"',
  '192.0.2.6, 10.0.0.2 - ann lee [15/Jul/2021:14:18:11 +0200] "GET /a b HTTP/1.1" 304 - "https://example.org/" "a \\"b\\" c"',
  '2001:db8::1 - - [15/Jul/2021:14:18:12 +0200] "-" 408 7 "-" "curl/8.1" 0.25',
];

test("an access log's fields have names", async () => {
  const file = fileOf(ACCESS);
  for (const [by, names] of Object.entries({
    client: ['192.0.2.5', '192.0.2.6', '2001:db8::1'],
    user: ['-', 'ann lee'],
    request: ['GET / HTTP/1.1', 'GET /a b HTTP/1.1', '-'],
    status: ['200', '304', '408'],
    referer: ['-', 'https://example.org/'],
    agent: ['curl/8.1', 'a \\"b\\" c'],
  }))
    assert.deepEqual(namesOf(await EventIndex.read(file, { by })), names);
  const bytes = await SeriesIndex.read(file, { column: 'bytes' });
  assert.deepEqual([[...bytes.extract(0, 3)], bytes.step, bytes.notes], [[512, 0, 7], 1000, []]);
  assert.equal((await EventIndex.read(file, { column: 'time' })).first, Date.UTC(2021, 6, 15, 12, 18, 10));
  assert.equal(
    (await JumbledCollection.read(file, { column: 'status', ones: '304,408' })).extract(0, 0, 3),
    '011',
  );
  await assert.rejects(
    SeriesIndex.read(file, { column: 'size' }),
    failure('BAD_INPUT', /'bytes'.*no field 'size'/s),
  );
});

test('a numbered field that moves gets a warning at its line, also beyond the sample', async () => {
  for (const place of [5, 3000]) {
    const access = await EventIndex.read(fileOf(many(3001, (at) => ACCESS[at === place ? 2 : 0])), { by: 9 });
    assert.deepEqual(
      [found(access), access.diagnostics[0].fix],
      [[['field-moves', 'warning', place + 1]], { by: 'status' }],
    );
    const lines = many(3001, (at) => `${stamp(at)} job ${at === place ? '7 of ' : ''}9 took ${at} ms`);
    assert.deepEqual(found(await EventIndex.read(fileOf(lines), { by: 5 })), [
      ['field-moves', 'warning', place + 1],
    ]);
    const repeated = many(
      3001,
      (at) => `${stamp(at)} box ${at === place ? 'last message repeated 4 times' : 'up'}`,
    );
    assert.deepEqual(found(await EventIndex.read(fileOf(repeated))), [
      ['lines-repeated', 'warning', place + 1],
    ]);
  }
});

test("a pattern's groups are the columns, and other lines are skipped", async () => {
  const file = fileOf(
    many(9000, (at) => `${stamp(at)} ${at > 8000 && at % 2 ? `Zoë${at % 4} took ${at} ms` : 'idle'}`),
  );
  const pattern = '(?<user>\\S+) took (?P<ms>\\d+)';
  const series = await SeriesIndex.read(file, { pattern, by: 'user' });
  assert.deepEqual(
    [namesOf(series), series.columns, series.max(1), series.step],
    [['Zoë1', 'Zoë3'], ['user', 'ms'], 8999, 4000],
  );
  assert.deepEqual(found(series), [['lines-without-match', 'info', 1]]);
  const { options, columns } = await describe(file, { pattern });
  assert.deepEqual(
    [columns.map(({ name }) => name), (await EventIndex.read(file, options)).length],
    [['user', 'ms'], 500],
  );
  assert.deepEqual(found(await EventIndex.read(file, { pattern: 'absent' })), [
    ['lines-without-match', 'warning', 1],
  ]);
});

test('a group named time holds the time', async () => {
  const file = fileOf(many(5, (at) => `${stamp(at)} done at ${17e8 + 10 * at}`));
  assert.equal((await EventIndex.read(file, { pattern: 'at (?<time>\\d+)', unit: 's' })).maxSpan(2), 1e4);
});

test('a bad pattern, or one without the group, is an error that says so', async () => {
  const file = fileOf(ACCESS);
  await assert.rejects(
    EventIndex.read(file, { pattern: '(?<a>' }),
    failure('BAD_ARGUMENT', /pattern is not a valid regular expression/),
  );
  await assert.rejects(
    EventIndex.read(file, { pattern: '(?<a>x)', by: 'b' }),
    failure('BAD_ARGUMENT', /no group named 'b' \(it has 'a'\)/),
  );
  await assert.rejects(
    EventIndex.read(file, { pattern: 'x', format: 'table' }),
    failure('BAD_ARGUMENT', /lines of a log/),
  );
});
