import { allocate } from '../../base/checks.js';

/** The longest text, and the chunk by which a reader may pass it before that is noticed. */
const MOST_WORDS = 2 ** 26 + 2 ** 16;

/** Packed bits that grow at the end. The caller keeps the length within the limit. */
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

  fill(symbol: number, count: number): void {
    for (let left = count; left > 0; left -= 32)
      this.write(symbol ? -1 >>> Math.max(32 - left, 0) : 0, Math.min(left, 32));
  }

  /** A view, valid until the next write. */
  packed(): Uint8Array {
    return new Uint8Array(this.#words.buffer, 0, Math.ceil(this.length / 8));
  }

  /** Gives the bits away, and starts again. */
  take(): Uint8Array {
    const packed = this.packed();
    this.#words = new Uint32Array(2);
    this.length = 0;
    return packed;
  }

  /** Appends the bits to another writer, and starts again. */
  moveTo(other: BitWriter): void {
    for (let at = 0; at < this.length; at += 32)
      other.write(this.#words[at >>> 5], Math.min(32, this.length - at));
    this.length = 0;
    // Each write clears the word after its own.
    this.#words[0] = 0;
  }

  #grow(): void {
    const grown = allocate(Uint32Array, Math.min(2 * this.#words.length, MOST_WORDS));
    grown.set(this.#words);
    this.#words = grown;
  }
}
