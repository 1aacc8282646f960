// In a log, nothing marks the end of a timestamp, so a pattern may match only the first part of one. What follows
// each match is therefore looked at too. If it reads as more of the time, the pattern is extended for that row.

import { isDigit, textBetween } from '../bytes/encoding.js';
import { areMostly } from '../sample/sample.js';
import { hashOf, offsetOf, wordEnd, ZONE_NAMES } from './names.js';
import { plainCodes } from './steps.js';

export interface Continuation {
  part: 'clock' | 'seconds' | 'fraction' | 'milliseconds' | 'AM or PM' | 'UTC offset' | 'zone';
  /** The patterns, in plain codes, that it can extend. */
  follows: RegExp;
  text: RegExp;
  codes: string;
  /** Where this follows most timestamps of the sample, it is a delimiter or the next field. By default `text`. */
  usual?: RegExp;
}

const DATE_ALONE = /^(?!.*%[HI]).*%[Yydu]$/;
const SECONDS = /%S(\.%f)?$/;
const CLOCK = /%[HI].*%[MSfLp]$/;

const CONTINUATIONS: Continuation[] = [
  { part: 'clock', follows: DATE_ALONE, text: /^ \d\d?:\d\d(?!\d)/, codes: ' %H:%M' },
  { part: 'clock', follows: DATE_ALONE, text: /^T\d\d:\d\d(?!\d)/, codes: 'T%H:%M' },
  { part: 'seconds', follows: /%[HI]:%M$/, text: /^:\d\d(?!\d)/, codes: ':%S' },
  { part: 'fraction', follows: SECONDS, text: /^,\d/, codes: ',%f', usual: /^,/ },
  { part: 'milliseconds', follows: SECONDS, text: /^:\d{1,3}(?!\d)/, codes: ':%L', usual: /^:\d/ },
  // The kernel's messages on power management begin with "PM:".
  { part: 'AM or PM', follows: /^(?!.*%p).*%[MSfL]$/, text: /^ ?[AP]M(?![\w:])/i, codes: ' %p' },
  {
    part: 'UTC offset',
    follows: CLOCK,
    text: /^ (\+\d\d:?\d\d|[-+]0\d(:?\d\d)?|-\d\d:\d\d)(?![\w.])/,
    codes: ' %z',
    usual: /^ [-+]\d/,
  },
  { part: 'UTC offset', follows: CLOCK, text: /^ -1[0-2]00(?![\w.])/, codes: ' %z', usual: /^ -?\d/ },
  { part: 'zone', follows: CLOCK, text: new RegExp(`^ (${ZONE_NAMES.join('|')})\\b`), codes: ' %Z' },
];

/** The words with which a continuation may begin. */
export const CONTINUING_WORDS = [...ZONE_NAMES, ...'AM Am aM am PM Pm pM pm'.split(' ')];

/** A name such as IST, whose offset is not known. HTTP's POST and the like are none. */
const UNKNOWN_ZONE = /^ (?!POST|HOST|LIST|TEST|LAST|GET|PUT|OUT|SET)[A-Z]{2,4}T\b/;

/** What stands after most timestamps in the sample. */
export interface Surroundings {
  /** Those that may extend a timestamp. */
  continuations: Continuation[];
  /** Whether each is followed by the same unknown zone, so that a change of it must be reported. */
  hasUnknownZone: boolean;
}

export function surroundingsOf(textsAfter: string[]): Surroundings {
  const zones = new Set(textsAfter.map((text) => UNKNOWN_ZONE.exec(text)?.[0]));
  return {
    continuations: CONTINUATIONS.filter(
      ({ text, usual = text }) => !areMostly(textsAfter, (each) => usual.test(each)),
    ),
    hasUnknownZone: zones.size === 1 && !zones.has(undefined),
  };
}

export const continuationsOf = (pattern: string, { continuations }: Surroundings): Continuation[] =>
  continuations.filter(({ follows }) => follows.test(plainCodes(pattern.trim())));

const [SPACE, PLUS, MINUS, COLON] = [...' +-:'].map((each) => each.charCodeAt(0));
const LOWER_CASE = 0x20;
const LETTER_M = 0x6d;
/** Every continuation shows within so many bytes. */
const BYTES_EXAMINED = 8;

/** A quick no for most rows, without making a string. */
function mayContinue(bytes: Uint8Array, at: number): boolean {
  if (bytes[at] !== SPACE) return isDigit(bytes[at + 1]) || (bytes[at + 1] | LOWER_CASE) === LETTER_M;
  const first = bytes[at + 1];
  if (first === PLUS || first === MINUS) return true;
  if (isDigit(first)) return bytes[at + 2] === COLON || bytes[at + 3] === COLON;
  const end = wordEnd(bytes, at + 1);
  if (end > at + 5) return false;
  return (
    (end === at + 3 && (bytes[at + 2] | LOWER_CASE) === LETTER_M) ||
    offsetOf(hashOf(bytes, at + 1, end)) !== undefined
  );
}

export function continuationAt(
  candidates: Continuation[],
  bytes: Uint8Array,
  at: number,
  end: number,
): Continuation | undefined {
  if (candidates.length === 0 || at === end || !mayContinue(bytes, at)) return undefined;
  const after = textBetween(bytes, at, Math.min(end, at + BYTES_EXAMINED));
  return candidates.find(({ text }) => text.test(after));
}

/** Where the unknown zone's name after a timestamp ends, or `at` if there is none. */
export function unknownZoneEnd(bytes: Uint8Array, at: number, end: number): number {
  return (
    at + (UNKNOWN_ZONE.exec(textBetween(bytes, at, Math.min(end, at + BYTES_EXAMINED)))?.[0].length ?? 0)
  );
}
