// The command from a file to an answer, beside what no program can undercut: unzipping the file, and starting.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { root } from '../../js/scripts/project.mjs';
import { families, seeded } from '../support/families.mjs';
import { bestInTurns, bestMs, row, target, targets } from './measure.mjs';

const folder = join(root, 'build/command');
const CHROMOSOME_BASES = 63e6;

function madeUpChromosome() {
  const random = seeded(2);
  const letters = families
    .isochores(CHROMOSOME_BASES, seeded(1))
    .map((bit, at) => (at % 61 === 60 ? 10 : 'ATGC'.charCodeAt(2 * bit + (random() < 0.5))));
  return gzipSync(Buffer.concat([Buffer.from('>made-up\n'), letters, Buffer.from('\n')]), { level: 4 });
}

/** Runs a shell script in which `jumbled` is the command, and gives its output and the command's peak memory. */
function shell(script) {
  const command = 'jumbled() { "$NODE" --import "$PEAK" "$CLI" "$@"; }';
  const env = {
    ...process.env,
    NODE_EXTRA_CA_CERTS: undefined,
    NODE: process.execPath,
    PEAK: new URL('peak.mjs', import.meta.url).href,
    CLI: join(root, 'dist/cli.js'),
  };
  const { status, stdout, stderr } = spawnSync('sh', ['-c', `${command}; ${script}`], { cwd: folder, env });
  assert.equal(status, 0, String(stderr));
  return { output: String(stdout), megabytes: Number(/peak (\d+)/.exec(stderr)?.[1]) / 1e6 };
}

const timed = (script) => bestMs(() => shell(script), 4);
const nodeStartMs = () => timed('"$NODE" -e 0');

function prepare(chromosomePath) {
  mkdirSync(folder, { recursive: true });
  const zipped = chromosomePath ? readFileSync(chromosomePath) : madeUpChromosome();
  writeFileSync(join(folder, 'one.fa.gz'), zipped);
  return zipped;
}

export async function chromosome({ chromosomePath }) {
  prepare(chromosomePath);
  const [unzipping, one, two, range] = await bestInTurns(
    [
      'gzip -dc one.fa.gz >/dev/null',
      'jumbled build one.fa.gz -o one.jbi --threads 1',
      'jumbled build one.fa.gz -o one.jbi --threads 2',
      'jumbled range one.fa.gz 10k',
    ].map((script) => () => shell(script)),
    10,
  );
  assert.equal(shell('jumbled range one.fa.gz 10k').output, shell('jumbled range one.jbi 10k').output);
  targets('The command on a gzipped chromosome');
  row('seconds for `gzip -dc`', unzipping / 1000, '');
  target('`build`, times that', two / unzipping, { most: 2.3 });
  target('`build` on two threads, times faster than on one', one / two, { least: 1.5 });
  target('`range FILE 10k`, times `gzip -dc`', range / unzipping, {
    most: 2,
  });
  rmSync(folder, { recursive: true });
}

export async function regions({ chromosomePath }) {
  prepare(chromosomePath);
  const [name, , length] = shell('jumbled track one.fa.gz 1G').output.split('\t');
  const random = seeded(3);
  const starts = Array.from({ length: 1e4 }, () => Math.floor(random() * (length - 1e4)));
  writeFileSync(
    join(folder, 'genes.bed'),
    starts.map((start) => `${name}\t${start}\t${start + 500 + (start % 5000)}\n`).join(''),
  );
  shell(
    `jumbled build one.fa.gz -o one.jbi; gzip -dc one.fa.gz > one.fa; printf '${name}\t${length}\n' > one.sizes`,
  );
  const [unzipping, starting] = [await timed('gzip -dc one.fa.gz > /dev/null'), await nodeStartMs()];
  const beside = async (what, script) =>
    row(what, (await bestMs(() => shell(`${script} > /dev/null`))) / unzipping, '');
  targets('Tracks and regions of a chromosome');
  target(
    '`track FILE 1k`, times `gzip -dc`',
    (await timed('jumbled track one.fa.gz 1k > /dev/null')) / unzipping,
    { most: 2 },
  );
  await beside(
    '`bedtools nuc` on the unzipped file',
    'bedtools makewindows -g one.sizes -w 1000 | bedtools nuc -fi one.fa -bed -',
  );
  await beside(
    '`seqkit sliding` and `fx2tab`',
    'seqkit sliding -W 1000 -s 1000 one.fa.gz | seqkit fx2tab -n -g',
  );
  for (const question of ['range one.jbi 200', 'top one.jbi 1k', 'longest one.jbi 60%..']) {
    const ms = await timed(`jumbled ${question} --region ${name}:40,000,001-41,000,000`);
    target(`\`${question} --region\` of a megabase, in starts of Node`, ms / starting, { most: 6.4 });
  }
  const ms = await timed('jumbled range one.jbi 100 --bed genes.bed > /dev/null');
  target('`range one.jbi 100 --bed` of 10,000 intervals, likewise', ms / starting, { most: 16 });
  rmSync(folder, { recursive: true });
}

/** Each record is that many copies of the chromosome, with its gaps or as one stretch. */
function buildGenome(records, copies, filter) {
  const began = performance.now();
  const record = `echo ">c$r"; for c in $(seq ${copies}); do cat ${filter}; done`;
  const built = shell(`for r in $(seq ${records}); do ${record}; done | jumbled build - -o all.jbi --json`);
  return { ...built, ...JSON.parse(built.output), seconds: (performance.now() - began) / 1000 };
}

export async function wholeGenome({ chromosomePath }) {
  const text = gunzipSync(prepare(chromosomePath));
  const letters = text.subarray(text.indexOf(10) + 1);
  writeFileSync(join(folder, 'gaps'), letters);
  writeFileSync(
    join(folder, 'whole'),
    letters.filter((letter) => letter !== 78),
  );
  targets('The command on genomes made of copies of that chromosome');
  target('`build`, 3 records of 4 copies with no gap: peak MB', buildGenome(3, 4, 'whole').megabytes, {
    most: 1200,
  });
  target('`build`, 12 records of one copy with no gap: peak MB', buildGenome(12, 1, 'whole').megabytes, {
    most: 500,
  });
  const { length, seconds, megabytes } = buildGenome(24, 2, 'gaps');
  row(`\`build\`, ${(length / 1e9).toFixed(1)} G bases in 24 records: seconds`, seconds, '');
  target('peak MB', megabytes, { most: 1200 });
  row('MB saved', statSync(join(folder, 'all.jbi')).size / 1e6, '');
  const starting = await nodeStartMs();
  for (const question of ['range all.jbi 10k', 'has all.jbi 10k 5000']) {
    const [name] = question.split(' ');
    target(`\`${name}\`, in starts of Node`, (await timed(`jumbled ${question}`)) / starting, { most: 6.4 });
    target(`\`${name}\`, peak MB`, shell(`jumbled ${question}`).megabytes, { most: 150 });
  }
  row(
    '`locate 10k max`, a match in each record, in starts of Node',
    (await timed('jumbled locate all.jbi 10k max')) / starting,
    '',
  );
  rmSync(folder, { recursive: true });
}
