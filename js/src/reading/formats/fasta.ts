import { show } from '../../base/checks.js';
import { JumbledError } from '../../base/errors.js';
import {
  BLANK,
  blankLength,
  CR,
  decode,
  LF,
  LineCounter,
  lineEnd,
  showCharacterAt,
} from '../bytes/encoding.js';
import { type Alphabet, type LetterOptions, UNKNOWN } from '../guesses/alphabet.js';
import { type Contents, LONE_NAME } from '../symbols/contents.js';

/** A header's description is skipped, and may be far longer. */
const MAX_NAME_BYTES = 2 ** 16;
const MAX_ALL_NAMES_BYTES = 2 ** 28;

const HEADER = 0x3e;
const COMMENTS = [0x3b, 0x23];
const SPACE = 0x20;

/** Reads FASTA, with or without a first header, straight into packed bits. */
export class FastaReader {
  #contents: Contents;
  #alphabet: Alphabet;
  #refusesUnknown: boolean;
  #lines = new LineCounter();
  #state: 'line start' | 'sequence' | 'name' | 'skipping' = 'line start';
  #name = new Uint8Array(MAX_NAME_BYTES);
  #nameLength = 0;
  #allNamesBytes = 0;

  constructor(contents: Contents, alphabet: Alphabet, { unknown }: LetterOptions) {
    this.#contents = contents;
    this.#alphabet = alphabet;
    this.#refusesUnknown = unknown === 'error';
  }

  read(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; ) {
      if (this.#state === 'name') {
        at = this.#readName(chunk, at);
      } else if (chunk[at] === LF || chunk[at] === CR) {
        this.#lines.count(chunk, at++);
        this.#state = 'line start';
      } else if (this.#state === 'skipping') {
        at = lineEnd(chunk, at);
      } else if (this.#alphabet.meanings[chunk[at]] <= UNKNOWN) {
        if (this.#contents.records.length === 0) this.#contents.beginRecord(LONE_NAME);
        this.#state = 'sequence';
        at =
          this.#alphabet.meanings[chunk[at]] === UNKNOWN
            ? this.#readUnknown(chunk, at)
            : this.#readKnown(chunk, at);
      } else {
        at = this.#readOther(chunk, at);
      }
    }
    this.#lines.endChunk(chunk);
  }

  end(): void {
    if (this.#state === 'name') this.#endName();
  }

  #readKnown(chunk: Uint8Array, from: number): number {
    const { meanings } = this.#alphabet;
    const { writer } = this.#contents;
    for (let at = from; ; at += 32) {
      const most = Math.min(32, chunk.length - at);
      let bits = 0;
      let count = 0;
      for (; count < most; count++) {
        const meaning = meanings[chunk[at + count]];
        if (meaning > 1) break;
        bits |= meaning << count;
      }
      writer.write(bits, count);
      if (count < 32) return at + count;
    }
  }

  #readUnknown(chunk: Uint8Array, from: number): number {
    if (this.#refusesUnknown) {
      throw this.#error(
        `${showCharacterAt(chunk, from)} ${this.#place()} is neither a 0 nor a 1; set unknown to 'split' or 'zero' to accept it`,
      );
    }
    const { meanings } = this.#alphabet;
    let at = from;
    while (at < chunk.length && meanings[chunk[at]] === UNKNOWN) at++;
    this.#contents.skipUnknown(at - from);
    return at;
  }

  #readOther(chunk: Uint8Array, at: number): number {
    if (this.#state === 'line start' && (chunk[at] === HEADER || COMMENTS.includes(chunk[at]))) {
      this.#state = chunk[at] === HEADER ? 'name' : 'skipping';
      return at + 1;
    }
    const blank = blankLength(chunk, at);
    if (blank) return at + blank;
    const found = `${showCharacterAt(chunk, at)} ${this.#place()}`;
    if (chunk[at] === HEADER)
      throw this.#error(
        `a header begins in the middle of the line (${found}); files may have been joined without a line end`,
      );
    if (this.#alphabet.kind === 'DNA' && /[a-z]/i.test(String.fromCharCode(chunk[at]))) {
      throw this.#error(
        `this does not look like DNA (${found}); for a protein, name the letters that count as 1 with ones`,
      );
    }
    throw this.#error(
      `${found} is not ${this.#alphabet.kind === 'bits' ? '0 or 1' : 'a letter of a sequence'}`,
    );
  }

  #readName(chunk: Uint8Array, from: number): number {
    let at = from;
    while (this.#nameLength === 0 && (chunk[at] === SPACE || chunk[at] === 0x09)) at++;
    for (; at < chunk.length && chunk[at] > SPACE; at++) {
      if (this.#nameLength === MAX_NAME_BYTES)
        throw this.#tooLarge(`a name is longer than the limit of ${MAX_NAME_BYTES} bytes`);
      this.#name[this.#nameLength++] = chunk[at];
    }
    if (at < chunk.length) this.#endName();
    return at;
  }

  #endName(): void {
    this.#allNamesBytes += this.#nameLength;
    if (this.#allNamesBytes > MAX_ALL_NAMES_BYTES)
      throw this.#tooLarge(`the names together pass the limit of ${MAX_ALL_NAMES_BYTES} bytes`);
    this.#contents.beginRecord(
      decode(this.#name.subarray(0, this.#nameLength)).trimStart().split(BLANK, 1)[0],
    );
    this.#nameLength = 0;
    this.#state = 'skipping';
  }

  #place(): string {
    return `at position ${this.#contents.position} of record ${show(this.#contents.records.at(-1)?.name ?? LONE_NAME)}`;
  }

  #error(cause: string): JumbledError {
    return new JumbledError('BAD_INPUT', `line ${this.#lines.line}: ${cause}`);
  }

  #tooLarge(cause: string): JumbledError {
    return new JumbledError('TOO_LARGE', `line ${this.#lines.line}: ${cause}`);
  }
}
