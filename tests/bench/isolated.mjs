// One build, described by JSON in the first argument. Prints its time and memory as JSON.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { Grammar, JumbledIndex } from 'jumbled-index';
import { families, passMs, seeded, slidingWindow } from '../support/families.mjs';

/** On Linux `maxRSS` starts from the parent process's memory. */
function peakBytes() {
  if (!existsSync('/proc/self/status')) return 1024 * process.resourceUsage().maxRSS;
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]);
}

const { family, n, options } = JSON.parse(process.argv[2]);
const bits = family && families[family](n, seeded(1));
const input = bits ?? Grammar.fromMorphism({ 0: '01', 1: '0' }, { start: '0', length: n });

// The compiled code is not the build's workspace.
(await JumbledIndex.build(families.random(2 ** 17, seeded(2)), { threads: 1 })).dispose();
await setTimeout(300);
const before = process.memoryUsage.rss();
const began = performance.now();
const index = await JumbledIndex.build(input, { threads: 1, ...options });
const ms = performance.now() - began;
const peak = peakBytes() - before;
for (let round = 0; round < 3; round++) await setTimeout(100, globalThis.gc());
const kept = process.memoryUsage.rss() - before;

for (const m of [1000, 1000003, Math.floor(n / 3)].filter((each) => each < n)) {
  if (bits) assert.deepEqual([index.min(m), index.max(m)], slidingWindow(bits, m));
  else assert.equal(index.max(m) - index.min(m), 1);
}
console.log(JSON.stringify({ ms, passes: bits && ms / passMs(bits), peak, kept, stats: index.stats }));
