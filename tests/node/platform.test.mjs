// What the platform may refuse.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Grammar, JumbledCollection, JumbledIndex } from 'jumbled-index';
import { failure } from '../support/oracle.mjs';

function refuse() {
  throw new RangeError('refused');
}

// These two come first, before the module is compiled and its shared instance made.
test('without WebAssembly SIMD the error is UNSUPPORTED', async (context) => {
  context.mock.method(WebAssembly, 'Module', refuse);
  await assert.rejects(JumbledIndex.build('01'), failure('UNSUPPORTED', /SIMD/));
});

test('without any instance it is OUT_OF_MEMORY', async (context) => {
  context.mock.method(WebAssembly, 'Instance', refuse);
  await assert.rejects(JumbledIndex.build('01'), failure('OUT_OF_MEMORY', /memory/));
});

test('without further instances, a large build shares the first', async (context) => {
  (await JumbledCollection.read(Buffer.from('01')))[Symbol.dispose]();
  const refusal = context.mock.method(WebAssembly, 'Instance', refuse);
  const index = await JumbledIndex.build({ runs: [2 ** 21, 5], first: 0 }, { threads: 1 });
  assert.deepEqual([index.max(9), refusal.mock.callCount()], [5, 2]);
});

test('an array that cannot be had is OUT_OF_MEMORY', (context) => {
  const grammar = Grammar.parse('S -> 01^50');
  context.mock.method(globalThis, 'Uint8Array', refuse);
  assert.throws(() => grammar.expand(), failure('OUT_OF_MEMORY', /100 elements/));
});

test('without setImmediate, and then without MessageChannel, timers still stop a build', async (context) => {
  for (const name of ['setImmediate', 'MessageChannel']) {
    const kept = globalThis[name];
    context.after(() => Object.assign(globalThis, { [name]: kept }));
    globalThis[name] = undefined;
    const options = { engine: 'quadratic', threads: 1, signal: AbortSignal.timeout(100) };
    await assert.rejects(JumbledIndex.build('01'.repeat(2 ** 22), options), { name: 'TimeoutError' });
  }
});

test('classes are made by their static methods alone', () => {
  for (const Class of [Grammar, JumbledCollection])
    assert.throws(() => new Class(), failure('BAD_ARGUMENT', /^make a/));
});
