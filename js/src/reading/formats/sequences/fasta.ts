import { MAX_LENGTH, show } from '../../../base/checks.js';
import type { Remedy } from '../../../base/diagnostics.js';
import { badLine, type JumbledError, tooLarge } from '../../../base/errors.js';
import { LONE_NAME } from '../../../base/records.js';
import {
  BLANK,
  blankLength,
  CR,
  characterAt,
  characterLength,
  decode,
  LF,
  LineCounter,
  lineEnd,
  showCharacterAt,
} from '../../bytes/encoding.js';
import { ACCEPT_UNKNOWN, type ReaderOptions } from '../../sample/options.js';
import { type Contents, MAX_ALL_NAMES_BYTES } from '../../symbols/contents.js';
import { type Alphabet, NOT_A_SYMBOL, UNKNOWN } from '../../symbols/letters.js';

export interface Sequence {
  alphabet: Alphabet;
  /** The title of a text that has no header. */
  linesToSkip: number;
  /** In a PIR file, how many lines below its header a record's title is; otherwise 0. */
  pirTitle: number;
  /** Whether a line such as `>?100` is a gap of that length. In a converted format it is a name. */
  hasGapLines: boolean;
  /** Whether each line is a record, named by its number. */
  isRecordPerLine: boolean;
}

/** NCBI's gap line stands for that many unknown letters within a record. */
const GAP_LINE = /^\?(?:unk)?(\d+)$/;

/** A header's description is skipped, and may be far longer. */
const MAX_NAME_BYTES = 2 ** 16;

const HEADER = 0x3e;
const COMMENTS = [0x3b, 0x23];
const SPACE = 0x20;
const PIR_END = 0x2a;

/** Beyond the bits of four symbols. */
const NOT_A_PAIR = 16;

/** A table from two bytes, read as a little-endian number, to the two bits that they stand for. */
function pairsOf({ meanings }: Alphabet): Uint8Array {
  const pairs = new Uint8Array(2 ** 16).fill(NOT_A_PAIR);
  const known = [...meanings.keys()].filter((byte) => meanings[byte] <= 1);
  for (const first of known)
    for (const second of known) pairs[first | (second << 8)] = meanings[first] | (meanings[second] << 1);
  return pairs;
}

/** Reads FASTA, with or without a first header, straight into packed bits. */
export class FastaReader {
  #contents: Contents;
  #sequence: Sequence;
  #alphabet: Alphabet;
  #pairs: Uint8Array;
  #unknown: ReaderOptions['unknown'];
  #pirTitle: number;
  /** Lines up to this one are titles, or follow the end of a PIR record. */
  #lastSkipped: number;
  #lines = new LineCounter();
  #state: 'line start' | 'sequence' | 'name' | 'skipping' = 'line start';
  #name = new Uint8Array(MAX_NAME_BYTES);
  #nameLength = 0;
  #allNamesBytes = 0;

  constructor(contents: Contents, sequence: Sequence, { unknown }: ReaderOptions) {
    const { alphabet, linesToSkip, pirTitle } = sequence;
    this.#sequence = sequence;
    this.#contents = contents;
    this.#alphabet = alphabet;
    this.#unknown = unknown;
    this.#pirTitle = pirTitle;
    this.#lastSkipped = linesToSkip;
    if (pirTitle) alphabet.meanings[PIR_END] = NOT_A_SYMBOL;
    this.#pairs = pairsOf(alphabet);
  }

  read(chunk: Uint8Array): void {
    const view = new DataView(chunk.buffer, chunk.byteOffset, chunk.length);
    for (let at = 0; at < chunk.length; ) {
      if (this.#state === 'name') {
        at = this.#readName(chunk, at);
      } else if (chunk[at] === LF || chunk[at] === CR) {
        this.#lines.count(chunk, at++);
        this.#state = 'line start';
      } else if (this.#state === 'skipping') {
        at = lineEnd(chunk, at);
      } else if (this.#lines.line <= this.#lastSkipped && chunk[at] !== HEADER) {
        if (blankLength(chunk, at)) at += blankLength(chunk, at);
        else this.#state = 'skipping';
      } else if (this.#alphabet.meanings[chunk[at]] <= UNKNOWN) {
        this.#enterSequence();
        const from = at;
        at =
          this.#alphabet.meanings[chunk[at]] === UNKNOWN
            ? this.#readUnknown(chunk, at)
            : this.#readKnown(chunk, view, at);
        this.#contents.letters?.add(chunk.subarray(from, at));
      } else {
        at = this.#readOther(chunk, at);
      }
    }
    this.#lines.endChunk(chunk);
  }

