// Is a text of letters DNA, a protein, or just letters? Most letters are codes in all three.

import { badArgument, show } from '../../base/checks.js';
import { type Finding, ignoredOption, warning } from '../../base/diagnostics.js';
import { badInput } from '../../base/errors.js';
import { isAscii } from '../bytes/encoding.js';
import type { AlphabetName, ReaderOptions } from '../sample/options.js';
import { type Alphabet, makeAlphabet, UNKNOWN } from './letters.js';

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

function isLikelyDna({ text, hasHeader }: Letters, options: ReaderOptions): boolean {
  const { ones = 'GC' } = options;
  if (NO_BASE.test(ones)) return false;
  const letters = lettersOf(text);
  if (isSurelyDna(text, hasHeader) || baseShare(letters) === 1 || (hasHeader && !options.ones)) return true;
  if (NO_BASE.test(text) || /[^ACGTU]/i.test(ones)) return false;
  // Codes that all fall on one side, as S and W do for GC, are there for this very question.
  const { meaningOf } = makeAlphabet('dna', { ...options, unknown: 'split' });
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

/** The warning for `ones` on a text that is 0s and 1s already. */
export const onesIgnored = (ones: string): Finding =>
  ignoredOption('ones', `the text is 0s and 1s already, so ${show(ones)} does not change what counts as 1`);

function checkOnes(kind: AlphabetName, { text }: Letters, { ones, alphabet }: ReaderOptions): void {
  if (ones === undefined && kind !== 'dna') {
    const found = alphabet ? `${NAMES[kind]} has no default` : `this does not look like DNA (${show(text)})`;
    throw badInput(found, ['name the letters that count as 1', 'ones']);
  }
  const wrong = kind === 'dna' ? /[^A-Z]|[EFIJLOPQZ]/i : /[^A-Z]/i;
  if (kind !== 'letters' && wrong.test(ones ?? ''))
    throw badArgument('ones', `letters of ${NAMES[kind]}, such as 'GC'`, ones);
}

const RESIDUE_NAME = /^(Ala|Arg|Asn|Asp|Cys|Gln|Glu|Gly|His|Ile|Leu|Lys|Met|Phe|Pro|Ser|Thr|Trp|Tyr|Val)$/i;

/** `ones` is a set of letters. CpG, TATA and Gln are meant as something else. */
function wordNotes(
  kind: AlphabetName,
  { text, hasHeader }: Letters,
  { ones = '', matchCase, alphabet }: ReaderOptions,
): Finding[] {
  const [upper, lower] = [ones.replace(/[^A-Z]/g, ''), ones.replace(/[^a-z]/g, '').toUpperCase()];
  const hasMixedCase = !matchCase && upper && lower && [...upper].sort().join() !== [...lower].sort().join();
  const isWord =
    hasMixedCase || distinct(ones).length < ones.length || (kind === 'protein' && RESIDUE_NAME.test(ones));
  const letters = distinct(matchCase ? ones : ones.toUpperCase()).join(', ');
  if (isWord)
    return [
      warning(
        'ones-are-letters',
        `${show(ones)} is no motif or name: each of ${letters} counts as 1 on its own`,
      ),
    ];
  return misfitNotes(kind, { text, hasHeader }, ones, alphabet);
}

function misfitNotes(
  kind: AlphabetName,
  { text, hasHeader }: Omit<Letters, 'isWhole'>,
  asked: string,
  given: AlphabetName | undefined,
): Finding[] {
  const looksLikeDna = hasHeader && hasAllBases(lettersOf(text)) && baseShare(lettersOf(text)) === 1;
  return !given && kind !== 'dna' && looksLikeDna
    ? [
        warning(
          'alphabet-guessed',
          `the text looks like DNA, but ${show(asked)} is not bases, so it is read as ${NAMES[kind]}`,
          ['if that is meant, say so', { alphabet: kind }],
        ),
      ]
    : [];
}

/** `ones` such as `2` or `+` picks characters of a text that is no sequence. */
function checkCharacters({ text }: Letters, ones: string): void {
  const isOfItsKind = /\d/.test(ones)
    ? /\d/.test(text)
    : [...ones].some((each) => /[^A-Z]/i.test(each) && text.includes(each));
  if (/[,\s]/.test(ones) || !isOfItsKind)
    throw badArgument('ones', "letters for a sequence of letters, such as 'GC'", ones);
}

/**
 * Without `ones` only the start counts, so that a later typo is refused at its place. Digits in `ones`, other
 * than 1, are characters.
 */
const isBits = ({ text }: Letters, ones: string | undefined): boolean =>
  /^\s*[01][01\s]*$/.test(ones ? text : text.slice(0, 100)) && !/^\d+$/.test(ones?.replace('1', '') ?? '');

function likeliestKind(letters: Letters, options: ReaderOptions): AlphabetName {
  const hasOtherScripts =
    !isAscii(letters.text) &&
    /(?![a-z])\p{L}/iu.test(letters.text) &&
    !isSurelyDna(letters.text, letters.hasHeader);
  if (hasOtherScripts) return 'letters';
  return isLikelyDna(letters, options) ? 'dna' : isLikelyProtein(letters) ? 'protein' : 'letters';
}

/** Only a rival that reads some letter otherwise matters. Beyond the sample, any may come. */
function rivalNotes(kind: AlphabetName, letters: Letters, options: ReaderOptions): Finding[] {
  const rivals = rivalsOf(kind, letters);
  if (rivals.length === 0) return [];
  const chosen = makeAlphabet(kind, options);
  const seen = distinct(letters.text.replace(/\s/g, ''));
  const rival = rivals.find((other) => {
    const { meaningOf } = makeAlphabet(other, options);
    return (
      (!letters.isWhole && kind === 'dna') ||
      seen.some((letter) => meaningOf(letter) !== chosen.meaningOf(letter))
    );
  });
  return rival
    ? [
        warning('alphabet-guessed', `the text is read as ${NAMES[kind]}`, [
          `if it is ${NAMES[rival]}, say so`,
          { alphabet: rival },
        ]),
      ]
    : [];
}

/** Where the letters themselves are wanted, each is read as a 0, and is weighed or counted later. */
function alphabetOfLetters(letters: Letters, options: ReaderOptions, notes: Finding[]): Alphabet {
  const { alphabet, lettersAsked = '' } = options;
  const asAsked = { ...options, ones: lettersAsked || 'GC' };
  const hasOtherSigns = /^\d+$/.test(letters.text) || /[^\p{L}*.?-]/u.test(lettersAsked);
  // A stray letter in a genome is an error, but collagen and silk have long runs of only G and A.
  const isRepetitiveProtein =
    letters.hasHeader && NO_BASE.test(letters.text) && !hasAllBases(lettersOf(letters.text));
  const likeliest = likeliestKind(letters, asAsked);
  const kind =
    alphabet ??
    (hasOtherSigns ? 'letters' : likeliest === 'dna' && isRepetitiveProtein ? 'protein' : likeliest);
  if (!alphabet && !hasOtherSigns)
    notes.push(...misfitNotes(kind, letters, lettersAsked, alphabet), ...rivalNotes(kind, letters, asAsked));
  const isCharacters = kind === 'letters' && (alphabet || hasOtherSigns);
  return makeAlphabet(isCharacters ? 'characters' : kind, { ...options, ones: '', unknown: 'zero' });
}

export function findAlphabet(letters: Letters, options: ReaderOptions, notes: Finding[]): Alphabet {
  if (options.lettersAsked !== undefined) return alphabetOfLetters(letters, options, notes);
  const { ones, alphabet } = options;
  if (!alphabet && isBits(letters, ones)) {
    if (ones && ones !== '1') notes.push(onesIgnored(ones));
    return makeAlphabet('bits', options);
  }
  if (!alphabet && ones && /[^A-Z]/i.test(ones)) {
    checkCharacters(letters, ones);
    return makeAlphabet('characters', options);
  }
  // A letter that is no base is refused where it stands, which says more than a guess can.
  if (!alphabet && !ones && NO_BASE.test(letters.text)) return makeAlphabet('dna', options);
  const kind = alphabet ?? likeliestKind(letters, options);
  checkOnes(kind, letters, options);
  notes.push(...wordNotes(kind, letters, options), ...(alphabet ? [] : rivalNotes(kind, letters, options)));
  return makeAlphabet(alphabet === 'letters' ? 'characters' : kind, options);
}
