// The numbers of a question as people type them, alike in the command and on the page.

import { badArgument, checkWhole, show } from '../base/checks.js';
import { badRequest, type JumbledError } from '../base/errors.js';
import { DECIMAL, wholeIn } from '../base/numbers.js';
import type { Bounds } from '../base/series-types.js';
import type { Conditions, Count, MassOptions, Share } from '../base/types.js';

/** The two ends as they are written, with '' for an open one. */
interface Ends {
  low: string;
  high: string;
  /** After > or <, the end itself is left out. */
  isStrict: boolean;
}

const refusal = (text: string, cause: string): JumbledError => badRequest(`${show(text)} ${cause}`);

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
  if ((atLeast ?? 0) > (atMost ?? Infinity)) return { atLeast: m + 1 };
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

/** As `wholeIn`, but also reads negative numbers and decimals. */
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