  end(): void {
    if (this.#state === 'name') this.#endName();
  }

  #enterSequence(): void {
    if (this.#state === 'sequence') return;
    if (this.#sequence.isRecordPerLine) this.#contents.beginRecord(String(this.#lines.line));
    else if (this.#contents.records.length === 0) this.#contents.beginRecord(LONE_NAME);
    this.#state = 'sequence';
  }

  #readKnown(chunk: Uint8Array, view: DataView, from: number): number {
    const pairs = this.#pairs;
    const { meanings } = this.#alphabet;
    const { writer } = this.#contents;
    for (let at = from; ; at += 32) {
      const most = Math.min(32, chunk.length - at);
      let bits = 0;
      let count = 0;
      for (; count + 4 <= most; count += 4) {
        const bytes = view.getInt32(at + count, true);
        const four = pairs[bytes & 0xffff] | (pairs[bytes >>> 16] << 2);
        if (four >= NOT_A_PAIR) break;
        bits |= four << count;
      }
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
    if (this.#unknown === 'error') throw this.#unknownError(showCharacterAt(chunk, from));
    const { meanings } = this.#alphabet;
    let at = from;
    while (at < chunk.length && meanings[chunk[at]] === UNKNOWN) at++;
    this.#contents.skipUnknown(at - from);
    return at;
  }

  #readOther(chunk: Uint8Array, at: number): number {
    if (chunk[at] === HEADER && this.#sequence.isRecordPerLine)
      throw this.#error("a line begins with '>', as in FASTA", ['say so', { format: 'fasta' }]);
    if (this.#state === 'line start' && (chunk[at] === HEADER || COMMENTS.includes(chunk[at]))) {
      this.#state = chunk[at] === HEADER ? 'name' : 'skipping';
      return at + 1;
    }
    const blank = blankLength(chunk, at);
    if (blank) return at + blank;
    if (this.#pirTitle && chunk[at] === PIR_END) {
      this.#lastSkipped = Infinity;
      return at + 1;
    }
    const character = characterAt(chunk, at);
    const meaning = chunk[at] === HEADER ? NOT_A_SYMBOL : this.#alphabet.meaningOf(character);
    if (meaning <= 1) {
      this.#enterSequence();
      this.#contents.writer.write(meaning, 1);
      this.#contents.letters?.addCharacter(character);
      // In Latin-1 the byte is the whole character, whatever it would begin in UTF-8.
      return at + (chunk[at + 1] >> 6 === 2 ? characterLength(chunk[at]) : 1);
    }
    const found = `${showCharacterAt(chunk, at)} ${this.#place()}`;
    if (chunk[at] === HEADER)
      throw this.#error(
        `a header begins in the middle of the line (${found}); files may have been joined without a line end`,
      );
    if (this.#alphabet.kind === 'dna' && /[a-z]/i.test(character))
      throw this.#error(
        `this does not look like DNA (${found})`,
        this.#alphabet.isForLetters
          ? ['if it is a protein, say so', { alphabet: 'protein' }]
          : ['for a protein or other letters, name the letters that count as 1', 'ones'],
      );

    if (this.#alphabet.kind === 'bits') throw this.#error(`${found} is not 0 or 1`);
    throw this.#error(`${found} is not a letter of a sequence`, [
      'every character counts',
      { alphabet: 'letters' },
    ]);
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
    const [name] = decode(this.#name.subarray(0, this.#nameLength)).trimStart().split(BLANK, 1);
    const gap = this.#sequence.hasGapLines && this.#contents.records.length ? GAP_LINE.exec(name) : null;
    if (gap) this.#addGap(Number(gap[1]));
    else this.#contents.beginRecord(name);
    this.#lastSkipped = this.#lines.line + this.#pirTitle;
    this.#nameLength = 0;
    this.#state = 'skipping';
  }

  #addGap(length: number): void {
    if (this.#contents.position + length > MAX_LENGTH)
      throw this.#tooLarge(`the gap makes the record longer than the limit of ${MAX_LENGTH} symbols`);
    this.#contents.letters?.addGap(length);
    const meaning = this.#alphabet.meaningOf(this.#alphabet.kind === 'protein' ? 'X' : 'N');
    if (meaning <= 1 || this.#unknown === 'zero') {
      this.#contents.writer.fill(Number(meaning === 1), length);
      this.#contents.checkSize();
    } else if (length) {
      if (this.#unknown === 'error') throw this.#unknownError('the gap');
      this.#contents.skipUnknown(length);
    }
  }

  #unknownError(what: string): JumbledError {
    return this.#error(`${what} ${this.#place()} is neither a 0 nor a 1`, ACCEPT_UNKNOWN);
  }

  #place(): string {
    return `at position ${this.#contents.position} of record ${show(this.#contents.records.at(-1)?.name ?? LONE_NAME)}`;
  }

  #error(cause: string, ...advice: Remedy[]): JumbledError {
    return badLine(this.#lines.line, cause, ...advice);
  }

  #tooLarge(cause: string): JumbledError {
    return tooLarge(cause, this.#lines.line);
  }
}
