import { allocate } from '../../base/checks.js';
import { textDecoder } from '../../base/codec.js';

const PAGE = 2 ** 16;
/** Stands for a letter beyond ASCII, which is kept apart. */
const WIDE = 1;

/** The letters of all records, end to end. Those of a gap line take no room, and read as N. */
export class KeptLetters {
  #pages: Uint8Array[] = [];
  #wide = new Map<number, string>();
  #recordStarts: number[] = [];
  #length = 0;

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
    this.#wide.set(this.#length, character);
    this.add(Uint8Array.of(WIDE));
  }

  addGap(length: number): void {
    this.#length += length;
  }

  read(record: number, from: number, to: number): string {
    const first = this.#recordStarts[record] + from;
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
