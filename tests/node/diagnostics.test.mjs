// Findings are data, and their advice works: as options in the library, and as flags pasted into a shell.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { describe, EventIndex, JumbledCollection, JumbledIndex, SeriesIndex } from 'jumbled-index';
import { filesUnder, root } from '../../js/scripts/project.mjs';
import { commandIn } from '../support/command.mjs';
import { scratchFolder } from '../support/files.mjs';

const { cwd, write, jumbled, shell } = commandIn(scratchFolder());
const lines = (count, lineAt) => `${Array.from({ length: count }, (_, at) => lineAt(at)).join('\n')}\n`;
const stamp = (seconds) => new Date(Date.UTC(2024, 0, 1) + 1000 * seconds).toISOString().slice(0, 19);
const bytes = (text) => new TextEncoder().encode(text);

const SYMBOLS = [JumbledCollection, 'range FILE 1 --as symbols'];
const SERIES = [SeriesIndex, 'sums FILE 1'];
const EVENTS = [EventIndex, 'events FILE 1'];

/** A code, how the file is read, the file, and any options. */
const CASES = [
  ['rows-joined', SYMBOLS, '0,1,1\n1,1,0\n0,0,1\n'],
  ['header-guessed', SYMBOLS, 'state\nup\ndown\nup\n', { ones: 'up' }],
  ['empty-lines-skipped', SYMBOLS, '0\n1\n1\n\n0\n1\n'],
  ['column-guessed', SYMBOLS, "name,it's on\na,0\nb,1\nc,1\n"],
  ['column-by-number', SERIES, 'x,1\n5,6\n7,8\n', { column: 1, header: true }],
  ['alphabet-guessed', SYMBOLS, '>a\nACGTACGT\n', { ones: 'E' }],
  ['alphabet-guessed', SYMBOLS, 'ACCANNAC\n', { ones: 'C' }],
  ['lines-joined', SYMBOLS, 'ACGTACGT\nACG\nACGTACGTAA\n'],
  [
    'circular-record',
    SYMBOLS,
    'LOCUS       ring    8 bp    DNA     circular\nORIGIN\n        1 acgtacgt\n//\n',
  ],
  ['comma-in-time', EVENTS, lines(6, (at) => `${stamp(at)},${11 + 13 * at}`), { format: 'log' }],
  [
    'time-guessed',
    EVENTS,
    `sent,driver's time,note\n${lines(9, (at) => `${stamp(9 * at)},${stamp(10 * at + 1)},x`)}`,
  ],
  ['time-read-as-number', EVENTS, lines(5, (at) => `2024010${at + 1}`)],
  ['year-position-guessed', EVENTS, lines(5, (at) => `17/06/0${at + 1} 10:00:00 up`)],
  ['unit-guessed', SERIES, `time,v\n${lines(5, (at) => `${17e8 + 60 * at},${at}`)}`, { every: '1min' }],
  ['day-order-open', [EventIndex, 'track FILE 1h'], lines(4, (at) => `01/02/2024 10:0${at}:00 up`)],
  [
    'several-series',
    SERIES,
    `at,driver's site,kw\n${lines(8, (at) => `${stamp(at >> 1)},${'ab'[at % 2]},${at}`)}`,
  ],
  ['unknown-values', SERIES, 'a,v\nx,1\ny,\nz,3\n', { column: 'v' }],
  ['empty-slots', SERIES, `at,v\n${lines(4, (at) => `${stamp(at * at)},1`)}`, { every: '1s' }],
  ['decimal-guessed', SERIES, 'a;v\nx;1,234\ny;2,345\n', { column: 'v' }],
  ['missing-code', SERIES, 'v\n1\n-999\n2\nIce\n', { missing: 'Ice' }],
  ['digits-lost', SERIES, 'v\n0.1\n3e15\n0.2\n0.3\n'],
  ['unequal-slots', SERIES, `at,v\n${lines(20, (at) => `${stamp(7 * at)},1`)}`, { every: '10s' }],
  [
    'lines-without-time',
    EVENTS,
    `${lines(4000, (at) => `${stamp(at)} up`)}${lines(900, () => '05 Mar 2024 10:00:00 down')}`,
    { timeFormat: '%FT%T' },
  ],
  [
    'time-unreadable',
    [SeriesIndex, 'info FILE'],
    `at,v\n${lines(4, (at) => `${stamp(at)},1`)}05 Mar 2024 10:00:00,2\n`,
    { timeFormat: '%FT%T' },
  ],
  ['commas-guessed', SERIES, '1,5, 2,25, 3,5\n'],
  [
    'field-moves',
    SERIES,
    lines(
      5,
      (at) =>
        `192.0.2.5${at === 3 ? ', 10.0.0.2' : ''} - - [15/Jul/2021:14:18:1${at} +0200] "GET / HTTP/1.1" 200 7${at}`,
    ),
    { column: 10 },
  ],
];

