// Building the table of one genome, beside the published algorithms compiled natively.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { filesUnder, root, run } from '../../js/scripts/project.mjs';
import { passMs } from '../support/families.mjs';
import { E_COLI } from '../support/genomes.mjs';
import { sha256 } from '../support/oracle.mjs';
import { row, table, tableHashes, target, targets, timedBuild } from './measure.mjs';

export async function genome({ name, bits }) {
  const { ms, index } = await timedBuild(bits, {}, 9);
  const pass = passMs(bits);
  targets(`Building ${name}`);
  row('milliseconds for one pass', pass, '');
  row('milliseconds to build, one thread', ms, '');
  target('passes', ms / pass, { most: 5 });
  row('bits of table per symbol', (8 * index.stats.tableBytes) / bits.length, '');
  if (bits.length !== E_COLI.length) return;
  assert.deepEqual(tableHashes(index), [E_COLI.minSha256, E_COLI.maxSha256]);
  row('SHA-256 of both columns', 'as known for E. coli', '');
}

export async function native({ name, bits }) {
  const program = join(root, 'build/native-bench');
  const sources = filesUnder('c/src').filter((file) => file.endsWith('.c'));
  const { ms, index } = await timedBuild(bits, {}, 9);
  const { min, max } = index.profile();
  const sum = max.reduce((before, most, m) => (before + 3 * most + min[m]) >>> 0, 0);
  const pass = passMs(bits);
  table(`The C library on ${name}`, 'compiled', 'passes');
  row('WebAssembly', ms / pass);
  for (const flags of [['-O2'], ['-O3', '-march=native']]) {
    run(process.env.CC ?? 'cc', [
      ...flags,
      '-Ic/include',
      '-Ic/src',
      '-o',
      program,
      'tests/bench/native.c',
      ...sources,
    ]);
    const [seconds, own] = JSON.parse(execFileSync(program, { input: bits }));
    assert.equal(own, sum);
    row(`native, ${flags.join(' ')}`, (1000 * seconds) / pass);
  }
}

export async function peers({ name, bits }) {
  const program = join(root, 'build/peers');
  run(process.env.CC ?? 'cc', ['-O3', '-march=native', '-o', program, 'tests/bench/peers.c']);
  const prefix = bits.subarray(0, 2 ** 20);
  const ours = await timedBuild(prefix, {}, 9);
  table(`The first ${prefix.length} symbols of ${name}`, 'algorithm', 'seconds', 'times slower');
  row('jumbled-index, WebAssembly', ours.ms / 1000, 1);
  const ratios = ['textbook', 'runs'].map((peer) => {
    const output = execFileSync(program, [peer], { input: prefix, maxBuffer: 2 ** 24 });
    const middle = 8 + 4 * (prefix.length + 1);
    assert.deepEqual(
      [output.subarray(8, middle), output.subarray(middle)].map(sha256),
      tableHashes(ours.index),
    );
    const seconds = output.readDoubleLE(0);
    row(`${peer}, native`, seconds, (1000 * seconds) / ours.ms);
    return (1000 * seconds) / ours.ms;
  });
  targets('Against the peers, whose tables are equal to ours');
  target('times faster than the faster peer', Math.min(...ratios), { least: 300 });
}
