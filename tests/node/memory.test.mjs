import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runCapped } from '../support/capped.mjs';

test('with memory capped, every job fails cleanly or is right, and earlier indexes still answer', () => {
  assert.equal(runCapped(['--wasm-max-mem-pages=48', 'tests/node/capped/low-memory.mjs'], 300), 'done');
});

test('misuse settles its promise and leaks nothing', () => {
  assert.equal(
    runCapped(['--wasm-max-mem-pages=128', '--expose-gc', 'tests/node/capped/misuse.mjs'], 300),
    'done',
  );
});
