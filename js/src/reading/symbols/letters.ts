// What each letter of a sequence means.
import type { AlphabetName, ReaderOptions } from '../sample/options.js';

/** What a letter or a cell means, besides 0 and 1. */
export const UNKNOWN = 2;
export const NOT_A_SYMBOL = 3;

/** 'letters' is A to Z, and 'characters' whatever is not blank. */
export type AlphabetKind = AlphabetName | 'characters' | 'bits';

export interface Alphabet {
  kind: AlphabetKind;
  /** Whether the letters themselves are wanted, and not 0s and 1s. */
  isForLetters: boolean;
  /** The meaning of each byte: 0, 1, UNKNOWN or NOT_A_SYMBOL. */
  meanings: Uint8Array;
  /** Of any character, also one that is not in `meanings` because it can begin a header or a comment. */
  meaningOf(character: string): number;
}

/** The IUPAC codes. */
const BASES: Record<string, string> = {
  ...{ A: 'A', C: 'C', G: 'G', T: 'T', U: 'T' },
  ...{ R: 'AG', Y: 'CT', S: 'CG', W: 'AT', K: 'GT', M: 'AC' },
  ...{ B: 'CGT', D: 'AGT', H: 'ACT', V: 'ACG', N: 'ACGT', X: 'ACGT' },
};
export const ALL_RESIDUES = 'ACDEFGHIKLMNOPQRSTUVWY';
const AMBIGUOUS_RESIDUES: Record<string, string> = { B: 'DN', Z: 'EQ', J: 'IL', X: ALL_RESIDUES };
/** Gaps and stops stand for nothing, so they are unknown. */
const GAPS = '-.*?';

/** What a letter may stand for, in its own case. */
export function standsFor(letter: string, kind: AlphabetKind): string {
  const upper = letter.toUpperCase();
  const all = kind === 'dna' ? (BASES[upper] ?? '') : (AMBIGUOUS_RESIDUES[upper] ?? upper);
  return letter === upper ? all : all.toLowerCase();
}

function sequenceMeaning(letter: string, kind: AlphabetKind, ones: string[]): number {
  if (!/^[a-z]$/i.test(letter)) return GAPS.includes(letter) ? UNKNOWN : NOT_A_SYMBOL;
  // A code in `ones` names its bases. N and X would name all of them, so they stand for themselves.
  const chosen = ones.map((each) => (/[NX]/i.test(each) ? each : standsFor(each, kind))).join('');
  const sides = new Set([...standsFor(letter, kind)].map((each) => Number(chosen.includes(each))));
  if (sides.size === 0) return NOT_A_SYMBOL;
  return ones.includes(letter) ? 1 : sides.size === 1 ? [...sides][0] : UNKNOWN;
}

export function makeAlphabet(
  kind: AlphabetKind,
  { ones, unknown, matchCase, lettersAsked }: ReaderOptions,
): Alphabet {
  const given = ones ?? 'GC';
  const chosen = [...(matchCase && ones ? given : given.toUpperCase() + given.toLowerCase())];
  const meaningOf = (character: string): number => {
    if (kind === 'bits') return /^[01]$/.test(character) ? Number(character) : NOT_A_SYMBOL;
    if (kind === 'letters' || kind === 'characters') {
      const isSymbol = (kind === 'letters' ? /\p{L}/u : /[^\s\p{Cc}]/u).test(character);
      return isSymbol ? Number(chosen.includes(character)) : NOT_A_SYMBOL;
    }
    const meaning = sequenceMeaning(character, kind, chosen);
    return meaning === UNKNOWN && unknown === 'zero' ? 0 : meaning;
  };
  const meanings = new Uint8Array(256).fill(NOT_A_SYMBOL);
  for (let byte = 0x21; byte < 0x7f; byte++) {
    const character = String.fromCharCode(byte);
    if (!'>;#'.includes(character) || chosen.includes(character)) meanings[byte] = meaningOf(character);
  }
  return { kind, isForLetters: lettersAsked !== undefined, meanings, meaningOf };
}
