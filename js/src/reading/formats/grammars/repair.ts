// The .R and .C files of RePair and its successors. Numbers are little-endian and 32 bits wide. A .R file is the
// alphabet's size, then in Navarro's layout a byte per terminal, then pairs. In the other layout a terminal is
// its own character code.

import { badArgument, isBytes } from '../../../base/checks.js';
import { JumbledError } from '../../../base/errors.js';
import { checkRuleCount } from './rule-list.js';

/** A grammar over any characters. Pair k defines symbol `terminals + k`. */
export interface LetterGrammar extends Reading {
  top: Uint32Array;
}

interface Reading {
  terminals: number;
  /** Navarro's map from terminals to character codes. */
  map?: Uint8Array;
  pairs: Uint32Array;
}

function badFiles(cause: string): JumbledError {
  return new JumbledError('BAD_GRAMMAR', `RePair files: ${cause}`);
}

/** A copy, since the bytes need not be aligned. */
function toWords(bytes: Uint8Array): Uint32Array {
  return new Uint32Array(new Uint8Array(bytes).buffer);
}

/** The file in one layout, or why it cannot be in that layout. */
function readAs(rules: Uint8Array, sequence: Uint32Array, hasMap: boolean): Reading | string {
  const [terminals] = toWords(rules.subarray(0, 4));
  const pairsFrom = 4 + (hasMap ? terminals : 0);
  if (rules.length < pairsFrom || (rules.length - pairsFrom) % 8) {
    return `${rules.length} bytes do not leave a whole number of pairs`;
  }
  const map = hasMap ? rules.subarray(4, pairsFrom) : undefined;
  if (map && new Set(map).size < terminals) return 'the map lists a character twice';
  checkRuleCount((rules.length - pairsFrom) / 8 + sequence.length);
  const pairs = toWords(rules.subarray(pairsFrom));
  const early = pairs.findIndex((symbol, at) => symbol >= terminals + (at >>> 1));
  if (early >= 0) return `rule ${early >>> 1} uses symbol ${pairs[early]}, which is not defined before it`;
  const stray = sequence.findIndex((symbol) => symbol >= terminals + pairs.length / 2);
  if (stray >= 0)
    return `position ${stray} of the .C file has symbol ${sequence[stray]}, which is not defined`;
  return { terminals, map, pairs };
}

function readEither(rules: Uint8Array, sequence: Uint32Array): Reading {
  const mapped = readAs(rules, sequence, true);
  const direct = readAs(rules, sequence, false);
  if (typeof mapped === 'string') {
    if (typeof direct !== 'string') return direct;
    throw badFiles(`neither layout fits. With a character map, ${mapped}. Without one, ${direct}`);
  }
  if (typeof direct === 'string' || mapped.terminals === 0) return mapped;
  throw badFiles('the .R file is valid both with and without a character map, so its layout cannot be told');
}

export function readRePair(rules: Uint8Array, sequence: Uint8Array): LetterGrammar {
  if (!isBytes(rules)) throw badArgument('rules', 'a Uint8Array with the .R file', rules);
  if (!isBytes(sequence)) throw badArgument('sequence', 'a Uint8Array with the .C file', sequence);
  if (rules.length < 4) throw badFiles(`the .R file has ${rules.length} bytes, too few for its header`);
  if (sequence.length % 4)
    throw badFiles(`the .C file has ${sequence.length} bytes, which is not a multiple of 4`);
  const top = toWords(sequence);
  return { ...readEither(rules, top), top };
}

export function characterOf({ map }: LetterGrammar, terminal: number): string {
  if (terminal > 0x10ffff) throw badFiles(`terminal ${terminal} is not a character code`);
  return String.fromCodePoint(map ? map[terminal] : terminal);
}

/** The character of each terminal that the text really holds. */
export function usedLetters(grammar: LetterGrammar): Map<number, string> {
  const { terminals, pairs, top } = grammar;
  const letters = new Map<number, string>();
  const isUsed = new Uint8Array(pairs.length / 2);
  const use = (symbol: number): void => {
    if (symbol >= terminals) isUsed[symbol - terminals] = 1;
    else if (!letters.has(symbol)) letters.set(symbol, characterOf(grammar, symbol));
  };
  top.forEach(use);
  for (let rule = isUsed.length - 1; rule >= 0; rule--) {
    if (!isUsed[rule]) continue;
    use(pairs[2 * rule]);
    use(pairs[2 * rule + 1]);
  }
  return letters;
}

/** Reads the text from its start. What is left of it is a grammar again. */
export class Expansion {
  #grammar: LetterGrammar;
  #stack: number[] = [];
  #nextTop = 0;

  constructor(grammar: LetterGrammar) {
    this.#grammar = grammar;
  }

  /** The next character's code; -1 at the end. */
  next(): number {
    const { terminals, pairs, top, map } = this.#grammar;
    let symbol = this.#stack.pop() ?? top[this.#nextTop++] ?? -1;
    for (; symbol >= terminals; symbol = pairs[2 * (symbol - terminals)])
      this.#stack.push(pairs[2 * (symbol - terminals) + 1]);
    return map?.[symbol] ?? symbol;
  }

  /** Up to `size` characters, which the tools take from a file's bytes. */
  take(size: number): Uint8Array {
    const bytes = new Uint8Array(size);
    for (let at = 0; at < size; at++) {
      const code = this.next();
      if (code < 0) return bytes.subarray(0, at);
      bytes[at] = Math.min(code, 0xff);
    }
    return bytes;
  }

  get rest(): LetterGrammar {
    return {
      ...this.#grammar,
      top: Uint32Array.from([...[...this.#stack].reverse(), ...this.#grammar.top.subarray(this.#nextTop)]),
    };
  }
}
