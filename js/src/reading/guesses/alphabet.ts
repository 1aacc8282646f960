// Is a text of letters DNA, a protein, or just letters? Most letters are codes in all three.
import { badArgument, show } from '../../base/checks.js';
import { JumbledError } from '../../base/errors.js';
import type { AlphabetName, Choices } from '../choices.js';
import { type Alphabet, makeAlphabet, UNKNOWN } from '../formats/letters.js';

/** The first letters of a text. */
export interface Letters {
  text: string;
  /** A FASTA header speaks for a biological sequence. */
  hasHeader: boolean;
  isWhole: boolean;
}

const NO_BASE = /[EFIJLOPQZ]/i;
/** Letters that are common in words and all but absent from proteins. */
const RARE_RESIDUE = /[BJOUZ]/i;

/** A stray letter in a genome is an error, not a reason to take its N for asparagine. */
const DNA_FROM_SHARE = 0.9;
/** Words over a small alphabet have fewer letters than any but the shortest peptide. */
const PROTEIN_FROM_LETTERS = 8;
const PEPTIDE_FROM_LETTERS = 5;

const NAMES = { dna: 'DNA', protein: 'a protein', letters: 'plain letters' };

const distinct = (text: string): string[] => [...new Set(text)];
const lettersOf = (text: string): string => text.replace(/[^A-Z]/gi, '').toUpperCase();
const baseShare = (letters: string): number =>
  letters ? letters.replace(/[^ACGTUN]/g, '').length / letters.length : 1;
const hasAllBases = (letters: string): boolean => [/A/, /C/, /G/, /[TU]/].every((base) => base.test(letters));

export function mayBeDna(text: string): boolean {
  return !NO_BASE.test(text) || baseShare(lettersOf(text)) >= DNA_FROM_SHARE;
}

export function isSurelyDna(text: string, hasHeader: boolean): boolean {
  const letters = lettersOf(text);
  return baseShare(letters) >= DNA_FROM_SHARE && (hasHeader || hasAllBases(letters));
}

function isLikelyDna({ text, hasHeader }: Letters, choices: Choices): boolean {
  const { ones = 'GC' } = choices;
  if (NO_BASE.test(ones)) return false;
  const letters = lettersOf(text);
  if (isSurelyDna(text, hasHeader) || baseShare(letters) === 1 || (hasHeader && !choices.ones)) return true;
  if (NO_BASE.test(text) || /[^ACGTU]/i.test(ones)) return false;
  // Codes that all fall on one side, as S and W do for GC, are there for this very question.
  const { meaningOf } = makeAlphabet('dna', { ...choices, unknown: 'split' });
  const isSettled = distinct(letters).every((letter) => /[NX]/.test(letter) || meaningOf(letter) !== UNKNOWN);
  return (isSettled && !/X/.test(letters)) || (hasAllBases(letters) && baseShare(letters) > 0.5);
}

function isLikelyProtein({ text, hasHeader }: Letters): boolean {
  const letterCount = distinct(lettersOf(text)).length;
  if (hasHeader) return letterCount >= PEPTIDE_FROM_LETTERS || !/[BJZ]/i.test(text);
  return !RARE_RESIDUE.test(text) && (letterCount >= PROTEIN_FROM_LETTERS || /[-.*?]/.test(text));
}

/** The other alphabets that the text could well be in. */
function rivalsOf(kind: AlphabetName, letters: Letters): AlphabetName[] {
  const { text, hasHeader } = letters;
  if (kind === 'dna') return isSurelyDna(text, hasHeader) ? [] : [hasHeader ? 'protein' : 'letters'];
  const rivals: AlphabetName[] = mayBeDna(text) ? ['dna'] : [];
  const letterCount = distinct(lettersOf(text)).length;
  if (kind === 'letters' && (hasHeader || letterCount >= PROTEIN_FROM_LETTERS)) rivals.push('protein');
  if (kind === 'protein' && (!hasHeader || letterCount < PROTEIN_FROM_LETTERS)) rivals.push('letters');
  return rivals;
}

/** Where `ones` is given but the text says itself what is 1. */
export const onesIgnored = (ones: string): string =>
  `the text is 0s and 1s already, so ${show(ones)} has no effect on what counts as 1`;

function checkOnes(kind: AlphabetName, { text }: Letters, { ones, alphabet }: Choices): void {
  if (ones === undefined && kind !== 'dna') {
    const found = alphabet ? `${NAMES[kind]} has no default` : `this does not look like DNA (${show(text)})`;
    throw new JumbledError('BAD_INPUT', `${found}; name the letters that count as 1 with ones`);
  }
  const wrong = kind === 'dna' ? /[^A-Z]|[EFIJLOPQZ]/i : /[^A-Z]/i;
  if (kind !== 'letters' && wrong.test(ones ?? ''))
    throw badArgument('ones', `letters of ${NAMES[kind]}, such as 'GC'`, ones);
}

export function guessAlphabet(letters: Letters, choices: Choices, notes: string[]): Alphabet {
  const { ones, alphabet } = choices;
  const { text, isWhole } = letters;
  if (alphabet) {
    checkOnes(alphabet, letters, choices);
    return makeAlphabet(alphabet === 'letters' ? 'characters' : alphabet, choices);
  }
  if (
    /^\s*[01][01\s]*$/.test(ones ? text : text.slice(0, 100)) &&
    !/^\d+$/.test(ones?.replace('1', '') ?? '')
  ) {
    if (ones && ones !== '1') notes.push(onesIgnored(ones));
    return makeAlphabet('bits', choices);
  }
  if (ones && /[^A-Z]/i.test(ones)) {
    const isOfItsKind = /\d/.test(ones)
      ? /\d/.test(text)
      : [...ones].some((each) => /[^A-Z]/i.test(each) && text.includes(each));
    if (/[,\s]/.test(ones) || !isOfItsKind)
      throw badArgument('ones', "letters for a sequence of letters, such as 'GC'", ones);
    return makeAlphabet('characters', choices);
  }
  const isAscii = !/(?![a-z])\p{L}/iu.test(text) || isSurelyDna(text, letters.hasHeader);
  const kind =
    isAscii && isLikelyDna(letters, choices)
      ? 'dna'
      : isAscii && isLikelyProtein(letters)
        ? 'protein'
        : 'letters';
  // A letter that is no base is refused where it stands, which says more than a guess can.
  if (!ones && NO_BASE.test(text)) return makeAlphabet('dna', choices);
  checkOnes(kind, letters, choices);
  const chosen = makeAlphabet(kind, choices);
  const seen = distinct(text.replace(/\s/g, ''));
  const rival = rivalsOf(kind, letters).find((other) => {
    const { meaningOf } = makeAlphabet(other, choices);
    return (
      (!isWhole && kind === 'dna') || seen.some((letter) => meaningOf(letter) !== chosen.meaningOf(letter))
    );
  });
  if (rival)
    notes.push(
      `the text is read as ${NAMES[kind]}; if it is ${NAMES[rival]}, say so with alphabet: '${rival}'`,
    );
  return chosen;
}
