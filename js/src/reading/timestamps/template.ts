// A timestamp that has just been parsed, as a template for the fast path (c/src/rows/fast_path.h). Its numbers may
// differ in the next rows. Names, zones and blanks must be the same bytes, so C need know nothing of them.

import { textEncoder } from '../../base/codec.js';
import { isDigit } from '../bytes/encoding.js';
import { LEAP_YEAR } from './calendar.js';
import { CONTINUING_WORDS, type Continuation } from './continuations.js';
import { isLetter } from './names.js';
import type { Pattern } from './pattern.js';
import * as code from './steps.js';

/** What a step of the template reads. */
const [SAME_TEXT, DIGITS, FRACTION, MILLISECONDS, PLAIN_NUMBER] = [0, 1, 2, 3, 4];
const COMMA = 0x2c;
/** With a digit after one of these, the time might go on. */
const JOINTS = [...'.:+-/'].map((each) => each.charCodeAt(0));

export interface TemplateStep {
  /** What it reads, its part, the fewest and most digits, and the least and greatest value. */
  numbers: number[];
  /** The literal bytes that come before the step's digits. */
  text: Uint8Array;
}

export interface Template {
  steps: TemplateStep[];
  fields: number[];
  isHalfDay: boolean;
  /** The rest is for a time that is searched for: how a candidate begins, and what follows the time. */
  prefix: Uint8Array;
  beginsWithLetter: boolean;
  afterFirstNumber: number;
  follower: number;
  isFollowerJoint: boolean;
  /** What may follow a blank only if the general reader looks at it: words padded to four bytes, a clock, an offset. */
  stopWords: Uint8Array;
  stopsAtClock: boolean;
  stopsAtOffset: boolean;
  /** How many bytes of the match lie before and after the timestamp's own text. */
  margins: number[];
}

/** Leap seconds, the hour 24, day numbers and dates of open order are left to the general reader. */
function numbersOf(step: code.Step, pattern: Pattern, isDateFixed: boolean): number[] | undefined {
  const { reads, field, fewestDigits, mostDigits, least, greatest } = step;
  if (reads === code.FRACTION) return [FRACTION, field, 0, 0, Number(!step.optionalSteps), 0];
  if (reads === code.PLAIN_NUMBER) return [PLAIN_NUMBER, 0, 0, 0, 0, 0];
  if (reads === code.MILLISECONDS) return [MILLISECONDS, field, fewestDigits, mostDigits, least, greatest];
  const isDigits = reads === code.DIGITS || reads === code.HOUR_OF_TWELVE;
  if (!isDigits || field > code.SECOND || (field <= code.DAY && isDateFixed)) return undefined;
  const hours = pattern.halfDay
    ? [1, 12]
    : [reads === code.DIGITS ? 0 : 13, pattern.kind === 'clock' ? greatest : 23];
  const range = field === code.HOUR ? hours : [least, greatest === 60 ? 59 : greatest];
  return [DIGITS, field, fewestDigits, mostDigits, ...range];
}

function stepsOf(
  pattern: Pattern,
  bytes: Uint8Array,
  isDateFixed: boolean,
  matchEnd: number,
): TemplateStep[] {
  const steps: TemplateStep[] = [];
  const { bodies, bodyEnds } = pattern;
  let taken = pattern.from;
  const add = (numbers: number[], textEnd: number, end: number): void => {
    steps.push({ numbers, text: bytes.subarray(taken, textEnd) });
    taken = end;
  };
  for (const [at, step] of pattern.steps.entries()) {
    const numbers = numbersOf(step, pattern, isDateFixed);
    if (!numbers) continue;
    if (bodies[at] < 0) {
      // This row has no fraction, but the next may.
      if (step.reads === code.FRACTION && taken === bodyEnds[at - 1])
        steps.push({ numbers, text: Uint8Array.of(step.lead) });
      continue;
    }
    const start = step.reads === code.PLAIN_NUMBER ? pattern.start : bodies[at];
    let end = bodyEnds[at];
    while (!isDigit(bytes[end - 1])) end--;
    if (step.reads === code.FRACTION && taken < start - 1)
      add([SAME_TEXT, 0, 0, 0, 0, 0], start - 1, start - 1);
    add(numbers, start, end);
  }
  if (taken < matchEnd) add([SAME_TEXT, 0, 0, 0, 0, 0], matchEnd, matchEnd);
  return steps;
}

let stopWords: Uint8Array | undefined;

/**
 * The template of the pattern's last match in those bytes, or undefined where the fast path could not be sure. For
 * a time that was searched for, `search` says what may extend it, and how far the next rows must be the same.
 */
export function templateOf(
  pattern: Pattern,
  bytes: Uint8Array,
  isOrderOpen: boolean,
  search?: { continuations: Continuation[]; end: number },
): Template | undefined {
  const { steps, fields, from, kind } = pattern;
  const { continuations = [], end: matchEnd = pattern.matchEnd } = search ?? {};
  const mayGoOn = (...parts: Continuation['part'][]): boolean =>
    continuations.some(({ part }) => parts.includes(part));
  stopWords ??= textEncoder().encode(CONTINUING_WORDS.map((word) => word.padEnd(4, '\0')).join(''));
  const follower = bytes[matchEnd];
  const [first] = steps;
  const beginsPlainly = first.lead >= 0 || (first.reads !== code.OFFSET && first.reads !== code.ZONE_NAME);
  const hasComma =
    kind === 'number' ||
    mayGoOn('fraction') ||
    steps.some(({ lead, reads }) => lead === COMMA && reads === code.FRACTION);
  if (search && (isLetter(follower) || isDigit(follower) || !beginsPlainly)) return undefined;
  const literals = steps.findIndex(({ lead, reads }) => lead < 0 || reads !== code.NOTHING);
  const prefixLength = Math.max(literals, 0) + Number(steps[literals]?.lead >= 0);
  const isCounted = pattern.has(code.DAY_OF_YEAR) || pattern.has(code.WEEK);
  return {
    steps: stepsOf(pattern, bytes, isOrderOpen || isCounted, matchEnd),
    fields: [
      kind === 'dated' ? fields[code.YEAR] : LEAP_YEAR,
      ...fields.subarray(code.MONTH, code.NANOSECOND + 1),
    ],
    isHalfDay: pattern.halfDay > 0,
    prefix: bytes.subarray(from, from + prefixLength),
    beginsWithLetter:
      first.reads === code.MONTH_NAME || first.reads === code.WORD || first.reads === code.HALF_DAY,
    afterFirstNumber: Math.max(pattern.afterFirstNumber, 0),
    follower,
    isFollowerJoint: JOINTS.includes(follower) || (follower === COMMA && hasComma),
    stopWords: mayGoOn('zone', 'AM or PM') ? stopWords : new Uint8Array(0),
    stopsAtClock: mayGoOn('clock'),
    stopsAtOffset: mayGoOn('UTC offset'),
    margins: [pattern.start - from, matchEnd - pattern.end],
  };
}
