import { show } from '../../../base/checks.js';
import type { Finding, Remedy } from '../../../base/diagnostics.js';
import { badLine, type JumbledError } from '../../../base/errors.js';
import { LONE_NAME } from '../../../base/records.js';
import { blankLength, CR, LF, LineCounter, lineEnd, showCharacterAt } from '../../bytes/encoding.js';
import { emptyLineNote } from '../../rows/symbol-column.js';
import { BIT_WORD, CELL_ERROR, isMissing } from '../../sample/cells.js';
import type { BitWriter } from '../../symbols/bit-writer.js';
import type { Contents } from '../../symbols/contents.js';

export interface BitText {
  linesToSkip: number;
  /** Whether the zeros count as ones. */
  isInverted: boolean;
  isDoubleSpaced: boolean;
}

const WHOLE_BIT_WORD = new RegExp(`^(?:${BIT_WORD})$`, 'i');
const LONGEST_WORD = 64;
const COMMA = 0x2c;
const BLANK = 0x20;

/** Classes of bytes. Class 0 is part of a word, and class 2 a line end. */
const BIT = 1;
const SPACE = 3;
const SEPARATOR = 4;
const OPEN = 5;
const CLOSE = 6;
const QUOTE = 7;
const NOT_ASCII = 8;

function classifyBytes(): Uint8Array {
  const classes = new Uint8Array(256).fill(NOT_ASCII, 128);
  const members = ['', '01', '\r\n', " \f\v\x1a'", ',;\t|', '[({', '])}', '"'];
  for (const [kind, characters] of members.entries())
    for (const each of characters) classes[each.charCodeAt(0)] = kind;
  return classes;
}

/** Reads 0s and 1s, run together or as separate values. Whatever might not be that is refused. */
export class BitTextReader {
  #classes = classifyBytes();
  #writer: BitWriter;
  #lines = new LineCounter();
  #titleLines: number;
  #isSkipping = false;

  /** The value being read: its leading 0s and 1s, which are written already, and what came after them. */
  #digits = 0;
  #leadingDigits = 0;
  #word = '';

  #valuesInLine = 0;
  #separators = 0;
  #brackets: 'none' | 'open' | 'closed' = 'none';
  /** A column's empty cell is saved as two quotes alone on their line. Skipping it would shift what follows. */
  #quotesInLine = 0;
  #emptyCellLine = 0;

  /** Lone digits with a few values like 10 among them are counts rather than bits. */
  #loneDigits = 0;
  #groups = 0;
  #firstGroup = { line: 0, value: '' };
  /** A leading zero, or more digits than a count has. */
  #hasGroupOfBits = false;

  #flip: number;
  #notes: Finding[];
  /** An empty line in a column is skipped, but may have been a missing value. */
  #isDoubleSpaced: boolean;
  #isColumn = true;
  #isLineEmpty = true;
  #hasEmptyLineAbove = false;
  #lineBelowEmpty = 0;

  constructor(contents: Contents, { linesToSkip, isInverted, isDoubleSpaced }: BitText, notes: Finding[]) {
    contents.beginRecord(LONE_NAME);
    this.#writer = contents.writer;
    this.#titleLines = linesToSkip;
    this.#flip = isInverted ? -1 : 0;
    this.#isDoubleSpaced = isDoubleSpaced;
    this.#notes = notes;
  }

