// Looking ahead in a stream of chunks, and gathering it.
import { allocate } from '../../base/checks.js';
import { tooLarge } from '../../base/errors.js';
import { CHUNK_BYTES, type Chunks } from './source.js';

export function concatenate(parts: Uint8Array[]): Uint8Array {
  const whole = allocate(
    Uint8Array,
    parts.reduce((sum, part) => sum + part.length, 0),
  );
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** The next `size` bytes or a few more; fewer only at the end. They are taken out of the stream. */
async function takeBytes(chunks: Chunks, size: number): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  for (let taken = 0; taken < size; ) {
    const { done, value } = await chunks.next();
    if (done) break;
    parts.push(value.slice());
    taken += value.length;
  }
  return concatenate(parts);
}

/** The first `size` bytes, whatever the chunks' sizes, and the whole stream again. */
export async function peek(chunks: Chunks, size: number): Promise<{ head: Uint8Array; chunks: Chunks }> {
  const taken = await takeBytes(chunks, size);
  async function* again(): Chunks {
    for (let at = 0; at < taken.length; at += CHUNK_BYTES) yield taken.subarray(at, at + CHUNK_BYTES);
    yield* chunks;
  }
  return { head: taken.subarray(0, size), chunks: again() };
}

export async function gather(chunks: Chunks, what: string, limit: number): Promise<Uint8Array> {
  const bytes = await takeBytes(chunks, limit + 1);
  if (bytes.length > limit) throw tooLarge(`${what} is longer than the limit of ${limit} bytes`);
  return bytes;
}

export async function* afterEach(chunks: Chunks, job: () => Promise<void>): Chunks {
  for await (const chunk of chunks) {
    yield chunk;
    await job();
  }
}
