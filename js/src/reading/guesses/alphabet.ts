// What each letter of a sequence means.
import { badArgument, checkChoice } from '../../base/checks.js';
import type { ReadOptions } from '../../base/types.js';

export const UNKNOWN_CHOICES = ['split', 'zero', 'error'] as const;

export interface LetterOptions {
  /** In upper case. */
  ones?: string;
  unknown: (typeof UNKNOWN_CHOICES)[number];
}

export function readLetterOptions({ ones, unknown = 'split' }: ReadOptions = {}): LetterOptions {
  if (ones !== undefined && (typeof ones !== 'string' || !/^([A-Za-z]+|1)$/.test(ones))) {
    throw badArgument('ones', "letters, such as 'GC'", ones);
  }
  return { ones: ones?.toUpperCase(), unknown: checkChoice('unknown', unknown, UNKNOWN_CHOICES) };
}

/** What a byte means, besides 0 and 1. */
export const UNKNOWN = 2;
export const NOT_A_SYMBOL = 3;

export interface Alphabet {
  kind: 'DNA' | 'protein' | 'bits';
  /** By byte. */
  meanings: Uint8Array;
}

/** The IUPAC codes. Gaps and stops stand for nothing, so they are unknown. */
const BASES = {
  A: 'A',
  C: 'C',
  G: 'G',
  T: 'T',
  U: 'T',
  R: 'AG',
  Y: 'CT',
  S: 'CG',
  W: 'AT',
  K: 'GT',
  M: 'AC',
  B: 'CGT',
  D: 'AGT',
  H: 'ACT',
  V: 'ACG',
  N: 'ACGT',
  X: 'ACGT',
};
const RESIDUES = 'ACDEFGHIKLMNOPQRSTUVWY';
const AMBIGUOUS_RESIDUES = { B: 'DN', Z: 'EQ', J: 'IL', X: RESIDUES };
const GAPS = '-.*?';

const PROTEIN_ONLY = /[EFIJLOPQZ]/i;

/** A stray letter in a genome is an error, not a reason to take its N for asparagine. */
const DNA_FROM_SHARE = 0.9;

export function looksLikeDna(sample: string): boolean {
  const letters = sample.replace(/[^A-Z]/gi, '');
  return (
    !PROTEIN_ONLY.test(letters) ||
    letters.replace(/[^ACGTUN]/gi, '').length >= DNA_FROM_SHARE * letters.length
  );
}

function kindOf(sample: string, ones: string | undefined): Alphabet['kind'] {
  if (/^\s*[01][01\s]*$/.test(sample.slice(0, 100))) return 'bits';
  if (ones === undefined || ones === '1') return 'DNA';
  return PROTEIN_ONLY.test(ones) || !looksLikeDna(sample) ? 'protein' : 'DNA';
}

/** `sample` is the first of the sequence lines. */
export function chooseAlphabet(sample: string, { ones, unknown }: LetterOptions): Alphabet {
  const kind = kindOf(sample, ones);
  const meanings = new Uint8Array(256).fill(NOT_A_SYMBOL);
  if (kind === 'bits') {
    meanings.set([0, 1], '0'.charCodeAt(0));
    return { kind, meanings };
  }
  if (ones === '1') throw badArgument('ones', "letters for a sequence of letters, such as 'GC'", ones);
  const chosen = kind === 'DNA' ? (ones ?? 'GC').replaceAll('U', 'T') : (ones as string);
  const residues = Object.fromEntries([...RESIDUES].map((letter) => [letter, letter]));
  const codes: Record<string, string> = kind === 'DNA' ? BASES : { ...residues, ...AMBIGUOUS_RESIDUES };
  for (const letter of [...Object.keys(codes), ...GAPS]) {
    const sides = new Set([...(codes[letter] ?? '')].map((each) => Number(chosen.includes(each))));
    const side = chosen.includes(letter) ? 1 : sides.size === 1 ? [...sides][0] : UNKNOWN;
    const meaning = side === UNKNOWN && unknown === 'zero' ? 0 : side;
    meanings[letter.charCodeAt(0)] = meaning;
    meanings[letter.toLowerCase().charCodeAt(0)] = meaning;
  }
  return { kind, meanings };
}
