// A build's time and memory, in a process that has done nothing larger. It needs --expose-gc.
import { existsSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { JumbledIndex } from 'jumbled-index';
import { families, seeded } from '../support/families.mjs';
import { peakBytes } from './peak-bytes.mjs';

/** The collector gives pages back some time after it has run. */
async function collect() {
  for (let round = 0; round < 3; round++) await setTimeout(100, globalThis.gc());
}

export async function addedMemory(build) {
  // The compiled code is not the build's workspace.
  (await JumbledIndex.build(families.random(2 ** 17, seeded(2)), { threads: 1 })).dispose();
  await collect();
  // Making the input may have taken more than the build will.
  if (existsSync('/proc/self/clear_refs')) writeFileSync('/proc/self/clear_refs', '5');
  const before = process.memoryUsage.rss();
  const began = performance.now();
  const index = await build();
  const ms = performance.now() - began;
  const peak = peakBytes() - before;
  await collect();
  return { index, ms, peak, kept: process.memoryUsage.rss() - before };
}
