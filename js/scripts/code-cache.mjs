// Writes V8's code cache of the command, which js/src/cli/launcher.ts reads. V8 compiles a function only when it is
// first called, so the command is run on an everyday file of each kind first.
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { root } from './project.mjs';

const dist = join(root, 'dist');
const filename = join(dist, 'command.js');
const script = new Script(readFileSync(filename, 'latin1'), { filename });
const start = script.runInThisContext();

const folder = mkdtempSync(join(tmpdir(), 'jumbled-'));
const times = Array.from({ length: 1000 }, (_, at) => new Date(1e12 + 6e4 * at).toISOString());
const [table, log] = [join(folder, 'table.csv'), join(folder, 'app.log')];
writeFileSync(table, `time,value\n${times.map((time, at) => `${time},${at % 7}.5\n`).join('')}`);
writeFileSync(log, times.map((time, at) => `${time} INFO job ${'x '.repeat(at % 3)}done\n`).join(''));
for (const words of [['range', join(root, 'tests/data/lambda.fa.gz'), '1k'], [table], [log]]) {
  process.argv.splice(2, Infinity, ...words);
  setImmediate(start, createRequire(filename), dist);
  await once(process, 'beforeExit');
}
rmSync(folder, { recursive: true });
writeFileSync(join(dist, `command.${process.version}-${process.arch}.cache`), script.createCachedData());
