// A file's way from text to symbols: detect its format, and read it.

import { JumbledError } from '../base/errors.js';
import type { FileFormat } from '../base/types.js';
import type { Pieces } from '../running/jobs/batch.js';
import type { Pacer } from '../running/jobs/pacer.js';
import type { TextData } from '../wasm/text.js';
import { afterEach, gather } from './bytes/chunks.js';
import { decode } from './bytes/encoding.js';
import { refuseJson } from './bytes/foreign.js';
import type { OpenSource } from './bytes/source.js';
import type { Choices } from './choices.js';
import { BitTextReader } from './formats/bit-text.js';
import { ColumnReader } from './formats/column.js';
import { FastaReader } from './formats/fasta.js';
import { WordListReader } from './formats/word-list.js';
import { checked } from './grammars/check.js';
import { parseGrammar } from './grammars/parse.js';
import { onesIgnored } from './guesses/alphabet.js';
import { type Guess, guessFormat } from './guesses/format.js';
import { guessColumn } from './guesses/table.js';
import { Contents, LONE_NAME } from './symbols/contents.js';
import { KeptLetters } from './symbols/kept-letters.js';
import { examine, feed, isSavedIndex, type Reader, type Text, unpack } from './text.js';

export type ReadFile = { notes: string[]; columns?: string[] } & (
  | { format: 'saved'; bytes: Uint8Array }
  | { format: Exclude<FileFormat, 'saved'>; contents: Contents }
);

const FORMATS = { sequence: 'fasta', bits: 'bits', list: 'table', table: 'table' } as const;

const MAX_GRAMMAR_BYTES = 2 ** 28;
/** The file and the index that is made from it share an instance's 4 GB. */
const MAX_SAVED_BYTES = 2 ** 31 - 1;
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

export async function readText({ sample, chunks, converted }: Text, choices: Choices): Promise<ReadFile> {
  refuseJson(sample.text);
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
  const { onGroup } = choices;
  const groups: Pieces[] = [];
  if (onGroup) contents.groups = groups;
  const handOver = async (): Promise<void> => {
    for (const group of groups.splice(0)) await onGroup?.(group);
  };
  try {
    await feed(afterEach(chunks, handOver), readerFor(guess, contents, choices, notes), () => {
      contents.checkSize();
      return contents.found;
    });
  } catch (error) {
    throw columns && error instanceof JumbledError ? Object.assign(error, { columns }) : error;
  }
  contents.finish();
  await handOver();
  return {
    format: converted?.format ?? FORMATS[guess.kind],
    contents,
    notes: [...notes, ...(converted?.notes ?? [])],
    columns,
  };
}

export async function readFile(source: OpenSource, choices: Choices, pacer: Pacer): Promise<ReadFile> {
  const { head, chunks } = await unpack(source, pacer);
  if (isSavedIndex(head))
    return { format: 'saved', bytes: await gather(chunks, 'the saved index', MAX_SAVED_BYTES), notes: [] };
  return readText(await examine(head, chunks, choices), choices);
}
