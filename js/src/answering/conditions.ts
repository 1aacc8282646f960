// A question about letters, checked and in the alphabet's numbers.

import { badArgument, checkWhole, isObject, show } from '../base/checks.js';
import { badRequest, tooLarge } from '../base/errors.js';
import type { LetterSet } from '../reading/files/letter-text.js';
import { MAX_LETTERS } from '../reading/symbols/labelled.js';
import { readWindows } from './arguments.js';
import { BEYOND } from './batches.js';

export interface Condition {
  /** The letters as the caller wrote them, for messages. */
  key: string;
  letters: Set<string>;
  atLeast: number;
  atMost: number;
}

export interface LetterQuery {
  m: number;
  conditions: Condition[];
}

const NAMES = { dna: 'DNA', protein: 'a protein', morphism: 'the morphism' };

const knownLetters = ({ numbers, known }: LetterSet): string[] => [...numbers.keys()].slice(0, known);
const isEntries = (given: unknown): given is Record<string, unknown> =>
  isObject(given) && !(Symbol.iterator in given);

function letterOf(alphabet: LetterSet, character: string): string {
  const { kind, numbers, known } = alphabet;
  const letter = alphabet.fold(character);
  if (kind === 'text' || (numbers.get(letter) ?? known) < known) return letter;
  throw badRequest(
    `${show(character)} is no letter of ${NAMES[kind]}, whose letters are ${show(knownLetters(alphabet).join(''))}`,
  );
}

/** In a protein J is I or L, which weigh the same. */
const isEitherLeucine = (alphabet: LetterSet, character: string): boolean =>
  alphabet.kind === 'protein' && alphabet.fold(character) === 'J';

const lettersIn = ({ hasLongTerms }: LetterSet, word: string): string[] =>
  hasLongTerms ? word.split(/ *, */) : [...word];

/** The conditions for a word with J: at least its I and its L, and exactly so many of both together. */
function withEitherLeucine(conditions: Condition[]): Condition[] {
  const isLeucine = ({ key }: Condition): boolean => 'IJL'.includes(key);
  const count = conditions.filter(isLeucine).reduce((sum, { atLeast }) => sum + atLeast, 0);
  return conditions.map((each) => {
    if (each.key === 'J') return { key: 'J', letters: new Set('IL'), atLeast: count, atMost: count };
    return isLeucine(each) ? { ...each, atMost: count } : each;
  });
}

export function readComposition(alphabet: LetterSet, composition: unknown): LetterQuery {
  if (typeof composition !== 'string' && !isEntries(composition))
    throw badArgument('composition', 'a string, or an object such as { A: 2, C: 1 }', composition);
  const entries =
    typeof composition === 'string'
      ? lettersIn(alphabet, composition).map((letter) => [letter, 1] as const)
      : Object.entries(composition);
  const counts = new Map<string, number>();
  let m = 0;
  for (const [character, given] of entries) {
    const [letter, count] = [
      isEitherLeucine(alphabet, character) ? 'J' : letterOf(alphabet, character),
      checkWhole(`the count of ${show(character)}`, given),
    ];
    if (count) counts.set(letter, (counts.get(letter) ?? 0) + count);
    m += count;
  }
  const hasJ = counts.has('J') && isEitherLeucine(alphabet, 'J');
  const isPossible =
    m < BEYOND && (hasJ || [...counts.keys()].every((letter) => alphabet.numbers.has(letter)));
  const conditions = Array.from(counts, ([key, count]) => ({
    key,
    letters: new Set([key]),
    atLeast: count,
    atMost: count,
  }));
  return isPossible
    ? { m, conditions: hasJ ? withEitherLeucine(conditions) : conditions }
    : { m: 0, conditions: [] };
}

const isWithin = (inner: Condition, outer: Condition): boolean =>
  [...inner.letters].every((letter) => outer.letters.has(letter));
const overlap = (a: Condition, b: Condition): boolean =>
  [...a.letters].some((letter) => b.letters.has(letter));
const keysOf = (conditions: Condition[]): string => conditions.map(({ key }) => key).join(' and ');

/** Conditions on separate parts of its letters that need more than `outer` allows. */
function excessIn(outer: Condition, all: Condition[]): string | undefined {
  const parts: Condition[] = [];
  for (const inner of [...all].sort((a, b) => b.atLeast - a.atLeast))
    if (
      inner !== outer &&
      inner.atLeast &&
      isWithin(inner, outer) &&
      !parts.some((subrange) => overlap(subrange, inner))
    )
      parts.push(inner);
  const needed = parts.reduce((sum, { atLeast }) => sum + atLeast, 0);
  return needed > outer.atMost
    ? `${keysOf(parts)} must be at least ${needed}, but ${outer.key} may have only ${outer.atMost}`
    : undefined;
}

/** Conditions that cover its letters, and allow fewer than `inner` needs. */
function lackIn(inner: Condition, all: Condition[]): string | undefined {
  const covers = [...inner.letters].map((letter) =>
    all
      .filter((other) => other !== inner && other.letters.has(letter))
      .sort((a, b) => a.atMost - b.atMost)
      .at(0),
  );
  if (covers.includes(undefined)) return undefined;
  const cover = [...new Set(covers as Condition[])];
  const allowed = cover.reduce((sum, { atMost }) => sum + atMost, 0);
  return allowed < inner.atLeast
    ? `${keysOf(cover)} may be at most ${allowed}, but ${inner.key} must have ${inner.atLeast}`
    : undefined;
}

export function readConditions(alphabet: LetterSet, length: unknown, counts: unknown): LetterQuery {
  const { m } = readWindows(length, 0);
  if (!isEntries(counts))
    throw badArgument('counts', 'an object such as { Q: { atLeast: 8 }, DE: 0 }', counts);
  const conditions = Object.entries(counts).map(([key, count]): Condition => {
    if (!key) throw badArgument('a key of counts', 'one or more letters', key);
    const { atLeast, atMost } = readWindows(m, count);
    return {
      key: show(key),
      letters: new Set(
        lettersIn(alphabet, key).flatMap((character) =>
          isEitherLeucine(alphabet, character) ? ['I', 'L'] : letterOf(alphabet, character),
        ),
      ),
      atLeast,
      atMost,
    };
  });
  if (conditions.length > MAX_LETTERS)
    throw tooLarge(`there are ${conditions.length} conditions; the limit is ${MAX_LETTERS}`);
  // A plain text might have had any other letter, for which the empty one stands.
  const letters =
    alphabet.kind === 'text'
      ? ['', ...conditions.flatMap((each) => [...each.letters])]
      : knownLetters(alphabet);
  const all = [{ key: 'a window', letters: new Set(letters), atLeast: m, atMost: m }, ...conditions];
  for (const condition of all) {
    const cause = excessIn(condition, conditions) ?? lackIn(condition, conditions);
    if (cause) throw badRequest(`the conditions cannot hold together: ${cause}`);
  }
  return { m, conditions };
}
