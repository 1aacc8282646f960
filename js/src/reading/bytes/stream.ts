// The two ends of a stream of bytes: unpacking it, and feeding it to a reader.
import { type JumbledError, tooLarge } from '../../base/errors.js';
import type { Pacer } from '../../running/jobs/pacer.js';
import { peek } from './chunks.js';
import { wholeCharacters } from './encoding.js';
import { gunzip } from './gzip.js';
import type { Chunks, OpenSource } from './source.js';

export interface Reader {
  read(chunk: Uint8Array): void;
  end(): void;
  /** Whether it is within a long row, whose length it limits itself. */
  readonly isInRow?: boolean;
}

/** Reaches the magic number of a tar archive. */
const MAGIC_BYTES = 512;

/** A download may wrap a .gz file in gzip once more; a file that unpacks to itself must not loop. */
const MAX_GZIP_LAYERS = 4;
const MAX_TEXT_BYTES = 2 ** 35;
export const MAX_BYTES_WITHOUT_SYMBOLS = 2 ** 24;

const overLimit = (cause: string): JumbledError => tooLarge(`${cause}, which is the limit`);

export const tooMuchFiller = (offset: number): JumbledError =>
  overLimit(
    `byte ${offset}: over ${MAX_BYTES_WITHOUT_SYMBOLS} bytes in a row are blanks, comments or a header`,
  );

async function* paced(chunks: Chunks, source: OpenSource, pacer: Pacer): Chunks {
  for await (const chunk of chunks) {
    yield chunk;
    if (pacer.isDue) await pacer.pause(source.size ? Math.min(source.bytesRead / source.size, 1) : 0);
  }
}

export async function unpack(
  source: OpenSource,
  pacer: Pacer,
): Promise<{ head: Uint8Array; chunks: Chunks }> {
  let chunks = source.chunks;
  for (let layers = 0; layers <= MAX_GZIP_LAYERS; layers++) {
    const start = await peek(paced(chunks, source, pacer), MAGIC_BYTES);
    if (start.head[0] !== 0x1f || start.head[1] !== 0x8b) return start;
    chunks = gunzip(start.chunks);
  }
  throw overLimit(`the file is gzipped more than ${MAX_GZIP_LAYERS} times over`);
}

/** `count` gives what has been found so far, and may refuse it as too much. */
export async function feed(chunks: Chunks, reader: Reader, count: () => number): Promise<void> {
  let offset = 0;
  let lastFind = 0;
  for await (const chunk of wholeCharacters(chunks)) {
    const found = count();
    reader.read(chunk);
    offset += chunk.length;
    if (count() > found || reader.isInRow) lastFind = offset;
    if (offset - lastFind > MAX_BYTES_WITHOUT_SYMBOLS) throw tooMuchFiller(offset);
    if (offset > MAX_TEXT_BYTES) throw overLimit(`the text is longer than ${MAX_TEXT_BYTES} bytes`);
  }
  reader.end();
}

export const isSavedIndex = (head: Uint8Array): boolean =>
  String.fromCharCode(...head.subarray(0, 4)) === '\x89JBI';