const flagOf = (name) => `--${name.replace(/[A-Z]/g, (upper) => `-${upper.toLowerCase()}`)}`;

for (const [code, [Class, words], text, options = {}] of CASES)
  test(`the fix for ${code} settles it`, async () => {
    const find = ({ diagnostics }) => diagnostics.find((each) => each.code === code);
    const before = await Class.read(bytes(text), options);
    const { fix, message } = find(before) ?? assert.fail(`only ${before.notes}`);
    assert.ok(before.notes.some((note) => note.startsWith(`${message}; `)));
    const after = await Class.read(bytes(text), { ...options, ...fix });
    assert.equal(find(after), undefined);
    if (code === 'lines-without-time') assert.equal(after.length, 4900);

    write('FILE', text);
    const given = Object.entries(options).map(([name, value]) =>
      value === true ? flagOf(name) : `${flagOf(name)} ${value}`,
    );
    const warning = shell(`jumbled ${words} ${given.join(' ')}`)
      .err.split('\n')
      .find((line) => line.includes(message));
    assert.match(warning, /^jumbled: warning: /);
    const flag = flagOf(Object.keys(fix)[0]).slice(2);
    const [, pasted] = new RegExp(`with (--(?:no-)?${flag}(?: (?!or ).+?)?)(?:, or |$)`).exec(warning);
    const kept = given.filter((each) => !each.startsWith(`--${flag} `));
    const { status, err } = shell(`jumbled ${words} ${kept.join(' ')} ${pasted}`);
    assert.deepEqual([status, err.includes(message), /no effect/.test(err)], [0, false, false], err);
  });

test("the fixes for the command's own warnings settle them", () => {
  write('g.fa', '>a\nGGCCNNNNAT\n');
  write('g.bed', 'a\t0\t4\tgene one\na\t4\t8\n');
  write('rising.txt', '1\n3\n8\n9\n');
  write('sales.csv', `at,v\n${lines(6, (at) => `${stamp(at * 5)},1`)}`);
  for (const words of [
    'track g.fa 4 --step 2',
    'track g.fa --bed g.bed',
    'range rising.txt 2',
    'sums sales.csv 1 --every 10s --mean',
  ]) {
    const [, flags] = /^jumbled: warning: .*? with (--.*?)(, or |\n)/.exec(jumbled(words).err);
    assert.deepEqual(jumbled(`${words} ${flags} --strict`).status, 0, words);
  }
});

test('an error has its line and its fix', async () => {
  const text = bytes('v\n1\n2\nIce\n4\n');
  const error = await SeriesIndex.read(text).catch((thrown) => thrown);
  assert.deepEqual([error.line, error.fix], [4, { missing: 'Ice' }]);
  assert.equal((await SeriesIndex.read(text, error.fix)).length, 4);
});

