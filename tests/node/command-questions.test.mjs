import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { commandIn } from '../support/command.mjs';
import { scratchFolder } from '../support/files.mjs';

const { cwd, write, jumbled, shell } = commandIn(scratchFolder());
write('ring.fa', '>p\nGGGATATATATCCC\n');
write('two.fa', '>a\nATGGCCAT\n>b\nATATNGCAT\n');
write('twins.fa', '>a\nGAAG\n>a\nGGAAAG\n');
write('games.txt', 'W\nL\nW\nW\nW\nL\n');

write(
  'rain.csv',
  'at,mm\n2024-01-01T00:00,0.1\n2024-01-01T00:15,0.2\n2024-01-01T00:30,0\n2024-01-01T00:45,0.15\n',
);
write('gaps.csv', 'at,n\n2024-01-01,1\n2024-01-02,2\n2024-01-03,3\n2024-01-05,9\n');
write('times.txt', '3\n3\n10\n12\n70\n');
write('app.log', '2024-01-01T10:00:00 a\n  at x\n2024-01-01T10:00:01 b\n2024-01-01T10:05:00 c\n');

/** Spaces stand for tabs, and slashes for line ends. */
const RESULTS = [
  ['range ring.fa 6 --circular', 'length min max/6 0 6'],
  ['range two.fa 4 --by-record', 'record length min max/a 4 2 4/b 4 0 2'],
  ['range two.fa 4 5 --by-record --record b', 'record length min max/b 4 0 2/b 5 NA NA'],
  ['longest games.txt 100%.. --ones W', 'sequence 2 5 3'],
  ['longest two.fa ..0% --record b', 'b 0 4 0'],
  ['shortest two.fa 4', 'a 2 6 4'],
  ['shortest two.fa 5', '', 1],
  ['has two.fa 4 >=100%', 'yes'],
  ['has two.fa 4 3.. --record b', 'no', 1],
  ['locate two.fa 2 100%.. --merge', 'a 2 6/b 5 7'],
  ['locate two.fa 4 3-4 --limit 2', 'a 1 5/a 2 6'],
  ['locate two.fa 4 30%..40%', '', 1],
  ['locate ring.fa 3 3.. --merge --circular', 'p 11 14/p 0 3'],
  ['locate ring.fa 6 max --circular --json', '[/{"record":"p","start":11,"end":17}/]'],
  ['top two.fa 2 --limit 3', 'a 2 4 2/a 4 6 2/b 5 7 2'],
  ['top two.fa 4 --side min --limit 1', 'b 0 4 0'],
  ['top twins.fa 3 --circular --limit 1', 'a 5 6 3/a 0 2 3'],
  ['sums rain.csv 30min', 'length min max min_at max_at/2 0.15 0.3 2024-01-01T00:30 2024-01-01T00:00'],
  ['sums times.txt', 'length min max min_at max_at/1 3 70 0 4/2 6 82 0 3/5 98 98 0 0'],
  ['sums times.txt 2 9 --mean', 'length min max min_at max_at/2 3 41 0 3/9 NA NA NA NA'],
  [
    'sums gaps.csv --all --every 2d',
    'length min max min_at max_at/1 3 9 2024-01-01 2024-01-05/2 6 12 2024-01-01 2024-01-03/3 15 15 2024-01-01 2024-01-01',
  ],
  ['events times.txt 60 1min --unit s', 'duration min max max_at/60 2 4 3/1min 2 4 3'],
  ['events app.log 2 1h', 'duration min max max_at/2 0 2 2024-01-01T10:00:00/1h NA 3 2024-01-01T10:00:00'],
  ['events app.log 2 3 --spans', 'events min max/2 1 299/3 300 300'],
  ['times.txt', 'duration min max max_at/1 0 2 3/10 0 4 3/100 NA 5 3'],
  [
    'rain.csv --json',
    '[/{"length":1,"min":0,"max":0.2,"min_at":"2024-01-01T00:30","max_at":"2024-01-01T00:15"},/{"length":2,"min":0.15,"max":0.3,"min_at":"2024-01-01T00:30","max_at":"2024-01-01T00:00"}/]',
  ],
  ['profile twins.fa --record @1 --from 4', 'length min max/4 2 2'],
];

