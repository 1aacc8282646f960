import { allocate, show } from '../../base/checks.js';
import { textDecoder } from '../../base/codec.js';
import { badInput, type JumbledError } from '../../base/errors.js';
import { textBetween } from '../bytes/encoding.js';
import { ACCEPT_UNKNOWN } from '../sample/options.js';
import type { AlphabetKind } from './letters.js';

const PAGE = 2 ** 16;
/** Stands for a letter beyond ASCII, which is kept apart. */
const WIDE = 1;

/** The letters of all records, end to end. Those of a gap line take no memory, and read as N. */
export class KeptLetters {
  readonly kind: AlphabetKind;
  #pages: Uint8Array[] = [];
  #wide = new Map<number, string>();
  #recordStarts: number[] = [];
  #length = 0;
  /** Whether each byte is its own letter. */
  #isPlain = true;

  constructor(kind: AlphabetKind) {
    this.kind = kind;
  }

  beginRecord(): void {
    this.#recordStarts.push(this.#length);
  }

  add(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; ) {
      const part = bytes.subarray(at, at + PAGE - (this.#length % PAGE));
      const page = Math.floor(this.#length / PAGE);
      this.#pages[page] ??= allocate(Uint8Array, PAGE);
      this.#pages[page].set(part, this.#length % PAGE);
      this.#length += part.length;
      at += part.length;
    }
  }

  addCharacter(character: string): void {
    this.#isPlain = false;
    this.#wide.set(this.#length, character);
    this.add(Uint8Array.of(WIDE));
  }

  addGap(length: number): void {
    this.#isPlain = false;
    this.#length += length;
  }

  /** Gives a function that fills an array with a record's first letters, each as `valueFor` has it. */
  translator(
    valueFor: (letter: string) => number,
  ): (record: number, values: Float64Array | Uint8Array) => void {
    const byByte = new Float64Array(128);
    const isSeen = new Uint8Array(128);
    const learn = (byte: number, position: number): void => {
      const gap = this.kind === 'protein' ? 'X' : 'N';
      byByte[byte] = valueFor(
        byte === WIDE ? (this.#wide.get(position) as string) : byte ? String.fromCharCode(byte) : gap,
      );
      isSeen[byte] = Number(byte !== WIDE);
    };
    return (record, values) => {
      const first = this.#recordStarts[record];
      for (let at = 0; at < values.length; ) {
        const page = this.#pages[Math.floor((first + at) / PAGE)] ?? new Uint8Array(PAGE);
        for (let place = (first + at) % PAGE; place < PAGE && at < values.length; place++, at++) {
          const byte = page[place];
          if (!isSeen[byte]) learn(byte, first + at);
          values[at] = byByte[byte];
        }
      }
    };
  }

  unknownError(record: number, name: string, position: number, cause: string): JumbledError {
    const found = `${show(this.read(record, position, position + 1))} at position ${position} of record ${show(name)}`;
    return badInput(`${found} ${cause}`, ACCEPT_UNKNOWN);
  }

  read(record: number, from: number, to: number): string {
    const first = this.#recordStarts[record] + from;
    const page = this.#pages[Math.floor(first / PAGE)];
    const end = (first % PAGE) + to - from;
    if (this.#isPlain && page && end <= PAGE) return textBetween(page, first % PAGE, end);
    const bytes = allocate(Uint8Array, to - from).map(
      (_, at) => this.#pages[Math.floor((first + at) / PAGE)]?.[(first + at) % PAGE] || 0x4e,
    );
    const text = textDecoder().decode(bytes);
    return text.replaceAll(
      String.fromCharCode(WIDE),
      (_, at: number) => this.#wide.get(first + at) as string,
    );
  }
}
