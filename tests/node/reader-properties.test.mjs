// Generated files for the TypeScript readers. FUZZ_SECONDS=600 runs each for that long with a fresh seed.
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { Grammar, JumbledCollection, JumbledError } from 'jumbled-index';
import { inChunks, RESAVED, symbolsOf, wrap } from '../support/files.mjs';
import { propertyOf } from '../support/fuzzing.mjs';
import { rePairFiles } from '../support/repair-files.mjs';

const property = propertyOf(400);

const textOf = (pieces, limits) =>
  fc.array(fc.constantFrom(...pieces), { size: 'medium', ...limits }).map((parts) => parts.join(''));
const resaving = fc.constantFrom(...Object.values(RESAVED));
const chunkSize = fc.integer({ min: 1, max: 600 });

/** Undefined for a refusal, which must be a JumbledError of an input's kind. */
async function outcome(job) {
  try {
    return await job();
  } catch (error) {
    assert.ok(error instanceof JumbledError && /^BAD_|^TOO_LARGE|^CORRUPT/.test(error.code), error.stack);
  }
}

const record = fc.tuple(
  textOf('ab1|._é>;', { minLength: 1, maxLength: 8 }),
  textOf(['', ' x', '\tACGT 01 >']),
  textOf('ACGTUacgtNnSWRY-'),
);

property(
  'FASTA gives its bases however it is saved',
  fc.array(record, { minLength: 1 }),
  fc.integer({ min: 1, max: 90 }),
  resaving,
  chunkSize,
  async (records, width, resave, size) => {
    const file = records.map(([name, rest, bases]) => `>${name}${rest}\n${wrap(bases, width)}\n`).join('');
    const symbolOf = (base) => (/[GCS]/i.test(base) ? 1 : /[ATUW]/i.test(base) ? 0 : '?');
    const expected = records.map(([name, , bases]) => `${name}=${bases.replace(/./g, symbolOf)}`);
    assert.equal(await symbolsOf(inChunks(resave(file), size)), expected.join(' '));
  },
);

property(
  '0/1 text gives its bits however it is laid out',
  textOf('01', { minLength: 1 }),
  fc.constantFrom('', ' ', ',', ', ', ';', '\t', '\n', ',\n', '","'),
  fc.constantFrom(['', ''], ['[', ']'], ['# 0 or 1\n', '\n']),
  resaving,
  chunkSize,
  async (bits, separator, [opening, closing], resave, size) => {
    const file = resave(opening + [...bits].join(separator) + closing);
    assert.equal(await symbolsOf(inChunks(file, size)), `sequence=${bits}`);
  },
);

property(
  '0/1 text that is accepted has lost no digit',
  textOf(['0', '1', '0\n', '1\n', '1,', '0 ', '\r\n', ',', ' ', '"', '[', ']']),
  async (rest) => {
    const file = `1 0 1 1 0\n${rest}`;
    const symbols = await outcome(() => symbolsOf(file));
    if (symbols) assert.equal(symbols, `sequence=${file.replace(/[^01]/g, '')}`);
  },
);

const PIECES = [
  '>',
  '\n',
  '\r',
  ' ',
  '\t',
  ',',
  ';',
  '#',
  '0',
  '1',
  '10',
  '2',
  '.',
  'A',
  'CG',
  'N',
  'E',
  'S',
  ' -> ',
  '=',
  '^',
  '"',
  '[',
  ']',
  'true',
  'é',
  '\ufeff',
  '\u00a0',
  '\0',
  '@',
];
const anyFile = fc.oneof(
  fc.uint8Array(),
  textOf(PIECES, { maxLength: 14 }).map(Buffer.from),
  textOf(PIECES).map((text) => Buffer.from(`>${text}`)),
);

property(
  'any bytes are read or refused, alike in any chunks and through gzip',
  anyFile,
  chunkSize,
  async (file, size) => {
    const whole = await outcome(() => symbolsOf(file));
    assert.equal(await outcome(() => symbolsOf(inChunks(gzipSync(file), size))), whole);
  },
);

property(
  'a damaged gzip file is refused or gives the same bases',
  textOf('ACGT', { minLength: 20 }),
  fc.nat(),
  fc.nat(255),
  async (bases, place, change) => {
    const file = gzipSync(`>a\n${bases}\n`);
    const expected = await symbolsOf(file);
    file[2 + (place % (file.length - 2))] ^= change;
    assert.equal((await outcome(() => symbolsOf(file))) ?? expected, expected);
  },
);

const item = fc.tuple(
  fc.constantFrom('A', 'B', 'C', '0', '1', '011', '2', ''),
  fc.constantFrom('', '', '', '^3', '^0', '^', '^2000000000'),
);
const grammarText = fc
  .array(fc.array(item, { maxLength: 4 }), { maxLength: 3 })
  .map((rules) =>
    rules.map((items, at) => `${'ABC'[at]} -> ${items.map((parts) => parts.join('')).join(' ')}`).join('\n'),
  );

property(
  'grammar text is refused, or survives being written out',
  fc.oneof(grammarText, textOf(PIECES)),
  async (text) => {
    const grammar = await outcome(() => Grammar.parse(text));
    if (!grammar) return;
    const again = Grammar.parse(String(grammar));
    assert.deepEqual([again.length, again.ones], [grammar.length, grammar.ones]);
    if (grammar.length > 1000) return;
    assert.deepEqual(again.expand(), grammar.expand());
    // A file with a NUL is refused as binary data, even if the NUL is in a comment.
    if (text.includes('\0')) return;
    assert.equal(
      (await JumbledCollection.read(Buffer.from(text))).extract(0, 0, grammar.length),
      grammar.expand().join(''),
    );
  },
);

property(
  'damaged RePair files are refused, or give a sound grammar',
  textOf('ACGT', { minLength: 1 }),
  fc.constantFrom(undefined, 256),
  fc.nat(),
  fc.nat(255),
  async (bases, alphabet, place, change) => {
    const files = rePairFiles(bases, alphabet);
    const file = files[place % 2];
    file[(place >> 1) % file.length] ^= change;
    const grammar = await outcome(() => Grammar.fromRePair(...files));
    if (!change) assert.equal(grammar.expand().join(''), bases.replace(/[AT]/g, 0).replace(/[GC]/g, 1));
    if (grammar) assert.equal(grammar.expand().filter(Boolean).length, grammar.ones);
  },
);
