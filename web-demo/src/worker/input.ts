// The page's inputs, as files for the query layer.

import { Grammar, type RePairFiles, type WatchOptions } from '../../../js/src/index.js';
import type { InputFile } from '../../../js/src/query/core/input-file.js';
import lambda from '../../../tests/data/lambda.fa.gz';
import type { Input } from '../protocol.js';
import { burstyBits, serverLog } from './examples.js';

const bytesOf = async (source: Blob | Response): Promise<Uint8Array> =>
  new Uint8Array(await source.arrayBuffer());

function blobOf(input: Input): Blob {
  if ('text' in input) return new Blob([input.text]);
  if (input.kind === 'files') return input.files[0];
  return input.kind === 'log'
    ? serverLog()
    : new Blob([(input.kind === 'lambda' ? lambda : burstyBits()) as BlobPart]);
}

export class PageFile implements InputFile {
  readonly path = '-';
  readonly name = 'the input';
  readonly isIndexOrGrammar: boolean;
  readonly blob: Blob;
  /** The progress and the signal of the call that is reading the file. */
  watch: WatchOptions = {};
  readonly #input: Input;

  constructor(input: Input) {
    const files = input.kind === 'files' ? input.files : [];
    this.isIndexOrGrammar =
      input.kind === 'grammar' || files.length > 1 || /\.[RC]$/.test(files[0]?.name ?? '');
    this.blob = blobOf(input);
    this.#input = input;
  }

  bytes(): Blob {
    return this.blob;
  }

  seekable(): Blob | undefined {
    return this.isIndexOrGrammar ? undefined : this.blob;
  }

  async grammar(): Promise<Grammar | RePairFiles | undefined> {
    const input = this.#input;
    if (input.kind === 'grammar') return Grammar.parse(input.text);
    if (input.kind !== 'files' || !this.isIndexOrGrammar) return undefined;
    const [rules, sequence] = ['.R', '.C'].map((ending) =>
      input.files.find(({ name }) => name.endsWith(ending)),
    );
    if (input.files.length !== 2 || !rules || !sequence)
      throw new Error('choose one file, or a .R file together with its .C file');
    return { rules: await bytesOf(rules), sequence: await bytesOf(sequence) };
  }

  run<Result>(job: (watch: WatchOptions) => Promise<Result>): Promise<Result> {
    return job(this.watch);
  }

  /** The text of a grammar or a morphism, whose rules the library's classes do not give. */
  async text(): Promise<string> {
    let bytes = await bytesOf(this.blob);
    if (bytes[0] === 0x1f)
      bytes = await bytesOf(new Response(this.blob.stream().pipeThrough(new DecompressionStream('gzip'))));
    const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
    return new TextDecoder(encoding).decode(bytes);
  }
}
