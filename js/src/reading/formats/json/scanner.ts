// Follows the brackets and strings of JSON in a stream, and writes the objects that are rows as JSON lines. It holds
// no more than one chunk, so an array of any size is read in constant memory.

import { badLine, type JumbledError, tooLarge } from '../../../base/errors.js';
import { CR, decode, LF } from '../../bytes/encoding.js';

/** Deeper nesting is no data of rows and columns. */
export const DEEPEST_NESTING = 256;

export const tooDeep = (line: number): JumbledError =>
  tooLarge(`the JSON is nested more than ${DEEPEST_NESTING} deep, which is the limit`, line);

const [SPACE, QUOTE, BACKSLASH, COMMA, COLON] = [0x20, 0x22, 0x5c, 0x2c, 0x3a];
const [OPEN_OBJECT, CLOSE_OBJECT, OPEN_ARRAY, CLOSE_ARRAY] = [0x7b, 0x7d, 0x5b, 0x5d];
/** Each closing bracket comes this far after its opening one in ASCII. */
const TO_CLOSING = 2;
const LONGEST_KEY = 256;
const MOST_ARRAYS = 64;

const IN_STRING = 256;
/** For each byte, whether it needs a look outside a string, and from `IN_STRING` on, within one. */
const MARKS = /* @__PURE__ */ new Uint8Array(2 * IN_STRING).map((_, at) =>
  Number((at < IN_STRING ? '{}[] \t\r\n' : '\\\r\n').includes(String.fromCharCode(at % IN_STRING))),
);

/** An array of objects that lies in no other array. */
export interface ObjectArray {
  objects: number;
  bytes: number;
  /** The start of its first object, which shows its keys. */
  first: string;
}

/** The objects that are rows: those in the array at a path such as `hits.hits`, or those at the top of the text. */
export type JsonLayout = { path: string } | 'top';

export class JsonScanner {
  /** By path, which is '' for an array at the top. */
  readonly arrays = new Map<string, ObjectArray>();
  /** The objects at the top that have begun, and the members of the first. */
  topObjects = 0;
  topMembers = 0;
  #layout: JsonLayout | undefined;
  #brackets = new Uint8Array(DEEPEST_NESTING + 1);
  #depth = 0;
  /** The key at each depth, as long as only objects are open. */
  #keys: string[] = [];
  #key: number[] = [];
  /** The path of the array that is open, if any. */
  #path: string | undefined;
  /** While an element is passed over or copied: the depth at which it ends. Otherwise -1. */
  #elementDepth = -1;
  #isRow = false;
  #counted: ObjectArray | undefined;
  #isInString = false;
  #isEscaped = false;
  #line = 1;
  #out = new Uint8Array(0);
  #length = 0;

  /** Without a layout it only surveys the text. */
  constructor(layout?: JsonLayout) {
    this.#layout = layout;
  }

