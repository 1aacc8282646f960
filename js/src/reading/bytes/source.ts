// Every kind of source as one stream of modest chunks.
import type { Readable } from 'node:stream';
import { badArgument, copyOf, isBytes, isObject, show, typeName } from '../../base/checks.js';
import { badRequest, JumbledError } from '../../base/errors.js';

/** A chunk is valid only until the next is asked for. */
export type Chunks = AsyncGenerator<Uint8Array, void, undefined>;

export interface OpenSource {
  chunks: Chunks;
  /** 0 if unknown. */
  size: number;
  bytesRead: number;
  /** Lets go of the source, whether or not it has been read. */
  close(): void;
}

/** Read in about a millisecond, and small enough to stay in the cache. */
export const CHUNK_BYTES = 2 ** 18;

const BLOB_SLICE_BYTES = 2 ** 22;

interface Feed {
  next(): Promise<{ done?: boolean; value?: unknown }>;
  stop(): Promise<unknown> | undefined;
}

function streamFeed(stream: ReadableStream<unknown>): Feed {
  if (stream.locked) throw badRequest('the stream is locked, so it is already being read');
  const reader = stream.getReader();
  return { next: () => reader.read(), stop: () => reader.cancel().finally(() => reader.releaseLock()) };
}

/** jsdom's Blob has no stream, and gives its bytes only to a FileReader. */
function slicedFeed(blob: Blob): Feed {
  let at = 0;
  const next: Feed['next'] = () =>
    new Promise((resolve, reject) => {
      if (at >= blob.size) return resolve({ done: true });
      const reader = new FileReader();
      reader.onload = () => resolve({ value: reader.result });
      reader.onerror = () => reject(reader.error);
      reader.readAsArrayBuffer(blob.slice(at, at + BLOB_SLICE_BYTES));
      at += BLOB_SLICE_BYTES;
    });
  return { next, stop: () => undefined };
}

function iterableFeed(source: AsyncIterable<unknown> & Partial<Pick<Readable, 'destroy' | 'on'>>): Feed {
  const iterator = source[Symbol.asyncIterator]();
  // An iterator's `return` waits behind a stalled `next`, and does nothing before the first. A stream of Node's
  // may still fail to open after it has been destroyed, and an error that nobody hears ends the process.
  const stop = (): Promise<unknown> | undefined => {
    source.on?.('error', () => {});
    source.destroy?.();
    return iterator.return?.();
  };
  return { next: () => iterator.next(), stop };
}

const asBytes = (value: unknown): unknown =>
  typeName(value) === 'ArrayBuffer' ? new Uint8Array(value as ArrayBuffer) : value;

function feedOf(source: unknown): { feed: Feed; size: number } {
  const bytes = asBytes(source);
  if (isBytes(bytes)) {
    // The caller may change its bytes as soon as the call returns.
    const copies = [copyOf(bytes)];
    const next: Feed['next'] = async () => ({ done: copies.length === 0, value: copies.pop() });
    return { feed: { next, stop: () => undefined }, size: bytes.length };
  }
  if (isObject(source) && typeof source.stream === 'function' && typeof source.size === 'number') {
    return { feed: streamFeed(source.stream()), size: source.size };
  }
  if (/^(Blob|File)$/.test(typeName(source)))
    return { feed: slicedFeed(source as Blob), size: (source as Blob).size };
  if (isObject(source) && typeof source.getReader === 'function') {
    return { feed: streamFeed(source as unknown as ReadableStream<unknown>), size: 0 };
  }
  if (isObject(source) && Symbol.asyncIterator in source) {
    return { feed: iterableFeed(source as unknown as AsyncIterable<unknown>), size: 0 };
  }
  throw badArgument('source', 'a Uint8Array, a Blob, a ReadableStream or an async iterable of bytes', source);
}

/** An abort does not wait for a source that has stalled. */
function nextOrAbort(
  feed: Feed,
  bytesRead: number,
  signal: AbortSignal | undefined,
): ReturnType<Feed['next']> {
  return new Promise((resolve, reject) => {
    const onAbort = (): void => reject(signal?.reason);
    if (signal?.aborted) onAbort();
    signal?.addEventListener?.('abort', onAbort);
    (async () => feed.next())()
      .then(resolve, (cause) => {
        reject(
          new JumbledError('BAD_INPUT', `reading failed at byte ${bytesRead}: ${cause?.message ?? cause}`, {
            cause,
          }),
        );
      })
      .finally(() => signal?.removeEventListener?.('abort', onAbort));
  });
}

export function openSource(source: unknown, signal?: AbortSignal): OpenSource {
  const { feed, size } = feedOf(source);
  async function* chunks(): Chunks {
    for (;;) {
      const { done, value } = await nextOrAbort(feed, opened.bytesRead, signal);
      if (done) return;
      const bytes = asBytes(value);
      if (!isBytes(bytes))
        throw badRequest(`the source must give Uint8Arrays or ArrayBuffers, but gave ${show(value)}`);

      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
        const chunk = bytes.subarray(at, at + CHUNK_BYTES);
        opened.bytesRead += chunk.length;
        yield new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
      }
    }
  }
  const close = (): void => void (async () => feed.stop())().catch(() => {});
  const opened: OpenSource = { chunks: chunks(), size, bytesRead: 0, close };
  return opened;
}
