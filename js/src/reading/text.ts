// A file's way from bytes to text: unpack, decode, take a sample, and feed a reader.
import { type JumbledError, tooLarge } from '../base/errors.js';
import type { Pacer } from '../running/jobs/pacer.js';
import { peek } from './bytes/chunks.js';
import { CR, fromUtf16, LF, utf16Of, wholeCharacters, withoutFirstLines } from './bytes/encoding.js';
import { gunzip } from './bytes/gzip.js';
import type { Chunks, OpenSource } from './bytes/source.js';
import type { Choices } from './choices.js';
import { refuseForeignBytes, refuseForeignText } from './foreign.js';
import { isBitValues, type Sample, takeSample } from './sample.js';
import { type Conversion, convertBytes, convertText } from './sequences/convert.js';

export interface Text {
  sample: Sample;
  /** All of it, the sample included. */
  chunks: Chunks;
}

export interface Reader {
  read(chunk: Uint8Array): void;
  end(): void;
  /** Whether it is within a long row, whose length it limits itself. */
  readonly isInRow?: boolean;
}

/** Reaches the magic number of a tar archive. */
const MAGIC_BYTES = 512;
const SAMPLE_BYTES = 2 ** 16;
/** A header and three rows show a table's shape. */
const ENOUGH_LINES = 4;

/** A download may wrap a .gz file in gzip once more; a file that unpacks to itself must not loop. */
const MAX_GZIP_LAYERS = 4;
const MAX_TEXT_BYTES = 2 ** 35;
const MAX_BYTES_WITHOUT_SYMBOLS = 2 ** 24;

const overLimit = (cause: string): JumbledError => tooLarge(`${cause}, which is the limit`);

const tooMuchFiller = (offset: number): JumbledError =>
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

const isFastaHeader = (text: string): boolean => text[0] === '>';

/** Blanks, comments or a long header hide the data. */
const hasData = ({ lines }: Sample): boolean =>
  lines.length > 1 || lines.some(({ text }) => !isFastaHeader(text));

/** The long rows of a table or a log hide those below them. Letters and bits look alike however they go on. */
function needsMoreRows({ lines }: Sample): boolean {
  const [{ text }] = lines;
  const hasCells = /[,;\t|:]|\d \d/.test(text) && !isFastaHeader(text) && !isBitValues(text);
  return hasCells && lines.length < ENOUGH_LINES;
}

/** The start of a very long last line says as much as all of it. */
function withLastLineCut(head: Uint8Array): Uint8Array {
  const lastLine = Math.max(head.lastIndexOf(LF), head.lastIndexOf(CR)) + 1;
  return head.subarray(0, lastLine + SAMPLE_BYTES);
}

/** Looks as far as it takes to see some data. */
async function sampleOf(bytes: Chunks, { ones }: Choices, check: (sample: Sample) => boolean): Promise<Text> {
  for (let [size, rest] = [SAMPLE_BYTES, bytes]; ; size *= 16) {
    const { head, chunks } = await peek(rest, size);
    const isWhole = head.length < size;
    const isLast = size >= MAX_BYTES_WITHOUT_SYMBOLS;
    const sample = takeSample(isWhole ? head : withLastLineCut(head), isWhole, ones);
    if (check(sample) || isWhole || (hasData(sample) && (isLast || !needsMoreRows(sample))))
      return { sample, chunks };
    if (isLast) throw tooMuchFiller(size);
    rest = chunks;
  }
}

/** The text of an unpacked file. Other formats of sequences become FASTA. */
export async function examine(magic: Uint8Array, bytes: Chunks, choices: Choices): Promise<Text> {
  refuseForeignBytes(magic);
  let conversion = convertBytes(magic, choices);
  let rest = bytes;
  if (!conversion) {
    const utf16 = utf16Of(magic);
    const decoded = withoutFirstLines(utf16 ? fromUtf16(bytes, utf16) : bytes, choices.skip ?? 0);
    const text = await sampleOf(decoded, choices, (sample) => {
      conversion = convertText(sample.text, choices);
      if (!conversion) refuseForeignText(sample.text, choices);
      return Boolean(conversion);
    });
    if (!conversion) return text;
    rest = text.chunks;
  }
  const { convert, ...origin } = conversion as Conversion;
  const { sample, chunks } = await sampleOf(convert(rest), choices, () => false);
  return { sample: { ...sample, origin }, chunks };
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
