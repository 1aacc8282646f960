// Compiles a pattern of strptime's codes into steps, which pattern.ts runs over bytes.
import { badArgument } from '../../base/checks.js';
import { textEncoder } from '../../base/codec.js';

/** The places of a time's parts. */
export const YEAR = 0;
export const MONTH = 1;
export const DAY = 2;
export const HOUR = 3;
export const MINUTE = 4;
export const SECOND = 5;
export const NANOSECOND = 6;
export const DAY_OF_YEAR = 7;
export const WEEK = 8;
export const WEEKDAY = 9;
export const PARTS = 10;

/** What a step reads. */
export const DIGITS = 0;
export const FRACTION = 1;
export const MILLISECONDS = 2;
export const SHORT_YEAR = 3;
export const MONTH_NAME = 4;
export const WORD = 5;
export const HALF_DAY = 6;
export const OFFSET = 7;
export const ZONE_NAME = 8;
export const PLAIN_NUMBER = 9;
export const NOTHING = 10;
/** The hour of %I, in which 12 without PM is midnight. */
export const HOUR_OF_TWELVE = 11;

/** Leads that are no byte. */
export const NO_LEAD = -1;
export const BLANKS = -2;
export const ANY_BLANKS = -3;

export interface Step {
  /** The byte, or the blanks, that come first. */
  lead: number;
  reads: number;
  field: number;
  fewestDigits: number;
  mostDigits: number;
  least: number;
  greatest: number;
  /** If it may be left out, how many steps go with it, itself included. */
  optionalSteps: number;
  /** Whether a cell may end just before it. */
  mayEnd: boolean;
  /** Whether it must read its part even where the same text could be a value, as in the offset -10. */
  isStated: boolean;
}

type Code = [reads: number, field?: number, mostDigits?: number, least?: number, greatest?: number];

const CODES: Record<string, Code> = {
  Y: [DIGITS, YEAR, 4, 0, 9999],
  y: [SHORT_YEAR, YEAR, 2, 0, 99],
  m: [DIGITS, MONTH, 2, 1, 12],
  b: [MONTH_NAME, MONTH],
  d: [DIGITS, DAY, 2, 1, 31],
  j: [DIGITS, DAY_OF_YEAR, 3, 1, 366],
  V: [DIGITS, WEEK, 2, 1, 53],
  u: [DIGITS, WEEKDAY, 1, 1, 7],
  a: [WORD],
  H: [DIGITS, HOUR, 2, 0, 24],
  I: [HOUR_OF_TWELVE, HOUR, 2, 0, 24],
  M: [DIGITS, MINUTE, 2, 0, 59],
  S: [DIGITS, SECOND, 2, 0, 60],
  f: [FRACTION, NANOSECOND],
  L: [MILLISECONDS, NANOSECOND, 3, 0, 999],
  p: [HALF_DAY],
  z: [OFFSET],
  Z: [ZONE_NAME],
  '#': [PLAIN_NUMBER],
};

/** Codes that stand for others. */
const SYNONYMS: Record<string, string> = {
  ...{
    F: '%Y-%m-%d',
    D: '%m/%d/%y',
    x: '%m/%d/%y',
    T: '%H:%M:%S',
    X: '%H:%M:%S',
    R: '%H:%M',
    r: '%I:%M:%S %p',
  },
  ...{ c: '%a %b %d %H:%M:%S %Y', B: '%b', h: '%b', A: '%a', e: '%d', k: '%H', l: '%I', G: '%Y' },
  ...{ P: '%p', N: '%f', s: '%#', n: ' ', t: ' ' },
};

/** A code with any flags of padding or width, as in %-d, %:z or %3N; or blanks; or any other character. */
const TOKEN = /%[-_^:\d]*(.?)|\s+|./gsu;
const PERCENT = 0x25;
const POINT = 0x2e;
const COMMA = 0x2c;
const COLON = 0x3a;
/** An elapsed time has no day, so its first part counts on. */
const ELAPSED_DIGITS = 6;
/** Four would be a year. */
const ELAPSED_DIGITS_IN_LOG = 3;

function stepOf(lead: number, [reads, field = -1, mostDigits = 0, least = 0, greatest = 0]: Code): Step {
  const fewestDigits = field === YEAR ? mostDigits : 1;
  return {
    lead,
    reads,
    field,
    fewestDigits,
    mostDigits,
    least,
    greatest,
    optionalSteps: 0,
    mayEnd: false,
    isStated: false,
  };
}

