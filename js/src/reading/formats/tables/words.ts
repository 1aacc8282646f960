// Are these whole values, such as `yes` and `no`, or the lines of one text of letters?

import { keyOf, onesOf } from '../../sample/cells.js';
import type { ReaderOptions } from '../../sample/options.js';
import { areMostly, isWrapped } from '../../sample/sample.js';
import { isSurelyDna } from '../../symbols/alphabet.js';

const COMMON_VALUE =
  /^(yes|no|true|false|on|off|ok|pass(ed)?|fail(ed|ure)?|success|up|down|high|low|win|won|loss|lose|lost|draw|tie|heads?|tails?|hit|miss|busy|idle|open|closed|wet|dry|good|bad|debug|info|warn(ing)?|error|fatal)$/i;
const BASES = /^[ACGTUN]+$/i;
const NUMBER = /^[-+.\d]+$/;

/** Nobody wraps a text narrower than this, and few values are longer. */
const LONGEST_WORD = 16;

export const isCommonValue = (word: string): boolean => COMMON_VALUE.test(word);

/** What the words show. The first may be a title, and the body is the rest. */
function evidenceOf(words: string[], options: ReaderOptions) {
  const { ones = '', matchCase } = options;
  const body = words.length > 1 ? words.slice(1) : words;
  const keys = onesOf(options);
  const matches = words.filter((word) => keys.has(keyOf(word, matchCase)));
  const earlier = words.slice(0, -1).join('').toLowerCase();
  const hasTitle = words[0].length > 1;
  const onesAreItsLetters = [...ones.toLowerCase()].every((letter) => earlier.includes(letter));
  const isBases = body.every((word) => BASES.test(word));
  return {
    onesAreSeveral: ones.includes(','),
    onesAreOneLetter: [...ones].length === 1,
    onesAreItsLetters,
    isBases,
    isLetterPerLine:
      body.every((word) => [...word].length === 1) &&
      (words.length > 2 || !hasTitle || !BASES.test(words[0])),
    isDnaPerLine: !hasTitle && isSurelyDna(words.join(''), false),
    isCommon: areMostly(body, isCommonValue),
    holdsOnes: matches.length > 0,
    // The end of a wrapped text may spell `ones` by chance.
    holdsOnesByChance:
      isWrapped(words) &&
      (isBases || (matches.length === 1 && matches[0] === words.at(-1) && onesAreItsLetters)),
    isRepetitive: body.length > 2 && 2 * new Set(body).size <= body.length + 1,
    isWrapped: isWrapped(body),
    hasLongLines: body.some(({ length }) => length > LONGEST_WORD),
    isNumbers: body.every((word) => NUMBER.test(word)),
  };
}

/** `words` is not empty. */
export function areValues(words: string[], options: ReaderOptions): boolean {
  const is = evidenceOf(words, options);
  if (words.length === 1) return is.isCommon;
  // One letter to a line reads the same either way, except for a title and for unknown bases.
  if (is.isLetterPerLine) return is.onesAreSeveral || (is.onesAreOneLetter && !is.isDnaPerLine);
  if (is.isCommon) return true;
  if (is.holdsOnes) return is.onesAreSeveral || !is.holdsOnesByChance;
  if (is.isBases || (is.hasLongLines && (is.isWrapped || !is.isRepetitive))) return false;
  if (is.onesAreSeveral || is.isNumbers) return true;
  if (is.isWrapped) return is.isRepetitive && !is.onesAreOneLetter && !is.onesAreItsLetters;
  return is.isRepetitive || !is.onesAreOneLetter;
}
