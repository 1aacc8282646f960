// The numbers of a question as people type them, alike in the command and on the page.
import { badArgument } from '../base/checks.js';

const WHOLE = /^(\d+|\d{1,3}(?:[,_ ]\d{3})+)(?:\.(\d+))?(?:e\+?(\d\d?)| ?([kmg]?)(?:bp?)?)$/i;
const ZEROS_BY_SUFFIX: Record<string, number> = { '': 0, k: 3, m: 6, g: 9 };

/** Nothing is rounded: 1.5k is 1500, and 1.5 is undefined. */
function wholeIn(text: string): number | undefined {
  const [, whole, fraction = '', exponent, suffix] = WHOLE.exec(text.trim()) ?? [];
  if (!whole) return undefined;
  const zeros = exponent ? Number(exponent) : ZEROS_BY_SUFFIX[suffix.toLowerCase()];
  const value = Number(whole.replace(/\D/g, '') + fraction.padEnd(zeros, '0'));
  return fraction.length <= zeros && Number.isSafeInteger(value) ? value : undefined;
}

/** Reads `500`, `1,500`, `10k`, `2.5Mb` or `1e4`. */
export function parseLength(text: string): number {
  const length = typeof text === 'string' ? wholeIn(text) : undefined;
  if (length === undefined) throw badArgument('a length', 'a whole number, such as 500, 10k or 1e4', text);
  return length;
}
