// If h(w) = wu, the fixed point that begins with w is w u h(u) h(h(u)) ..., and each power of h takes one rule
// per letter of the images. The classic words grow exponentially, so O(log n) powers do.

import { badArgument, checkChoice, show } from '../../../base/checks.js';
import type { Remedy } from '../../../base/diagnostics.js';
import { tooLarge } from '../../../base/errors.js';
import type { Rules } from '../../../wasm/text.js';
import type { Morphism } from '../../symbols/contents.js';
import { badMorphism, growingLetters } from './morphism-text.js';
import { EMPTY, RuleList } from './rule-list.js';

/** Even quadratic growth reaches the longest text with far fewer. */
const MAX_MORPHISM_RULES = 2 ** 22;

/** Equal pairs get the same symbol, which is how a morphism that has stopped growing shows itself. */
class SharedRuleList extends RuleList {
  #symbols = new Map<number, number>();

  override join(left: number, right: number): number {
    if (left === EMPTY || right === EMPTY) return super.join(left, right);
    const key = left * 2 ** 26 + right;
    const symbol = this.#symbols.get(key) ?? super.join(left, right);
    if (this.#symbols.size === MAX_MORPHISM_RULES)
      throw tooLarge(`the morphism grows too slowly: it needs over ${MAX_MORPHISM_RULES} rules`);

    this.#symbols.set(key, symbol);
    return symbol;
  }
}

/** The images of the letters that `word` leads to. */
export function reachableImages({ images, lines }: Morphism, word: string[]): Map<string, string[]> {
  const reached = new Map<string, string[]>();
  const letters = new Set(word);
  for (const letter of letters) {
    if (!Object.hasOwn(images, letter))
      throw badMorphism(`the letter ${show(letter)} has no image`, lines?.get(letter));
    const image: unknown = images[letter];
    if (typeof image !== 'string') throw badArgument(`the image of ${show(letter)}`, 'a string', image);
    reached.set(letter, [...image]);
    for (const next of image) letters.add(next);
  }
  return reached;
}

/** What the start's image adds to the start. */
export function tailOf(morphism: Morphism): string[] {
  const { start, lines } = morphism;
  const word = [...start];
  const reached = reachableImages(morphism, word);
  const image = word.flatMap((letter) => reached.get(letter) ?? []);
  if (image.join('').startsWith(start)) return image.slice(word.length);
  const cause = `no fixed point begins with ${show(start)}, whose image is ${show(image.join(''))}`;
  const others = growingLetters(morphism.images).map(show).join(' or ');
  const advice =
    others && lines ? `put the rule for ${others} first` : 'the first letter must begin its own image';
  throw badMorphism(cause, lines?.get(start), [advice]);
}

function bitOf(letter: string, { coding, lines }: Morphism): number {
  if (Object.hasOwn(coding, letter))
    return checkChoice(`the coding of ${show(letter)}`, coding[letter], [0, 1]);
  if (letter === '0' || letter === '1') return Number(letter);
  const advice: Remedy[] = lines
    ? [[`give it a bit with a line such as '${letter} = 1'`], ['name the letters that count as 1', 'ones']]
    : [['give it a bit in coding']];
  throw badMorphism(`the letter ${show(letter)} is not 0 or 1`, lines?.get(letter), ...advice);
}

/** `ones` stands in for the bits: its letters are 1, and all others 0. */
export function withOnes(morphism: Morphism, ones: unknown): Morphism {
  if (ones === undefined) return morphism;
  const letters = Object.keys(morphism.images);
  const chosen = typeof ones === 'string' ? [...ones.replace(/[\s,]/g, '')] : [];
  if (chosen.length === 0 || !chosen.every((letter) => letters.includes(letter)))
    throw badArgument('ones', `letters of the morphism, which are ${show(letters.join(''))}`, ones);
  return {
    ...morphism,
    coding: Object.fromEntries(letters.map((letter) => [letter, chosen.includes(letter) ? 1 : 0])),
  };
}

/** Appends u, h(u), ... to `parts` until they spell `length` symbols. */
function appendPowers(
  list: RuleList,
  parts: number[],
  growth: { tail: string[]; images: Map<string, string[]>; morphism: Morphism },
  length: number,
): void {
  let symbols = new Map([...growth.images.keys()].map((letter) => [letter, bitOf(letter, growth.morphism)]));
  const spell = (word: string[]): number => list.joinAll(word.map((letter) => symbols.get(letter) as number));
  const partAtState = new Map<string, number>();
  let missing = length - parts.length;
  while (missing > 0) {
    const state = [...symbols.values()].join();
    const cycleStart = partAtState.get(state);
    partAtState.set(state, parts.length);
    let part = spell(growth.tail);
    if (cycleStart !== undefined) {
      const cycle = list.joinAll(parts.slice(cycleStart));
      if (cycle === EMPTY) {
        const found = `its fixed point has only ${length - missing} symbols, not ${length}`;
        throw tooLarge(`the morphism stops growing: ${found}`);
      }
      part = list.repeat(cycle, Math.ceil(missing / list.lengthOf(cycle)));
    }
    for (const symbol of list.prefix(part, missing)) parts.push(symbol);
    missing -= list.lengthOf(part);
    symbols = new Map([...growth.images].map(([letter, image]) => [letter, spell(image)]));
  }
}

export function morphismRules(morphism: Morphism, length: number): Rules {
  const tail = tailOf(morphism);
  const list = new SharedRuleList();
  const parts = [...morphism.start].slice(0, length).map((letter) => bitOf(letter, morphism));
  appendPowers(list, parts, { tail, images: reachableImages(morphism, tail), morphism }, length);
  return list.finish(parts);
}
