// The installed command on everyday files, where starting is most of the work.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { root } from '../../js/scripts/project.mjs';
import { seeded } from '../support/families.mjs';
import { LAMBDA_PATH } from '../support/genomes.mjs';
import { bestInTurns, row, target, targets } from './measure.mjs';

const ROUNDS = 20;
const START = Date.UTC(2024, 2, 1);

/** Node loads extra certificates at every start, which would flatter each ratio. */
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

function install(folder) {
  const npm = (cwd, ...args) => String(execFileSync('npm', [...args, '--silent'], { cwd })).trim();
  const tarball = npm(root, 'pack', '--pack-destination', folder);
  npm(folder, 'install', '--prefix', folder, join(folder, tarball));
  return join(folder, 'node_modules/.bin/jumbled');
}

function writeZipped(path, header, count, lineAt) {
  writeFileSync(
    path,
    gzipSync(`${header}${Array.from({ length: count }, (_, at) => lineAt(at)).join('\n')}\n`),
  );
  return path;
}

const running =
  ([command, ...args]) =>
  () => {
    const { status, stderr } = spawnSync(command, args, { env });
    assert.equal(status, 0, String(stderr));
  };

const bestTimes = (commands) => bestInTurns(commands.map(running), ROUNDS);

export async function startUp() {
  const folder = mkdtempSync(join(tmpdir(), 'jumbled-'));
  const random = seeded(1);
  const below = (bound) => Math.floor(bound * random());
  let time = START;
  const log = writeZipped(join(folder, 'auth.log.gz'), '', 2000, () => {
    time += below(15000);
    const stamp = new Date(time).toUTCString().replace(/^..., (..) (...) .... (.*) GMT/, '$2 $1 $3');
    return `${stamp} host sshd[${below(3e4)}]: Failed password for root from 10.0.${below(256)}.${below(256)} port ${below(6e4)} ssh2`;
  });
  const table = writeZipped(join(folder, 'rides.csv.gz'), 'timestamp,value\n', 1e4, (at) => {
    const stamp = new Date(START + at * 18e5).toISOString().replace(/T(.{8}).*/, ' $1');
    return `${stamp},${Math.round(15000 + 9000 * Math.sin(at / 7.64)) + below(4000)}`;
  });
  try {
    const jumbled = [process.execPath, install(folder)];
    const [node, version, range, seqkit, events, summary] = await bestTimes([
      [process.execPath, '-e', '0'],
      [...jumbled, '--version'],
      [...jumbled, 'range', LAMBDA_PATH, '1k'],
      ['sh', '-c', 'seqkit sliding -W 1000 -s 1 "$0" | seqkit fx2tab -n -g >/dev/null', LAMBDA_PATH],
      [...jumbled, 'events', log, '1min'],
      [...jumbled, 'summary', table],
    ]);
    targets('Everyday files with the installed command, in starts of Node');
    row('milliseconds for `node -e 0`', node, '');
    target('`--version`', version / node, { most: 1.6 });
    target('`range` on lambda', range / node, { most: 2.5 });
    row('the same windows by `seqkit sliding` and `fx2tab`', seqkit / node, '');
    target('`events` on a gzipped log of 2,000 lines', events / node, { most: 3.5 });
    target('`summary` of a gzipped table of 10,000 rows', summary / node, { most: 4 });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
