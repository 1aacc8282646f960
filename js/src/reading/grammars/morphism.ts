// If h(w) = wu, the fixed point that begins with w is w u h(u) h(h(u)) ..., and each power of h takes one rule
// per letter of the images. The classic words grow exponentially, so O(log n) powers do.
import {
  badArgument,
  checkChoice,
  checkLength,
  checkOptions,
  checkWhole,
  isObject,
  show,
} from '../../base/checks.js';
import { JumbledError } from '../../base/errors.js';
import type { Rules } from '../../wasm/text.js';
import { EMPTY, RuleList } from './rule-list.js';

export interface MorphismOptions {
  /** The letter, or word, with which the fixed point begins. */
  start: string;
  length: number;
  /** The bit for each letter. The letters 0 and 1 stand for themselves unless they are listed. */
  coding?: Record<string, 0 | 1>;
}

/** Even quadratic growth reaches the longest text with far fewer. */
const MAX_MORPHISM_RULES = 2 ** 22;

/** Equal pairs get the same symbol, which is how a morphism that has stopped growing shows itself. */
class SharedRuleList extends RuleList {
  #symbols = new Map<number, number>();

  override join(left: number, right: number): number {
    if (left === EMPTY || right === EMPTY) return super.join(left, right);
    const key = left * 2 ** 26 + right;
    const symbol = this.#symbols.get(key) ?? super.join(left, right);
    if (this.#symbols.size === MAX_MORPHISM_RULES) {
      throw new JumbledError(
        'TOO_LARGE',
        `the morphism grows too slowly: it needs over ${MAX_MORPHISM_RULES} rules`,
      );
    }
    this.#symbols.set(key, symbol);
    return symbol;
  }
}

function badMorphism(cause: string): JumbledError {
  return new JumbledError('BAD_GRAMMAR', `morphism: ${cause}`);
}

/** The images of the letters that `word` leads to. */
function reachableImages(images: Record<string, unknown>, word: string[]): Map<string, string[]> {
  const reached = new Map<string, string[]>();
  const letters = new Set(word);
  for (const letter of letters) {
    if (!Object.hasOwn(images, letter)) throw badMorphism(`the letter ${show(letter)} has no image`);
    const image = images[letter];
    if (typeof image !== 'string') throw badArgument(`the image of ${show(letter)}`, 'a string', image);
    reached.set(letter, [...image]);
    for (const next of image) letters.add(next);
  }
  return reached;
}

function bitOf(letter: string, coding: Record<string, unknown>): number {
  if (Object.hasOwn(coding, letter))
    return checkChoice(`the coding of ${show(letter)}`, coding[letter], [0, 1]);
  if (letter === '0' || letter === '1') return Number(letter);
  throw badMorphism(`the letter ${show(letter)} is not 0 or 1; give it a bit in coding`);
}

/** Appends u, h(u), ... to `parts` until they spell `length` symbols. */
function appendPowers(
  list: RuleList,
  parts: number[],
  growth: { tail: string[]; images: Map<string, string[]>; coding: Record<string, unknown> },
  length: number,
): void {
  let symbols = new Map([...growth.images.keys()].map((letter) => [letter, bitOf(letter, growth.coding)]));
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
        throw new JumbledError('TOO_LARGE', `the morphism stops growing: ${found}`);
      }
      part = list.repeat(cycle, Math.ceil(missing / list.lengthOf(cycle)));
    }
    for (const symbol of list.prefix(part, missing)) parts.push(symbol);
    missing -= list.lengthOf(part);
    symbols = new Map([...growth.images].map(([letter, image]) => [letter, spell(image)]));
  }
}

export function morphismRules(images: Record<string, string>, options: MorphismOptions): Rules {
  const { start, length: wanted, coding = {} } = checkOptions(options);
  if (!isObject(images)) throw badArgument('images', 'an object from letters to words', images);
  if (!isObject(coding)) throw badArgument('coding', 'an object from letters to 0 or 1', coding);
  if (typeof start !== 'string' || start === '') throw badArgument('start', 'a letter', start);
  const length = checkWhole('length', wanted);
  checkLength('the prefix', length);
  const longKey = Object.keys(images).find((key) => [...key].length !== 1);
  if (longKey !== undefined) throw badMorphism(`${show(longKey)} is not a single letter`);

  const word = [...start];
  const reached = reachableImages(images, word);
  const image = word.flatMap((letter) => reached.get(letter) ?? []);
  if (!image.join('').startsWith(start)) {
    throw badMorphism(`no fixed point begins with ${show(start)}, whose image is ${show(image.join(''))}`);
  }
  const list = new SharedRuleList();
  const parts = word.slice(0, length).map((letter) => bitOf(letter, coding));
  const tail = image.slice(word.length);
  appendPowers(list, parts, { tail, images: reachableImages(images, tail), coding }, length);
  return list.finish(parts);
}
