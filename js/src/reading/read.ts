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
import type { Choices } from './choices.js';
import { BitTextReader } from './formats/bit-text.js';
import { ColumnReader } from './formats/column.js';
import { FastaReader } from './formats/fasta.js';
import { WordListReader } from './formats/word-list.js';
import { checked } from './grammars/check.js';
import { parseGrammar } from './grammars/parse.js';
import { onesIgnored } from './guesses/alphabet.js';
import { type Guess, guessFormat } from './guesses/format.js';
import { isBitValues, type Sample, takeSample } from './guesses/sample.js';
import { guessColumn } from './guesses/table.js';
import { Contents, LONE_NAME } from './symbols/contents.js';
import { KeptLetters } from './symbols/kept-letters.js';

export type ReadFile = { notes: string[]; columns?: string[] } & (
  | { format: 'saved'; bytes: Uint8Array }
  | { format: Exclude<FileFormat, 'saved'>; contents: Contents }
);

interface Reader {
  read(chunk: Uint8Array): void;
  end(): void;
}

const FORMATS = { sequence: 'fasta', bits: 'bits', list: 'table', table: 'table' } as const;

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
async function examine(text: Chunks, { ones }: Choices): Promise<{ sample: Sample; chunks: Chunks }> {
  let rest = text;
  for (let size = SAMPLE_BYTES; ; size *= 16) {
    const { head, chunks } = await peek(rest, size);
    const sample = takeSample(head, head.length < size, ones);
    refuseForeignText(sample.text);
    if (sample.isWhole || isEnough(sample, size)) return { sample, chunks };
    if (size >= MAX_BYTES_WITHOUT_SYMBOLS) throw tooMuchFiller(size);
    rest = chunks;
  }
}

async function readSymbols(chunks: Chunks, reader: Reader, contents: Contents): Promise<void> {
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

export function grammarFile(text: TextData, notes: string[] = []): ReadFile {
  const contents = new Contents();
  contents.beginRecord(LONE_NAME);
  contents.addText(text);
  return { format: 'grammar', contents, notes };
}

function readerFor(
  guess: Exclude<Guess, { kind: 'grammar' }>,
  contents: Contents,
  choices: Choices,
  notes: string[],
): Reader {
  switch (guess.kind) {
    case 'sequence':
      return new FastaReader(contents, guess.sequence, choices);
    case 'bits':
      return new BitTextReader(contents, guess.bits, notes);
    case 'list':
      return new WordListReader(contents, guess.list, choices, notes);
    case 'table':
      return new ColumnReader(contents, guessColumn(guess.table, choices, notes), choices, notes);
  }
}

async function readText(text: Chunks, choices: Choices): Promise<ReadFile> {
  const { sample, chunks } = await examine(text, choices);
  const notes: string[] = [];
  const guess = guessFormat(sample, choices, notes);
  if (guess.kind === 'grammar') {
    if (choices.ones && choices.ones !== '1') notes.push(onesIgnored(choices.ones));
    const written = decode(await gather(chunks, 'the grammar', MAX_GRAMMAR_BYTES));
    return grammarFile({ form: 'rules', ...checked(parseGrammar(written, undefined)) }, notes);
  }
  if (guess.kind === 'sequence' && choices.column !== undefined)
    notes.push('the file is FASTA and has no columns, so all of it is read');
  const contents = new Contents(choices.circular);
  const hasLetters = guess.kind === 'sequence' && guess.sequence.alphabet.kind !== 'bits';
  if (choices.keepLetters && hasLetters) contents.letters = new KeptLetters();
  const columns = guess.kind === 'table' ? guess.table.shape.names : undefined;
  try {
    await readSymbols(chunks, readerFor(guess, contents, choices, notes), contents);
  } catch (error) {
    throw columns && error instanceof JumbledError ? Object.assign(error, { columns }) : error;
  }
  contents.finish();
  return { format: FORMATS[guess.kind], contents, notes, columns };
}

export async function readFile(source: OpenSource, choices: Choices, pacer: Pacer): Promise<ReadFile> {
  const { head, chunks } = await unpack(source, pacer);
  if (String.fromCharCode(...head.subarray(0, 4)) === '\x89JBI')
    return { format: 'saved', bytes: await gather(chunks, 'the saved index', MAX_SAVED_BYTES), notes: [] };
  refuseForeignBytes(head);
  const utf16 = utf16Of(head);
  return readText(utf16 ? fromUtf16(chunks, utf16) : chunks, choices);
}
