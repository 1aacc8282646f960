// Checks every kind of `Bits` and copies it, so that the caller may change its input during a build.

import {
  allocate,
  badArgument,
  checkChoice,
  checkLength,
  checkWhole,
  isArrayLike,
  isBytes,
  isObject,
  isWhole,
  show,
} from '../../base/checks.js';
import { badInput, type JumbledError } from '../../base/errors.js';
import { type TextData, writeCode } from '../../wasm/text.js';
import { BitWriter } from './bit-writer.js';

/** How a grammar hands its rules over. It is registered so that the `import` and `require` copies agree. */
export const GRAMMAR_TEXT: unique symbol = Symbol.for('jumbled-index.grammar.1');

const ZERO = 0x30;

function notABit(value: unknown, place: string): JumbledError {
  return badInput(`${place}: found ${show(value)} where 0 or 1 was expected`);
}

function packedText(writer: BitWriter): TextData {
  return { form: 'packed', length: writer.length, packed: writer.packed() };
}

function placeInString(text: string, position: number): string {
  const lines = text.slice(0, position).split(/\r\n?|\n/);
  const line =
    lines.length > 1 ? ` (line ${lines.length}, column ${lines[lines.length - 1].length + 1})` : '';
  return `position ${position}${line}`;
}

function fromString(text: string): TextData {
  const writer = new BitWriter(text.length);
  let bits = 0;
  let count = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if ((code ^ ZERO) <= 1) {
      bits |= (code & 1) << count;
      if (++count < 32) continue;
      writer.write(bits, count);
      bits = 0;
      count = 0;
    } else if (code !== 0x20 && code !== 0x0a && !/\s/.test(text[at])) {
      throw notABit(String.fromCodePoint(text.codePointAt(at) ?? code), placeInString(text, at));
    }
  }
  writer.write(bits, count);
  return packedText(writer);
}

/** Packs four bytes per multiplication. Returns how many it took; it stops before anything but 0 and 1. */
function packWholeWords(symbols: Uint8Array, writer: BitWriter): number {
  const view = new DataView(symbols.buffer, symbols.byteOffset, symbols.length);
  const end = symbols.length - (symbols.length % 32);
  for (let at = 0; at < end; at += 32) {
    let bits = 0;
    let seen = 0;
    for (let offset = 0; offset < 32; offset += 8) {
      const low = view.getInt32(at + offset, true);
      const high = view.getInt32(at + offset + 4, true);
      seen |= low | high;
      bits |= (Math.imul(low | (high << 4), 0x01020408) >>> 24) << offset;
    }
    if (seen & ~0x01010101) return at;
    writer.write(bits, 32);
  }
  return end;
}

function fromElements(elements: ArrayLike<unknown>): TextData {
  const { length } = elements;
  checkLength('the array', length);
  const writer = new BitWriter(length);
  for (let at = isBytes(elements) && length ? packWholeWords(elements, writer) : 0; at < length; at++) {
    const value = elements[at];
    if (value !== 0 && value !== 1 && typeof value !== 'boolean') throw notABit(value, `position ${at}`);
    writer.write(value ? 1 : 0, 1);
  }
  return packedText(writer);
}

function fromPacked({ packed, length }: Record<string, unknown>): TextData {
  if (!isBytes(packed)) throw badArgument('packed', 'a Uint8Array', packed);
  const symbols = checkWhole('length', length);
  checkLength('the packed text', symbols);
  const copy = allocate(Uint8Array, Math.ceil(symbols / 8));
  if (packed.length < copy.length)
    throw badInput(`${symbols} symbols need ${copy.length} bytes, but packed has ${packed.length}`);

  copy.set(packed.subarray(0, copy.length));
  return { form: 'packed', length: symbols, packed: copy };
}

/** Checks the runs, and returns their sum and the size of their codes. */
function measureRuns(runs: ArrayLike<unknown>): { length: number; size: number } {
  let [length, size] = [0, 0];
  for (let at = 0; at < runs.length; at++) {
    const run = runs[at];
    if (!isWhole(run)) throw badInput(`run ${at}: found ${show(run)} where a whole number was expected`);

    length += run;
    if (length >= 2 ** 31) checkLength(`the text up to run ${at}`, length);
    size += ((38 - Math.clz32(run | 1)) / 7) | 0;
  }
  return { length, size };
}

/** As LEB128 codes, or as bits where those are smaller. */
function fromRuns({ runs: given, first: symbol }: Record<string, unknown>): TextData {
  if (!isArrayLike(given)) throw badArgument('runs', 'an array of run lengths', given);
  const { length, size } = measureRuns(given);
  const first = checkChoice('first', symbol, [0, 1]);
  const runs = given as ArrayLike<number>;
  if (size > length / 8) {
    const writer = new BitWriter(length);
    for (let at = 0; at < runs.length; at++) writer.fill((at & 1) ^ first, runs[at]);
    return packedText(writer);
  }
  const codes = allocate(Uint8Array, size);
  for (let at = 0, filled = 0; at < runs.length; at++) filled = writeCode(codes, filled, runs[at]);
  return { form: 'runs', length, codes, first };
}

export const isGrammar = (value: unknown): boolean => isObject(value) && GRAMMAR_TEXT in value;

export function readBits(bits: unknown): TextData {
  if (typeof bits === 'string') return fromString(bits);
  if (isObject(bits)) {
    if (GRAMMAR_TEXT in bits) return (bits[GRAMMAR_TEXT] as () => TextData)();
    if ('packed' in bits) return fromPacked(bits);
    if ('runs' in bits) return fromRuns(bits);
    if (isArrayLike(bits)) return fromElements(bits);
  }
  throw badArgument('bits', 'a string, an array, { packed, length }, { runs, first } or a Grammar', bits);
}
