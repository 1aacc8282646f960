// The numbers of a question as people type them, alike in the command and on the page.
import { badArgument, checkWhole, show } from '../base/checks.js';
import { JumbledError } from '../base/errors.js';
import type { Bounds } from '../base/trace-types.js';
import type { Conditions, Count, MassOptions, Share } from '../base/types.js';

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

/** The two ends as they are written, with '' for an open one. */
interface Ends {
  low: string;
  high: string;
  /** After > or <, the end itself is left out. */
  isStrict: boolean;
}

const refusal = (text: string, cause: string): JumbledError =>
  new JumbledError('BAD_ARGUMENT', `${show(text)} ${cause}`);

/** Undefined for a lone number. In `30-70%` the sign is for both. */
function endsOf(text: string): Ends | undefined {
  const [, sign, bound] = /^\s*(>=|<=|[><≥≤])(.+)$/.exec(text) ?? [];
  const isStrict = sign === '>' || sign === '<';
  if (sign)
    return /[>≥]/.test(sign) ? { low: bound, high: '', isStrict } : { low: '', high: bound, isStrict };
  const parts = /^(.*?)\.\.(?!\.)(.*)$/.exec(text) ?? /^(.+?)[-–](.+)$/.exec(text);
  if (!parts) return undefined;
  const [low, high] = [parts[1].trim(), parts[2].trim()];
  return { low: high.endsWith('%') && /\d$/.test(low) ? `${low}%` : low, high, isStrict };
}

/** A number of ones as an exact fraction, or undefined if `end` is neither a count nor a percentage. */
function onesIn(end: string, m: number, text: string): [bigint, bigint] | undefined {
  const [, sign, whole, fraction = ''] = /^\s*(-?)(?=\.?\d)(\d*)(?:\.(\d+))? ?%\s*$/.exec(end) ?? [];
  if (whole === undefined) {
    const count = wholeIn(end);
    return count === undefined ? undefined : [BigInt(count), 1n];
  }
  const [parts, all] = [BigInt(whole + fraction), 100n * 10n ** BigInt(fraction.length)];
  if (sign || parts > all)
    throw refusal(text, 'has a share outside 0 to 100%; write it as in 60%.. or 30%..70%');
  return [parts * BigInt(m), all];
}

/** Reads `120`, `120..150`, `60%..`, `..40`, `>=120` or `120-150`, for windows of length m. */
export function parseCount(text: string, m: number): Count {
  const wrongForm = (): JumbledError =>
    badArgument(
      'a count',
      'a whole number, or a range such as 120..150, 120.., ..40, 60%.. or 30%..70%',
      text,
    );
  if (typeof text !== 'string') throw wrongForm();
  checkWhole('m', m);
  const read = (end: string): { down: number; up: number; exact: [bigint, bigint] } => {
    const exact = onesIn(end, m, text);
    if (!exact) throw wrongForm();
    const [ones, parts] = exact;
    return { down: Number(ones / parts), up: Number((ones + parts - 1n) / parts), exact };
  };
  const ends = endsOf(text);
  if (!ends) {
    const { down, up } = read(text);
    if (down === up) return down;
    const share = text.trim();
    throw refusal(
      text,
      `of ${m} is no whole count; write ${share}.. for at least that, ..${share} for at most, or ${down} or ${up}`,
    );
  }
  const [low, high] = [ends.low, ends.high].map((end) => (end ? read(end) : undefined));
  if (!low && !high) throw wrongForm();
  if (low && high && low.exact[0] * high.exact[1] > high.exact[0] * low.exact[1])
    throw refusal(text, `is reversed; write ${ends.high}..${ends.low}`);
  const atLeast = low && (ends.isStrict ? low.down + 1 : low.up);
  const atMost = high && (ends.isStrict ? high.up - 1 : high.down);
  // A range may hold no whole count, and then no window matches.
  if ((atLeast ?? 0) > (atMost ?? Number.POSITIVE_INFINITY)) return { atLeast: m + 1 };
  return { ...(low && { atLeast }), ...(high && { atMost }) };
}

/** Reads `60%..`, `..30%`, `>=60%` or `0.6..`. */
export function parseShare(text: string): Share {
  const ends = typeof text === 'string' ? endsOf(text) : undefined;
  const [, number, percent] = /^\s*(-?\d*\.?\d+) ?(%?)\s*$/.exec(ends ? ends.low + ends.high : '') ?? [];
  if (!ends || ends.isStrict || (ends.low && ends.high) || !number)
    throw badArgument('a share', 'open at one end: 60%.. for at least, or ..30% for at most', text);
  const share = Number(percent ? `${number}e-2` : number);
  if (share < 0 || share > 1)
    throw refusal(text, 'has a share outside 0 to 100%; write it as in 60%.. or ..30%');
  return ends.low ? { atLeast: share } : { atMost: share };
}

