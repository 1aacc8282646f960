// The .R and .C files of RePair and its successors. Numbers are little-endian and 32 bits wide. A .R file is the
// alphabet's size, then in Navarro's layout a byte per terminal, then pairs. In the other layout a terminal is
// its own character code.
import { badArgument, checkLength, checkOptions, isBytes, show } from '../../base/checks.js';
import { JumbledError } from '../../base/errors.js';
import type { Rules } from '../../wasm/text.js';
import { checkRuleCount, EMPTY, RuleList } from './rule-list.js';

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

/** The character of each terminal that the text really holds. */
function usedLetters({ terminals, map, pairs }: Reading, sequence: Uint32Array): Map<number, string> {
  const letters = new Map<number, string>();
  const isUsed = new Uint8Array(pairs.length / 2);
  const use = (symbol: number): void => {
    if (symbol >= terminals) isUsed[symbol - terminals] = 1;
    else if (symbol > 0x10ffff) throw badFiles(`terminal ${symbol} is not a character code`);
    else letters.set(symbol, String.fromCodePoint(map ? map[symbol] : symbol));
  };
  sequence.forEach(use);
  for (let rule = isUsed.length - 1; rule >= 0; rule--) {
    if (!isUsed[rule]) continue;
    use(pairs[2 * rule]);
    use(pairs[2 * rule + 1]);
  }
  return letters;
}

/** Line ends are layout rather than text, and so are blanks among bits or bases. */
function meaningOf(letters: string[], ones: string | undefined): (letter: string) => number {
  const alphabet = letters.join('').replace(/[ \t\r\n]/g, '');
  const isBits = /^[01]*$/.test(alphabet);
  const isDna = /^[ACGTU]*$/i.test(alphabet);
  if (ones === undefined && !isBits && !isDna) {
    const found = `the text is neither 0s and 1s nor plain DNA (it has ${show([...alphabet].sort().join(''))})`;
    throw new JumbledError('BAD_INPUT', `RePair files: ${found}; name the letters that count as 1 with ones`);
  }
  const chosen = ones ?? (isBits ? '1' : 'GC');
  const eitherCase = chosen.toUpperCase() + chosen.toLowerCase();
  const skipped = isBits || isDna ? ' \t\r\n' : '\r\n';
  return (letter) => (eitherCase.includes(letter) ? 1 : skipped.includes(letter) ? EMPTY : 0);
}

export function rePairRules(rules: Uint8Array, sequence: Uint8Array, options?: { ones?: string }): Rules {
  const { ones } = checkOptions(options);
  if (!isBytes(rules)) throw badArgument('rules', 'a Uint8Array with the .R file', rules);
  if (!isBytes(sequence)) throw badArgument('sequence', 'a Uint8Array with the .C file', sequence);
  if (ones !== undefined && (typeof ones !== 'string' || !ones))
    throw badArgument('ones', 'some letters', ones);
  if (rules.length < 4) throw badFiles(`the .R file has ${rules.length} bytes, too few for its header`);
  if (sequence.length % 4)
    throw badFiles(`the .C file has ${sequence.length} bytes, which is not a multiple of 4`);

  const top = toWords(sequence);
  const reading = readEither(rules, top);
  const letters = usedLetters(reading, top);
  const bitOf = meaningOf([...letters.values()], ones);
  const bits = new Map([...letters].map(([terminal, letter]) => [terminal, bitOf(letter)]));

  const list = new RuleList();
  const symbols = new Int32Array(reading.pairs.length / 2);
  const rename = (symbol: number): number =>
    symbol < reading.terminals ? (bits.get(symbol) ?? 0) : symbols[symbol - reading.terminals];
  for (let rule = 0; rule < symbols.length; rule++) {
    symbols[rule] = list.join(rename(reading.pairs[2 * rule]), rename(reading.pairs[2 * rule + 1]));
  }
  const renamed = Int32Array.from(top, rename);
  checkLength(
    'the text of the RePair files',
    renamed.reduce((sum, symbol) => sum + list.lengthOf(symbol), 0),
  );
  return list.finish(renamed);
}
