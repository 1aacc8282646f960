// A sequence as numbers: each letter counts as its weight.

import { allocate, badArgument, checkCount, isObject, show } from '../../base/checks.js';
import { type Finding, warning } from '../../base/diagnostics.js';
import { badRequest } from '../../base/errors.js';
import { DECIMAL } from '../../base/numbers.js';
import { endToEnd } from '../../base/records.js';
import type { ReaderOptions } from '../sample/options.js';
import type { KeptLetters } from './kept-letters.js';
import { type AlphabetKind, standsFor } from './letters.js';

/** Kyte and Doolittle, "A simple method for displaying the hydropathic character of a protein", 1982. */
const SCALES: Record<string, string> = {
  hydropathy:
    'I=4.5,V=4.2,L=3.8,F=2.8,C=2.5,M=1.9,A=1.8,G=-0.4,T=-0.7,S=-0.8,W=-0.9,Y=-1.3,P=-1.6,H=-3.2,EQDN=-3.5,K=-3.9,R=-4.5',
};

const FORM = "letters with their numbers, such as 'G=1,C=-1', or 'hydropathy'";

type Pair = [letters: string, weight: unknown, hasPlus?: boolean];

function pairsIn(weights: unknown): Pair[] {
  if (isObject(weights) && !(Symbol.iterator in weights)) return Object.entries(weights);
  if (typeof weights !== 'string' || !(weights.includes('=') || Object.hasOwn(SCALES, weights)))
    throw badArgument('weights', FORM, weights);
  return (SCALES[weights] ?? weights).split(',').map((pair) => {
    const [, letters, number] = /^\s*([^=\s]+)\s*=\s*(.*?)\s*$/.exec(pair.replaceAll('−', '-')) ?? [];
    if (!letters) throw badArgument('weights', FORM, pair);
    return [letters, DECIMAL.test(number) ? Number(number) : number, number[0] === '+'];
  });
}

/** The letters whose weight is written with a sign, as in C=+57.02 or Q=-17.03. */
export const lettersWithSign = (weights: unknown): string =>
  pairsIn(weights)
    .map(([letters, weight, hasPlus]) => (hasPlus || (weight as number) < 0 ? letters : ''))
    .join('');

/** Each letter's weight. The letters are in upper case unless case matters. */
export function readWeights(weights: unknown, matchCase = false): Map<string, number> {
  const byLetter = new Map<string, number>();
  for (const [letters, weight] of pairsIn(weights)) {
    if (!Number.isFinite(weight))
      throw badArgument(`the weight of ${show(letters)}`, 'a number, as in G=1,C=-0.5', weight);
    for (const letter of matchCase ? letters : letters.toUpperCase()) {
      if (byLetter.has(letter) && byLetter.get(letter) !== weight)
        throw badRequest(`${show(letter)} has two weights, ${byLetter.get(letter)} and ${weight}`);
      byLetter.set(letter, weight as number);
    }
  }
  if (byLetter.size === 0) throw badArgument('weights', FORM, weights);
  return byLetter;
}

/** A code such as W is known if all that it stands for weigh the same. NaN for an unknown letter. */
export function weigher(
  kind: AlphabetKind,
  weights: Map<string, number>,
  matchCase: boolean,
): (letter: string) => number {
  const hasCodes = kind === 'dna' || kind === 'protein';
  const meant = new Map<string, number>();
  // As in `ones`, a code names its letters, except for the two that would name all.
  for (const [code, weight] of hasCodes ? weights : [])
    for (const letter of /[NX]/i.test(code) ? '' : standsFor(code, kind)) meant.set(letter, weight);
  const weightOf = (letter: string): number => weights.get(letter) ?? meant.get(letter) ?? 0;
  return (written) => {
    const letter = matchCase ? written : written.toUpperCase();
    if (!hasCodes || weights.has(letter)) return weightOf(letter);
    const all = new Set(/[a-z]/i.test(letter) ? Array.from(standsFor(letter, kind), weightOf) : []);
    return all.size === 1 ? [...all][0] : Number.NaN;
  };
}

/** The records end to end, with an unknown value between each two. */
export function weighed(
  letters: KeptLetters,
  records: readonly { name: string; length: number }[],
  { weights, matchCase, unknown }: ReaderOptions,
  notes: Finding[],
): Float64Array {
  const weigh = weigher(letters.kind, readWeights(weights, matchCase), matchCase);
  const { starts, length: count } = endToEnd(records, 1);
  checkCount('letters', count);
  const values = allocate(Float64Array, count);
  const translate = letters.translator((letter) => (unknown === 'zero' ? weigh(letter) || 0 : weigh(letter)));
  for (const [number, { name, length }] of records.entries()) {
    const own = values.subarray(starts[number], starts[number] + length);
    translate(number, own);
    const first = unknown === 'error' ? own.findIndex(Number.isNaN) : -1;
    if (first >= 0) throw letters.unknownError(number, name, first, 'has no one weight');
    if (number) values[starts[number] - 1] = Number.NaN;
  }
  if (count && !values.some(Boolean))
    notes.push(
      warning('no-weighted-letter', 'no letter of the text has a weight, so every sum is 0', [
        'name its letters',
        'weights',
      ]),
    );
  return values;
}

/** The options with which a sequence is read when `weights` are given. */
export function optionsForLetters(options: ReaderOptions): ReaderOptions {
  const other = (['by', 'every', 'ones'] as const).find((option) => options[option] !== undefined);
  if (other)
    throw badRequest("weights make numbers of a sequence's letters", ['they cannot be used together', other]);
  return { ...options, lettersAsked: [...readWeights(options.weights, options.matchCase).keys()].join('') };
}