  read(chunk: Uint8Array): void {
    const classes = this.#classes;
    for (let at = 0; at < chunk.length; at++) {
      if (this.#isSkipping || this.#lines.line <= this.#titleLines) at = lineEnd(chunk, at);
      if (at === chunk.length) break;
      const kind = classes[chunk[at]];
      const afterLone =
        kind === BIT && this.#digits === 0 && this.#word === '' ? this.#readLone(chunk, at) : at;
      if (afterLone > at) at = afterLone - 1;
      else if (kind === BIT && this.#word === '') at = this.#readDigits(chunk, at) - 1;
      else if (kind <= BIT) this.#extendWord(chunk[at]);
      else at += this.#readDivider(kind, chunk, at);
    }
    this.#lines.endChunk(chunk);
  }

  end(): void {
    this.#endValue();
    if (this.#brackets === 'open')
      throw this.#error('the bracket is never closed, so the file may be cut off');
    if (this.#titleLines && this.#writer.length === 0) throw this.#error('the file ends before any 0 or 1');
    if (this.#lineBelowEmpty && this.#isColumn && !this.#groups && !this.#isDoubleSpaced)
      this.#notes.push(emptyLineNote(this.#lineBelowEmpty));
    if (this.#groups && !this.#hasGroupOfBits && this.#loneDigits >= Math.max(2, this.#groups))
      throw badLine(
        this.#firstGroup.line,
        `${show(this.#firstGroup.value)} among single values may be a number or several bits`,
        ['put each 0 and 1 on its own'],
      );
  }

  #write(bits: number, count: number): void {
    if (count) this.#writer.write(bits ^ (this.#flip >>> (32 - count)), count);
  }

  /** The quick way through lone digits that all have the same one byte after them, as in a column. */
  #readLone(chunk: Uint8Array, from: number): number {
    const divider = chunk[from + 1];
    if (divider !== chunk[from + 3] || (divider !== LF && divider !== COMMA && divider !== BLANK))
      return from;
    if (
      this.#separators > 1 ||
      this.#brackets === 'closed' ||
      this.#emptyCellLine ||
      this.#quotesInLine ||
      this.#hasEmptyLineAbove
    )
      return from;
    let at = from;
    for (let count = 32; count === 32; ) {
      const most = Math.min(32, (chunk.length - at) >> 1);
      let bits = 0;
      for (count = 0; count < most && (chunk[at] ^ 0x30) <= 1 && chunk[at + 1] === divider; count++, at += 2)
        bits |= (chunk[at] & 1) << count;
      this.#write(bits, count);
    }
    const values = (at - from) / 2;
    this.#loneDigits += values;
    if (values) this.#isLineEmpty = divider === LF;
    if (divider !== LF && values > 1) this.#isColumn = false;
    if (divider === LF) this.#lines.line += values;
    this.#valuesInLine = divider === LF ? 0 : this.#valuesInLine + values;
    this.#separators = Number(divider === COMMA);
    return at;
  }

  #readDigits(chunk: Uint8Array, from: number): number {
    let at = from;
    for (let count = 32; count === 32; at += count) {
      const most = Math.min(32, chunk.length - at);
      let bits = 0;
      for (count = 0; count < most && (chunk[at + count] ^ 0x30) <= 1; count++)
        bits |= (chunk[at + count] & 1) << count;
      this.#write(bits, count);
      if (this.#digits < 16) this.#leadingDigits |= (bits & 0xff) << this.#digits;
      this.#digits += count;
    }
    return at;
  }

  #extendWord(byte: number): void {
    if (this.#word === '' && this.#digits > 8) throw this.#notABit(show(String.fromCharCode(byte)));
    this.#word += String.fromCharCode(byte);
    if (this.#word.length > LONGEST_WORD) this.#endValue();
  }

  /** Returns the bytes that it took besides the first. */
  #readDivider(kind: number, chunk: Uint8Array, at: number): number {
    this.#endValue();
    if (chunk[at] === LF || chunk[at] === CR) {
      if (this.#quotesInLine === 2 && this.#valuesInLine === 0) this.#emptyCellLine ||= this.#lines.line;
      this.#quotesInLine = 0;
      const { line } = this.#lines;
      this.#lines.count(chunk, at);
      if (this.#isLineEmpty && this.#lines.line > line && this.#writer.length && !this.#lineBelowEmpty)
        this.#hasEmptyLineAbove = true;
      this.#isLineEmpty = true;
      this.#isSkipping = false;
      this.#valuesInLine = 0;
      this.#separators = 0;
    } else if (kind === QUOTE) {
      if (!this.#isSkipping) this.#quotesInLine++;
    } else if (kind === SEPARATOR) {
      if (this.#valuesInLine) this.#separators++;
    } else if (kind !== SPACE && !this.#isSkipping) {
      return this.#readRare(kind, chunk, at);
    }
    return 0;
  }

  #readRare(kind: number, chunk: Uint8Array, at: number): number {
    if (kind === NOT_ASCII) {
      const blank = blankLength(chunk, at) || (/[‘’“”]/.test(showCharacterAt(chunk, at)) ? 3 : 0);
      if (!blank) throw this.#notABit(showCharacterAt(chunk, at));
      return chunk[at] < 0xc0 ? 0 : blank - 1;
    }
    if (this.#brackets !== (kind === OPEN ? 'none' : 'open') || (kind === OPEN && this.#writer.length > 0))
      throw this.#error(`unexpected ${showCharacterAt(chunk, at)}; give one flat list of 0s and 1s`);

    this.#brackets = kind === CLOSE ? 'closed' : 'open';
    return 0;
  }

  #value(): string {
    const digits = Array.from(
      { length: Math.min(this.#digits, 8) },
      (_, at) => (this.#leadingDigits >> at) & 1,
    );
    return digits.join('') + this.#word;
  }

  #endValue(): void {
    if (this.#word !== '' || this.#digits) this.#isLineEmpty = false;
    if (this.#word !== '') this.#endWord();
    if (this.#digits === 0) return;
    if (this.#hasEmptyLineAbove) this.#lineBelowEmpty = this.#lines.line;
    this.#hasEmptyLineAbove = false;
    if (this.#valuesInLine) this.#isColumn = false;
    if (this.#emptyCellLine)
      throw badLine(
        this.#emptyCellLine,
        'the cell is empty',
        ['put 0 or 1 in it'],
        ['take it as unknown', { column: 1 }],
      );
    if (this.#separators > 1) throw this.#error('a value is missing between two separators');
    if (this.#brackets === 'closed')
      throw this.#error('values follow the closing bracket; give one flat list of 0s and 1s');
    if (this.#digits === 1) {
      this.#loneDigits++;
    } else {
      if (this.#groups++ === 0) this.#firstGroup = { line: this.#lines.line, value: this.#value() };
      if ((this.#leadingDigits & 1) === 0 || this.#digits > 16) this.#hasGroupOfBits = true;
    }
    this.#valuesInLine++;
    this.#separators = 0;
    this.#digits = 0;
    this.#leadingDigits = 0;
  }

  #endWord(): void {
    const word = this.#word;
    if (word[0] === '#' && !CELL_ERROR.test(word)) {
      this.#isSkipping = true;
    } else if (this.#digits > 1 || !WHOLE_BIT_WORD.test(this.#digits ? `0${word}` : word)) {
      throw this.#notABit(show(this.#value()));
    } else if (this.#digits === 0) {
      this.#write(Number(word.length === 'true'.length), 1);
      this.#digits = 1;
    }
    this.#word = '';
  }

  #notABit(shown: string): JumbledError {
    const advice: Remedy = isMissing(shown.slice(1, -1))
      ? ['to take such cells as unknown, name the column', 'column']
      : ['name what counts as 1', 'ones'];
    return this.#error(`found ${shown} where 0 or 1 was expected`, advice);
  }

  #error(cause: string, ...advice: Remedy[]): JumbledError {
    return badLine(this.#lines.line, cause, ...advice);
  }
}