  /** Returns the rows' text in that chunk, which is valid until the next call. */
  read(chunk: Uint8Array): Uint8Array {
    // Each row gains a line end.
    if (this.#out.length < 2 * chunk.length) this.#out = new Uint8Array(2 * chunk.length);
    this.#length = 0;
    for (let at = 0; at < chunk.length; )
      at = this.#elementDepth < 0 ? this.#step(chunk, at) : this.#copy(chunk, at);
    return this.#out.subarray(0, this.#length);
  }

  end(): void {
    if (this.#depth)
      throw badLine(this.#line, 'a bracket of the JSON is never closed, so the file may be cut off');
  }

  #open(bracket: number): void {
    if (this.#depth === DEEPEST_NESTING) throw tooDeep(this.#line);
    this.#brackets[this.#depth++] = bracket;
  }

  #close(bracket: number): void {
    if (this.#depth === 0 || this.#brackets[--this.#depth] + TO_CLOSING !== bracket)
      throw badLine(this.#line, `the JSON has a ${String.fromCharCode(bracket)} that closes nothing`);
  }

  #brokenString(): Error {
    return badLine(this.#line, 'a string of the JSON is not closed on its line');
  }

  /** One byte outside the elements. Returns the next place. */
  #step(chunk: Uint8Array, at: number): number {
    const byte = chunk[at];
    if (this.#isInString) {
      if (byte === LF) throw this.#brokenString();
      this.#isInString = this.#isEscaped || byte !== QUOTE;
      this.#isEscaped = !this.#isEscaped && byte === BACKSLASH;
      if (this.#isInString && this.#key.length < LONGEST_KEY) this.#key.push(byte);
    } else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) {
      if (this.#beginsElement(chunk, at)) return at;
      if (byte === OPEN_ARRAY) this.#path = this.#keys.slice(0, this.#depth).join('.');
      this.#open(byte);
    } else if (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) {
      this.#close(byte);
      this.#path = undefined;
    } else if (byte === COLON && this.#depth) {
      this.#keys[this.#depth - 1] = decode(Uint8Array.from(this.#key));
      if (this.#depth === 1 && this.topObjects === 1) this.topMembers++;
    } else if (byte === LF) {
      this.#line++;
    } else if (byte > SPACE && byte !== COMMA) {
      this.#checkValue(byte);
    }
    return at + 1;
  }

  /** A byte of a string, a number or a word outside the elements. */
  #checkValue(byte: number): void {
    // A byte-order mark may stand before each of several files that were joined.
    if (this.#depth === 0 && byte > 0x7f) return;
    if (this.#depth === 0) throw badLine(this.#line, 'text stands outside the brackets of the JSON');
    if (this.#holdsRows) throw this.#noObject();
    this.#isInString = byte === QUOTE;
    if (this.#isInString) this.#key = [];
  }

  get #holdsRows(): boolean {
    return typeof this.#layout === 'object' && this.#path === this.#layout.path;
  }

  #noObject(): Error {
    return badLine(this.#line, 'the array of the JSON holds something other than an object');
  }

  /** At an opening bracket. */
  #beginsElement(chunk: Uint8Array, at: number): boolean {
    const isObject = chunk[at] === OPEN_OBJECT;
    const isTop = this.#depth === 0 && isObject;
    if (isTop) this.topObjects++;
    if (this.#path === undefined && !(isTop && this.#layout === 'top')) return false;
    this.#isRow = this.#layout === 'top' || this.#holdsRows;
    if (this.#isRow && !isObject) throw this.#noObject();
    this.#elementDepth = this.#depth;
    this.#counted = isObject && this.#path !== undefined ? this.#entryFor(this.#path, chunk, at) : undefined;
    if (this.#counted) this.#counted.objects++;
    return true;
  }

  #entryFor(path: string, chunk: Uint8Array, at: number): ObjectArray | undefined {
    if (!this.arrays.has(path) && this.arrays.size < MOST_ARRAYS)
      this.arrays.set(path, {
        objects: 0,
        bytes: 0,
        first: decode(chunk.subarray(at, at + 4 * LONGEST_KEY)).split(']', 1)[0],
      });
    return this.arrays.get(path);
  }

  /** Copies an element, or as much as the chunk has of it, without the blanks between its tokens. */
  #copy(chunk: Uint8Array, from: number): number {
    const out = this.#out;
    const end = chunk.length;
    let length = this.#length;
    let at = from;
    if (this.#isEscaped) out[length++] = chunk[at++];
    let half = this.#isInString ? IN_STRING : 0;
    this.#isEscaped = false;
    const marks = MARKS;
    while (at < end) {
      let byte = 0;
      // Quotes are too frequent for a branch, so each only switches to the other half of the marks.
      do {
        out[length++] = byte = chunk[at++];
        half ^= IN_STRING * Number(byte === QUOTE);
      } while (marks[half + byte] === 0 && at < end);
      const isInString = half === IN_STRING;
      if (byte <= SPACE) {
        if (isInString && (byte === LF || byte === CR)) throw this.#brokenString();
        if (byte === LF) this.#line++;
        if (marks[half + byte]) length--;
      } else if (isInString) {
        if (byte !== BACKSLASH) continue;
        if (at < end) out[length++] = chunk[at++];
        else this.#isEscaped = true;
      } else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) {
        this.#open(byte);
      } else if (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) {
        this.#close(byte);
        if (this.#depth > this.#elementDepth) continue;
        out[length++] = LF;
        this.#elementDepth = -1;
        break;
      }
    }
    this.#isInString = half === IN_STRING;
    if (this.#counted) this.#counted.bytes += at - from;
    if (this.#isRow) this.#length = length;
    return at;
  }
}
