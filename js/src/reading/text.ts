// A file's way from bytes to text: unpack, decode, take a sample, and feed a reader.
import { JumbledError } from '../base/errors.js';
import type { Pacer } from '../running/jobs/pacer.js';
import { peek } from './bytes/chunks.js';
import { fromUtf16, utf16Of, wholeCharacters } from './bytes/encoding.js';
import { refuseForeignBytes, refuseForeignText } from './bytes/foreign.js';
import { gunzip } from './bytes/gzip.js';
import type { Chunks, OpenSource } from './bytes/source.js';
import { isBitValues, type Sample, takeSample } from './guesses/sample.js';
import { type Converted, convertText } from './sequences/convert.js';
import { fromTwoBit, isTwoBit } from './sequences/two-bit.js';

export interface Text {
  sample: Sample;
  /** All of it, the sample included. */
  chunks: Chunks;
  /** What the file was, if the text is FASTA that has been made from it. */
  converted?: Omit<Converted, 'chunks'>;
}

export interface Reader {
  read(chunk: Uint8Array): void;
  end(): void;
}

/** Reaches the magic number of a tar archive. */
const MAGIC_BYTES = 512;
const SAMPLE_BYTES = 2 ** 16;

/** A download may wrap a .gz file in gzip once more; a file that unpacks to itself must not loop. */
const MAX_GZIP_LAYERS = 4;
const MAX_TEXT_BYTES = 2 ** 35;
const MAX_BYTES_WITHOUT_SYMBOLS = 2 ** 24;

function tooLarge(cause: string): JumbledError {
  return new JumbledError('TOO_LARGE', `${cause}, which is the limit`);
}

const tooMuchFiller = (offset: number): JumbledError =>
  tooLarge(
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
  throw tooLarge(`the file is gzipped more than ${MAX_GZIP_LAYERS} times over`);
}

/** A long header hides the letters, and a long row of a table the rows below it. */
function isEnough({ lines }: Sample, size: number): boolean {
  if (lines.length === 0 || (lines.length === 1 && lines[0].text[0] === '>')) return false;
  const { text } = lines[0];
  return (
    lines.length > 3 ||
    text[0] === '>' ||
    !/[,;\t|]/.test(text) ||
    isBitValues(text) ||
    size >= MAX_BYTES_WITHOUT_SYMBOLS
  );
}

/** Looks as far as it takes to see some data beyond blanks, comments and headers. */
export async function examine(
  magic: Uint8Array,
  bytes: Chunks,
  { ones, circular }: { ones?: string; circular?: boolean },
): Promise<Text> {
  refuseForeignBytes(magic);
  const utf16 = utf16Of(magic);
  let converted: Converted | undefined = isTwoBit(magic)
    ? { format: '2bit', chunks: fromTwoBit(bytes), notes: [] }
    : undefined;
  let rest = converted?.chunks ?? (utf16 ? fromUtf16(bytes, utf16) : bytes);
  for (let size = SAMPLE_BYTES; ; size *= 16) {
    const { head, chunks } = await peek(rest, size);
    const sample = takeSample(head, head.length < size, ones);
    const found: Converted | undefined = converted ? undefined : convertText(sample.text, chunks, circular);
    if (found) {
      [converted, rest] = [found, found.chunks];
      size /= 16;
      continue;
    }
    refuseForeignText(sample.text);
    if (sample.isWhole || isEnough(sample, size)) return { sample, chunks, converted };
    if (size >= MAX_BYTES_WITHOUT_SYMBOLS) throw tooMuchFiller(size);
    rest = chunks;
  }
}

/** The rows of a longer slice outlive the collector's young generation, which doubles a table's time. */
const SLICE_BYTES = 2 ** 15;

async function* inSlices(chunks: Chunks): Chunks {
  for await (const chunk of chunks)
    for (let at = 0; at < chunk.length; at += SLICE_BYTES) yield chunk.subarray(at, at + SLICE_BYTES);
}

/** `count` gives what has been found so far, and may refuse it as too much. */
export async function feed(chunks: Chunks, reader: Reader, count: () => number): Promise<void> {
  let offset = 0;
  let lastFind = 0;
  for await (const chunk of wholeCharacters(inSlices(chunks))) {
    const found = count();
    reader.read(chunk);
    offset += chunk.length;
    if (count() > found) lastFind = offset;
    if (offset - lastFind > MAX_BYTES_WITHOUT_SYMBOLS) throw tooMuchFiller(offset);
    if (offset > MAX_TEXT_BYTES) throw tooLarge(`the text is longer than ${MAX_TEXT_BYTES} bytes`);
  }
  reader.end();
}

export const isSavedIndex = (head: Uint8Array): boolean =>
  String.fromCharCode(...head.subarray(0, 4)) === '\x89JBI';
