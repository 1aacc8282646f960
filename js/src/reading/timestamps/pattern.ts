// A pattern of strptime's codes as a parser over bytes. Times are never given to `Date.parse`, which would use the
// machine's zone and guess in silence.

import { isDigit, textBetween, wideBlankLength } from '../bytes/encoding.js';
import { hashOf, isLetter, monthOf, offsetOf, weekdayOf, wordEnd } from './names.js';
import { PlainNumber } from './plain-number.js';
import * as code from './steps.js';

/** With a year; without one, as in syslog; a time of day alone; or a plain number. */
export type TimeKind = 'dated' | 'yearless' | 'clock' | 'number';

export const NO_MATCH = -1;

const { YEAR, MONTH, DAY, HOUR, MINUTE, SECOND, NANOSECOND, DAY_OF_YEAR, WEEK, WEEKDAY } = code;
const ZERO = 0x30;
const SPACE = 0x20;
const TAB = 0x09;
const POINT = 0x2e;
const COLON = 0x3a;
const SLASH = 0x2f;
const COMMA = 0x2c;
const PLUS = 0x2b;
const MINUS = 0x2d;
const LOWER_CASE = 0x20;
const [LETTER_A, LETTER_M, LETTER_P, LETTER_Z] = [...'ampz'].map((letter) => letter.charCodeAt(0));
/** As in POSIX, two digits are 1969 to 2068. */
const FIRST_SHORT_YEAR = 69;
const WIDEST_OFFSET_HOURS = 23;
const LONGEST_ZONE_NAME = 5;

const twoDigits = (bytes: Uint8Array, at: number): number =>
  isDigit(bytes[at]) && isDigit(bytes[at + 1]) ? 10 * (bytes[at] - ZERO) + bytes[at + 1] - ZERO : NO_MATCH;

function afterBlanks(bytes: Uint8Array, from: number): number {
  for (let at = from; ; ) {
    const length =
      bytes[at] === SPACE || bytes[at] === TAB ? 1 : bytes[at] > 0x7f ? wideBlankLength(bytes, at) : 0;
    if (length === 0) return at;
    at += length;
  }
}

const bytesThat = (isIt: (byte: number) => boolean): Uint8Array =>
  new Uint8Array(256).map((_, byte) => Number(isIt(byte)));
const kindsOfBytes = new Map<string | number, Uint8Array>();

function firstBytesOf(step: code.Step | undefined): Uint8Array {
  const { lead = code.NO_LEAD, reads = code.NOTHING } = step ?? {};
  const isOpen = lead !== code.NO_LEAD || reads === code.OFFSET || reads === code.ZONE_NAME;
  const kind = isOpen
    ? 'any'
    : reads === code.PLAIN_NUMBER
      ? 'number'
      : reads >= code.MONTH_NAME && reads !== code.HOUR_OF_TWELVE
        ? 'word'
        : 'digit';
  if (lead >= 0) return new Uint8Array(256).fill(1, lead, lead + 1);
  const bytes = kindsOfBytes.get(kind) ?? bytesThat(BEGINNINGS[kind]);
  kindsOfBytes.set(kind, bytes);
  return bytes;
}

const BEGINNINGS = {
  any: (): boolean => true,
  number: (byte: number): boolean => isDigit(byte) || byte === MINUS || byte === PLUS || byte === POINT,
  word: isLetter,
  digit: isDigit,
};

export class Pattern {
  readonly kind: TimeKind;
  /** Whether the day and the month are numbers that could be in the other order. Both may then be up to 31. */
  readonly isEitherOrder: boolean;
  readonly isDayFirst: boolean;

  /** The fields of the last match, at the places that steps.ts names. */
  readonly fields = new Int32Array(code.PARTS);
  readonly number = new PlainNumber();
  /** Whether the last match had every part of the pattern, a fraction and a zone aside. */
  isWhole = false;
  /** 0 without AM or PM, or else the hours that it adds, plus 1. */
  halfDay = 0;
  hasZone = false;
  /** The last match's UTC offset, in minutes. */
  offset = 0;
  /** The hash of a zone's name; negative if its offset is not known. */
  zoneName = 0;
  /** Where the time itself lies, without the text around it that the pattern names. */
  start = 0;
  end = 0;

  /** Where the whole match lies, and what each step read after its lead; NO_MATCH for one that was left out. */
  from = 0;
  matchEnd = 0;
  readonly bodies: Int32Array;
  readonly bodyEnds: Int32Array;

  readonly steps: code.Step[];
  /** The byte that must follow the first number, if any, which spares most numbers in a line a closer look. */
  readonly afterFirstNumber: number = code.NO_LEAD;
  #isCell: boolean;
  #hasWeek: boolean;
  /** For each byte, whether a match may begin with it. */
  #firstBytes: Uint8Array;

