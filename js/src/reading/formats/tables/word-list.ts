// Reads words or numbers that follow each other in a row or a list, such as `W, L, W` or `['yes', 'no']`.

import { badLine } from '../../../base/errors.js';
import { decode } from '../../bytes/encoding.js';

const LONGEST_VALUE = 2 ** 16;

export interface WordList {
  /** A line end is one too. */
  separator: string;
  /** The lines above the list. */
  skip: number;
}

export class WordListReader {
  #list: WordList;
  #onValue: (value: string, line: number) => void;
  #line = 1;
  #rest = '';
  #isLineStart = true;
  #isComment = false;
  #emptyValues = 0;

  constructor(list: WordList, onValue: (value: string, line: number) => void) {
    this.#list = list;
    this.#onValue = onValue;
  }

  read(chunk: Uint8Array): void {
    // The group keeps each separator after its value. A CR at the end may be half of a line end.
    const parts = (this.#rest + decode(chunk)).split(
      new RegExp(`(\r\n|\r(?!$)|\n|${this.#list.separator.replace(/\W/, '\\$&')})`),
    );
    this.#rest = parts.pop() as string;
    for (let at = 0; at < parts.length; at += 2) this.#take(parts[at], parts[at + 1]);
    if (this.#rest.length > LONGEST_VALUE)
      throw badLine(this.#line, `a value is longer than ${LONGEST_VALUE} characters`);
  }

  end(): void {
    this.#take(this.#rest, '\n');
  }

  #take(part: string, separator: string): void {
    const value = part.replace(/^\s*[[({]|[\])}]\s*$/g, '').trim();
    this.#isComment ||= this.#isLineStart && /^#(\s|$)/.test(value);
    if (this.#line > this.#list.skip && !this.#isComment) {
      if (value && this.#emptyValues) throw badLine(this.#line, 'a value is missing between two separators');
      if (value) this.#onValue(value, this.#line);
      else if (!this.#isLineStart && separator !== ' ') this.#emptyValues++;
    }
    this.#isLineStart &&= !value;
    if (!/[\r\n]/.test(separator)) return;
    this.#line++;
    this.#isLineStart = true;
    this.#isComment = false;
    this.#emptyValues = 0;
  }
}
