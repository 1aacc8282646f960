import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Grammar } from 'jumbled-index';
import { gcBits, LAMBDA, LAMBDA_PATH, readBases } from '../support/genomes.mjs';
import { failure, profileOf, sha256 } from '../support/oracle.mjs';
import { rePairFiles } from '../support/repair-files.mjs';

const read = (text, alphabetSize, options) =>
  Grammar.fromRePair(...rePairFiles(text, alphabetSize), options)
    .expand()
    .join('');
const words = (...values) => new Uint8Array(Uint32Array.from(values).buffer);

test("both layouts give lambda's table, from bases and from bits", async () => {
  const bases = readBases(LAMBDA_PATH);
  for (const files of [
    rePairFiles(bases),
    rePairFiles(bases, 256),
    rePairFiles(gcBits(bases).join(''), 50),
  ]) {
    const { min, max } = await profileOf(Grammar.fromRePair(...files), { engine: 'grammar' });
    assert.deepEqual([sha256(min), sha256(max)], [LAMBDA.minSha256, LAMBDA.maxSha256]);
  }
});

test('the content decides where the size fits both layouts', () => {
  for (const size of [undefined, 120, 256]) assert.equal(read('ACGTacgtGGaa', size), '011001101100');
});

test('letters: line ends are skipped, and anything but bits or bases needs `ones`', () => {
  assert.equal(read('0110\r\n1 0\n'), '011010');
  assert.equal(read('ACGU\nacgu\n', 256, { ones: 'ag' }), '10101010');
  assert.equal(read('abBa b', undefined, { ones: 'b' }), '011001');
  assert.throws(() => read('ACGTNNAC'), failure('BAD_INPUT', /'ACGNT'.*ones/));
  assert.throws(() => read('\0\u0001\u0001', 2), failure('BAD_INPUT', /neither/));
});

test('damaged and ambiguous files are refused', () => {
  const [rules, sequence] = rePairFiles('ACGTACGTTTGA');
  const cases = [
    [rules.subarray(0, 3), sequence, /header/],
    [rules.subarray(0, -1), sequence, /whole number of pairs/],
    [rules, sequence.subarray(1), /multiple of 4/],
    [rules, words(0, 99), /position 1 of the .C file has symbol 99/],
    [words(50, 48, 50), words(50), /rule 0 uses symbol 50/],
  ];
  for (const [r, c, pattern] of cases)
    assert.throws(() => Grammar.fromRePair(r, c), failure('BAD_GRAMMAR', pattern));
});
