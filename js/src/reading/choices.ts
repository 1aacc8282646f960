// What the caller has settled about a file. Whatever is left open is guessed, in guesses/.
import { badArgument, checkChoice, checkOptions, isWhole } from '../base/checks.js';
import type { ReadOptions } from '../base/types.js';
import type { Pieces } from '../running/jobs/batch.js';

export const UNKNOWN_CHOICES = ['split', 'zero', 'error'] as const;
export const ALPHABETS = ['dna', 'protein', 'letters'] as const;

export type AlphabetName = (typeof ALPHABETS)[number];

export interface Choices extends Pick<ReadOptions, 'ones' | 'alphabet' | 'column' | 'header'> {
  unknown: (typeof UNKNOWN_CHOICES)[number];
  matchCase: boolean;
  circular: boolean;
  keepLetters: boolean;
  /** Takes finished records away while the rest is read. Reading waits for it. */
  onGroup?: (group: Pieces) => Promise<void>;
}

export function readChoices(options: ReadOptions | undefined): Choices {
  const { ones, unknown = 'split', alphabet, matchCase = false, column, header } = checkOptions(options);
  const { circular = false, keepLetters = false } = checkOptions(options);
  if (ones !== undefined && (typeof ones !== 'string' || !ones))
    throw badArgument('ones', "letters, such as 'GC', or values, such as 'warn,error'", ones);
  if (column !== undefined && typeof column !== 'string' && !isWhole(column))
    throw badArgument('column', 'a name, or a number counted from 1', column);
  if (alphabet !== undefined) checkChoice('alphabet', alphabet, ALPHABETS);
  if (header !== undefined) checkChoice('header', header, [true, false]);
  checkChoice('unknown', unknown, UNKNOWN_CHOICES);
  checkChoice('matchCase', matchCase, [true, false]);
  checkChoice('keepLetters', keepLetters, [true, false]);
  return { ones, unknown, alphabet, matchCase, column, header, circular, keepLetters };
}