/** The pattern without synonyms and flags: `%F %-H` is `%Y-%m-%d %H`. */
export const plainCodes = (pattern: string): string =>
  pattern
    .replace(/%\.\d?f/g, '.%f')
    .replace(TOKEN, (token, code?: string) => (code ? (SYNONYMS[code] ?? `%${code}`) : token))
    .replace(/%#[.,]%f/, '%#');

/** Each step reads exactly what the pattern says. */
export function exactSteps(pattern: string): Step[] {
  const steps: Step[] = [];
  let lead = NO_LEAD;
  const setLead = (next: number): void => {
    if (lead !== NO_LEAD) steps.push(stepOf(lead, [NOTHING]));
    lead = next;
  };
  for (const [token, code] of plainCodes(pattern).matchAll(TOKEN)) {
    if (code === undefined) {
      for (const byte of token.trim() ? textEncoder().encode(token) : [BLANKS]) setLead(byte);
    } else if (code === '%') {
      setLead(PERCENT);
    } else if (Object.hasOwn(CODES, code)) {
      steps.push(stepOf(code === 'p' && lead === BLANKS ? ANY_BLANKS : lead, CODES[code]));
      lead = NO_LEAD;
    } else {
      const known = Object.keys(CODES).map((each) => `%${each}`);
      throw badArgument('timeFormat', `a pattern of the codes ${known.join(' ')}`, token);
    }
  }
  setLead(NO_LEAD);
  // Numbers that touch are told apart by their widths alone.
  for (const [at, step] of steps.entries())
    if (step.mostDigits && step.lead === NO_LEAD && steps[at - 1]?.mostDigits)
      for (const each of [steps[at - 1], step]) each.fewestDigits = each.mostDigits;
  return steps;
}

/** A date may have its day and its month in either order unless its year comes first. */
export function isEitherOrder(steps: Step[]): boolean {
  const [first, second] = steps.filter(({ field }) => field >= YEAR && field <= DAY);
  const isDayOrMonth = (step?: Step): boolean => step?.reads === DIGITS && step.field !== YEAR;
  return isDayOrMonth(first) && isDayOrMonth(second);
}

/**
 * Programs leave out what is zero, so a row may lack the fraction, the seconds, or in a cell the whole clock. And
 * a fraction or a zone that touches the clock is read though the pattern lacks it, so that no time is half read.
 */
export function lenientSteps(pattern: string, isCell: boolean): Step[] {
  const steps = exactSteps(pattern.trim());
  const placeOf = (field: number): number => steps.findIndex((step) => step.field === field);
  const hasDate = [YEAR, MONTH, DAY, DAY_OF_YEAR].some((field) => placeOf(field) >= 0);
  const seconds = placeOf(SECOND);
  if (seconds >= 0 && placeOf(NANOSECOND) < 0 && steps[seconds + 1]?.lead !== POINT)
    steps.splice(seconds + 1, 0, stepOf(POINT, CODES.f));
  const last = steps.at(-1)?.field ?? -1;
  if (last === NANOSECOND || (last === MINUTE && hasDate)) steps.push(stepOf(NO_LEAD, CODES.z));
  for (const step of steps) {
    const isFraction = step.reads === FRACTION && (step.lead === POINT || step.lead === COMMA);
    if (isFraction || (step.reads === OFFSET && step.lead === NO_LEAD)) step.optionalSteps = 1;
    step.isStated = !step.optionalSteps;
  }
  if (steps[seconds]?.lead === COLON && placeOf(HOUR) >= 0 && (hasDate || isCell))
    steps[seconds].optionalSteps = placeOf(NANOSECOND) === seconds + 1 ? 2 : 1;
  const hour = placeOf(HOUR);
  if (isCell && placeOf(YEAR) >= 0 && Math.max(placeOf(YEAR), placeOf(MONTH), placeOf(DAY)) === hour - 1)
    steps[hour].mayEnd = true;
  const first = steps.find(({ field }) => field >= HOUR && field <= SECOND);
  if (first && !hasDate && seconds >= 0 && first.fewestDigits === 1)
    [first.mostDigits, first.greatest] = [
      isCell ? ELAPSED_DIGITS : ELAPSED_DIGITS_IN_LOG,
      10 ** ELAPSED_DIGITS,
    ];
  return steps;
}
