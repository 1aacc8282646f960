import { allocate } from '../../../base/checks.js';
import { tooLarge } from '../../../base/errors.js';
import type { Rules } from '../../../wasm/text.js';

/** Stands for the empty string, which has no symbol. */
export const EMPTY = -1;

/** Checking and cutting a grammar of this size takes most of an instance's 4 GB. */
export const MAX_RULES = 2 ** 26;

export function checkRuleCount(count: number): void {
  if (count > MAX_RULES) throw tooLarge(`a grammar may have at most ${MAX_RULES} rules`);
}

/** Binary rules under construction. Lengths are floating point, so they may pass the limit unharmed. */
export class RuleList {
  #pairs = new Uint32Array(64);
  #lengths = new Float64Array(32);
  #count = 0;

  lengthOf(symbol: number): number {
    return symbol < 2 ? Number(symbol !== EMPTY) : this.#lengths[symbol - 2];
  }

  join(left: number, right: number): number {
    if (left === EMPTY || right === EMPTY) return left === EMPTY ? right : left;
    if (this.#count === this.#lengths.length) this.#grow();
    this.#pairs[2 * this.#count] = left;
    this.#pairs[2 * this.#count + 1] = right;
    this.#lengths[this.#count] = this.lengthOf(left) + this.lengthOf(right);
    return 2 + this.#count++;
  }

  joinAll(symbols: readonly number[]): number {
    return symbols.reduce((joined, symbol) => this.join(joined, symbol), EMPTY);
  }

  /** By doubling, in O(log count) rules. */
  repeat(symbol: number, count: number): number {
    let repeated = EMPTY;
    let power = symbol;
    for (let rest = symbol === EMPTY ? 0 : count; rest > 0; rest = Math.floor(rest / 2)) {
      if (rest % 2) repeated = this.join(power, repeated);
      if (rest > 1) power = this.join(power, power);
    }
    return repeated;
  }

  /** Symbols that spell the first `length` symbols of `whole`. */
  prefix(whole: number, length: number): number[] {
    const parts: number[] = [];
    let symbol = whole;
    let missing = length;
    while (missing > 0 && missing < this.lengthOf(symbol)) {
      const [left, right] = this.#pairs.subarray(2 * symbol - 4);
      const isLeftWhole = this.lengthOf(left) <= missing;
      if (isLeftWhole) {
        parts.push(left);
        missing -= this.lengthOf(left);
      }
      symbol = isLeftWhole ? right : left;
    }
    return missing > 0 ? [...parts, symbol] : parts;
  }

  finish(top: ArrayLike<number>): Rules {
    const symbols = Int32Array.from(top).filter((symbol) => symbol !== EMPTY);
    return { pairs: this.#pairs.subarray(0, 2 * this.#count), top: new Uint32Array(symbols.buffer) };
  }

  #grow(): void {
    checkRuleCount(this.#count + 1);
    const pairs = allocate(Uint32Array, 4 * this.#count);
    const lengths = allocate(Float64Array, 2 * this.#count);
    pairs.set(this.#pairs);
    lengths.set(this.#lengths);
    this.#pairs = pairs;
    this.#lengths = lengths;
  }
}
