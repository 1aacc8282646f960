import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { bgzipMembers, inChunks, RESAVED, read, symbolsOf, wrap } from '../support/files.mjs';
import { LAMBDA_PATH, readBases } from '../support/genomes.mjs';
import { failure } from '../support/oracle.mjs';

const ACCEPTED = [
  ['>a one\nACGT\nGG\n>empty\n>a\nTC\n', 'a=011011 empty= a=01'],
  ['>Müller \u00b5\nacgu\n', 'Müller=0110'],
  ['; made by hand\n# also this\n> spaced\tname\nAC GT\n;note\n  >b\nG\n', 'spaced=0110 b=1'],
  ['>iupac\nSWRYKMBDHVNX-swn\n', 'iupac=10???????????10?'],
  ['ACGTTGCA\nNNGC\n', 'sequence=01100110??11'],
  ['GC\n>b\nAT\n>\nC\n>last', 'sequence=11 b=00 =1 last='],
  ['>trace\n0110\n1\n>other\n00\n', 'trace=01101 other=00'],
  ['>p\nMKRNLEXB*\n', 'p=011000?0?', { ones: 'kr' }],
  ['>p\nMDNBEQZ\n', 'p=0111000', { ones: 'DN' }],
  ['>purines\nACGTRYSN\n', 'purines=101010??', { ones: 'AG' }],
  ['>rna\nACGUT\n', 'rna=10011', { ones: 'au' }],
  ['>gaps\nANNT\n', 'gaps=0110', { ones: 'N' }],
  ['>zero\nGNSRC\n', 'zero=10101', { unknown: 'zero' }],
  ['>known\nGSWC\n', 'known=1101', { unknown: 'error' }],
  ...[
    '011010\n',
    '0110\n10\n',
    '0 1 1\n0 1 0\n',
    '0,1,1,0,1,0\n',
    '0, 1, 1,\n0, 1, 0\n',
    '0;1;1;0;1;0\n',
    '0\t1\t1\t0\t1\t0\n',
    '0\n1\n1\n0\n1\n0\n',
    'busy\n0\n1\n1\n0\n1\n0\n',
    'Trace 101, März 2024\nrate = 0.5\n\n"ch01"\n"0"\n"1"\n"1"\n"0"\n"1"\n"0"\n',
    'sep=;\nflag;;\n0;;\n1;;\n1;;\n;;\n0;;\n1;;\n0;;\n',
    'My trace,,,,,\n,,,,,\n0,1,1,0,1,0\n',
    'Report\n""\nflag\n0E+00\n1E+00\n1\n0\n1\n0\n""\n',
    'My trace\n0 1 1 0 1 0\n',
    '# 1 is busy\n011 # first half, 0101\n010\n',
    '"011010"\n',
    "['0', '1', '1', '0', '1', '0']\n",
    '[\n  0,\n  1,\n  1,\n  0,\n  1,\n  0\n]\n',
    '(0 1 1 0 1 0)\n',
    '{0, 1, 1, 0, 1, 0}\n',
    '0.0\n1.0\n1.\n0.00\n1.000000000000000000e+00\n0\n',
    'FALSE\nTRUE\ntrue\nfalse\nTrue\nFalse\n',
    '# A grammar\nS -> A É^2\nA = 01\nÉ ::= 10\n',
  ].map((text) => [text, 'sequence=011010']),
  ['1\n', 'sequence=1'],
  ['\n', 'sequence='],
  ['S ->\n', 'sequence='],
];

for (const [text, expected, options] of ACCEPTED) {
  test(`${JSON.stringify(text)} reads alike however it is saved or cut`, async () => {
    for (const [name, resave] of Object.entries(RESAVED)) {
      assert.equal(await symbolsOf(resave(text), options), expected, name);
      assert.equal(await symbolsOf(inChunks(resave(text), 1), options), expected, `${name}, bytewise`);
    }
  });
}

const REFUSED = [
  ['>P69905\nMVLSPADK\n', /line 2: .*not look like DNA \('L' at position 2 of record 'P69905'\).*with ones/],
  [`>g\n${'ACGT'.repeat(9)}E\n`, /not look like DNA/, { ones: 'AG' }],
  ['>a\nAC\nGNT\n', /line 3: 'N' at position 3 of record 'a'/, { unknown: 'error' }],
  ['>a\nAC\nG7T\n', /line 3: '7' at position 3/],
  ['>a\nACé\n', /line 2: 'é'/],
  ['>a\nACGT>b\nAC\n', /line 2: a header begins in the middle/],
  ['My genome\n>a\nACGT\n', /line 1: 'My genome' comes before the first '>'/],
  ['ACGTACGTAC\n0101\n', /line 2: '0'/],
  ['<!DOCTYPE html>\n<p>404\n', /HTML/],
  ['S -> 01 # \0\n', /binary data/],
  ['{"bits": [0, 1]}\n', /JSON/],
  ['0\n1\n2\n', /line 3: found '2'/],
  ['2\n1\n0\n', /line 1: found '2'/],
  ['0101x101\n0101\n', /line 1: found '0101x101'/],
  ['x0101101\n0101\n', /line 1: found 'x0101101'/],
  ['0\n0.5\n1\n', /line 2: found '0.5'/],
  ['0\n-1\n1\n', /line 2: found '-1'/],
  ['flag\nNA\n1\n0\n', /line 2: found 'NA'/],
  ['flag\ninf\n1\n0\n', /line 2: found 'inf'/],
  ['flag\nabout 0\n1\n0\n', /line 2: found 'about'/],
  ['flag\n""\n1\n0\n', /line 2: the cell is empty/],
  ['0\n1\n""\n1\n0\n', /line 3: the cell is empty/],
  ['1\n#N/A\n0\n', /line 2: found '#N\/A'/],
  ['count\n0\n1\n10\n1\n', /line 4: '10' among single values/],
  ['0,1,,1\n', /line 1: a value is missing/],
  ['time,event\n0,1\n1,0\n', /line 2: this is a table of 2 columns/],
  [',flag\n0,1\n1,1\n', /table of 2 columns/],
  ['a b c\n0 1 1\n1 0 1\n', /table of 3 columns/],
  ['1,0\n0,0\n1,0\n', /table of 2 columns/],
  ['[[0, 1], [1, 0]]\n', /line 1: unexpected '\['/],
  ['[1] 0 1 1\n', /values follow the closing bracket/],
  ['[0, 1, 1', /never closed/],
];

