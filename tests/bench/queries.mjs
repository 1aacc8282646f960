// The cost of asking, and of building very small indexes.
import assert from 'node:assert/strict';
import { JumbledIndex } from 'jumbled-index';
import { families, passMs, seeded } from '../support/families.mjs';
import { bestMs, row, target, targets } from './measure.mjs';

const QUERIES = 2 ** 20;
const SMALL_BUILDS = 2000;

/** Without a branch, which would be mispredicted half of the time. */
function askArrays(min, max, lengths, ones, answers) {
  for (let at = 0; at < answers.length; at++) {
    const m = lengths[at];
    answers[at] = ~((ones[at] - min[m]) | (max[m] - ones[at])) >>> 31;
  }
}

function askIndex(index, lengths, ones, answers) {
  for (let at = 0; at < answers.length; at++) answers[at] = Number(index.has(lengths[at], ones[at]));
}

async function ask(name, bits) {
  const index = await JumbledIndex.build(bits);
  const { min, max } = index.profile();
  const random = seeded(5);
  const lengths = Uint32Array.from({ length: QUERIES }, () => random() * bits.length);
  // About half of the answers are yes.
  const ones = lengths.map((m) => Math.max(0, min[m] + (2 * random() - 0.5) * (max[m] - min[m] + 1)));
  const [byArrays, byHas] = [new Uint8Array(QUERIES), new Uint8Array(QUERIES)];
  const arraysMs = await bestMs(() => askArrays(min, max, lengths, ones, byArrays));
  const hasMs = await bestMs(() => askIndex(index, lengths, ones, byHas));
  const manyMs = await bestMs(() => index.hasMany(lengths, ones));
  assert.deepEqual([byHas, index.hasMany(lengths, ones)], [byArrays, byArrays]);

  targets(`Random queries on ${name}`);
  row('nanoseconds for `has`', (1e6 * hasMs) / QUERIES, '');
  target('`has`, times a look-up in two Uint32Arrays', hasMs / arraysMs, { most: 8 });
  target('`hasMany`, likewise', manyMs / arraysMs, { most: 4 });
  row('size of those arrays, times the table', (2 * min.byteLength) / index.stats.tableBytes, '');
}

export async function queries({ name, bits }) {
  await ask(name, bits);
  await ask('its first 2^18 symbols, where the arrays stay in the cache', bits.subarray(0, 2 ** 18));
  const random = seeded(6);
  const words = Array.from({ length: SMALL_BUILDS }, () => families.random(100, random).join(''));
  const smallMs = await bestMs(async () => {
    for (const word of words) (await JumbledIndex.build(word)).dispose();
  });
  targets('Small builds');
  row('microseconds to build and dispose 100 symbols', (1000 * smallMs) / SMALL_BUILDS, '');
  const pass = passMs(families.random(2 ** 20, random));
  target('the same in passes over 2^20 symbols', smallMs / SMALL_BUILDS / pass, { most: 0.1 });
}
