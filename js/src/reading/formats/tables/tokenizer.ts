// Cuts the rows of a table into cells, as RFC 4180 has them and as programs really write them.

import { badLine } from '../../../base/errors.js';
import { CR, LF, wideBlankLength } from '../../bytes/encoding.js';
import type { Dialect } from '../../rows/table.js';
import { type FastPath, type OnRow, Tokenizer, UNFINISHED } from '../../rows/tokenizer.js';
import { NO_SEPARATOR } from '../../sample/options.js';

const TAB = 0x09;
const SPACE = 0x20;
const QUOTE = 0x22;
const NO_BYTE = -1;

export class TableTokenizer extends Tokenizer {
  #separator: number;
  #escape: number;
  #isAligned: boolean;
  /** By byte, whether it ends a cell that has no quotes. */
  #stops = new Uint8Array(256);
  #unescape: (text: string) => string;
  #lineBreaks = 0;

  constructor(
    { separator, escape: mark, isAligned }: Dialect,
    onRow: OnRow,
    linesToSkip = 0,
    fastPath?: FastPath,
  ) {
    super(onRow, linesToSkip, fastPath);
    this.#separator = separator === NO_SEPARATOR ? NO_BYTE : separator.charCodeAt(0);
    this.#escape = mark?.charCodeAt(0) ?? NO_BYTE;
    this.#isAligned = isAligned;
    for (const byte of [LF, CR, this.#separator, isAligned ? TAB : LF]) this.#stops[byte] = 1;
    this.#unescape = (text) => text.replaceAll(`${mark}"`, '"');
  }

  protected cut(bytes: Uint8Array, start: number, end: number): number {
    const { row } = this;
    const stops = this.#stops;
    const separator = this.#separator;
    const isAligned = this.#isAligned;
    this.#lineBreaks = 0;
    for (let at = start; ; at++) {
      if (bytes[at] <= SPACE || bytes[at] > 0x7f) at = this.#afterBlanks(bytes, at);
      const first = at;
      if (bytes[at] === QUOTE && this.#escape !== NO_BYTE) {
        at = this.#cutQuoted(bytes, at, end);
        if (at === UNFINISHED) return UNFINISHED;
      } else {
        while (stops[bytes[at]] === 0) at++;
        let last = at;
        while (last > first && bytes[last - 1] <= SPACE) last--;
        if (last > first || !isAligned) row.add(first, last);
      }
      if (bytes[at] === separator || (isAligned && bytes[at] === TAB)) continue;
      this.line += this.#lineBreaks;
      return at;
    }
  }

  #afterBlanks(bytes: Uint8Array, from: number): number {
    for (let at = from; ; ) {
      const isBlank = bytes[at] === SPACE || bytes[at] === TAB;
      const length = isBlank ? 1 : wideBlankLength(bytes, at);
      if (length === 0 || (bytes[at] === this.#separator && !this.#isAligned)) return at;
      at += length;
    }
  }

  /** Returns the place of the separator or the line end that follows the cell. */
  #cutQuoted(bytes: Uint8Array, opening: number, end: number): number {
    const mark = this.#escape;
    let at = opening + 1;
    for (; at < end; at++) {
      const byte = bytes[at];
      if (byte === mark && bytes[at + 1] === QUOTE) {
        this.row.unescape = this.#unescape;
        at++;
      } else if (byte === QUOTE) {
        break;
      } else if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) {
        this.#lineBreaks++;
      }
    }
    if (at >= end) return UNFINISHED;
    this.row.add(opening + 1, at);
    const next = this.#stops[bytes[at + 1]] ? at + 1 : this.#afterBlanks(bytes, at + 1);
    if (this.#stops[bytes[next]]) return next;
    throw badLine(
      this.row.line,
      'text follows the closing quote of a cell; a quote inside a cell is written twice',
    );
  }
}