for (const [words, lines, status = 0] of RESULTS) {
  test(`jumbled ${words}`, () => {
    const result = jumbled(words);
    const expected = lines && `${lines.replaceAll(' ', '\t').replaceAll('/', '\n')}\n`;
    assert.deepEqual([result.status, result.out], [status, expected]);
  });
}

const ERRORS = [
  ['locate two.fa 4 3..1', /reversed; write 1\.\.3/],
  ['locate two.fa 4 120%..', /outside 0 to 100%.*60%\.\./],
  ['has two.fa 4 30%', /no whole count; write 30%\.\. /],
  ['longest two.fa 60%', /60%\.\. for at least/],
  ['longest two.fa 60%.. --tolerance 0.1', /without --tolerance/],
  ['top two.fa 2 --record c', /no record is named 'c'; the names are 'a', 'b'/],
  ['top twins.fa 2 --record a', /--record @1 or --record @2/],
  ['build app.log -o app.jbi', /`jumbled events`/],
  ['build rain.csv -o rain.jbi', /`jumbled sums`/],
  ['sums rain.csv 20min', /1.333 rows of 900 s/],
  ['sums rain.csv 15m', /such as 100ms, 5s, 15min/],
  ['events times.txt 5s', /--unit ms/],
  ['plot two.fa -o band.png', /end its name in \.svg/],
];

for (const [words, pattern] of ERRORS) {
  test(`jumbled ${words} is an error`, () => {
    const { status, out, err } = jumbled(words);
    assert.deepEqual([status, out], [2, '']);
    assert.match(err, pattern);
  });
}

test('a saved index remembers its ring, and one without is not taken for a ring', () => {
  jumbled('build ring.fa --circular -o ring.jbi');
  assert.equal(jumbled('top ring.jbi 6 --limit 1').out, 'p\t11\t14\t6\np\t0\t3\t6\n');
  jumbled('build ring.fa -o line.jbi');
  assert.match(jumbled('range line.jbi 6 --circular').err, /saved without --circular/);
});

test('plot writes a picture', () => {
  assert.equal(jumbled('plot two.fa --record b -o b.svg').status, 0);
  assert.match(readFileSync(join(cwd, 'b.svg'), 'utf8'), /^<svg .*<title>b<\/title>.*<polyline.*<\/svg>\n$/s);
});

test('a log from a pipe is recognised, and drawn', () => {
  assert.match(shell('cat app.log | jumbled -').out, /^10min\tNA\t3\t/m);
  assert.match(shell('grep FATAL app.log | jumbled events - 5s').out, /^5s\tNA\t0\tNA$/m);
  assert.match(shell('cat app.log | jumbled plot - --rate -o -').out, /events per second/);
  assert.match(
    jumbled('events - --month-first --spans 2', '01/02/2024\n01/03/2024\n').out,
    /^2\t86400\t86400$/m,
  );
});

test('each command has examples of its own', () => {
  const names = Array.from(jumbled('--help').out.matchAll(/^ {2}(\w+) <FILE>/gm), ([, name]) => name);
  assert.ok(names.length >= 11);
  for (const name of names.filter((each) => each !== 'summary'))
    assert.match(
      jumbled([name, '--help']).out,
      new RegExp(`Examples:\n(  (.* \\| )?jumbled ${name} .*\n)+$`),
    );
});

test('bash completes commands, flags and their choices', () => {
  const offers = (...words) =>
    shell(
      `source <(jumbled completion bash); COMP_WORDS=(jumbled ${words.join(' ')}); COMP_CWORD=${words.length}; _jumbled; echo "\${COMPREPLY[@]}"`,
    ).out;
  assert.deepEqual(
    [offers('lo'), offers('locate', 'x', '--me'), offers('top', '--side', "''")],
    ['locate longest\n', '--merge\n', 'max min\n'],
  );
  assert.match(jumbled('completion fish').out, /seen_subcommand_from top' -l side -x -a 'max min'/);
});
