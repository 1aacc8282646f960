// How much of a morphism's infinite word becomes the text.

import { checkLength, MAX_LENGTH } from '../../../base/checks.js';
import { type Finding, info } from '../../../base/diagnostics.js';
import { badInput, JumbledError, tooLarge } from '../../../base/errors.js';
import type { PrefixOptions } from '../../../base/types.js';
import { type Arena, withArena } from '../../../wasm/arena.js';
import type { MorphismExports, Pointer } from '../../../wasm/exports.js';
import type { Instance } from '../../../wasm/instance.js';
import type { Morphism } from '../../symbols/contents.js';
import { MAX_LETTERS } from '../../symbols/labelled.js';
import { reachableImages, tailOf } from './morphism.js';

const [BAD_GRAMMAR, UNSUPPORTED, TOO_LARGE] = [3, 5, 6];

/** The letters of its word, and a `jumbled_morphism` in which they are numbered in that order. */
export function writeMorphism(
  memory: Arena<MorphismExports>,
  morphism: Morphism,
): { letters: string[]; pointer: Pointer } {
  tailOf(morphism);
  const images = reachableImages(morphism, [...morphism.start]);
  const letters = [...images.keys()];
  if (letters.length > MAX_LETTERS)
    throw tooLarge(`the morphism has ${letters.length} letters; the limit is ${MAX_LETTERS}`);
  const numbers = new Map(letters.map((letter, number) => [letter, number]));
  const numbered = (word: string[]): Pointer =>
    memory.bytes(Uint8Array.from(word, (letter) => numbers.get(letter) as number));
  const ends: number[] = [];
  for (const { length } of images.values()) ends.push((ends.at(-1) ?? 0) + length);
  const start = [...morphism.start];
  const words = [
    numbered([...images.values()].flat()),
    memory.words(ends),
    letters.length,
    numbered(start),
    start.length,
  ];
  return { letters, pointer: memory.words(words) };
}

export const finiteWord = (): JumbledError =>
  tooLarge('the morphism stops growing, so its word is not infinite');

function exactPrefix(instance: Instance<MorphismExports>, morphism: Morphism, m: number): number {
  return withArena(instance, (memory) => {
    const { pointer } = writeMorphism(memory, morphism);
    const status = instance.c.jumbled_morphism_exact_prefix(
      pointer,
      Math.min(m, MAX_LENGTH + 1),
      instance.result,
    );
    const refusal = (cause: string): JumbledError =>
      new JumbledError('TOO_LARGE', cause, {
        advice: [['ask for shorter windows'], ["settle for a prefix's answers", 'prefix']],
      });
    if (status === BAD_GRAMMAR) throw finiteWord();
    if (status === TOO_LARGE)
      throw refusal(
        `to hold every window of length ${m}, the proof needs more than the longest text, of ${MAX_LENGTH} letters`,
      );
    if (status === UNSUPPORTED)
      throw refusal(
        `no prefix can be proved to hold every window of length ${m}, since some letters grow too slowly or not at all`,
      );
    return instance.take(status);
  });
}

/** The note says whose answers these will be. */
export function prefixLength(
  instance: Instance<MorphismExports>,
  morphism: Morphism,
  { prefix, exactUpTo }: PrefixOptions,
  notes: Finding[] = [],
): number {
  if (exactUpTo !== undefined) {
    const length = exactPrefix(instance, morphism, exactUpTo);
    notes.push(
      info(
        'prefix-proved',
        `the text is the first ${length} letters of the morphism's word, which hold every window of the infinite word up to length ${exactUpTo}`,
      ),
    );
    return length;
  }
  if (prefix === undefined)
    throw badInput(
      "a morphism's word is infinite",
      ['give the longest window that must be exact', 'exactUpTo'],
      ['else a number of letters', 'prefix'],
    );
  checkLength('the prefix', prefix);
  notes.push(
    info('prefix-only', `the answers are those of the first ${prefix} letters of the morphism's word`, [
      "for the infinite word's, give a length",
      'exactUpTo',
    ]),
  );
  return prefix;
}
