// Finds timestamps with the built-in patterns in a cell or in a line.

import { textEncoder } from '../../base/codec.js';
import { isDigit, textBetween } from '../bytes/encoding.js';
import { CELL_ORDERS, type Context, GUARDS, hasWeekday, ORDERS } from './built-in.js';
import { hashOf, isLetter, monthOf, wordEnd } from './names.js';
import { NO_MATCH, Pattern } from './pattern.js';
import { exactSteps } from './steps.js';

const CONTEXT_BYTES = 48;
const LONGEST_TIME = 64;
const LONGEST_NAME = 12;

const pieces = new Map<string, Pattern>();

function pieceOf(pattern: string): Pattern {
  const piece = pieces.get(pattern) ?? new Pattern(exactSteps(pattern), false);
  pieces.set(pattern, piece);
  return piece;
}

export const contextOf = (bytes: Uint8Array, start: number, end: number, lineEnd: number): Context => ({
  before: textBetween(bytes, Math.max(0, start - CONTEXT_BYTES), start),
  text: textBetween(bytes, start, end),
  after: textBetween(bytes, end, Math.min(lineEnd, end + CONTEXT_BYTES)),
});

export interface TimeMatch {
  pattern: string;
  start: number;
  end: number;
}

const shortLists = new Map<string[], Map<number, string[]>>();

/** The pieces of a list that may match at a place. Most places begin as an earlier one did. */
function piecesAt(list: string[], bytes: Uint8Array, at: number): string[] {
  let digits = 0;
  while (digits < LONGEST_TIME && isDigit(bytes[at + digits])) digits++;
  const next = bytes[at + digits];
  const shape = 256 * digits + next;
  const byShape = shortLists.get(list) ?? new Map<number, string[]>();
  const found =
    byShape.get(shape) ?? list.filter((piece) => !piece || pieceOf(piece).mayMatch(bytes[at], digits, next));
  shortLists.set(list, byShape.set(shape, found));
  return found;
}

/** Each order begins with a number, a month or a weekday. */
function mayBeginTime(bytes: Uint8Array, at: number): boolean {
  const end = wordEnd(bytes, at);
  if (end === at) return isDigit(bytes[at]);
  return (
    end - at < LONGEST_NAME &&
    (monthOf(hashOf(bytes, at, end)) > 0 || hasWeekday(textBetween(bytes, at, end)))
  );
}

function allAt(orders: string[][][], bytes: Uint8Array, start: number, end: number): TimeMatch[] {
  const found: TimeMatch[] = [];
  if (!mayBeginTime(bytes, start)) return found;
  const extend = (lists: string[][], depth: number, pattern: string, at: number): void => {
    if (depth === lists.length) {
      found.push({ pattern, start, end: at });
      return;
    }
    for (const piece of piecesAt(lists[depth], bytes, at)) {
      const next = piece ? pieceOf(piece).match(bytes, at, end) : at;
      if (next !== NO_MATCH) extend(lists, depth + 1, pattern + piece, next);
    }
  };
  for (const lists of orders) extend(lists, 0, '', start);
  return found.sort((a, b) => b.end - a.end);
}

function isBelieved(
  { pattern, start, end }: TimeMatch,
  bytes: Uint8Array,
  lineEnd: number,
  isCell: boolean,
): boolean {
  const context = contextOf(bytes, start, end, lineEnd);
  return GUARDS.every(([kind, passes]) => !kind.test(pattern) || passes(context, isCell));
}

/** strptime has its own code for the hours of half a day. */
const tidied = (found: TimeMatch): TimeMatch =>
  found.pattern.includes('%p') ? { ...found, pattern: found.pattern.replace('%H', '%I') } : found;

/** The built-in patterns that match at a place in free text, the longest first. */
export function patternsAt(bytes: Uint8Array, start: number, end: number): TimeMatch[] {
  return allAt(ORDERS, bytes, start, end)
    .filter((found) => {
      const whole = pieceOf(found.pattern);
      const isApart = (start === 0 || whole.mayBeginAt(bytes, start)) && !isDigit(bytes[found.end]);
      const goesOn = bytes[found.end] === 0x2e && isDigit(bytes[found.end + 1]);
      return isApart && !goesOn && isBelieved(found, bytes, end, false);
    })
    .map(tidied);
}

/** Each timestamp in a line, with the longest pattern that matches it. */
export function timesIn(bytes: Uint8Array, end: number): TimeMatch[] {
  const found: TimeMatch[] = [];
  for (let at = 0; at < end; at++) {
    const isStart = isDigit(bytes[at])
      ? !isDigit(bytes[at - 1])
      : isLetter(bytes[at]) && !isLetter(bytes[at - 1]);
    const [longest] = isStart ? patternsAt(bytes, at, end) : [];
    if (!longest) continue;
    found.push(longest);
    at = longest.end - 1;
  }
  return found;
}

/** The pattern of a cell that is one time and nothing else. */
export function patternOf(cell: string): string | undefined {
  if (cell.length > LONGEST_TIME || !/\d/.test(cell)) return undefined;
  const bytes = textEncoder().encode(`${cell}\n`);
  const end = bytes.length - 1;
  const found = allAt(CELL_ORDERS, bytes, 0, end).find(
    (each) => each.end === end && isBelieved(each, bytes, end, true),
  );
  return found && tidied(found).pattern;
}

/** Whether a line is one time and nothing else, so that no part of it could be a value. */
export function isOneTime(line: string): boolean {
  const bytes = textEncoder().encode(`${line.slice(0, LONGEST_TIME)}\n`);
  return line.length < LONGEST_TIME && patternsAt(bytes, 0, bytes.length - 1)[0]?.end === bytes.length - 1;
}

export const isDateOrClock = (cell: string): boolean => !/^\d+$/.test(cell) && patternOf(cell) !== undefined;
