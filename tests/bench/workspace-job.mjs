// One build of 2^30 symbols without its text, described by JSON in the first argument. Prints its memory as JSON.
import assert from 'node:assert/strict';
import { Grammar, JumbledIndex } from 'jumbled-index';
import { seeded } from '../support/families.mjs';
import { layered } from '../support/layered.mjs';
import { addedMemory } from './resident.mjs';

const { input, density, engine } = JSON.parse(process.argv[2]);
const length = 2 ** 30;

/** Each symbol is a 1 with the given chance. */
function randomRuns() {
  const random = seeded(1);
  const count = Math.ceil(2.01 * density * (1 - density) * length);
  const runs = new (density === 0.5 ? Uint8Array : Uint16Array)(count);
  const logStay = [Math.log(1 - density), Math.log(density)];
  for (let at = 0, left = length; at < count; left -= runs[at++])
    runs[at] = Math.min(left, 1 + Math.floor(Math.log(1 - random()) / logStay[at & 1]));
  return { runs, first: 0 };
}

const INPUTS = {
  runs: randomRuns,
  grammar: () => layered(16, 30, density),
  cantor: () => Grammar.fromMorphism({ 0: '000', 1: '101' }, { start: '1', length }),
  fibonacci: () => Grammar.fromMorphism({ 0: '01', 1: '0' }, { start: '0', length }),
};

const bits = INPUTS[input]();
const { index, ms, peak } = await addedMemory(() =>
  JumbledIndex.build(bits, { engine, listing: 'none', threads: 1 }),
);
if (input === 'fibonacci') assert.equal(index.max(1000003) - index.min(1000003), 1);
console.log(JSON.stringify({ ms, peak, length: index.length, ones: index.ones, stats: index.stats }));
