import { allocate, checkLength } from '../checks.js';

/** Packed bits that grow at the end. */
export class BitWriter {
  length = 0;
  #words: Uint32Array;

  constructor(expectedLength = 0) {
    this.#words = allocate(Uint32Array, Math.floor(expectedLength / 32) + 2);
  }

  /** Appends the low `count` bits of `bits`, at most 32. The other bits must be 0. */
  write(bits: number, count: number): void {
    const word = this.length >>> 5;
    const shift = this.length & 31;
    if (word + 2 > this.#words.length) this.#grow();
    this.#words[word] |= bits << shift;
    this.#words[word + 1] = (bits >>> 1) >>> (31 - shift);
    this.length += count;
  }

  /** A view, valid until the next write. */
  packed(): Uint8Array {
    checkLength('the text', this.length);
    return new Uint8Array(this.#words.buffer, 0, Math.ceil(this.length / 8));
  }

  #grow(): void {
    checkLength('the text so far', this.length);
    const grown = allocate(Uint32Array, Math.min(2 * this.#words.length, 2 ** 26 + 2));
    grown.set(this.#words);
    this.#words = grown;
  }
}
