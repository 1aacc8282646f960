// FASTQ, GenBank, EMBL and 2bit, and gzip at the sizes for which Node's own decoder is used.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { families, seeded } from '../support/families.mjs';
import { bgzipMembers, inChunks, RESAVED, read, symbolsOf } from '../support/files.mjs';
import { failure } from '../support/oracle.mjs';

const GENBANK = `LOCUS       PLASMID1                  12 bp    DNA     circular SYN 01-JAN-2020
DEFINITION  Made up, café.
ACCESSION   AB000001 AB000002
VERSION     AB000001.2  GI:5
FEATURES             Location/Qualifiers
     CDS             1..12
                     /translation="MKV
                     ORIGIN"
ORIGIN
        1 ggcatn aatc
       11 gg
//
LOCUS       second                     3 bp    DNA     linear   UNK 01-JAN-1980
ACCESSION   .
ORIGIN
        1 cat
//
`;
const EMBL = `ID   X00001; SV 3; linear; mRNA; STD; PLN; 12 BP.
XX
AC   X00001; S00002;
SQ   Sequence 12 BP; 3 A; 2 C; 4 G; 2 T; 1 other;
     ggcatnaatc gg                                                            12
//
`;
const FILES = [
  ['genbank', GENBANK, 'AB000001.2=11100?000111 second=100'],
  ['embl', EMBL, 'X00001.3=11100?000111'],
  [
    'fastq',
    '@a one\nGGCA\n+\n@III\n@b\nAT\nNG\n+b\n+>\n#;\n@empty\n\n+\n\n@c\nC\n+\n@\n',
    'a=1110 b=00?1 empty= c=1',
  ],
];

for (const [format, text, symbols] of FILES) {
  test(`${format} in every encoding and chunk size`, async () => {
    assert.equal((await read(text)).format, format);
    assert.equal(await symbolsOf(Buffer.from(text.replaceAll(' ', '\u00a0'))), symbols);
    for (const [name, resave] of Object.entries(RESAVED))
      for (const size of [1, 7, 2 ** 16])
        assert.equal(await symbolsOf(inChunks(resave(text), size)), symbols, name);
  });
}

test('a record that says it is circular gets a note, unless it is read so', async () => {
  assert.match((await read(GENBANK)).notes.join(), /'AB000001.2' says that it is circular/);
  assert.deepEqual([(await read(GENBANK, { circular: true })).notes, (await read(EMBL)).notes], [[], []]);
});

test('a damaged record is refused with its line', async () => {
  for (const [text, message] of [
    [GENBANK.replace('       11 gg\n', ''), /line 11: .*10 letters.*says 12/],
    [GENBANK.slice(0, GENBANK.indexOf('ORIGIN\n')), /no sequence/],
    [EMBL.replace(' gg ', ' g> '), /line 5: expected letters/],
    ['@a\nACGT\n+\nIII\n@b\nA\n+\nI\n', /line 5: the qualities of record 'a'/],
    ['@a\nACGT\n+\nII', /line 4: the file is cut off/],
    ['@a\nACGT\n@b\nA\n+\nI\n', /line 3: expected the letters/],
    ['@a\nA\n+\nI\nb\n', /line 5: a FASTQ record begins with @/],
  ])
    await assert.rejects(read(text), failure('BAD_INPUT', message));
});