  constructor(steps: code.Step[], isCell: boolean) {
    this.steps = steps;
    this.bodies = new Int32Array(steps.length);
    this.bodyEnds = new Int32Array(steps.length);
    this.#isCell = isCell;
    this.#hasWeek = this.has(WEEK);
    const hasDay = this.has(MONTH) || this.has(DAY) || this.has(DAY_OF_YEAR);
    const isNumber = steps.some(({ reads }) => reads === code.PLAIN_NUMBER);
    this.kind = isNumber ? 'number' : this.has(YEAR) ? 'dated' : hasDay ? 'yearless' : 'clock';
    this.isEitherOrder = code.isEitherOrder(steps);
    this.isDayFirst = steps.find(({ field }) => field === DAY || field === MONTH)?.field === DAY;
    for (const step of this.isEitherOrder ? steps : []) if (step.field === MONTH) step.greatest = 31;
    this.fields[MONTH] = this.fields[DAY] = this.fields[WEEKDAY] = 1;
    const [first, second] = steps;
    if (
      first?.mostDigits &&
      first.reads !== code.SHORT_YEAR &&
      first.reads !== code.MILLISECONDS &&
      first.lead === code.NO_LEAD &&
      second &&
      !second.optionalSteps
    )
      this.afterFirstNumber = second.lead;
    this.#firstBytes = firstBytesOf(first);
  }

  static lenient(pattern: string, isCell: boolean): Pattern {
    return new Pattern(code.lenientSteps(pattern, isCell), isCell);
  }

  has(field: number): boolean {
    return this.steps.some((step) => step.field === field);
  }

  /** Whether it reads any part of a time. */
  get isTime(): boolean {
    return this.kind !== 'clock' || [HOUR, MINUTE, SECOND, WEEK].some((field) => this.has(field));
  }

