import { isDigit, textBetween } from '../bytes/encoding.js';

const ZERO = 0x30;
const POINT = 0x2e;
const COMMA = 0x2c;
const MINUS = 0x2d;
const PLUS = 0x2b;
const LETTER_E = 0x65;
/** A double holds this many digits, and nanoseconds since 1970 as their seconds and the rest. */
const EXACT_DIGITS = 15;
const EXACT_SECONDS = 2 ** 32;

function digitsEnd(bytes: Uint8Array, from: number): number {
  let at = from;
  while (isDigit(bytes[at])) at++;
  return at;
}

function wholeIn(bytes: Uint8Array, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) value = 10 * value + bytes[at] - ZERO;
  return value;
}

/** Past an exponent such as e-3, if there is one. */
function exponentEnd(bytes: Uint8Array, at: number): number {
  if ((bytes[at] | 0x20) !== LETTER_E) return at;
  const first = at + (bytes[at + 1] === MINUS || bytes[at + 1] === PLUS ? 2 : 1);
  const end = digitsEnd(bytes, first);
  return end > first && end <= first + 2 ? end : at;
}

/** A time that is a plain number, as whole + billionths / 10^9. The billionths make up for the rounding of `whole`. */
export class PlainNumber {
  whole = 0;
  billionths = 0;
  hasFraction = false;
  /** Whether it has more than nine decimals. */
  isRounded = false;

  /** Returns where it ends, or -1. Outside a cell, a comma is a decimal mark only if a blank follows the number. */
  read(bytes: Uint8Array, from: number, end: number, isCell: boolean): number {
    const first = bytes[from] === MINUS || bytes[from] === PLUS ? from + 1 : from;
    const mark = digitsEnd(bytes, first);
    let last = mark;
    if (mark < end && (bytes[mark] === POINT || bytes[mark] === COMMA)) {
      const after = digitsEnd(bytes, mark + 1);
      const isDecimal =
        after > mark + 1 && (bytes[mark] === POINT || bytes[after] === 0x20 || bytes[after] === 0x5d);
      if (isCell || isDecimal) last = after;
    }
    const decimals = Math.max(last - mark - 1, 0);
    if (mark === first && decimals === 0) return -1;
    const stop = exponentEnd(bytes, last);
    this.hasFraction = decimals > 0;
    this.isRounded = false;
    const split = mark - first > EXACT_DIGITS && decimals === 0 ? mark - 9 : mark;
    const high = wholeIn(bytes, first, split);
    if (stop > last || decimals > 9 || (split < mark ? high >= EXACT_SECONDS : mark - first > EXACT_DIGITS)) {
      this.#readRare(textBetween(bytes, from, stop));
      return stop;
    }
    let rest = split < mark ? 1e9 * wholeIn(bytes, split, mark) : wholeIn(bytes, mark + 1, last);
    if (decimals) for (let digits = decimals; digits < 9; digits++) rest *= 10;
    const whole = split < mark ? 1e9 * high : high;
    this.whole = bytes[from] === MINUS ? 0 - whole : whole;
    this.billionths = bytes[from] === MINUS ? 0 - rest : rest;
    return stop;
  }

  #readRare(text: string): void {
    const plain = text.replace(',', '.');
    // An exponent or very many decimals mean a printed double, whose shortest form is what was meant.
    const isDouble = /e/i.test(plain) || /\.\d{10}/.test(plain);
    const meant = isDouble ? String(Number(plain)) : plain;
    const [integer, fraction = ''] = (/e/.test(meant) ? Number(meant).toFixed(12) : meant).split('.');
    this.whole = Number(integer) || 0;
    const isRoundedWhole =
      !Number.isSafeInteger(this.whole) && Number.isFinite(this.whole) && /^[-+]?\d+$/.test(integer);
    const lost = isRoundedWhole ? Number(BigInt(integer) - BigInt(this.whole)) : 0;
    this.billionths = 1e9 * lost + Math.round(Number(`0.${fraction}`) * 1e9) * (plain[0] === '-' ? -1 : 1);
    this.isRounded = /[1-9]/.test(fraction.slice(9));
  }
}
