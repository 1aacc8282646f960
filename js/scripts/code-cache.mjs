// Writes V8's code cache of the command, which js/src/cli/launcher.ts reads. V8 compiles a function only when it is
// first called, so the command is run on an everyday file of each kind first.
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import v8 from 'node:v8';
import { Script } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { root } from './project.mjs';

// V8 rejects a cache that was written under other flags than those at the start, and the command changes one.
v8.setFlagsFromString = () => {};

const dist = join(root, 'dist');
const filename = join(dist, 'command.js');
const script = new Script(readFileSync(filename, 'latin1'), { filename });
const start = script.runInThisContext();

const folder = mkdtempSync(join(tmpdir(), 'jumbled-'));
const times = Array.from({ length: 3000 }, (_, at) => new Date(1e12 + 6e4 * at));
/** @type {(name: string, header: string, lineAt: (time: Date, at: number) => string) => string} */
const written = (name, header, lineAt) => {
  writeFileSync(join(folder, name), gzipSync(`${header}${times.map(lineAt).join('\n')}\n`));
  return join(folder, name);
};
const table = written('table.csv.gz', 'time,value\n', (time, at) => `${time.toISOString()},${at % 7}.5`);
const log = written(
  'app.log.gz',
  '',
  (time, at) => `${time.toISOString()} INFO job ${'x '.repeat(at % 5)}done`,
);
const syslog = written(
  'syslog.gz',
  '',
  (time, at) =>
    `${String(time)
      .slice(4, 24)
      .replace(/ \d{4}/, '')} host cron[${at}]: done`,
);
const genome = join(root, 'tests/data/lambda.fa.gz');
for (const words of [['range', genome, '1k'], [table], [log], ['events', syslog, '1min']]) {
  process.argv.splice(2, Infinity, ...words);
  setImmediate(start, createRequire(filename), dist);
  await once(process, 'beforeExit');
}
rmSync(folder, { recursive: true });
writeFileSync(join(dist, `command.${process.version}-${process.arch}.cache`), script.createCachedData());