  /** Returns where the match ends, which is at most `end`. */
  match(bytes: Uint8Array, from: number, end: number): number {
    if (this.#firstBytes[bytes[from]] === 0) return NO_MATCH;
    const { steps, fields, bodies } = this;
    fields[HOUR] = fields[MINUTE] = fields[SECOND] = fields[NANOSECOND] = 0;
    for (let place = 0; place < steps.length; place++) bodies[place] = this.bodyEnds[place] = NO_MATCH;
    this.halfDay = this.offset = this.zoneName = 0;
    this.hasZone = false;
    this.isWhole = true;
    let start = NO_MATCH;
    let at = from;
    for (let place = 0; place < steps.length; place++) {
      const step = steps[place];
      const body = this.#afterLead(step, bytes, at);
      let next = NO_MATCH;
      if (body >= 0 && body < end)
        next =
          step.reads === code.DIGITS ? this.#digits(step, bytes, body) : this.#other(step, bytes, body, end);
      else if (body === end && step.reads === code.NOTHING) next = end;
      if (next !== NO_MATCH) {
        bodies[place] = body;
        this.bodyEnds[place] = at = next;
        if (step.reads === code.NOTHING) continue;
        if (start === NO_MATCH) start = body;
        this.end = next;
      } else if (step.optionalSteps && (body < 0 || body >= end || step.reads !== code.DIGITS)) {
        place += step.optionalSteps - 1;
        if (step.reads === code.DIGITS) this.isWhole = false;
      } else if (step.mayEnd && at === end) {
        this.isWhole = false;
        break;
      } else {
        return NO_MATCH;
      }
    }
    this.start = bytes[start] === SPACE ? afterBlanks(bytes, start) : start;
    this.from = from;
    this.matchEnd = at;
    return at <= end ? at : NO_MATCH;
  }

  /** The first match that begins before `limit`, and is not within a longer number or word. */
  search(bytes: Uint8Array, from: number, limit: number, end: number): boolean {
    const firstBytes = this.#firstBytes;
    const wanted = this.afterFirstNumber;
    for (let at = from; at < limit; at++) {
      if (firstBytes[bytes[at]] === 0) continue;
      const start = at;
      if (wanted >= 0) {
        while (isDigit(bytes[at + 1])) at++;
        if (bytes[at + 1] !== wanted && !isLetter(bytes[at + 1])) continue;
      }
      if (start > from && !this.mayBeginAt(bytes, start)) continue;
      const after = this.match(bytes, start, end);
      if (after !== NO_MATCH && this.mayEndAt(bytes, after)) return true;
    }
    return false;
  }

  /** A quick no for most places, by the first byte, and by the length of a first number and the byte after it. */
  mayMatch(first: number, digits: number, next: number): boolean {
    const [step, second] = this.steps;
    if (this.#firstBytes[first] === 0) return false;
    if (digits === 0 || step.lead !== code.NO_LEAD || step.reads !== code.DIGITS || !second) return true;
    if (second.lead === code.NO_LEAD) return digits > step.mostDigits || second.reads !== code.DIGITS;
    const isLead = second.lead >= 0 ? next === second.lead : next <= SPACE;
    return digits >= step.fewestDigits && digits <= step.mostDigits && (isLead || isLetter(next));
  }

  mayBeginAt(bytes: Uint8Array, at: number): boolean {
    const before = bytes[at - 1];
    if (!isDigit(bytes[at]) && this.kind !== 'number') return !(isLetter(bytes[at]) && isLetter(before));
    if (isDigit(before)) return false;
    if (this.kind === 'dated' || this.steps[0].lead !== code.NO_LEAD) return true;
    // The tail of a longer date or an address, such as 03-05 in 2024-03-05.
    const isTail =
      isDigit(bytes[at - 2]) &&
      (before === COLON ||
        before === POINT ||
        (this.kind !== 'clock' && (before === MINUS || before === SLASH)));
    return !isTail && !(this.kind === 'number' && (isLetter(before) || before === POINT));
  }

  mayEndAt(bytes: Uint8Array, at: number): boolean {
    const next = bytes[at];
    if (isDigit(next)) return at > this.end && !isDigit(bytes[at - 1]) && this.kind !== 'number';
    if (this.kind !== 'number' || at > this.end) return next !== POINT || !isDigit(bytes[at + 1]);
    const isJoint =
      next === POINT ||
      next === MINUS ||
      next === SLASH ||
      (next === COLON && !this.number.hasFraction && this.number.whole < 1e4);
    return !isLetter(next) && !(isJoint && isDigit(bytes[at + 1]));
  }

  #afterLead({ lead, field, isStated }: code.Step, bytes: Uint8Array, at: number): number {
    if (lead >= code.NO_LEAD) {
      if (lead >= 0 && bytes[at] !== lead) return NO_MATCH;
      const body = at + Number(lead >= 0);
      // strftime pads a day or an hour with a blank for %e, %k and %l.
      const isPadded = bytes[body] === SPACE && isStated && (field === DAY || field === HOUR);
      return isPadded && !isDigit(bytes[body + 2]) ? body + 1 : body;
    }
    const next = afterBlanks(bytes, at);
    return next > at || lead === code.ANY_BLANKS ? next : NO_MATCH;
  }

  #digits(step: code.Step, bytes: Uint8Array, from: number): number {
    const last = from + step.mostDigits;
    let value = 0;
    let at = from;
    for (; at < last && isDigit(bytes[at]); at++) value = 10 * value + bytes[at] - ZERO;
    const width =
      at -
      from +
      Number(
        at > from && step.field !== YEAR && step.isStated && bytes[from - 1] === SPACE && !isDigit(bytes[at]),
      );
    if (width < step.fewestDigits || value < step.least || value > step.greatest) return NO_MATCH;
    this.fields[step.field] = value;
    const isOrdinal =
      step.field === DAY && bytes[at] > LETTER_M && /^(st|nd|rd|th)$/.test(textBetween(bytes, at, at + 2));
    return isOrdinal ? at + 2 : at;
  }

  #other(step: code.Step, bytes: Uint8Array, at: number, end: number): number {
    switch (step.reads) {
      case code.FRACTION:
        return this.#fraction(bytes, at);
      case code.OFFSET:
      case code.ZONE_NAME:
        return this.#zone(step, bytes, at);
      case code.MONTH_NAME:
      case code.WORD:
        return this.#name(step, bytes, at);
      case code.PLAIN_NUMBER:
        return this.number.read(bytes, afterBlanks(bytes, at), end, this.#isCell);
      case code.HALF_DAY:
        return this.#halfDay(bytes, at);
      case code.NOTHING:
        return at;
      default:
        return this.#scaledDigits(step, bytes, at);
    }
  }