export const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** Also negative, and with decimals. */
function numberIn(typed: string): number | undefined {
  const text = typed.trim().replaceAll('−', '-');
  const size = wholeIn(text.replace(/^-/, ''));
  const value = DECIMAL.test(text) ? Number(text) : size && (text[0] === '-' ? -size : size);
  return Number.isFinite(value) ? value : undefined;
}

/** The next number up or down. */
function beside(value: number, direction: 1 | -1): number {
  const bits = new BigInt64Array(Float64Array.of(value).buffer);
  bits[0] += BigInt(direction * Math.sign(value));
  return value ? new Float64Array(bits.buffer)[0] : direction * Number.MIN_VALUE;
}

export function parseTotal(text: string): number {
  const total = numberIn(text);
  if (total === undefined) throw badArgument('a sum', 'a number, such as 250, -1.5 or 10k', text);
  return total;
}

/** Reads `2.5`, `-5..3`, `250..`, `..-1.5` or `>10`, for the sums of a series. */
export function parseBounds(text: string): Bounds {
  const exact = numberIn(text);
  if (exact !== undefined) return { atLeast: exact, atMost: exact };
  const ends = endsOf(text);
  const [low, high] = [ends?.low, ends?.high].map((end) => (end ? (numberIn(end) ?? Number.NaN) : undefined));
  if (!ends || (low ?? high) === undefined || Number.isNaN(low) || Number.isNaN(high))
    throw badArgument('a bound', 'a number, or a range such as 250.., ..-1.5 or 10..20', text);
  if (low !== undefined && high !== undefined && low > high)
    throw refusal(text, `is reversed; write ${high}..${low}`);
  return {
    ...(low !== undefined && { atLeast: ends.isStrict ? beside(low, 1) : low }),
    ...(high !== undefined && { atMost: ends.isStrict ? beside(high, -1) : high }),
  };
}

/** Reads `250..` or `..-1.5`. */
export function parseMean(text: string): Share {
  const ends = endsOf(text);
  if (ends && !ends.isStrict && !(ends.low && ends.high)) return parseBounds(text) as Share;
  throw badArgument('a mean', 'open at one end: 250.. for at least, or ..-1.5 for at most', text);
}

/** Reads `100..` or `>99`. A window of events starts on one, so it has no upper bound. */
export function parseEventCount(text: string): { atLeast: number } {
  const count = text.includes('%') ? 0 : parseCount(text, 0);
  if (typeof count === 'number' || count.atMost !== undefined)
    throw badArgument('a number of events', 'open at its upper end, as in 100..', text);
  return { atLeast: count.atLeast ?? 0 };
}

/** Whether a count names letters, as `Q=8..,N=4..` does. */
export const isConditions = (text: string): boolean => /^\s*[^<>=\s][^<>=]*[<>≤≥=]/.test(text);

/** Reads `Q=8..,DE=0` or `GC>=60%`, for windows of length m. */
export function parseConditions(text: string, m: number): Conditions {
  const conditions = new Map<string, Count>();
  for (const part of text.split(/,(?=[^,<>≤≥=]+[<>≤≥=])/)) {
    const [, letters, count] = /^\s*([^<>≤≥=\s]+)\s*(?:=|(?=[<>≤≥]))(.+)$/.exec(part) ?? [];
    if (!letters) throw badArgument('a condition', 'letters with their count, such as Q=8.. or DE=0', part);
    if (conditions.has(letters))
      throw refusal(text, `has two conditions on ${letters}; give one range, as in ${letters}=4..8`);
    conditions.set(letters, parseCount(count, m));
  }
  return Object.fromEntries(conditions);
}

/** Reads `5ppm`, or daltons as `0.02` or `0.02Da`. */
export function parseMassTolerance(text: string): Pick<MassOptions, 'ppm' | 'daltons'> {
  const [, number = '', unit = ''] = /^\s*±?(.*?)\s*(ppm|da)?\s*$/i.exec(text) ?? [];
  if (!DECIMAL.test(number)) throw badArgument('a tolerance', 'such as 5ppm, or 0.02 for daltons', text);
  return /ppm/i.test(unit) ? { ppm: Number(number) } : { daltons: Number(number) };
}

export function parseMass(text: string): number {
  if (DECIMAL.test(text.trim())) return Number(text);
  throw badArgument('a mass', 'a number with a decimal point, such as 802.4007', text);
}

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
