// The command among pipes, links, limits and other tools.
import assert from 'node:assert/strict';
import { copyFileSync, lstatSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { COMMAND, commandIn } from '../support/command.mjs';
import { seeded } from '../support/families.mjs';
import { scratchFolder } from '../support/files.mjs';
import { LAMBDA_PATH } from '../support/genomes.mjs';

const { cwd, write, jumbled, shell } = commandIn(scratchFolder());
copyFileSync(LAMBDA_PATH, join(cwd, 'lambda.gz'));

test('a short write is an error', () => {
  for (const words of ['profile lambda.gz --to 1000', 'build lambda.gz -o -']) {
    const { status, err } = shell(`ulimit -f 4; jumbled ${words} > cut`);
    assert.deepEqual([status, err], [2, 'jumbled: cannot write the results: file too large\n']);
  }
});

test('a closed pipe does not turn no into yes', () => {
  const statusOf = (ones) => shell(`set -o pipefail; jumbled has lambda.gz 100 ${ones} | true`).status;
  assert.deepEqual([statusOf(50), statusOf(99)], [0, 1]);
});

test('-o takes /dev/stdout and a dangling link, and explains a path through a file', () => {
  symlinkSync('made.jbi', join(cwd, 'link.jbi'));
  assert.equal(
    shell('jumbled build lambda.gz -o link.jbi; jumbled build lambda.gz -o /dev/stdout > out').status,
    0,
  );
  assert.ok(lstatSync(join(cwd, 'link.jbi')).isSymbolicLink());
  assert.deepEqual(readFileSync(join(cwd, 'out')), readFileSync(join(cwd, 'made.jbi')));
  const err = 'jumbled: cannot write out/x: not a directory\n';
  assert.deepEqual(jumbled('build lambda.gz -o out/x'), { status: 2, out: '', err });
});

test('a name that BED readers drop gets a warning', () => {
  for (const name of ['#1', 'track7', 'browser'])
    assert.match(jumbled('locate - 1 1', `>${name}\nG\n`).err, new RegExp(`drop lines.*'${name}'`));
  assert.equal(jumbled('locate - 1 1', '>chr1\nG\n').err, '');
});

test('it runs under a limit on its address space', () => {
  write('long.txt', '0110100111'.repeat(300000));
  for (const kilobytes of [8e6, 16e6, 32e6]) {
    const result = shell(`ulimit -v ${kilobytes}; jumbled range long.txt 10 --threads 2`);
    assert.deepEqual(result, { status: 0, out: 'length\tmin\tmax\n10\t6\t6\n', err: '' });
  }
});

test('notes go to standard error, and name flags', () => {
  const { status, out, err } = jumbled('range - 3 --ones W', 'Result\nW\nL\nW\nW\nW\nL\n');
  assert.deepEqual([status, out], [0, 'length\tmin\tmax\n3\t2\t3\n']);
  assert.match(err, /'Result'.* with --no-header\n$/);
  assert.match(jumbled('range - 2 --column rain', 'day,rain\n1,0\n2,1\n3,1\n').out, /^2\t1\t2$/m);
  assert.match(jumbled('range - 2', 'a,b\n5,6\n7,8\n').err, /'a'.*'b'.*--column/);
  assert.equal(jumbled('locate - 4 max', '>c\nAAAA\n>?100\nGGGG\n').out, 'c\t104\t108\n');
});

test('the restart under that limit keeps the descriptors that the shell has passed', () => {
  const { out, err } = shell('ulimit -v 8000000; jumbled range <(cat lambda.gz) 100');
  assert.deepEqual([out, err], ['length\tmin\tmax\n100\t20\t72\n', '']);
});

test('a file that is gzipped twice is read, every time', () => {
  const random = seeded(1);
  const bases = Buffer.alloc(9e6).map(() => 'ACGT'.charCodeAt(4 * random()));
  write('twice.gz', gzipSync(gzipSync(`>a\n${bases}\n`, { level: 1 }), { level: 1 }));
  for (let round = 0; round < 6; round++)
    assert.deepEqual(jumbled('has twice.gz 8 8'), { status: 0, out: 'yes\n', err: '' });
});

test('a crash is an error, and never "not found"', () => {
  for (const crash of ['throw new Error("late")', 'Promise.reject(new Error("late"))']) {
    write('crash.cjs', `process.once('beforeExit', () => { ${crash}; });`);
    const { status, err } = shell('NODE_OPTIONS="-r ./crash.cjs" jumbled has lambda.gz 100 50');
    assert.equal(status, 2);
    assert.match(err, /late/);
  }
});

test('zsh takes the completion before compinit', () => {
  write('completion.zsh', jumbled('completion zsh').out);
  const { out, err } = shell(`ZDOTDIR=. zsh -fc 'source completion.zsh; echo $_comps[jumbled]'`);
  assert.match(out, /_jumbled/);
  assert.equal(err, '');
});

test("the bundle carries both of pako's licences", () => {
  const licences = readFileSync(join(COMMAND, '../THIRD-PARTY-LICENSES'), 'utf8');
  assert.match(licences, /^pako\n.*MIT.*Zlib licence.*Mark Adler.*may not be removed/ms);
});
