// Text reaches the readers as UTF-8 or Latin-1 bytes, in chunks that hold whole characters.

import { show } from '../../base/checks.js';
import { textDecoder, textEncoder } from '../../base/codec.js';
import { concatenate } from './chunks.js';
import type { Chunks } from './source.js';

/** By its byte-order mark or, failing that, by the zero bytes of its first two characters. */
export function utf16Of([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c !== 0 && !d)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && !c && d !== 0)) return 'utf-16be';
  return undefined;
}

export async function* fromUtf16(chunks: Chunks, encoding: string): Chunks {
  const decoder = textDecoder(encoding);
  const encoder = textEncoder();
  for await (const chunk of chunks) yield encoder.encode(decoder.decode(chunk, { stream: true }));
  yield encoder.encode(decoder.decode());
}

/** The length of the UTF-8 character that a byte begins. */
export const characterLength = (byte: number): number =>
  byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : byte >= 0xc0 ? 2 : 1;

/** How many bytes at the end belong to a UTF-8 character that is not whole. */
export const cutCharacterLength = (bytes: Uint8Array): number =>
  [1, 2, 3].find((back) => characterLength(bytes[bytes.length - back]) > back) ?? 0;

export async function* wholeCharacters(chunks: Chunks): Chunks {
  let held = new Uint8Array(0);
  for await (const next of chunks) {
    const chunk = held.length ? concatenate([held, next]) : next;
    const cut = cutCharacterLength(chunk);
    held = chunk.slice(chunk.length - cut);
    yield chunk.subarray(0, chunk.length - cut);
  }
  yield held;
}

let strictDecoder: TextDecoder | undefined;

/** Decodes valid UTF-8 as UTF-8, and anything else as Latin-1. */
export function decode(bytes: Uint8Array): string {
  strictDecoder ??= textDecoder('utf-8', { fatal: true, ignoreBOM: true });
  try {
    return strictDecoder.decode(bytes);
  } catch {
    return textDecoder('latin1').decode(bytes);
  }
}

export function characterAt(chunk: Uint8Array, at: number): string {
  return String.fromCodePoint(
    decode(chunk.subarray(at, at + characterLength(chunk[at]))).codePointAt(0) ?? 0,
  );
}

export function showCharacterAt(chunk: Uint8Array, at: number): string {
  return show(characterAt(chunk, at));
}

/** Blanks, among them a byte-order mark where files were joined and the mark with which DOS ended a file. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: the DOS mark is one
export const BLANK = /[\s\u200b\x1a]/;

/** The bytes in the blank character at a place; 0 if it is not blank. */
export function blankLength(chunk: Uint8Array, at: number): number {
  if (chunk[at] === 0x20 || chunk[at] === 0x09) return 1;
  return BLANK.test(characterAt(chunk, at)) ? characterLength(chunk[at]) : 0;
}

/** The same, quickly, for the blanks that do not break: U+00A0 in UTF-8 and in Latin-1, and U+202F. */
export function wideBlankLength(bytes: Uint8Array, at: number): number {
  if (bytes[at] === 0xc2) return bytes[at + 1] === 0xa0 ? 2 : 0;
  if (bytes[at] === 0xe2) return bytes[at + 1] === 0x80 && bytes[at + 2] === 0xaf ? 3 : 0;
  return bytes[at] === 0xa0 ? 1 : 0;
}

export const isAscii = (text: string): boolean => !/[^\0-\x7f]/.test(text);

export const isDigit = (byte: number): boolean => byte >= 0x30 && byte <= 0x39;

export const CR = 0x0d;
export const LF = 0x0a;

/** Counts lines that end in LF, CRLF or CR. */
export class LineCounter {
  line = 1;
  #endedInCr = false;

  /** Call for each CR and LF. */
  count(chunk: Uint8Array, at: number): void {
    if (chunk[at] === CR || !(at ? chunk[at - 1] === CR : this.#endedInCr)) this.line++;
  }

  endChunk(chunk: Uint8Array): void {
    if (chunk.length) this.#endedInCr = chunk[chunk.length - 1] === CR;
  }
}

/** The place of the next CR or LF, or the chunk's end. */
export function lineEnd(chunk: Uint8Array, from: number): number {
  let at = from;
  while (at < chunk.length && chunk[at] !== LF && chunk[at] !== CR) at++;
  return at;
}

async function* withLinesEmptied(chunks: Chunks, count: number): Chunks {
  const lines = new LineCounter();
  for await (const chunk of chunks) {
    let at = 0;
    const ends: number[] = [];
    while (lines.line <= count && at < chunk.length) {
      at = lineEnd(chunk, at);
      if (at === chunk.length) break;
      const { line } = lines;
      lines.count(chunk, at++);
      // The last keeps its own end, since an LF may follow its CR.
      if (lines.line > line) ends.push(lines.line > count ? chunk[at - 1] : LF);
    }
    lines.endChunk(chunk);
    if (ends.length) yield Uint8Array.from(ends);
    yield chunk.subarray(at);
  }
}

/** The first lines become empty ones, which every reader skips, so that the others keep their numbers. */
export const withoutFirstLines = (chunks: Chunks, count: number): Chunks =>
  count ? withLinesEmptied(chunks, count) : chunks;

/** Up to this many bytes, a string is built faster by hand than by a TextDecoder. */
const SHORT_TEXT = 32;

export function textBetween(bytes: Uint8Array, start: number, end: number): string {
  if (end - start > SHORT_TEXT) return decode(bytes.subarray(start, end));
  const codes = new Array<number>(end - start);
  for (let at = start; at < end; at++) {
    if (bytes[at] > 0x7f) return decode(bytes.subarray(start, end));
    codes[at - start] = bytes[at];
  }
  return String.fromCharCode(...codes);
}
