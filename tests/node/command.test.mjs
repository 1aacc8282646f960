import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, lstatSync, mkdirSync, openSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../js/scripts/project.mjs';
import { COMMAND, commandIn } from '../support/command.mjs';
import { families } from '../support/families.mjs';
import { scratchFolder } from '../support/files.mjs';
import { LAMBDA, LAMBDA_PATH } from '../support/genomes.mjs';
import { toDigits } from '../support/oracle.mjs';
import { rePairFiles } from '../support/repair-files.mjs';

const { cwd, write, jumbled } = commandIn(scratchFolder());
write('small.fa', '>a\nACGGNTT\n>b\nGGC\n');
write('slow.txt', toDigits(families.sigmaDelta(2 ** 24)));

const RESULTS = [
  ['range small.fa 2 4', 0, 'length\tmin\tmax\n2\t0\t2\n4\t3\t3\n'],
  ['range small.fa 0.002k --ones AT --json', 0, '[\n{"length":2,"min":0,"max":2}\n]\n'],
  ['range small.fa 7 --unknown zero', 0, 'length\tmin\tmax\n7\t3\t3\n'],
  ['has small.fa 3 2 --engine runs --layout corners --threads 2', 0, 'yes\n'],
  ['has small.fa 3 1', 1, 'no\n'],
  ['has small.fa 2M 1 --json', 1, '{"length":2000000,"ones":1,"found":false}\n'],
  ['locate small.fa 3 max --listing segments', 0, 'a\t1\t4\nb\t0\t3\n'],
  ['locate small.fa 2 min', 0, 'a\t5\t7\n'],
  ['locate small.fa 2 2 --limit 1 --json', 0, '[\n{"record":"a","start":1,"end":3}\n]\n'],
  ['locate small.fa 3 0', 1, ''],
  ['profile small.fa', 0, 'length\tmin\tmax\n0\t0\t0\n1\t0\t1\n2\t0\t2\n3\t2\t3\n4\t3\t3\n'],
  ['profile small.fa --from 1 --to 1k --step 2', 0, 'length\tmin\tmax\n1\t0\t1\n3\t2\t3\n'],
];

for (const [words, status, out] of RESULTS) {
  test(`jumbled ${words}`, () => assert.deepEqual(jumbled(words), { status, out, err: '' }));
}

const ERRORS = [
  ['', /Usage/],
  ['rnage small.fa 1', /Did you mean range/],
  ['range small.fa', /missing required argument 'M'/],
  ['range small.fa 1.5', /whole number.*not 1\.5/],
  ['has small.fa -1 1', /'-1'/],
  ['locate small.fa 0 0', /at least 1/],
  ['locate small.fa 2 most', /'min' or 'max'/],
  ['info small.fa --engine fast', /auto, grammar/],
  ['info small.fa --tolerance 5', /from 0 to 1/],
  ['info small.fa --ones G,C', /--ones must be letters/],
  ['info small.fa --unknown error', /^jumbled: small.fa: line 2: 'N' at position 4 of record 'a'.*--unknown/],
  ['locate small.fa 1 1 --listing none', /listing 'none'.*without --listing/],
  ['missing.fa', /^jumbled: missing.fa: no such file or directory\n$/],
  ['info .', /is a folder/],
  ['build small.fa', /--output/],
  ['build small.fa -o small.fa', /it is the input/],
  ['build small.fa -o .', /it is a folder/],
  ['build slow.txt -o nowhere/x.jbi', /cannot write nowhere\/x.jbi: no such file/],
];

for (const [words, pattern] of ERRORS) {
  test(`jumbled ${words} is an error`, () => {
    const { status, out, err } = jumbled(words);
    assert.deepEqual([status, out], [2, '']);
    assert.match(err, pattern);
    assert.doesNotMatch(err, /\n\s+at /);
  });
}

test('help has examples, and the version is the package’s', () => {
  assert.match(jumbled('--help').out, /Examples:\n.*jumbled has/s);
  assert.match(jumbled('locate --help').out, /--limit[\s\S]*--tolerance/);
  assert.equal(jumbled('--version').out.trim(), JSON.parse(readFileSync(join(root, 'package.json'))).version);
});

test('a length with no window is NA, with the reason', () => {
  const err = 'jumbled: warning: no window has length 5; the longest has 4\n';
  assert.deepEqual(jumbled('range small.fa 5'), { status: 1, out: 'length\tmin\tmax\n5\tNA\tNA\n', err });
  assert.deepEqual(jumbled('locate small.fa 5 max'), { status: 1, out: '', err });
});

test('info gives the facts', () => {
  const facts = JSON.parse(jumbled('info small.fa --json').out);
  assert.deepEqual(
    [facts.records, facts.length, facts.unknown, facts.ones, facts.entropy],
    [2, 10, 1, 6, 0.918296],
  );
  assert.equal(
    jumbled('info small.fa').out,
    Object.entries(facts)
      .map(([name, value]) => `${name}\t${value}\n`)
      .join(''),
  );
});