  #scaledDigits(step: code.Step, bytes: Uint8Array, from: number): number {
    const at = this.#digits(step, bytes, from);
    if (at === NO_MATCH) return NO_MATCH;
    if (step.reads === code.MILLISECONDS) this.fields[NANOSECOND] *= 1e6;
    else if (step.reads === code.HOUR_OF_TWELVE) this.halfDay ||= Number(this.fields[HOUR] <= 12);
    else this.fields[YEAR] += this.fields[YEAR] < FIRST_SHORT_YEAR ? 2000 : 1900;
    return at;
  }

  #fraction(bytes: Uint8Array, from: number): number {
    let value = 0;
    let digits = 0;
    let at = from;
    for (; isDigit(bytes[at]); at++) if (digits++ < 9) value = 10 * value + bytes[at] - ZERO;
    for (; digits < 9; digits++) value *= 10;
    this.fields[NANOSECOND] = value;
    return at > from ? at : NO_MATCH;
  }

  #name(step: code.Step, bytes: Uint8Array, from: number): number {
    const at = wordEnd(bytes, from);
    if (at === from) return NO_MATCH;
    if (step.reads === code.MONTH_NAME) {
      this.fields[MONTH] = monthOf(hashOf(bytes, from, at));
      if (this.fields[MONTH] === 0) return NO_MATCH;
    } else if (this.#hasWeek) {
      this.fields[WEEKDAY] = weekdayOf(textBetween(bytes, from, at));
      if (this.fields[WEEKDAY] === 0) return NO_MATCH;
    }
    const isAbbreviated = bytes[at] === POINT && (bytes[at + 1] === SPACE || bytes[at + 1] === COMMA);
    return isAbbreviated ? at + 1 : at;
  }

  /** AM, pm, a.m. or p. m. */
  #halfDay(bytes: Uint8Array, from: number): number {
    const letter = bytes[from] | LOWER_CASE;
    const hasPoints = bytes[from + 1] === POINT;
    const at = hasPoints ? afterBlanks(bytes, from + 2) : from + 1;
    if (
      (letter !== LETTER_A && letter !== LETTER_P) ||
      (bytes[at] | LOWER_CASE) !== LETTER_M ||
      wordEnd(bytes, at) > at + 1 + Number((bytes[at + 1] | LOWER_CASE) === LETTER_Z)
    )
      return NO_MATCH;
    this.halfDay = letter === LETTER_A ? 1 : 13;
    return hasPoints && bytes[at + 1] === POINT ? at + 2 : at + 1;
  }

  /** Z, +01, -0530, +05:30, UTC or GMT+1; and for %Z any name in capitals. */
  #zone(step: code.Step, bytes: Uint8Array, from: number): number {
    if (!isLetter(bytes[from]))
      return this.#offset(
        bytes,
        from,
        step.isStated ? 'stated' : step.lead === code.BLANKS ? 'apart' : 'touching',
      );
    const at = wordEnd(bytes, from);
    const hash = hashOf(bytes, from, at);
    const known = at - from === 1 && (bytes[from] | LOWER_CASE) === LETTER_Z ? 0 : offsetOf(hash);
    const isName =
      at - from <= LONGEST_ZONE_NAME &&
      bytes[from] < LETTER_A &&
      bytes[at - 1] < LETTER_A &&
      (known !== undefined || at - from > 2);
    if (step.reads === code.OFFSET ? known !== 0 : !isName) return NO_MATCH;
    // An offset says more than a name that follows it.
    if (this.hasZone) return at;
    const afterOffset = known === 0 && at > from + 1 ? this.#offset(bytes, at, 'named') : NO_MATCH;
    if (afterOffset !== NO_MATCH) return afterOffset;
    this.hasZone = true;
    this.offset = known ?? 0;
    this.zoneName = known === undefined ? -hash : hash;
    return at;
  }

  #offset(bytes: Uint8Array, from: number, stands: 'stated' | 'touching' | 'apart' | 'named'): number {
    const sign = bytes[from] === PLUS ? 1 : bytes[from] === MINUS ? -1 : 0;
    if (sign === 0) return NO_MATCH;
    const isOneDigit = stands === 'named' && isDigit(bytes[from + 1]) && !isDigit(bytes[from + 2]);
    const hours = isOneDigit ? bytes[from + 1] - ZERO : twoDigits(bytes, from + 1);
    let at = from + (isOneDigit ? 2 : 3);
    const hasColon = bytes[at] === COLON;
    const minutes = twoDigits(bytes, at + Number(hasColon));
    if (minutes !== NO_MATCH) at += 2 + Number(hasColon);
    // A value such as -12 or -1234 may follow a time too.
    const isValue =
      minutes === NO_MATCH
        ? stands === 'apart' && sign < 0 && hours > 9
        : stands !== 'stated' && !hasColon && minutes % 15 !== 0;
    const goesOn =
      isDigit(bytes[at]) || ((bytes[at] === POINT || bytes[at] === COLON) && isDigit(bytes[at + 1]));
    if (hours === NO_MATCH || hours > WIDEST_OFFSET_HOURS || minutes > 59 || isValue || goesOn)
      return NO_MATCH;
    this.hasZone = true;
    this.offset = sign * (60 * hours + Math.max(minutes, 0));
    return at;
  }
}
