// The `grammar` engine against the paper's O(g^(2/3) n^(4/3)).
import { Grammar } from 'jumbled-index';
import { layered } from '../support/layered.mjs';
import { fitExponent, row, table, target, targets, timedBuild } from './measure.mjs';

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
  return points;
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
  const large = [256, 512, 1024, 2048].map((width) => layered(width, 22));
  const points = await series('the same, where the pair tables outgrow their memory', large, 'size', '2/3');
  const quadratic = await timedBuild(large.at(-1), { engine: 'quadratic', listing: 'none' });
  targets('From 256 to 2,048 rules per level');
  target('fitted exponent of g', fitExponent(points), { most: 1.2 });
  target('the slowest, times `quadratic`', Math.max(...points.map(([, ms]) => ms)) / quadratic.ms, {
    most: 1.2,
  });
}
