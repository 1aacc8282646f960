// Rules that a caller gives as numbers. Cycles and lengths are left to the C library.
import { badArgument, isArrayLike, isWhole, show } from '../../../base/checks.js';
import { JumbledError } from '../../../base/errors.js';
import type { Rules } from '../../../wasm/text.js';
import { checkRuleCount } from './rule-list.js';

function copySymbols(
  symbols: ArrayLike<unknown>,
  symbolCount: number,
  placeOf: (at: number) => string,
): Uint32Array {
  const copy = new Uint32Array(symbols.length);
  for (let at = 0; at < copy.length; at++) {
    const symbol = symbols[at];
    if (!isWhole(symbol) || symbol >= symbolCount) {
      const cause = `uses ${show(symbol)}, which is not defined; the symbols are 0 to ${symbolCount - 1}`;
      throw new JumbledError('BAD_GRAMMAR', `${placeOf(at)} ${cause}`);
    }
    copy[at] = symbol;
  }
  return copy;
}

export function copyRules(pairs: ArrayLike<number>, top: ArrayLike<number> | undefined): Rules {
  if (!isArrayLike(pairs)) throw badArgument('pairs', 'an array of symbols', pairs);
  if (top !== undefined && !isArrayLike(top)) throw badArgument('top', 'an array of symbols', top);
  const ruleAt = (at: number): string => `the rule for symbol ${(at >>> 1) + 2} (pairs[${at}])`;
  if (pairs.length % 2)
    throw new JumbledError('BAD_GRAMMAR', `${ruleAt(pairs.length - 1)} lacks its second symbol`);
  checkRuleCount(pairs.length / 2 + (top?.length ?? 0));
  const symbolCount = pairs.length / 2 + 2;
  return {
    pairs: copySymbols(pairs, symbolCount, ruleAt),
    top: copySymbols(top ?? (pairs.length ? [symbolCount - 1] : []), symbolCount, (at) => `top[${at}]`),
  };
}
