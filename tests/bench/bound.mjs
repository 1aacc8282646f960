// The `grammar` engine against the paper's O(g^(2/3) n^(4/3)).
import { Grammar } from 'jumbled-index';
import { seeded } from '../support/families.mjs';
import { fitExponent, row, table, timedBuild } from './measure.mjs';

/** Levels of `width` rules, each two random rules of the level below. Lengths differ, so no blocks line up. */
function layered(width, lengthBits) {
  const random = seeded(7);
  const pairs = [0, 1, 1, 0];
  let below = [0, 1, 2, 3];
  const pick = () => below[Math.floor(random() * below.length)];
  for (let level = 0; level < lengthBits - 7; level++) {
    below = Array.from({ length: width }, () => pairs.push(pick(), pick()) / 2 + 1);
  }
  const mean = Grammar.fromRules(pairs, below).length / width;
  return Grammar.fromRules(pairs, Array.from({ length: Math.round(2 ** lengthBits / mean) }, pick));
}

const paperfolding = (length) =>
  Grammar.fromMorphism(
    { a: 'ab', b: 'cb', c: 'ad', d: 'cd' },
    { start: 'a', length, coding: { a: 1, b: 1, c: 0, d: 0 } },
  );

async function series(what, grammars, variable, paper) {
  const points = [];
  for (const grammar of grammars) {
    const { ms, index } = await timedBuild(grammar, { engine: 'grammar', listing: 'none' });
    points.push([grammar[variable], ms]);
    index.dispose();
  }
  const span = (of) => [...new Set([of(grammars[0]), of(grammars.at(-1))])].join(' to ');
  const times = points.map(([, ms]) => ms.toPrecision(3) * 1).join(', ');
  row(
    what,
    span(({ length }) => `2^${Math.round(Math.log2(length))}`),
    span(({ size }) => size),
    times,
    fitExponent(points),
    paper,
  );
}

export async function bound() {
  table("The paper's bound", 'series', 'n', 'g', 'milliseconds', 'fitted exponent', 'paper');
  const powers = [18, 20, 22, 24, 26];
  await series(
    'paperfolding, against n',
    powers.map((bits) => paperfolding(2 ** bits)),
    'length',
    '4/3',
  );
  await series(
    'random grammar, against n',
    powers.map((bits) => layered(16, bits)),
    'length',
    '4/3',
  );
  await series(
    'random grammar, against g',
    [4, 8, 16, 32, 64, 128, 256].map((width) => layered(width, 22)),
    'size',
    '2/3',
  );
  await series(
    'the same, as its pair tables outgrow their memory',
    [256, 512].map((width) => layered(width, 22)),
    'size',
    '',
  );
}
