// A search by mass, checked and as ranges for the sum of a peptide's residues.

import { badArgument, checkOptions, isArrayLike, show } from '../base/checks.js';
import { badRequest } from '../base/errors.js';
import type { MassOptions } from '../base/types.js';
import type { LetterSet } from '../reading/files/letter-text.js';
import { MAX_LETTERS } from '../reading/symbols/labelled.js';
import { massOf, PROTON, residueMass } from '../reading/symbols/residues.js';
import { lettersWithSign, readWeights } from '../reading/symbols/weights.js';

export interface MassQuery {
  /** By the letter's number; NaN for one that no peptide holds. */
  masses: Float64Array;
  /** The least and the greatest sum for each of `sought`. */
  ranges: Float64Array;
  sought: number[];
  /** Turns a sum of residues into the mass or m/z value that is compared. */
  measure(sum: number): number;
}

const DEFAULT_PPM = 10;
/** Half of JUMBLED_MAX_MASS, which leaves room for any tolerance. */
const MAX_MASS = 5e7;
const LEAST_MASS = 1e-6;

function checkPositive(name: string, value: unknown, most: number, example: string): number {
  if (typeof value === 'number' && value > 0 && value < most) return value;
  throw badArgument(name, `a number above 0 and below ${most}, such as ${example}`, value);
}

function letterMasses(
  { kind, numbers, known, fold }: LetterSet,
  weights: MassOptions['weights'],
): Float64Array {
  if (kind === 'dna' && weights === undefined)
    throw badRequest("the text is DNA, and only a protein's residues have known masses", [
      'give those of the bases',
      'weights',
    ]);
  const usualMass = (letter: string): number | undefined =>
    kind === 'dna' || kind === 'morphism' ? undefined : residueMass(letter.toUpperCase().replace('J', 'L'));
  const given = new Map<string, number>();
  const modified = weights === undefined ? '' : lettersWithSign(weights);
  for (const [letter, weight] of weights === undefined ? [] : readWeights(weights, true)) {
    // A weight with a sign is a modification, such as C=+57.02146.
    const mass = weight + (modified.includes(letter) ? (usualMass(letter) ?? 0) : 0);
    if (!(mass >= LEAST_MASS && mass < MAX_MASS))
      throw badArgument(`the mass of ${show(letter)}`, 'above 0, such as 160.03065', mass);
    given.set(fold(letter), mass);
  }
  const massFor = (letter: string): number | undefined => given.get(letter) ?? usualMass(letter);
  const masses = new Float64Array(MAX_LETTERS).fill(Number.NaN);
  for (const [letter, number] of numbers) {
    // J is I or L, so it has a mass only while they have the same.
    const isEither = kind === 'protein' && letter === 'J' && !given.has('J');
    const mass = isEither ? (massFor('I') === massFor('L') ? massFor('L') : undefined) : massFor(letter);
    if (mass === undefined && number < known)
      throw badRequest(`the letter ${show(letter)} has no mass`, ['give it one', 'weights']);
    masses[number] = mass ?? Number.NaN;
  }
  return masses;
}

export function readMassQuery(
  alphabet: LetterSet,
  given: unknown,
  options: MassOptions | undefined,
): MassQuery {
  const { ppm, daltons, charge = 0, weights } = checkOptions(options);
  if (ppm !== undefined && daltons !== undefined)
    throw badRequest('give the tolerance either in ppm or in daltons');
  const share =
    daltons === undefined ? checkPositive('the tolerance in ppm', ppm ?? DEFAULT_PPM, 1e6, '10') / 1e6 : 0;
  const width = daltons === undefined ? 0 : checkPositive('the tolerance in daltons', daltons, 1e6, '0.02');
  if (!Number.isInteger(charge) || Math.abs(charge) > 1000 || options?.charge === 0)
    throw badArgument('charge', 'a whole number other than 0, such as 2 or -1', charge);
  const [ions, added] = [Math.abs(charge) || 1, massOf('H2O') + charge * PROTON];
  const all = typeof given === 'string' || !isArrayLike(given) ? [given] : Array.from(given);
  const sought = [
    ...new Set(all.map((mass) => checkPositive('a mass', mass, MAX_MASS / ions, '802.4007'))),
  ].sort((a, b) => a - b);
  const ranges = Float64Array.from(
    sought.flatMap((mass) => [mass * (1 - share) - width, mass * (1 + share) + width]),
    (end) => Math.min(2 * MAX_MASS, end * ions - added),
  );
  return { masses: letterMasses(alphabet, weights), ranges, sought, measure: (sum) => (sum + added) / ions };
}
