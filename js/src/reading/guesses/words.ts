// Are these whole values, such as `yes` and `no`, or the lines of one text of letters?
import type { Choices } from '../choices.js';
import { keyOf, onesOf } from '../formats/cells.js';
import { isSurelyDna } from './alphabet.js';

const COMMON_VALUE =
  /^(yes|no|true|false|on|off|ok|pass(ed)?|fail(ed|ure)?|success|up|down|high|low|win|won|loss|lose|lost|draw|tie|heads?|tails?|hit|miss|busy|idle|open|closed|wet|dry|good|bad|debug|info|warn(ing)?|error|fatal)$/i;

/** Nobody wraps a text narrower than this, and few values are longer. */
export const LONGEST_WORD = 16;

export const isCommonValue = (word: string): boolean => COMMON_VALUE.test(word);

/** All lines but the last are equally long. */
function isWrapped(words: string[]): boolean {
  const width = words[0].length;
  return words.every(({ length }, at) => length === width || (at === words.length - 1 && length < width));
}

/** One letter to a line reads the same either way, except for a title and for unknown bases. */
function areSingleLettersValues(words: string[], ones: string): boolean {
  if (ones.includes(',')) return true;
  return [...ones].length === 1 && !(words[0].length === 1 && isSurelyDna(words.join(''), false));
}

/** `words` is not empty, and the first may be a title. */
export function areValues(words: string[], choices: Choices): boolean {
  const { ones = '', matchCase } = choices;
  const body = words.length > 1 ? words.slice(1) : words;
  if (
    words.length > 1 &&
    body.every((word) => [...word].length === 1) &&
    (words.length > 2 || words[0].length === 1 || /[^ACGTUN]/i.test(words[0]))
  )
    return areSingleLettersValues(words, ones);
  if (2 * body.filter(isCommonValue).length > body.length) return true;
  if (words.length === 1) return false;

  const keys = onesOf(choices);
  const matches = words.filter((word) => keys.has(keyOf(word, matchCase)));
  const isBases = body.every((word) => /^[ACGTUN]+$/i.test(word));
  const earlier = words.slice(0, -1).join('').toLowerCase();
  const hasItsLetters = [...ones.toLowerCase()].every((letter) => earlier.includes(letter));
  if (matches.length) {
    // The end of a wrapped text may spell `ones` by chance.
    const isByChance = isBases || (matches.length === 1 && matches[0] === words.at(-1) && hasItsLetters);
    return ones.includes(',') || !(isWrapped(words) && isByChance);
  }
  const isRepetitive = 2 * new Set(body).size <= body.length + 1 && body.length > 2;
  if (isBases || (body.some(({ length }) => length > LONGEST_WORD) && (!isRepetitive || isWrapped(body))))
    return false;
  if (ones.includes(',') || body.every((word) => /^[-+.\d]+$/.test(word))) return true;
  return isWrapped(body)
    ? ones.length > 1 && !hasItsLetters && isRepetitive
    : isRepetitive || ones.length > 1;
}
