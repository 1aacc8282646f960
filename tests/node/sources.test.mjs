// Streams of every kind, and gzip files that were put together.
import assert from 'node:assert/strict';
import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { bgzipMembers, inChunks, read, scratchFolder, symbolsOf } from '../support/files.mjs';
import { LAMBDA_PATH } from '../support/genomes.mjs';
import { failure } from '../support/oracle.mjs';

test('gzip and bgzip files may follow one another, but none may be cut', async () => {
  const [plain, blocks] = [gzipSync('>a\nGA\n'), bgzipMembers('>b\nACCA\n', 4)];
  const WHOLE = [
    [[...blocks, plain], 'b=0110 a=10'],
    [[plain, ...blocks], 'a=10 b=0110'],
    [[plain, Buffer.from('\r\n')], 'a=10'],
    [[...blocks, Buffer.from('\n')], 'b=0110'],
  ];
  for (const [parts, symbols] of WHOLE)
    for (const size of [1, 1000])
      assert.equal(await symbolsOf(inChunks(Buffer.concat(parts), size)), symbols);
  await assert.rejects(read(Buffer.concat([plain, ...blocks.slice(0, -1)])), failure('BAD_INPUT', /cut off/));
});

test('chunks may be ArrayBuffers', async () => {
  const chunks = ['>a\nG', 'AC\n'].map((text) => new TextEncoder().encode(text).buffer);
  const stream = new ReadableStream({
    pull: (controller) => (chunks.length ? controller.enqueue(chunks.shift()) : controller.close()),
  });
  assert.equal(await symbolsOf(stream), 'a=101');
  const file = await open(LAMBDA_PATH);
  assert.equal((await read(file.readableWebStream())).length, 48502);
  await file.close();
});

test('an abort releases a stalled stream', async () => {
  let isCancelled = false;
  const web = new ReadableStream({
    cancel() {
      isCancelled = true;
    },
  });
  const node = new PassThrough();
  for (const stream of [web, node]) {
    const controller = new AbortController();
    const reading = read(stream, { signal: controller.signal });
    await setTimeout(20);
    controller.abort();
    await assert.rejects(reading, { name: 'AbortError' });
  }
  assert.deepEqual([isCancelled, node.destroyed], [true, true]);
});

test('an aborted signal with a missing file rejects, and leaves no error unhandled', async () => {
  const stream = createReadStream(join(scratchFolder(), 'missing.fa'));
  await assert.rejects(read(stream, { signal: AbortSignal.abort() }), { name: 'AbortError' });
  await new Promise((resolve) => stream.on('close', resolve));
});
