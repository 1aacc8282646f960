// A file's way from bytes to symbols: unpack, decode, detect, read.

import { JumbledError } from '../base/errors.js';
import type { FileFormat } from '../base/types.js';
import type { Pacer } from '../running/jobs/pacer.js';
import type { TextData } from '../wasm/text.js';
import { gather, peek } from './bytes/chunks.js';
import { decode, fromUtf16, utf16Of, wholeCharacters } from './bytes/encoding.js';
import { refuseForeignBytes, refuseForeignText } from './bytes/foreign.js';
import { gunzip } from './bytes/gzip.js';
import type { Chunks, OpenSource } from './bytes/source.js';
import { BitTextReader } from './formats/bit-text.js';
import { FastaReader } from './formats/fasta.js';
import { checked } from './grammars/check.js';
import { parseGrammar } from './grammars/parse.js';
import { chooseAlphabet, type LetterOptions } from './guesses/alphabet.js';
import { contentLines, type Detected, detect } from './guesses/format.js';
import { Contents, LONE_NAME } from './symbols/contents.js';

type ReadFile =
  { format: 'saved'; bytes: Uint8Array } | { format: Exclude<FileFormat, 'saved'>; contents: Contents };

/** Reaches the magic number of a tar archive. */
const MAGIC_BYTES = 512;
const SAMPLE_BYTES = 2 ** 16;

/** A download may wrap a .gz file in gzip once more; a file that unpacks to itself must not loop. */
const MAX_GZIP_LAYERS = 4;
const MAX_TEXT_BYTES = 2 ** 35;
const MAX_GRAMMAR_BYTES = 2 ** 28;
/** The file and the index that is made from it share an instance's 4 GB. */
const MAX_SAVED_BYTES = 2 ** 31 - 1;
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

async function unpack(source: OpenSource, pacer: Pacer): Promise<{ head: Uint8Array; chunks: Chunks }> {
  let chunks = source.chunks;
  for (let layers = 0; layers <= MAX_GZIP_LAYERS; layers++) {
    const start = await peek(paced(chunks, source, pacer), MAGIC_BYTES);
    if (start.head[0] !== 0x1f || start.head[1] !== 0x8b) return start;
    chunks = gunzip(start.chunks, start.head);
  }
  throw tooLarge(`the file is gzipped more than ${MAX_GZIP_LAYERS} times over`);
}

/** Looks as far as it takes to see some data beyond blanks, comments and headers. */
async function examine(text: Chunks): Promise<{ detected: Detected; chunks: Chunks }> {
  let rest = text;
  for (let size = SAMPLE_BYTES; ; size *= 16) {
    const { head, chunks } = await peek(rest, size);
    const isWhole = head.length < size;
    // Streaming holds back a character that the cut has split.
    const streamed = new TextDecoder().decode(head, { stream: true });
    const sample = streamed.includes('\ufffd') ? decode(head) : streamed;
    refuseForeignText(sample);
    const lines = contentLines(sample);
    if (isWhole || lines.length > 1 || (lines.length === 1 && lines[0].text[0] !== '>'))
      return { detected: detect(lines), chunks };
    if (size >= MAX_BYTES_WITHOUT_SYMBOLS) throw tooMuchFiller(size);
    rest = chunks;
  }
}

async function readSymbols(
  chunks: Chunks,
  reader: FastaReader | BitTextReader,
  contents: Contents,
): Promise<void> {
  let offset = 0;
  let lastFind = 0;
  for await (const chunk of wholeCharacters(chunks)) {
    const { found } = contents;
    reader.read(chunk);
    contents.checkSize();
    offset += chunk.length;
    if (contents.found > found) lastFind = offset;
    if (offset - lastFind > MAX_BYTES_WITHOUT_SYMBOLS) throw tooMuchFiller(offset);
    if (offset > MAX_TEXT_BYTES) throw tooLarge(`the text is longer than ${MAX_TEXT_BYTES} bytes`);
  }
  reader.end();
}

export function grammarFile(text: TextData): ReadFile {
  const contents = new Contents();
  contents.beginRecord(LONE_NAME);
  contents.addText(text);
  return { format: 'grammar', contents };
}

async function readText(text: Chunks, letters: LetterOptions): Promise<ReadFile> {
  const { detected, chunks } = await examine(text);
  const contents = new Contents();
  if (detected.format === 'grammar') {
    const written = decode(await gather(chunks, 'the grammar', MAX_GRAMMAR_BYTES));
    return grammarFile({ form: 'rules', ...checked(parseGrammar(written, undefined)) });
  }
  if (detected.format === 'fasta') {
    await readSymbols(
      chunks,
      new FastaReader(contents, chooseAlphabet(detected.sample, letters), letters),
      contents,
    );
  } else {
    await readSymbols(chunks, new BitTextReader(contents, detected.titleLines), contents);
  }
  contents.finish();
  return { format: detected.format, contents };
}

export async function readFile(source: OpenSource, letters: LetterOptions, pacer: Pacer): Promise<ReadFile> {
  try {
    const { head, chunks } = await unpack(source, pacer);
    if (String.fromCharCode(...head.subarray(0, 4)) === '\x89JBI') {
      return { format: 'saved', bytes: await gather(chunks, 'the saved index', MAX_SAVED_BYTES) };
    }
    refuseForeignBytes(head);
    const utf16 = utf16Of(head);
    return await readText(utf16 ? fromUtf16(chunks, utf16) : chunks, letters);
  } finally {
    await source.chunks.return();
  }
}
