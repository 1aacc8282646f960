// What the command and the demo page both work out from the public interface.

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
