// A text as numbered letters, for the scans of any alphabet: from a sequence file, a morphism or a string.

import { allocate, checkLength, show } from '../../base/checks.js';
import type { Finding } from '../../base/diagnostics.js';
import { tooLarge } from '../../base/errors.js';
import { endToEnd, LONE_NAME } from '../../base/records.js';
import type { PrefixOptions, WatchOptions } from '../../base/types.js';
import type { Pacer } from '../../running/jobs/pacer.js';
import { type Labelled, parikhHost } from '../../running/parikh-build.js';
import { withArena } from '../../wasm/arena.js';
import { finiteWord, prefixLength, writeMorphism } from '../formats/grammars/prefix.js';
import type { ReaderOptions } from '../sample/options.js';
import type { Text } from '../sniffing/text.js';
import type { Morphism } from '../symbols/contents.js';
import { MAX_LETTERS } from '../symbols/labelled.js';
import { ALL_RESIDUES } from '../symbols/letters.js';
import { type LetterFile, readLetters } from './symbols.js';
import { readTerms } from './terms.js';
import { withText } from './with-text.js';

export interface LetterSet {
  /** Only 'text' may be asked for a letter that it lacks. */
  kind: 'dna' | 'protein' | 'morphism' | 'text';
  /** Each letter's code. Codes from `known` on are unknown letters. */
  numbers: Map<string, number>;
  known: number;
  /** The letter that a character stands for. */
  fold(character: string): string;
  /** Set where some letter is a term of several characters. A word is then written with commas. */
  hasLongTerms?: boolean;
}

export interface LetterText {
  alphabet: LetterSet;
  /** The records end to end, with an unknown letter between each two. */
  codes: Uint8Array;
  records: { name: string; length: number }[];
  notes: Finding[];
  spell(record: number, from: number, to: number): string;
}

const BETWEEN_RECORDS = MAX_LETTERS - 1;
const BAD_GRAMMAR = 3;
const KNOWN = { dna: 'ACGT', protein: ALL_RESIDUES };

function loneText(
  kind: LetterSet['kind'],
  letters: string[],
  codes: Uint8Array,
  notes: Finding[],
): LetterText {
  const numbers = new Map(letters.map((letter, number) => [letter, number]));
  const hasLongTerms = letters.some((letter) => [...letter].length > 1);
  return {
    alphabet: { kind, numbers, known: letters.length, fold: (character) => character, hasLongTerms },
    codes,
    records: [{ name: LONE_NAME, length: codes.length }],
    notes,
    spell: (_, from, to) =>
      Array.from(codes.subarray(from, to), (code) => letters[code] ?? '?').join(hasLongTerms ? ',' : ''),
  };
}

export const textOfString = ({ letters, labels: codes }: Labelled): LetterText =>
  loneText('text', [...letters.keys()], codes, []);

function textOfMorphism(morphism: Morphism, wanted: PrefixOptions, notes: Finding[]): LetterText {
  const length = prefixLength(parikhHost.instanceFor(0), morphism, wanted, notes);
  const instance = parikhHost.instanceFor(length);
  return withArena(instance, (memory) => {
    const { letters, pointer } = writeMorphism(memory, morphism);
    const codes = memory.allocate(length);
    const status = instance.c.jumbled_morphism_expand(pointer, length, codes);
    if (status === BAD_GRAMMAR) throw finiteWord();
    instance.check(status);
    return loneText('morphism', letters, instance.copyBytes(codes, length), notes);
  });
}

function textOfSequences(
  { letters, records, notes }: LetterFile,
  { matchCase, unknown }: ReaderOptions,
): LetterText {
  const kind = letters.kind === 'dna' || letters.kind === 'protein' ? letters.kind : 'text';
  const fold = (character: string): string => {
    const upper =
      (kind === 'text' && matchCase) || character.toUpperCase().length > character.length
        ? character
        : character.toUpperCase();
    return kind === 'dna' && upper === 'U' ? 'T' : upper;
  };
  const numbers = new Map(
    Array.from(kind === 'text' ? '' : KNOWN[kind], (letter, number) => [letter, number]),
  );
  const translate = letters.translator((character) => {
    const letter = fold(character);
    if (!numbers.has(letter) && numbers.set(letter, numbers.size).size > BETWEEN_RECORDS)
      throw tooLarge(`${show(letter)} is one letter more than the limit of ${BETWEEN_RECORDS}`);
    return numbers.get(letter) as number;
  });
  const { starts, length: count } = endToEnd(records, 1);
  checkLength('the file', count);
  const codes = allocate(Uint8Array, count).fill(BETWEEN_RECORDS);
  for (const [number, { name, length }] of records.entries()) {
    const own = codes.subarray(starts[number], starts[number] + length);
    translate(number, own);
    const first =
      unknown === 'error' && kind !== 'text' ? own.findIndex((code) => code >= KNOWN[kind].length) : -1;
    if (first >= 0) throw letters.unknownError(number, name, first, 'is unknown');
  }
  const known = kind === 'text' ? numbers.size : KNOWN[kind].length;
  return {
    alphabet: { kind, numbers, known, fold },
    codes,
    records,
    notes,
    spell: letters.read.bind(letters),
  };
}

export function readLetterText(
  source: unknown,
  options: WatchOptions | undefined,
): Promise<[LetterText, Pacer, Pacer]> {
  const read = async (text: Text, callerOptions: ReaderOptions): Promise<LetterText> => {
    const terms = await readTerms(text, callerOptions);
    if (terms) return loneText('text', terms.letters, terms.codes, terms.notes);
    const file = await readLetters(text, {
      ...callerOptions,
      ones: undefined,
      weights: undefined,
      lettersAsked: '',
    });
    return file.morphism
      ? textOfMorphism(file.morphism, callerOptions, file.notes)
      : textOfSequences(file, callerOptions);
  };
  return withText(source, options, read);
}
