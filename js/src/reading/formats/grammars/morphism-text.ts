// The text form of a morphism: `a -> ab` gives an image and `a = 1` a bit, on lines or between commas or blanks.

import { badArgument, isObject, show } from '../../../base/checks.js';
import type { Remedy } from '../../../base/diagnostics.js';
import { JumbledError } from '../../../base/errors.js';
import type { PrefixOptions } from '../../../base/types.js';
import type { Morphism } from '../../symbols/contents.js';

export interface MorphismOptions extends PrefixOptions {
  /** The letter, or word, with which the fixed point begins. Images that are no text need it. */
  start?: string;
  /** The same as `prefix`. */
  length?: number;
  /** The bit for each letter. The letters 0 and 1 stand for themselves unless they are listed. */
  coding?: Record<string, 0 | 1>;
  /** The letters that are 1, in place of `coding`. */
  ones?: string;
}

export interface Clause {
  line: number;
  /** Without blanks. */
  text: string;
  /** Undefined where it is neither an image nor a bit. */
  letter?: string;
  image?: string;
  bit?: string;
}

const CLAUSE = /^(.)(?:(?:->|→|↦)(.*)|=([01]))$/u;
/** What SageMath writes around a morphism, as in WordMorphism('a->ab,b->a'). */
const AROUND = /^\s*(WordMorphism\s*[:(])?\s*["']?|["']\)?\s*$/g;
/** Blanks before a rule's letter, as in `0->01 1->10`. */
const BEFORE_RULE = /(?<=\S)\s+(?=\S\s*(?:->|→|↦|=))/gu;
const EMPTY_WORD = /^[εϵ]$/;

export function clausesOf(text: string): Clause[] {
  return text.split(/\r\n?|\n/).flatMap((written, at) =>
    written
      .split('#', 1)[0]
      .replace(AROUND, '')
      .replace(BEFORE_RULE, ',')
      .replace(/\s/g, '')
      .normalize()
      .split(/[,;]/)
      .filter(Boolean)
      .map((clause) => {
        const [, letter, image, bit] = CLAUSE.exec(clause) ?? [];
        return { line: at + 1, text: clause, letter, image, bit };
      }),
  );
}

export function badMorphism(cause: string, line?: number, ...advice: Remedy[]): JumbledError {
  return new JumbledError('BAD_GRAMMAR', `morphism${line ? ` line ${line}` : ''}: ${cause}`, {
    line,
    advice,
  });
}

/** The letters that begin their own longer image, and so a fixed point. */
export const growingLetters = (images: Record<string, unknown>): string[] =>
  Object.entries(images).flatMap(([letter, image]) =>
    typeof image === 'string' && image.startsWith(letter) && image !== letter ? [letter] : [],
  );

/** The word starts with the first rule's letter, or else with the only one that can begin it. */
export function parseMorphism(written: string): Morphism {
  const [images, coding, lines] = [
    new Map<string, string>(),
    new Map<string, 0 | 1>(),
    new Map<string, number>(),
  ];
  const clauses = clausesOf(written);
  const isLetter = (image: string): boolean => clauses.some(({ letter }) => letter === image);
  for (const { line, text, letter, image = '', bit } of clauses) {
    if (!letter)
      throw badMorphism(
        `expected an image such as 'a -> ab', or a bit such as 'a = 1', found ${show(text)}`,
        line,
      );
    if ((bit ? coding : images).has(letter))
      throw badMorphism(`${show(letter)} already has ${bit ? 'a bit' : 'an image'}`, line);
    if (bit) coding.set(letter, bit === '1' ? 1 : 0);
    else images.set(letter, EMPTY_WORD.test(image) && !isLetter(image) ? '' : image);
    for (const each of letter + image) if (!lines.has(each)) lines.set(each, line);
  }
  const [first] = images.keys();
  const growing = growingLetters(Object.fromEntries(images));
  const start = growing.length === 1 && !images.get(first)?.startsWith(first) ? growing[0] : first;
  if (!start) throw badMorphism("it needs an image, such as '0 -> 01'");
  return { images: Object.fromEntries(images), coding: Object.fromEntries(coding), start, lines };
}

/** From text or from the caller's images. */
export function readMorphism(given: Record<string, string> | string, options: MorphismOptions): Morphism {
  const written = typeof given === 'string' ? parseMorphism(given) : undefined;
  const { images = given, lines } = written ?? {};
  const { start = written?.start, coding = {} } = options;
  if (!isObject(images)) throw badArgument('images', 'an object from letters to words, or text', images);
  if (!isObject(coding)) throw badArgument('coding', 'an object from letters to 0 or 1', coding);
  if (typeof start !== 'string' || start === '') throw badArgument('start', 'a letter', start);
  const longKey = Object.keys(images).find((key) => [...key].length !== 1);
  if (longKey !== undefined) throw badMorphism(`${show(longKey)} is not a single letter`);
  return { images, coding: { ...written?.coding, ...coding }, start, lines };
}
