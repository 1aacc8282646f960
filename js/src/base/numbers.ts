// Numbers and durations as people write them, for files and questions alike.
import { badArgument } from './checks.js';

const WHOLE = /^(\d+|\d{1,3}(?:[,_ ]\d{3})+)(?:\.(\d+))?(?:e\+?(\d\d?)| ?([kmg]?)(?:bp?)?)$/i;
const ZEROS_BY_SUFFIX: Record<string, number> = { '': 0, k: 3, m: 6, g: 9 };

/** Nothing is rounded: 1.5k is 1500, and 1.5 is undefined. */
export function wholeIn(text: string): number | undefined {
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

/** `name` is what the error calls it. */
export function parsePositive(text: string, name = 'a length'): number {
  const value = wholeIn(text);
  if (!value) throw badArgument(name, 'a whole number of at least 1, such as 500 or 10k', text);
  return value;
}

export const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** Rounds away the error that decimals get as doubles: 0.1 + 0.2 becomes 0.3. */
export const tidy = (value: number): number =>
  Number.isInteger(value) ? value : Number(value.toPrecision(15));

export const isBareDuration = (text: string): boolean => /^(\d*\.?\d+|\d+\.)(e[-+]?\d+)?$/.test(text);

const MILLISECONDS: [names: RegExp, length: number][] = [
  [/^ns$/, 1e-6],
  [/^[uµμ]s$/, 1e-3],
  [/^ms$/, 1],
  [/^(s|secs?|seconds?)$/, 1e3],
  [/^(mins?|minutes?)$/, 6e4],
  [/^(h|hrs?|hours?)$/, 36e5],
  [/^(d|days?)$/, 864e5],
  [/^(w|weeks?)$/, 6048e5],
];

/** Reads `100ms`, `5s`, `15min`, `2h` or `1d`, as milliseconds. */
export function parseDuration(text: string): number {
  const [, amount, unit = ''] =
    /^\s*(\d*\.?\d+(?:e[-+]?\d+)?) ?([a-zµμ]+)\s*$/.exec(typeof text === 'string' ? text : '') ?? [];
  const length = MILLISECONDS.find(([names]) => names.test(unit))?.[1];
  if (length) return Number((Number(amount) * length).toPrecision(15));
  throw badArgument('a duration', 'a number and a unit, such as 100ms, 5s, 15min, 2h or 1d', text);
}

/** The inverse of `parseDuration`, in the largest unit that gives a whole number. */
export function formatDuration(ms: number): string {
  const [name, length] = Object.entries({ d: 864e5, h: 36e5, min: 6e4, s: 1e3 }).find(
    ([, each]) => ms % each === 0,
  ) ?? ['ms', 1];
  return `${tidy(ms / length)}${name}`;
}

/** The durations that people ask for first, in milliseconds. */
export const ROUND_DURATIONS = [
  1e-3, 1e-2, 0.1, 1, 10, 100, 1e3, 1e4, 6e4, 6e5, 36e5, 216e5, 864e5, 6048e5, 2592e6, 31536e6,
];
