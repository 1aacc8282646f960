// `Grammar.compress` beside plain JavaScript versions of the two other candidates for its method.
import assert from 'node:assert/strict';
import { Grammar } from 'jumbled-index';
import { families, seeded } from '../support/families.mjs';
import { mixedFamilies } from '../support/mixed-families.mjs';
import { tiedFamilies } from '../support/tied-families.mjs';
import { bestMs, format, row, table, timedBuild } from './measure.mjs';

const N = 2 ** 20;
const GONE = -1;
const keyOf = (left, right) => left * 2 ** 24 + right;

/** Larsson and Moffat: replace the most frequent pair, until none occurs twice. */
function rePair(bits) {
  const symbols = Int32Array.from(bits);
  const next = symbols.map((_, at) => at + 1);
  const previous = symbols.map((_, at) => at - 1);
  const keyAt = (at) =>
    at < 0 || next[at] === N || symbols[at] === GONE ? GONE : keyOf(symbols[at], symbols[next[at]]);
  const byCount = Array.from({ length: N }, () => []);
  const enqueue = (places) => {
    const groups = new Map();
    for (const at of places)
      groups
        .set(keyAt(at), groups.get(keyAt(at)) ?? [])
        .get(keyAt(at))
        .push(at);
    for (const [key, group] of groups) if (key !== GONE) byCount[group.length].push([key, group]);
  };
  enqueue(bits.keys());
  const pairs = [];
  for (let count = N - 1; count > 1; count--) {
    for (const [key, stale] of byCount[count]) {
      const places = stale.filter((at) => keyAt(at) === key);
      if (places.length < count) {
        byCount[places.length].push([key, places]);
        continue;
      }
      const symbol = pairs.push(Math.floor(key / 2 ** 24), key % 2 ** 24) / 2 + 1;
      const touched = new Set();
      for (const at of places) {
        if (keyAt(at) !== key) continue;
        symbols[at] = symbol;
        symbols[next[at]] = GONE;
        next[at] = next[next[at]];
        previous[next[at]] = at;
        touched.add(previous[at]).add(at);
      }
      enqueue(touched);
    }
  }
  return Grammar.fromRules(
    pairs,
    symbols.filter((symbol) => symbol !== GONE),
  );
}

/** Jeż: fold the runs, then pair each symbol of a random half of the alphabet with one of the other half. */
function recompression(bits) {
  const random = seeded(1);
  const pairs = [];
  const known = new Map();
  const join = (left, right) => {
    if (!known.has(keyOf(left, right))) known.set(keyOf(left, right), pairs.push(left, right) / 2 + 1);
    return known.get(keyOf(left, right));
  };
  const power = (symbol, count) => {
    if (count === 1) return symbol;
    return count % 2 ? join(power(symbol, count - 1), symbol) : power(join(symbol, symbol), count / 2);
  };
  let text = Array.from(bits);
  while (text.length > 1) {
    const folded = [];
    for (let at = 0, end = 0; at < text.length; at = end) {
      while (text[end] === text[at]) end++;
      folded.push(power(text[at], end - at));
    }
    const isLeft = Array.from({ length: pairs.length / 2 + 2 }, () => random() < 0.5);
    text = [];
    for (let at = 0; at < folded.length; at++) {
      const isPair = at + 1 < folded.length && isLeft[folded[at]] && !isLeft[folded[at + 1]];
      text.push(isPair ? join(folded[at], folded[++at]) : folded[at]);
    }
  }
  return Grammar.fromRules(pairs, text);
}

export async function compressors() {
  const methods = { '`Grammar.compress`': Grammar.compress, RePair: rePair, recompression };
  table(
    'Distinct blocks at ℓ = 4096 / ms to compress / ms to build, n = 2^20',
    'input',
    ...Object.keys(methods),
  );
  for (const name of ['paperfolding', 'rudinShapiro', 'periodic', 'chacon', 'tandemRare']) {
    const bits = (families[name] ?? mixedFamilies[name] ?? tiedFamilies[name])(N, seeded(1));
    const cells = [];
    for (const method of Object.values(methods)) {
      let grammar;
      const ms = await bestMs(async () => {
        grammar = await method(bits);
      });
      assert.deepEqual(grammar.expand(), bits);
      const build = await timedBuild(grammar, { engine: 'grammar' });
      cells.push([new Set(grammar.blocks(4096).identities).size, ms, build.ms].map(format).join(' / '));
    }
    row(name, ...cells);
  }
}
