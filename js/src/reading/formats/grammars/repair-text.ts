// The text of RePair files, whose letters mean what they would in a plain file.

import { checkLength, show } from '../../../base/checks.js';
import type { Finding, Remedy } from '../../../base/diagnostics.js';
import { badInput, type JumbledError } from '../../../base/errors.js';
import type { Rules } from '../../../wasm/text.js';
import type { ReaderOptions } from '../../sample/options.js';
import { findAlphabet } from '../../symbols/alphabet.js';
import { makeAlphabet, NOT_A_SYMBOL, UNKNOWN } from '../../symbols/letters.js';
import { Expansion, type LetterGrammar, usedLetters } from './repair.js';
import { EMPTY, RuleList } from './rule-list.js';

const SAMPLE_CHARACTERS = 2 ** 16;

const refusal = (cause: string, ...advice: Remedy[]): JumbledError =>
  badInput(`RePair files: ${cause}`, ...advice);

const sampleOf = (grammar: LetterGrammar): string =>
  Array.from(new Expansion(grammar).take(SAMPLE_CHARACTERS), (code) => String.fromCharCode(code)).join('');

/** Matches FASTA's first header, with the comments around it. */
const FASTA_TOP = /^(?:\xef\xbb\xbf)?(?:\s*[;#].*[\r\n])*\s*>.*(?:[\r\n]\s*[;#].*)*/;

export const isFasta = (grammar: LetterGrammar): boolean => FASTA_TOP.test(sampleOf(grammar));

/** The meaning of each terminal: a bit, UNKNOWN, or EMPTY for layout such as a line end. */
export function meaningsOf(
  grammar: LetterGrammar,
  hasHeader: boolean,
  options: ReaderOptions,
  notes: Finding[],
): Map<number, number> {
  const used = usedLetters(grammar);
  const all = [...used.values()]
    .sort()
    .join('')
    .replace(/[ \t\r\n]/g, '');
  const { ones, alphabet } = options;
  if (ones === undefined && !alphabet && !/^([01]*|[ACGTURYSWKMBDHVNX*.?-]*)$/i.test(all))
    throw refusal(`the text is neither 0s and 1s nor DNA (it has ${show(all)})`, [
      'name the letters that count as 1',
      'ones',
    ]);
  const text = sampleOf(grammar).replace(/\s/g, '') + all;
  const isSequence = alphabet || /^([01]*|[A-Z*.?-]*)$/i.test(all);
  const isPlain = !isSequence || (!alphabet && /[^A-Z]/i.test(ones ?? ''));
  const { kind, meaningOf } = isPlain
    ? makeAlphabet('characters', options)
    : findAlphabet({ text, hasHeader, isWhole: true }, options, notes);
  // In any other text a blank is a character like the rest.
  const layout = hasHeader || kind === 'dna' || /^[01]*$/.test(all) ? ' \t\r\n' : '\r\n';
  return new Map(
    [...used].map(([terminal, letter]) => {
      if (layout.includes(letter)) return [terminal, EMPTY];
      const meaning = /[\s\p{Cc}]/u.test(letter) ? Number(ones?.includes(letter) ?? 0) : meaningOf(letter);
      if (meaning !== NOT_A_SYMBOL || kind === 'letters') return [terminal, meaning % NOT_A_SYMBOL];
      throw refusal(`${show(letter)} is not a letter of the sequence`, [
        'every character counts',
        { alphabet: 'letters' },
      ]);
    }),
  );
}

export function binaryRules({ terminals, pairs, top }: LetterGrammar, meanings: Map<number, number>): Rules {
  const list = new RuleList();
  const symbols = new Int32Array(pairs.length / 2);
  const rename = (symbol: number): number =>
    symbol < terminals ? (meanings.get(symbol) ?? 0) : symbols[symbol - terminals];
  for (let rule = 0; rule < symbols.length; rule++)
    symbols[rule] = list.join(rename(pairs[2 * rule]), rename(pairs[2 * rule + 1]));
  const renamed = Int32Array.from(top, rename);
  checkLength(
    'the text of the RePair files',
    renamed.reduce((sum, symbol) => sum + list.lengthOf(symbol), 0),
  );
  return list.finish(renamed);
}

/** The rules of the whole text as one string of bits. Records and gaps are refused. */
export function rePairRules(whole: LetterGrammar, options: ReaderOptions): Rules {
  const top = FASTA_TOP.exec(sampleOf(whole))?.[0];
  const expansion = new Expansion(whole);
  expansion.take(top?.length ?? 0);
  const grammar = top ? expansion.rest : whole;
  const elsewhere = 'JumbledCollection.read({ rules, sequence }) reads it';
  if (top && [...usedLetters(grammar).values()].some((letter) => '>;#'.includes(letter)))
    throw refusal(`the text is FASTA with several records or comments, and a grammar is one text`, [
      elsewhere,
    ]);
  const meanings = meaningsOf(grammar, Boolean(top), options, []);
  const [unknown] = [...meanings].find(([, meaning]) => meaning === UNKNOWN) ?? [];
  if (unknown === undefined) return binaryRules(grammar, meanings);
  const letters = show([...usedLetters(grammar).values()].sort().join('').trim());
  throw refusal(
    `the text has letters that are neither 0 nor 1 (it has ${letters}), and a grammar has no gaps`,
    [elsewhere],
    ['name what counts as 1', 'ones'],
  );
}