test('a misspelled option is reported, and does not throw', async () => {
  const text = bytes('a,b\n1,2\n3,5\n');
  const [found] = (await describe(text, { colunm: 'b' })).diagnostics;
  assert.deepEqual([found.code, found.level, found.fix], ['unknown-option', 'warning', { column: 'b' }]);
  assert.deepEqual((await describe(text, { colunm: 'b', ...found.fix })).diagnostics, []);
  for (const index of [
    await JumbledIndex.build('01', { engin: 'runs' }),
    await EventIndex.build([1], { tabel: false }),
  ])
    assert.deepEqual(
      index.diagnostics.map(({ code }) => code),
      ['unknown-option'],
    );
});

test('what cannot change the answer is printed only by describe and summary', () => {
  write(
    'any-order.log',
    lines(6, (at) => `${stamp(at ^ 1)} up`),
  );
  assert.deepEqual(jumbled('events any-order.log 2s --strict').err, '');
  for (const words of ['describe any-order.log', 'any-order.log'])
    assert.match(jumbled(words).err, /^jumbled: the clock goes back/m);
});

test('with --strict, a warning leaves no output and no file', () => {
  const twins = '>a\nACGT\n>a\nGG\n';
  for (const words of ['range - 2', 'build - -o -', 'build - -o strict.jbi', 'plot - -o -']) {
    const { status, out } = jumbled(`${words} --strict`, twins);
    assert.deepEqual([status, out], [2, ''], words);
  }
  assert.equal(existsSync(join(cwd, 'strict.jbi')), false);
  assert.equal(jumbled('plot - -o - --strict', '0110').out, jumbled('plot - -o -', '0110').out);
});

test('a released flag that cannot apply gets a warning, and changes nothing', () => {
  const [dna, rain] = ['>a\nGGCCAT\n', `at,mm\n${lines(4, (at) => `${stamp(at)},${at}.5`)}`];
  const USELESS = [
    ['plot - -o -', '--circular', rain],
    ['plot - -o -', '--rate', dna],
    ['plot - -o -', '--json', dna],
    ['range - 2', '--engine runs', rain],
    ['range - 2', '--combine mean', rain],
    ['range - 2', '--unit ms', rain],
    ['sums - 2', '--day-first', rain],
    ['range - 2', '--decimal ,', dna],
    ['range - 2', '--separator ;', dna],
    ['range - 2', '--missing x', dna],
    ['match - GC', '--ones A', dna],
  ];
  for (const [words, flag, input] of USELESS) {
    const { status, out, err } = jumbled(`${words} ${flag}`, input);
    assert.deepEqual([status, out], [0, jumbled(words, input).out]);
    assert.match(err, new RegExp(`^jumbled: warning: ${flag.split(' ')[0]} has no effect: .*\n$`));
  }
});

test('-h shows a question on one screen, and --help shows all of its flags', () => {
  const [brief, full] = [jumbled('top -h').out, jumbled('top --help').out];
  assert.match(brief, /--side.*Examples/s);
  assert.deepEqual(
    [brief.includes('--time-format'), full.includes('--time-format'), full.includes('--merge')],
    [false, true, false],
  );
  for (const [, name] of jumbled('--help').out.matchAll(/^ {2}(\w+) <FILE>/gm))
    assert.ok(jumbled(`${name} -h`).out.split('\n').length <= 25, name);
});

test('the manual lists each code, and no other', () => {
  const read = (file) => readFileSync(join(root, file), 'utf8');
  const CODE =
    /(?:\b(?:warning|info|level|warnOnce|unknownNote)\(\s*|code: |_MS, |\[\s*)'([a-z]+(?:-[a-z]+)+|approximate|unreadable)'(?=, |,\n)(?!, '[a-z-]+'[,\]])/g;
  const inSource = filesUnder('js/src').flatMap((file) =>
    Array.from(read(file).matchAll(CODE), ([, code]) => code),
  );
  const inManual = /^## Diagnostics$.*?(?=^## |$(?![\s\S]))/ms
    .exec(read('docs/inputs.md'))[0]
    .match(/(?<=^\| (?:`[a-z-]+`, )*`)[a-z-]+/gm);
  assert.deepEqual([...new Set(inSource)].sort(), inManual.sort());
});