for (const [text, pattern, options] of REFUSED) {
  test(`${JSON.stringify(text)} is refused with its cause`, async () => {
    for (const name of ['as it is', 'CRLF', 'CR', 'Latin-1', 'UTF-16LE with a mark', 'gzip']) {
      await assert.rejects(
        read(inChunks(RESAVED[name](text), 3), options),
        failure('BAD_INPUT', pattern),
        name,
      );
    }
  });
}

test('a mistake in a grammar file is shown at its line', async () => {
  await assert.rejects(read('S -> A\r\n\r\nA -> B\r\n'), failure('BAD_GRAMMAR', /line 3: rule A uses B/));
  await assert.rejects(read('S -> 01\n0110\n'), failure('BAD_GRAMMAR', /line 2/));
});

test('binary formats are named', async () => {
  const magics = {
    zip: 'PK\x03\x04',
    bzip2: 'BZh91AY&SY',
    xz: '\xfd7zXZ\0',
    zstd: '(\xb5/\xfd',
    BAM: 'BAM\x01',
    'UTF-32': '\xff\xfe\0\x000\0\0\0',
    binary: '\0\x01\x01\0\x01',
  };
  for (const [name, magic] of Object.entries(magics)) {
    const bytes = Buffer.from(magic, 'latin1');
    for (const file of [bytes, gzipSync(bytes)])
      await assert.rejects(read(file), failure('BAD_INPUT', new RegExp(name)));
  }
});

const bases = readBases(LAMBDA_PATH).repeat(3);
const bits = bases.replace(/[GC]/g, '1').replace(/[AT]/g, '0');
const genome = `>g\n${wrap(bases, 60)}`;

test('past the first lines, chunks may end anywhere', async () => {
  const lead = `>a\r\n${bases}\r\n`;
  const rest = '>Müller x\r\nAC\u00a0GT\r\nNN\r\n\ufeff>b\r\nG\r\n';
  for (const size of [1, 2, 3]) {
    async function* cut(...parts) {
      yield Buffer.from(parts[0]);
      yield* inChunks(parts[1], size);
    }
    assert.equal(await symbolsOf(cut(lead, rest)), `a=${bits} Müller=0110?? b=1`);
    await assert.rejects(read(cut(lead, `${rest}!`)), failure('BAD_INPUT', /^line 8: '!'/));
    assert.equal(await symbolsOf(cut(bits, '\r\nTRUE, 0.0 # 1\r\n“1”')), `sequence=${bits}101`);
  }
});

test('any line width, long comments and long headers', async () => {
  for (const width of [1, 3, 31, 32, 33, 1e6]) {
    assert.equal(await symbolsOf(`>g\n${wrap(bases, width)}`), `g=${bits}`);
    assert.equal(await symbolsOf(wrap(bits, width)), `sequence=${bits}`);
  }
  assert.equal(
    await symbolsOf(`${'# note\n'.repeat(30000)}>p ${'x'.repeat(2e6)}\nMKEL\n`, { ones: 'AG' }),
    'p=0000',
  );
});

test('every member of a gzip file is read, wherever the chunks end', async () => {
  const members = bgzipMembers(genome, 20000);
  async function* memberByMember() {
    yield* members;
  }
  const joined = Buffer.concat([
    gzipSync(genome.slice(0, 99)),
    gzipSync(''),
    gzipSync(genome.slice(99)),
    Buffer.alloc(600),
  ]);
  for (const source of [
    memberByMember(),
    Buffer.concat(members),
    joined,
    inChunks(joined, 7),
    gzipSync(joined),
  ]) {
    assert.equal(await symbolsOf(source), `g=${bits}`);
  }
});

test('a cut-off or corrupt gzip file is an error, never a shorter genome', async () => {
  const members = bgzipMembers(genome.slice(0, 600), 200);
  for (const whole of [gzipSync(genome.slice(0, 600)), Buffer.concat(members)]) {
    for (let size = 2; size < whole.length; size++) {
      await assert.rejects(
        read(whole.subarray(0, size)),
        failure('BAD_INPUT', /gzip, byte \d+: the file is cut off/),
      );
    }
    await assert.rejects(
      read(Buffer.concat([whole, Buffer.from('>more\nAC\n')])),
      failure('BAD_INPUT', /corrupt/),
    );
  }
  const long = gzipSync(genome);
  for (const at of [30, 20000, long.length - 6, long.length - 2]) {
    await assert.rejects(
      read(Buffer.from(long).fill(long[at] ^ 1, at, at + 1)),
      failure('BAD_INPUT', /gzip.*corrupt/),
    );
  }
});
