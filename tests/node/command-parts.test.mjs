// The same commands and flags on a genome, a rain gauge and a log.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { commandIn } from '../support/command.mjs';
import { scratchFolder } from '../support/files.mjs';

const { write, jumbled } = commandIn(scratchFolder());
const lines = (text) => `${text.replaceAll('¶', '\n')}\n`;
const table = (text) =>
  lines(text)
    .replaceAll(' ', '\t')
    .replaceAll('_', ' ')
    .replace(/(m..) at/g, '$1_at');

write('g.fa', lines('>chr1¶AAGGCCNNGA¶>HLA:1¶GGAT¶>HLA¶AT'));
write('rain.csv', lines('day,mm¶2023-12-30,1.5¶2023-12-31,-2¶2024-01-01,4¶2024-01-02,0.1¶2024-01-03,0.2'));
write(
  'a.log',
  lines(
    ['b 10:00:05', 'a 10:00:00', 'a 10:00:01', 'b 10:00:09', 'a 10:00:02']
      .map((row) => `${row} GET /`)
      .join('¶'),
  ),
);
write('tabs.csv', lines('who,n¶"x\ty\nz",5¶w,2'));
write(
  'g.bed.gz',
  gzipSync(
    'browser position chr1\r\ntrack name="a b"\r\n# c\r\nHLA:1 0 3 x 0 +\r\n\r\nchr1\t4\t1e+01\tgene one\r\nchr1\t6\t8\r\nchr1\t2\t2',
  ),
);
assert.equal(jumbled('build g.fa -o g.jbi').status, 0);

const ON_GENOMES = {
  'range FILE 2 --region chr1:2-4': 'length min max¶2 1 2',
  'locate FILE 2 max --region chr1:4-': 'chr1 3 5¶chr1 4 6',
  'top FILE 2 --record chr1 --region 7..10': 'chr1 8 10 1',
  'longest FILE 100%.. --region HLA:1:2-4': 'HLA:1 1 2 1',
  'shortest FILE 2 --by-record': 'chr1 2 4 2¶HLA:1 0 2 2',
  'profile FILE --region {HLA}:1': 'length min max¶0 0 0¶1 0 0¶2 0 0',
  'range FILE 2 --bed g.bed.gz':
    'record start end length min max¶HLA:1 0 3 2 1 2¶chr1 4 10 2 1 2¶chr1 6 8 2 NA NA¶chr1 2 2 2 NA NA',
  'top FILE 2 --bed g.bed.gz --limit 1': 'HLA:1 0 2 2¶chr1 4 6 2',
  'has FILE 3 2 --bed g.bed.gz --record HLA:1': 'record start end found¶HLA:1 0 3 yes',
  'track FILE 3 --record chr1': 'chr1 0 3 0.333333¶chr1 3 6 1.000000¶chr1 6 9 1.000000¶chr1 9 10 0.000000',
  'track FILE 2 --step 1 --region chr1:6-9': 'chr1 5 7 1.000000¶chr1 7 9 1.000000¶chr1 8 9 1.000000',
  'track FILE --bed g.bed.gz': 'HLA:1 0 3 0.666667¶chr1 4 10 0.750000',
};

