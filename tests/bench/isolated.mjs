// One build, described by JSON in the first argument. Prints its time and memory as JSON.
import assert from 'node:assert/strict';
import { Grammar, JumbledIndex } from 'jumbled-index';
import { families, passMs, seeded, slidingWindow } from '../support/families.mjs';
import { addedMemory } from './resident.mjs';

const { family, n, options } = JSON.parse(process.argv[2]);
const bits = family && families[family](n, seeded(1));
const input = bits ?? Grammar.fromMorphism({ 0: '01', 1: '0' }, { start: '0', length: n });

const { index, ms, peak, kept } = await addedMemory(() =>
  JumbledIndex.build(input, { threads: 1, ...options }),
);

for (const m of [1000, 1000003, Math.floor(n / 3)].filter((each) => each < n)) {
  if (bits) assert.deepEqual([index.min(m), index.max(m)], slidingWindow(bits, m));
  else assert.equal(index.max(m) - index.min(m), 1);
}
console.log(JSON.stringify({ ms, passes: bits && ms / passMs(bits), peak, kept, stats: index.stats }));
