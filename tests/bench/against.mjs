// This build beside another one of the package, in turns, so that the machine's noise falls on both alike.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as ours from 'jumbled-index';
import { families, seeded } from '../support/families.mjs';
import { mixedFamilies } from '../support/mixed-families.mjs';
import { seriesFamilies } from '../support/series-families.mjs';
import { tiedFamilies, tiedVariants } from '../support/tied-families.mjs';
import { atMost, row, table } from './measure.mjs';

const N = 2 ** 20;
const LEAST_ROUNDS = 3;
const REPEAT_MS = 1500;
const MOST_TIMES_AS_LONG = 1.2;
/** On short texts of these families, the trials of `auto` are a large part of the work. */
const CLOSE_RACES = ['mephistoWaltz', 'pulseWidth', 'longTandem', 'daily'];

async function timed(library, kind, input) {
  const began = performance.now();
  const index = await library[kind].build(input, { threads: 1 });
  return { ms: performance.now() - began, index };
}

/** The median of the rounds' ratios, and our best time. */
async function compare(theirs, kind, input) {
  const rounds = [];
  for (const end = performance.now() + REPEAT_MS; rounds.length < LEAST_ROUNDS || performance.now() < end; ) {
    const [other, own] = [await timed(theirs, kind, input), await timed(ours, kind, input)];
    if (rounds.length === 0) assert.deepEqual(own.index.profile().max, other.index.profile().max);
    rounds.push({ ms: own.ms, ratio: own.ms / other.ms });
    for (const { index } of [own, other]) index.dispose();
  }
  const ratios = rounds.map(({ ratio }) => ratio).sort((a, b) => a - b);
  return { ms: Math.min(...rounds.map(({ ms }) => ms)), ratio: ratios[ratios.length >> 1] };
}

export async function against({ name, bits, otherPackage }) {
  if (!otherPackage) return;
  const theirs = await import(pathToFileURL(join(otherPackage, 'dist/esm/index.js')).href);
  const report = async (title, kind, input) => {
    const { ms, ratio } = await compare(theirs, kind, input);
    row(title, ms, atMost(title, ratio, MOST_TIMES_AS_LONG));
  };
  table('Beside the other build; the families at 2^20', 'input', 'milliseconds', 'times as long');
  await report(name, 'JumbledIndex', bits);
  const texts = { ...families, ...mixedFamilies, ...tiedFamilies, ...tiedVariants };
  for (const [title, family] of Object.entries(texts))
    await report(title, 'JumbledIndex', family(N, seeded(1)));
  for (const title of CLOSE_RACES)
    for (const power of [17, 18, 19])
      await report(`${title} at 2^${power}`, 'JumbledIndex', texts[title](2 ** power, seeded(1)));
  for (const [title, family] of Object.entries(seriesFamilies))
    await report(`${title}, a series`, 'SeriesIndex', family(N, seeded(1)));
}
