// Every kind of source as one stream of modest chunks.
import { badArgument, copyOf, isBytes, isObject, show, typeName } from '../../base/checks.js';
import { JumbledError } from '../../base/errors.js';

/** A chunk is valid only until the next is asked for. */
export type Chunks = AsyncGenerator<Uint8Array, void, undefined>;

export interface OpenSource {
  chunks: Chunks;
  /** 0 if unknown. */
  size: number;
  bytesRead: number;
}

/** Read in about a millisecond, and small enough to stay in the cache. */
export const CHUNK_BYTES = 2 ** 18;

interface Feed {
  next(): Promise<{ done?: boolean; value?: unknown }>;
  stop(): Promise<unknown> | undefined;
}

function streamFeed(stream: ReadableStream<unknown>): Feed {
  if (stream.locked)
    throw new JumbledError('BAD_ARGUMENT', 'the stream is locked, so it is already being read');
  const reader = stream.getReader();
  return { next: () => reader.read(), stop: () => reader.cancel() };
}

function feedOf(source: unknown): { feed: Feed; size: number } {
  const bytes = typeName(source) === 'ArrayBuffer' ? new Uint8Array(source as ArrayBuffer) : source;
  if (isBytes(bytes)) {
    // The caller may change its bytes as soon as the call returns.
    const copies = [copyOf(bytes)];
    const next: Feed['next'] = async () => ({ done: copies.length === 0, value: copies.pop() });
    return { feed: { next, stop: () => undefined }, size: bytes.length };
  }
  if (isObject(source) && typeof source.stream === 'function' && typeof source.size === 'number') {
    return { feed: streamFeed(source.stream()), size: source.size };
  }
  if (isObject(source) && typeof source.getReader === 'function') {
    return { feed: streamFeed(source as unknown as ReadableStream<unknown>), size: 0 };
  }
  if (isObject(source) && Symbol.asyncIterator in source) {
    const iterator = (source as unknown as AsyncIterable<unknown>)[Symbol.asyncIterator]();
    return { feed: { next: () => iterator.next(), stop: () => iterator.return?.() }, size: 0 };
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

export function openSource(source: unknown, signal: AbortSignal | undefined): OpenSource {
  const { feed, size } = feedOf(source);
  async function* chunks(): Chunks {
    try {
      for (;;) {
        const { done, value } = await nextOrAbort(feed, opened.bytesRead, signal);
        if (done) return;
        if (!isBytes(value)) {
          throw new JumbledError('BAD_ARGUMENT', `the source must give Uint8Arrays, but gave ${show(value)}`);
        }
        for (let at = 0; at < value.length; at += CHUNK_BYTES) {
          const chunk = value.subarray(at, at + CHUNK_BYTES);
          opened.bytesRead += chunk.length;
          yield new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
        }
      }
    } finally {
      (async () => feed.stop())().catch(() => {});
    }
  }
  const opened: OpenSource = { chunks: chunks(), size, bytesRead: 0 };
  return opened;
}
