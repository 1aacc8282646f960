import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runCapped } from '../support/capped.mjs';

const SCRIPT = 'tests/node/capped/limits.mjs';

/** These reach a limit only by being counted up to it. */
const COUNTED = /written|endless gzipped records/;

for (const way of runCapped([SCRIPT], 60).split('\n')) {
  test(`${way}: TOO_LARGE within capped memory`, () => {
    const caps = ['--wasm-max-mem-pages=128', `--max-old-space-size=${COUNTED.test(way) ? 1500 : 200}`];
    assert.match(runCapped([...caps, SCRIPT, way], 300), /^TOO_LARGE .*\d/);
  });
}