test('standard input, RePair files and a first look', () => {
  assert.equal(jumbled('locate - 4 3', '0110100110010110\n').out, 'sequence\t1\t5\nsequence\t11\t15\n');
  assert.match(jumbled('info -', '>p\nMKEL\n').err, /standard input: line 2: .*--ones/);
  const [rules, sequence] = rePairFiles('ACGGTTACGGCA');
  write('text.R', rules);
  assert.match(jumbled('info text.R').err, /needs text.C beside it/);
  write('text.C', sequence);
  assert.equal(jumbled('locate text.R 4 max').out, 'sequence\t7\t11\n');
  const rows = LAMBDA.rows.filter(([m]) => /^10+$/.test(m)).map((row) => row.join('\t'));
  assert.match(
    jumbled([LAMBDA_PATH]).out,
    new RegExp(`^length\tmin\tmax\n${rows.join('\n')}\n\n48502 symbols.* ms .* bytes\n$`),
  );
});

test('names stay text', () => {
  const { out, err } = jumbled('locate - 1 1', '>x\u009b2J\nG\n>x\u009b2J\nC\n>\nG');
  assert.equal(out, 'x\\u{9b}2J\t0\t1\nx\\u{9b}2J\t0\t1\nunnamed\t0\t1\n');
  assert.match(err, /several records are named 'x\\u\{9b\}2J'/);
});

test('approximate answers say so, and locate still finds the true extreme', () => {
  assert.equal(jumbled(['build', LAMBDA_PATH, '--tolerance', '5%', '-o', 'rough.jbi']).status, 0);
  const { out, err } = jumbled('locate rough.jbi 10k max --ones AT');
  assert.match(err, /--ones has no effect.*\n.*approximate.* 0.05 /);
  assert.equal(out, jumbled(['locate', LAMBDA_PATH, '10k', '5796']).out);
});

test('-o replaces a file whole, through a link, and a failure leaves the old one', () => {
  mkdirSync(join(cwd, 'out'));
  write('out/old.jbi', 'old');
  symlinkSync('old.jbi', join(cwd, 'out/link.jbi'));
  assert.equal(jumbled('build - -o out/link.jbi', '0 1 2').status, 2);
  const limited = spawnSync(
    'sh',
    [
      '-c',
      'trap "" XFSZ; ulimit -f 4; exec "$@"',
      'sh',
      process.execPath,
      COMMAND,
      'build',
      LAMBDA_PATH,
      '-o',
      'out/old.jbi',
    ],
    { cwd },
  );
  assert.match(String(limited.stderr), /cannot write out\/old.jbi: file too large/);
  assert.equal(readFileSync(join(cwd, 'out/old.jbi'), 'utf8'), 'old');
  assert.match(jumbled('build small.fa -o out/link.jbi').out, /records\t2[\s\S]*savedBytes/);
  assert.equal(jumbled('locate out/old.jbi 3 max').out, 'a\t1\t4\nb\t0\t3\n');
  assert.ok(lstatSync(join(cwd, 'out/link.jbi')).isSymbolicLink());
  assert.deepEqual(readdirSync(join(cwd, 'out')).sort(), ['link.jbi', 'old.jbi']);
  const piped = spawnSync(process.execPath, [COMMAND, 'build', 'small.fa', '-o', '-'], { cwd });
  assert.deepEqual(piped.stdout, readFileSync(join(cwd, 'out/old.jbi')));
});

test('a closed pipe ends the command quietly', async () => {
  const child = spawn(process.execPath, [COMMAND, 'profile', LAMBDA_PATH]);
  child.stdout.once('data', () => child.stdout.destroy());
  const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
  assert.deepEqual([status, errors], [0, []]);
});

test('a long build suggests --tolerance, and Ctrl-C stops it and leaves no file', async () => {
  const child = spawn(
    process.execPath,
    [COMMAND, 'build', 'slow.txt', '--engine', 'quadratic', '-o', 'never.jbi'],
    { cwd },
  );
  const [warning] = await once(child.stderr, 'data');
  child.kill('SIGINT');
  assert.deepEqual(await once(child, 'close'), [null, 'SIGINT']);
  assert.match(String(warning), /another \d+ minutes; --tolerance/);
  assert.ok(!readdirSync(cwd).some((name) => /never|part/.test(name)));
});

test('a terminal gets a progress bar', async () => {
  const child = spawn('script', ['-qec', '"$NODE" "$COMMAND" info slow.txt', '/dev/null'], {
    cwd,
    env: { ...process.env, NODE: process.execPath, COMMAND },
  });
  let screen = '';
  for await (const bytes of child.stdout.iterator({ destroyOnReturn: false })) {
    screen += bytes;
    if (/building/.test(screen)) break;
  }
  child.stdin.write('\x03');
  child.stdout.resume();
  await once(child, 'close');
  assert.match(screen, /\rbuilding \[[#.]{30}\] \d+%/);
});

test('a first look as JSON', () => {
  const { length, rows } = JSON.parse(jumbled('small.fa --json').out);
  assert.deepEqual([length, rows], [10, [{ length: 4, min: 3, max: 3 }]]);
});

test('a full disk is an error, for results and for a saved index', { skip: !existsSync('/dev/full') }, () => {
  const stdio = ['ignore', openSync('/dev/full', 'w'), 'pipe'];
  const printing = spawnSync(process.execPath, [COMMAND, 'profile', 'small.fa'], { cwd, stdio });
  const saving = jumbled('build small.fa -o /dev/full');
  assert.deepEqual([printing.status, saving.status], [2, 2]);
  for (const message of [String(printing.stderr), saving.err])
    assert.match(message, /^jumbled: cannot write.*no space/);
});
