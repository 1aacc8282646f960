// What the command and the demo page both work out, from the public interface or from what a user types.

/** H0 in bits per symbol. */
export function binaryEntropy(ones: number, length: number): number {
  const term = (count: number): number => (count ? (count / length) * Math.log2(length / count) : 0);
  return term(ones) + term(length - ones);
}

interface Searchable {
  tolerance: number;
  min(m: number): number | undefined;
  max(m: number): number | undefined;
  find(m: number, c: number): unknown;
}

/** An approximate table only bounds the extreme, so this steps inward until a window has the count. */
export function exactExtreme(index: Searchable, m: number, side: 'min' | 'max'): number | undefined {
  let count = index[side](m);
  while (index.tolerance && count !== undefined && index.find(m, count) === undefined) {
    count += side === 'min' ? 1 : -1;
    if (count < 0 || count > m) return undefined;
  }
  return count;
}

const DIGITS_BY_SUFFIX: Record<string, number> = { '': 0, k: 3, m: 6, g: 9 };

/** From a match of digits, a fraction and a suffix. Nothing is rounded: 1.5k is 1500, and 1.5 is undefined. */
export function wholeFromMatch(match: RegExpExecArray | null): number | undefined {
  if (!match) return undefined;
  const [, whole, fraction = '', suffix] = match;
  const digits = DIGITS_BY_SUFFIX[suffix.toLowerCase()];
  const value = Number(whole.replace(/\D/g, '') + fraction.padEnd(digits, '0'));
  return fraction.length <= digits && Number.isSafeInteger(value) ? value : undefined;
}
