// `auto` on every family of inputs, beside each engine on its own.
import assert from 'node:assert/strict';
import { families, passMs, seeded } from '../support/families.mjs';
import { mixedFamilies } from '../support/mixed-families.mjs';
import { assertBounds } from '../support/oracle.mjs';
import { tiedFamilies, tiedVariants } from '../support/tied-families.mjs';
import {
  atMost,
  row,
  table,
  tableHashes,
  target,
  targets,
  timedBuild,
  timedBuildWithin,
} from './measure.mjs';

const N = 2 ** 22;

/** An engine that takes longer than `auto` is not the best one, so it is stopped. */
async function bestEngine(bits, auto) {
  const hashes = tableHashes(auto.index);
  let best;
  const engines = new Set([auto.index.stats.engine, 'prune', 'grammar', 'runs', 'quadratic']);
  for (const engine of engines) {
    const result = await timedBuildWithin(best?.ms ?? 2 * auto.ms, bits, { engine });
    if (!result) continue;
    assert.deepEqual(tableHashes(result.index), hashes, engine);
    result.index.dispose();
    if (!best || result.ms < best.ms) best = { engine, ms: result.ms };
  }
  return best;
}

async function costPerSymbol(family, n) {
  const { ms, index } = await timedBuild(family(n, seeded(1)), {}, 2);
  index.dispose();
  return ms / n;
}

async function measureFamilies(title, chosen, cell) {
  table(title, 'family', 'passes at 2^22', 'growth', 'best engine', '`auto`, times that');
  for (const [name, family] of Object.entries(chosen)) {
    const bits = family(N, seeded(1));
    const auto = await timedBuild(bits, {}, 2);
    const passes = cell(`${name}, passes`, auto.ms / passMs(bits), 200);
    const best = await bestEngine(bits, auto);
    const growth = (await costPerSymbol(family, 10 * 2 ** 20)) / (await costPerSymbol(family, 2 ** 20));
    const against = best ? cell(`${name}, auto against the best`, auto.ms / best.ms, 2) : 'under 0.5';
    row(name, passes, cell(`${name}, growth`, growth, 2), best?.engine ?? '', against);
    auto.index.dispose();
  }
}

const { sigmaDelta, ...tractable } = families;

/** Growth is the cost per symbol at 10 * 2^20 over that at 2^20. */
export const engines = () => measureFamilies('Families (targets: 200, 2 and 2)', tractable, atMost);

export const mixed = () => measureFamilies('Mixed inputs', mixedFamilies, (_, value) => value);

/** The modulated waves stay quadratic, so they have rows and no targets. */
const SMOOTH = /pulse|sigma|modulated/i;

export async function tied() {
  table('Tied texts', 'family', 'passes at 2^22', 'growth');
  for (const [name, family] of Object.entries({ ...tiedFamilies, ...tiedVariants })) {
    const bits = family(N, seeded(1));
    const passes = (await timedBuild(bits, {})).ms / passMs(bits);
    const growth = SMOOTH.test(name)
      ? ''
      : (await costPerSymbol(family, 10 * 2 ** 20)) / (await costPerSymbol(family, 2 ** 20));
    if (name in tiedVariants || SMOOTH.test(name)) row(name, passes, growth);
    else row(name, atMost(`${name}, passes`, passes, 40), atMost(`${name}, growth`, growth, 2));
  }
}

export async function worst() {
  const bits = sigmaDelta(N);
  const results = {};
  for (const engine of ['auto', 'prune', 'quadratic']) results[engine] = await timedBuild(bits, { engine });
  const { auto, prune, quadratic } = results;
  for (const { index } of [auto, prune]) assert.deepEqual(tableHashes(index), tableHashes(quadratic.index));
  const approximate = await timedBuild(bits, { tolerance: 0.01 });
  assertBounds(approximate.index.profile(), auto.index.profile(), 0.01);
  const pass = passMs(bits);
  targets('The worst case: sigmaDelta at 2^22');
  row('seconds for `auto`', auto.ms / 1000, '');
  row('passes for `auto`', auto.ms / pass, '');
  row('`auto`, times `quadratic`', auto.ms / quadratic.ms, '');
  row('`auto`, times `prune`', auto.ms / prune.ms, '');
  target('passes with tolerance 0.01', approximate.ms / pass, { most: 400 });
}
