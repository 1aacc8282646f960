// Compositions, conditions and masses in a proteome, beside a plain loop and EMBOSS's oddcomp.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { ParikhIndex } from 'jumbled-index';
import { COMMAND } from '../support/command.mjs';
import { passMs, seeded } from '../support/families.mjs';
import { peakMegabytes } from './logs.mjs';
import { atMost, bestMs, row, table, target, targets } from './measure.mjs';

/** Each letter about as often as in UniProt. */
const RESIDUES = 'AAAARRRNNDDDCQQEEEGGGHIIILLLLLKKKMFFPPSSSSTTTWYVVV';
const CONDITIONS = { Q: { atLeast: 8 }, N: { atLeast: 4 } };

function madeUp(letters) {
  const random = seeded(1);
  const protein = () =>
    Array.from({ length: 450 }, () => letters[Math.floor(letters.length * random())]).join('');
  return Buffer.from(Array.from({ length: 2e4 }, (_, at) => `>p${at}\n${protein()}\n`).join(''));
}

/** What one would write by hand: a window of counts, and how many letters are off. */
function plainAnagrams(letters, word) {
  const missing = new Int32Array(128);
  for (const letter of Buffer.from(word)) missing[letter]++;
  let [off, found] = [new Set(word).size, 0];
  const change = (letter, by) => {
    off += Number(missing[letter] === 0) - Number(missing[letter] === -by);
    missing[letter] += by;
  };
  for (let at = 0; at < letters.length; at++) {
    change(letters[at], -1);
    if (at >= word.length) change(letters[at - word.length], 1);
    if (off === 0) found++;
  }
  return found;
}

function countOf(found) {
  let count = 0;
  for (const _ of found) count++;
  return count;
}

async function commandBeside(fasta, residues) {
  const folder = mkdtempSync(join(tmpdir(), 'jumbled-'));
  const path = (name) => join(folder, name);
  const inFolder = { cwd: folder, stdio: 'pipe', maxBuffer: 2 ** 28 };
  writeFileSync(path('all.fa'), fasta);
  writeFileSync(path('few.fa'), '>p\nMKWELPSAMRE\n');
  writeFileSync(path('wanted'), 'Word size\t1\nTotal count\t12\n#\n# Word\tObs Count\n#\nQ\t8\nN\t4\n');
  const ours = await bestMs(
    () =>
      execFileSync(process.execPath, [COMMAND, 'locate', 'all.fa', '20', 'Q=8..,N=4..', '--merge'], inFolder),
    3,
  );
  const theirs = await bestMs(() =>
    execFileSync(
      'oddcomp',
      ['all.fa', '-infile', 'wanted', '-window', '20', '-outfile', 'out', '-auto'],
      inFolder,
    ),
  );
  row('`oddcomp`, times the command, for those conditions', theirs / ours, '');
  const peak = (name, ...words) => peakMegabytes([words[0], path(name), ...words.slice(1)]);
  const starting = peak('few.fa', 'mass', '1500.7');
  target('bytes per letter in `mass`', (1e6 * (peak('all.fa', 'mass', '1500.7') - starting)) / residues, {
    most: 10,
  });
  row(
    'the same where `locate` prints every window',
    (1e6 * (peak('all.fa', 'locate', '20', 'W=0..') - starting)) / residues,
    '',
  );
  rmSync(folder, { recursive: true });
}

export async function letters({ proteinsPath }) {
  const fasta = proteinsPath ? gunzipSync(readFileSync(proteinsPath)) : madeUp(RESIDUES);
  const text = Buffer.from(String(fasta).replace(/>.*|\n/g, (found) => (found === '\n' ? '' : '*')));
  const pass = await passMs(text.map((letter) => letter & 1));
  const random = seeded(2);
  const masses = Array.from({ length: 1000 }, () => 800 + 1700 * random());
  const [proteins, bases] = [
    await ParikhIndex.read(fasta),
    await ParikhIndex.read(Buffer.from(String(madeUp('ACGT')).replace(/\n>.*/g, ''))),
  ];
  const tenfold = await ParikhIndex.read(Buffer.concat(new Array(10).fill(fasta)));
  assert.equal(proteins.count('SAMPLER'), plainAnagrams(text, 'SAMPLER'));
  const WORK = [
    ['one composition', (index) => countOf(index.matches('SAMPLER')), 0.1],
    ['one mass near 1,500 Da', (index) => countOf(index.withMass(1500.7512)), 1],
    [
      '1,000 masses from 800 to 2,500 Da, within 1 ppm',
      (index) => countOf(index.withMass(masses, { ppm: 1 })),
      60,
    ],
    ['two conditions at length 20', (index) => countOf(index.regions(20, CONDITIONS)), 0.5],
  ];
  table(`Letters: ${text.length.toLocaleString('en')} residues`, 'work', 'passes', 'growth');
  for (const [what, work, most] of WORK) {
    const ms = await bestMs(() => work(proteins));
    row(
      what,
      atMost(what, ms / pass, most),
      atMost(`growth of ${what}`, (await bestMs(() => work(tenfold))) / ms / 10, 2),
    );
  }
  row('one composition by a plain loop', (await bestMs(() => plainAnagrams(text, 'SAMPLER'))) / pass, '');
  for (const m of [20, 1000, 1e5]) {
    const what = `\`distinct(${m})\` of as many random bases`;
    row(what, atMost(what, (await bestMs(() => bases.distinct(m))) / pass, 10), '');
  }
  targets('Letters, with the command');
  await commandBeside(fasta, text.length);
}