function twoBitOf(records, isLittle, version) {
  const words = (...values) => {
    const bytes = Buffer.from(Uint32Array.from(values).buffer);
    return isLittle ? bytes : bytes.swap32();
  };
  const blocks = (letters, pattern) => {
    const found = [...letters.matchAll(pattern)];
    return words(found.length, ...found.map(({ index }) => index), ...found.map(([run]) => run.length));
  };
  const bodies = Object.values(records).map((letters) => {
    const packed = Buffer.alloc(Math.ceil(letters.length / 4));
    for (const [at, letter] of [...letters.toUpperCase()].entries())
      packed[at >> 2] |= Math.max('TCAG'.indexOf(letter), 0) << (6 - 2 * (at % 4));
    return Buffer.concat([
      words(letters.length),
      blocks(letters, /n+/gi),
      blocks(letters, /[a-z]+/g),
      words(0),
      packed,
    ]);
  });
  let offset = 16 + Object.keys(records).reduce((sum, name) => sum + name.length + 5 + 4 * version, 0);
  const index = Object.keys(records).flatMap((name, at) => {
    const place = version ? words(...(isLittle ? [offset, 0] : [0, offset])) : words(offset);
    offset += bodies[at].length;
    return [Buffer.of(name.length), Buffer.from(name), place];
  });
  return Buffer.concat([words(0x1a412743, version, bodies.length, 0), ...index, ...bodies]);
}

test('2bit in both byte orders and versions, with its N and mask blocks', async () => {
  const records = { one: 'GATTacaNNnnCCg', none: '', long: 'ACgtnNNTGGcaaaaaaaaaaC'.repeat(300) };
  for (const [isLittle, version] of [
    [true, 0],
    [false, 0],
    [true, 1],
    [false, 1],
  ]) {
    const file = twoBitOf(records, isLittle, version);
    const collection = await read(inChunks(file, 7), { keepLetters: true });
    assert.equal(collection.format, '2bit');
    for (const [name, letters] of Object.entries(records))
      assert.equal(collection.record(name).letters(0, letters.length), letters);
    await assert.rejects(
      read(file.subarray(0, -1)),
      failure('BAD_INPUT', /2bit, byte \d+: the file is cut off/),
    );
  }
});

const random = families.random(2 ** 22, seeded(1));
const fasta = Buffer.concat([
  Buffer.from('>a\n'),
  random.map((bit, at) => (at % 61 === 60 ? 10 : 'ATGC'.charCodeAt(2 * bit + random[at >> 1]))),
]);
const [plain, blocks] = [gzipSync(fasta, { level: 1 }), bgzipMembers(fasta, 60000)];
const tail = gzipSync('\n>b\nGC\n');
const factsOf = async (file) => {
  const { length, ones } = await read(file, { table: false });
  return [length, ones];
};

test('large gzip files: members, padding and any chunking', async () => {
  const [length, ones] = await factsOf(fasta);
  for (const first of [plain, Buffer.concat(blocks)]) {
    const file = Buffer.concat([first, tail, first, Buffer.from('\n\0')]);
    for (const size of [50021, first.length - 8, first.length - 3, first.length])
      assert.deepEqual(await factsOf(inChunks(Buffer.concat([first, tail]), size)), [length + 2, ones + 2]);
    assert.deepEqual(await factsOf(file), [2 * length + 2, 2 * ones + 2]);
  }
  async function* splitAt(at) {
    yield* [plain.subarray(0, at), plain.subarray(at)];
  }
  for (const before of [1, 8, 9])
    assert.deepEqual(await factsOf(splitAt(plain.length - before)), [length, ones]);
});

test('large gzip files: every kind of damage', async () => {
  const flipped = (bytes, at) => bytes.with(at, bytes.at(at) ^ 1);
  for (const [file, message] of [
    ...[1, 8, 9, 70000].map((lost) => [plain.subarray(0, -lost), /cut off/]),
    [flipped(plain, -6), /corrupt/],
    [flipped(plain, -1), /corrupt/],
    [plain.with(10, 7), /corrupt/],
    [Buffer.concat([plain, Buffer.from('junk')]), /not gzip/],
    [Buffer.concat(blocks.slice(0, -1)), /lacks the empty block/],
    [Buffer.concat([...blocks.slice(0, -1), tail]), /lacks the empty block/],
    [Buffer.concat(blocks).subarray(0, -500), /cut off/],
    [Buffer.concat(blocks.with(40, flipped(blocks[40], -6))), /corrupt/],
  ])
    await assert.rejects(read(file, { table: false }), failure('BAD_INPUT', message));
});
