// From any input to a collection, and to its grammar where it has one.
import { Grammar, JumbledCollection, type ReadOptions } from 'jumbled-index';
import lambda from '../../../tests/data/lambda.fa.gz';
import type { Input } from '../protocol.js';
import { burstyTrace } from './examples.js';

export interface Opened {
  collection: JumbledCollection;
  grammar?: Grammar;
  /** Of a morphism. */
  exactUpTo?: number;
}

/** Letters take a byte each, and a gzipped file has about four to its byte. */
const LETTERS_UP_TO_BYTES = 2 ** 28;

async function fromGrammar(grammar: Grammar, options: ReadOptions): Promise<Opened> {
  return { collection: await JumbledCollection.read(grammar, options), grammar };
}

async function fromBytes(source: Blob | Uint8Array, options: ReadOptions): Promise<Opened> {
  const keepLetters = !(source instanceof Blob) || source.size <= LETTERS_UP_TO_BYTES;
  const collection = await (source instanceof Blob
    ? JumbledCollection.open(source, { ...options, keepLetters })
    : JumbledCollection.read(source, { ...options, keepLetters }));
  const grammar =
    collection.format === 'grammar'
      ? await textIn(source as Blob)
          .then(Grammar.parse)
          .catch(() => undefined)
      : undefined;
  return { collection, grammar };
}

const bytesOf = async (source: Blob | Response): Promise<Uint8Array> =>
  new Uint8Array(await source.arrayBuffer());

/** Of a grammar or a morphism, whose rules the library's classes do not give. */
export async function textIn(file: Blob): Promise<string> {
  let bytes = await bytesOf(file);
  if (bytes[0] === 0x1f)
    bytes = await bytesOf(new Response(file.stream().pipeThrough(new DecompressionStream('gzip'))));
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

async function fromRePair(rules: Uint8Array, sequence: Uint8Array, options: ReadOptions): Promise<Opened> {
  const collection = await JumbledCollection.read({ rules, sequence }, options);
  try {
    const grammar = Grammar.fromRePair(rules, sequence, options);
    const isSameText = grammar.length === collection.length && grammar.ones === collection.ones;
    return { collection, grammar: isSameText ? grammar : undefined };
  } catch {
    // Records and unknown bases are no one grammar's text, so there are no blocks to show.
    return { collection };
  }
}

async function fromFiles(files: File[], options: ReadOptions): Promise<Opened> {
  const [rules, sequence] = ['.R', '.C'].map((ending) => files.find(({ name }) => name.endsWith(ending)));
  if (files.length === 1 && !rules && !sequence) return fromBytes(files[0], options);
  if (files.length !== 2 || !rules || !sequence)
    throw new Error('choose one file, or a .R file together with its .C file');
  return fromRePair(await bytesOf(rules), await bytesOf(sequence), options);
}

export function open(input: Exclude<Input, { kind: 'log' }>, options: ReadOptions): Promise<Opened> {
  switch (input.kind) {
    case 'lambda':
      return fromBytes(lambda, options);
    case 'trace':
      return fromBytes(burstyTrace(), options);
    case 'files':
      return fromFiles(input.files, options);
    case 'text':
    case 'morphism':
      return fromBytes(new Blob([input.text]), options);
    case 'grammar':
      return fromGrammar(Grammar.parse(input.text), options);
  }
}
