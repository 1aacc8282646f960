import { textEncoder } from '../../../base/codec.js';
import { textBetween } from '../../bytes/encoding.js';
import { type FastPath, type OnRow, Tokenizer } from '../../rows/tokenizer.js';
import { DEEPEST_NESTING, tooDeep } from './scanner.js';

const [SPACE, QUOTE, BACKSLASH, COMMA, COLON] = [...' "\\,:'].map((each) => each.charCodeAt(0));
const [OPEN_OBJECT, CLOSE_OBJECT, OPEN_ARRAY, CLOSE_ARRAY] = [...'{}[]'].map((each) => each.charCodeAt(0));
/** The line is cut off, or it is not JSON. */
const STOP = -1;

/** A key on the way to wanted values. */
interface Key {
  name: string;
  bytes: Uint8Array;
  /** The column that takes its value, or -1 if only keys inside it are wanted. */
  column: number;
  inner: Key[];
}

function unescaped(text: string): string {
  try {
    return JSON.parse(`"${text}"`);
  } catch {
    return text;
  }
}

function keysOf(paths: Map<number, string[]>): Key[] {
  const top: Key[] = [];
  for (const [column, path] of paths) {
    let keys = top;
    for (const [depth, name] of path.entries()) {
      const key = keys.find((each) => each.name === name) ?? {
        name,
        bytes: textEncoder().encode(name),
        column: -1,
        inner: [],
      };
      if (!keys.includes(key)) keys.push(key);
      if (depth === path.length - 1) key.column = column;
      keys = key.inner;
    }
  }
  return top;
}

/** Finds the values of some keys in each object of a line. An absent key is an empty cell, and of a repeated one the last counts. */
export class JsonTokenizer extends Tokenizer {
  #keys: Key[];

  #width: number;
  #onRow: OnRow;
  #end = 0;
  #hasEscapes = false;
  /** An empty line is no row, and nor is one that only opens or closes an array. */
  #isRow = true;

  /** `paths` are by column. */
  constructor(paths: Map<number, string[]>, onRow: OnRow, fastPath?: FastPath) {
    super((row) => this.#isRow && onRow(row), 0, fastPath);
    this.#onRow = onRow;
    this.#keys = keysOf(paths);
    this.#width = Math.max(-1, ...paths.keys()) + 1;
    for (let column = 0; column < this.#width; column++) this.row.add(0, 0);
  }

  protected cut(bytes: Uint8Array, start: number): number {
    const { row } = this;
    this.#end = this.lineEnd(start);
    row.count = this.#width;
    let at = this.#afterBlanks(bytes, start);
    // Within an array, an object may follow its bracket or its comma.
    if (bytes[at] === OPEN_ARRAY || bytes[at] === COMMA) at = this.#afterBlanks(bytes, at + 1);
    this.#isRow = at < this.#end && bytes[at] !== CLOSE_ARRAY;
    for (;;) {
      this.#clear(this.#keys);
      const end = bytes[at] === OPEN_OBJECT ? this.#readObject(bytes, at, this.#keys) : STOP;
      if (end === STOP) return this.#end;
      at = this.#afterBlanks(bytes, end);
      if (bytes[at] === COMMA) at = this.#afterBlanks(bytes, at + 1);
      if (bytes[at] !== OPEN_OBJECT) return this.#end;
      row.end = end;
      this.#onRow(row);
      row.start = at;
    }
  }

  #clear(keys: Key[]): void {
    for (const { column, inner } of keys) {
      if (column >= 0) this.row.starts[column] = this.row.ends[column] = 0;
      if (inner.length) this.#clear(inner);
    }
  }

  #afterBlanks(bytes: Uint8Array, from: number): number {
    let at = from;
    while (bytes[at] <= SPACE && at < this.#end) at++;
    return at;
  }

  /** The place of the closing quote, or the line's end. */
  #stringEnd(bytes: Uint8Array, opening: number): number {
    const end = this.#end;
    this.#hasEscapes = false;
    let at = opening + 1;
    for (; at < end && bytes[at] !== QUOTE; at++) {
      if (bytes[at] !== BACKSLASH) continue;
      this.#hasEscapes = true;
      at++;
    }
    return Math.min(at, end);
  }

  #keyAt(bytes: Uint8Array, start: number, end: number, keys: Key[]): Key | undefined {
    if (this.#hasEscapes) return keys.find(({ name }) => name === unescaped(textBetween(bytes, start, end)));
    for (const key of keys) {
      if (key.bytes.length !== end - start) continue;
      let at = start;
      while (at < end && bytes[at] === key.bytes[at - start]) at++;
      if (at === end) return key;
    }
    return undefined;
  }

  /** Returns the place after the object. */
  #readObject(bytes: Uint8Array, opening: number, keys: Key[]): number {
    for (let at = opening; ; ) {
      at = this.#afterBlanks(bytes, at + 1);
      if (bytes[at] !== QUOTE) return bytes[at] === CLOSE_OBJECT ? at + 1 : STOP;
      const keyEnd = this.#stringEnd(bytes, at);
      const key = this.#keyAt(bytes, at + 1, keyEnd, keys);
      at = this.#afterBlanks(bytes, keyEnd + 1);
      if (at >= this.#end || bytes[at] !== COLON) return STOP;
      at = this.#readValue(bytes, this.#afterBlanks(bytes, at + 1), key);
      if (at === STOP || at >= this.#end) return STOP;
      at = this.#afterBlanks(bytes, at);
      if (bytes[at] !== COMMA) return bytes[at] === CLOSE_OBJECT ? at + 1 : STOP;
    }
  }

  #readValue(bytes: Uint8Array, start: number, key: Key | undefined): number {
    const first = bytes[start];
    if (key) this.#clear([key]);
    if (first === OPEN_OBJECT && key?.inner.length) return this.#readObject(bytes, start, key.inner);
    if (first === OPEN_OBJECT || first === OPEN_ARRAY) return this.#afterNested(bytes, start);
    const isString = first === QUOTE;
    let end = isString ? this.#stringEnd(bytes, start) : start;
    if (!isString) while (bytes[end] > SPACE && bytes[end] !== COMMA && bytes[end] !== CLOSE_OBJECT) end++;
    // A value that the line's end cuts may be only part of itself.
    if (end >= this.#end) return STOP;
    if (key && key.column >= 0) {
      this.row.starts[key.column] = isString ? start + 1 : start;
      this.row.ends[key.column] = end;
      if (isString && this.#hasEscapes) this.row.unescape = unescaped;
    }
    return isString ? end + 1 : end;
  }

  #afterNested(bytes: Uint8Array, start: number): number {
    for (let at = start, depth = 0; at < this.#end; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) at = this.#stringEnd(bytes, at);
      else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) depth++;
      else if ((byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) && --depth === 0) return at + 1;
      if (depth >= DEEPEST_NESTING) throw tooDeep(this.line);
    }
    return STOP;
  }
}