const ANSWERS = {
  ...Object.fromEntries(
    Object.entries(ON_GENOMES).flatMap(([words, rows]) =>
      ['g.fa', 'g.jbi'].map((file) => [words.replace('FILE', file), rows]),
    ),
  ),
  'range g.fa 2 --weights G=1,C=-1': 'length min max¶2 -2 2',
  'sums g.fa 2 --weights G=1,C=-1': 'length min max min_at max_at¶2 -2 2 chr1:4 chr1:2',
  'sums g.fa 3 --weights G=1 --by-record':
    'record length min max min_at max_at¶chr1 3 1 2 0 1¶HLA:1 3 1 2 1 0¶HLA 3 NA NA NA NA',
  'track g.fa 4 --weights G=1,C=-1 --record chr1': 'chr1 0 4 0.500000¶chr1 4 8 -1.000000¶chr1 8 10 0.500000',
  'range rain.csv 2d': 'length min max¶2 -0.5 4.1',
  'has rain.csv 2 0.3': 'yes',
  'locate rain.csv 2d -1..0.3': 'sequence 0 2 2023-12-30¶sequence 3 5 2024-01-02',
  'locate rain.csv 1 >0.1 --merge': 'sequence 0 1 2023-12-30¶sequence 2 3 2024-01-01¶sequence 4 5 2024-01-03',
  'top rain.csv 1d --by year --by-record --limit 1': '2023 0 1 1.5 2023-12-30¶2024 0 1 4 2024-01-01',
  'top rain.csv 2 --region 4-5': 'sequence 3 5 0.3 2024-01-02',
  'longest rain.csv ..-0.25': 'sequence 0 2 -0.5 2023-12-30',
  'shortest rain.csv 4.2 --by year': '2024 0 3 4.3 2024-01-01',
  'sums rain.csv 2d --by year':
    'record length min max min_at max_at¶2023 2 -0.5 -0.5 2023-12-30 2023-12-30¶2024 2 0.3 4.1 2024-01-02 2024-01-01',
  'events a.log 3s --by 1': 'record duration min max max_at¶b 3s 0 1 10:00:05¶a 3s NA 3 10:00:00',
  'events a.log 2 --spans --by 1': 'record events min max¶b 2 4 4¶a 2 1 1',
  'top a.log 4s --limit 2': 'sequence 0 3 3 10:00:00¶sequence 3 4 1 10:00:05',
  'locate a.log 5s 2.. --merge --by 1': 'b 0 2 10:00:05¶a 0 3 10:00:00',
  'has a.log 3s 3..': 'yes',
  'top tabs.csv 1 --by who --limit 1': 'x\\u{9}y\\u{a}z 0 1 5',
};

for (const [words, rows] of Object.entries(ANSWERS))
  test(`jumbled ${words}`, () => {
    const { status, out } = jumbled(words);
    assert.deepEqual([status, out], [0, table(rows)]);
  });

const BEDS = { past: 'chr1 0 5¶chr1 5 11', reversed: 'chr1 5 2', other: '#¶1 0 2', short: 'chr1 5' };
for (const [name, text] of Object.entries(BEDS)) write(`${name}.bed`, lines(text));

const REFUSALS = {
  'range g.fa 2 --region 1:1-4': /no record is named '1'; here it is called 'chr1'/,
  'range g.fa 2 --region chr1:5-2': /reversed.*write 2-5/,
  'range g.fa 2 --region chr1:0-2': /counted from 1; write 1-2/,
  'range g.fa 2 --region chr1:5-11': /past the end of 'chr1', whose positions are 1-10/,
  'range g.fa 2 --region chr1:a-b': /as in chr1:1,001-2,000/,
  'range g.fa 2 --region 1-4': /names no record, and there are 3/,
  'range g.fa 2 --region HLA:1': /write \{HLA:1\} or \{HLA\}:1/,
  'range g.fa 2 --bed past.bed': /past.bed: line 2: .*past the end of 'chr1'; the most is 10/,
  'range g.fa 2 --bed reversed.bed': /line 1: .*reversed/,
  'range g.fa 2 --bed other.bed': /line 2: .*here it is called 'chr1'/,
  'range g.fa 2 --bed short.bed': /line 1: 'chr1 5' is not a record, a start/,
  'range g.fa 1h': /M counts symbols/,
  'range g.fa 2 --by year': /use --by-record/,
  'range g.fa 2 --weights G=x': /weight of 'G' must be a number/,
  'track g.fa': /give the windows' length/,
  'sums rain.csv 2 --by site': /no column 'site'.*with --by/,
  'has rain.csv 2 60%..': /such as 250\.\./,

  'locate a.log 1s ..2 --merge': /open at its upper end/,
  'profile a.log': /times of events, for which profile has no meaning; ask one of .*range/,
  'track a.log 1s --center': /--center has no meaning here/,
  'events a.log --circular': /events does not take it; it is for .*range/,
  'track g.fa 2 --step 3 --center': /no middle/,
};

for (const [words, message] of Object.entries(REFUSALS))
  test(`jumbled ${words} is an error`, () => {
    const { status, out, err } = jumbled(words);
    assert.deepEqual([status, out], [2, '']);
    assert.match(err, message);
  });

test('a long track comes in pieces that fit together', () => {
  const { out } = jumbled('track - 3 --step 2', 'GGAAAAT'.repeat(20000));
  const expected = Array.from({ length: 70000 }, (_, at) => {
    const [start, end] = [2 * at, Math.min(2 * at + 3, 140000)];
    const ones = [0, 1, 2].filter((shift) => start + shift < end && (start + shift) % 7 < 2).length;
    return `sequence\t${start}\t${end}\t${(ones / (end - start)).toFixed(6)}\n`;
  });
  assert.ok(out === expected.join(''));
});
