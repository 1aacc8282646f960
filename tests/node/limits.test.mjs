import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SeriesIndex } from 'jumbled-index';
import { runCapped } from '../support/capped.mjs';
import { failure } from '../support/oracle.mjs';

const SCRIPT = 'tests/node/capped/limits.mjs';

/** These reach a limit only by being counted up to it. */
const COUNTED = /written|endless gzipped records/;

for (const way of runCapped([SCRIPT], 60).split('\n')) {
  test(`${way}: TOO_LARGE within capped memory`, () => {
    const caps = ['--wasm-max-mem-pages=128', `--max-old-space-size=${COUNTED.test(way) ? 1500 : 200}`];
    assert.match(runCapped([...caps, SCRIPT, way], 300), /^TOO_LARGE .*\d/);
  });
}

test('a row of more cells than an array can hold is refused at its line', async () => {
  const file = Buffer.concat([
    Buffer.from(`a,b\n${'1,2\n'.repeat(30000)}`),
    Buffer.alloc(1.3e8, ','),
    Buffer.from('5\n'),
  ]);
  await assert.rejects(
    SeriesIndex.read(file, { column: 'b' }),
    failure('BAD_INPUT', /line 30002: the row has 130000001 cells/),
  );
});
