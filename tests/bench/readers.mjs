// Each reader at a usual size and at ten times that.
import { gzipSync } from 'node:zlib';
import { Grammar, JumbledCollection } from 'jumbled-index';
import { families, passMs, seeded } from '../support/families.mjs';
import { toDigits } from '../support/oracle.mjs';
import { rePairFiles } from '../support/repair-files.mjs';
import { bestMs, row, table, target, targets } from './measure.mjs';

function letters(size, alphabet, width) {
  const random = seeded(3);
  const codes = Buffer.from(alphabet);
  return Buffer.alloc(size).map((_, at) =>
    at % (width + 1) === width ? 10 : codes[Math.floor(random() * codes.length)],
  );
}

const fasta = (size) => Buffer.concat([Buffer.from('>genome\n'), letters(size, 'ACGT', 60)]);
const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');

function records(count) {
  const bases = letters(150 * count, 'ACGT', 149);
  return Buffer.from(
    lines(count, (at) => `>read${at}\n${bases.toString('latin1', 150 * at, 150 * at + 149)}`),
  );
}

/** Stops where the file ends, which is before any table is built. */
function readOnly(file) {
  const end = new Error('the end');
  const controller = new AbortController();
  async function* stream() {
    yield file;
    controller.abort(end);
  }
  return JumbledCollection.read(stream(), { signal: controller.signal }).catch((error) => {
    if (error !== end) throw error;
  });
}

const readAll = async (file) => (await JumbledCollection.read(file, { threads: 1 })).dispose();

async function saved(n) {
  return (await JumbledCollection.read(toDigits(families.random(n, seeded(1))))).save();
}

/** What, the usual size, the input of a size, and its reading. Sizes are bytes of text unless they say. */
const READERS = [
  ['FASTA', 1e7, fasta, readOnly],
  ['FASTA, gzipped', 1e7, (size) => gzipSync(fasta(size), { level: 4 }), readOnly],
  ['0/1 text, wrapped', 1e7, (size) => letters(size, '01', 80), readOnly],
  ['0/1 text, a value per line', 1e7, (size) => letters(size, '01', 1), readOnly],
  ['records of 149 bases, with their tables', 1e5, records, readAll],
  [
    'rules of grammar text',
    1e5,
    (count) => `${lines(count, (at) => `R${at} -> R${at + 1} 0`)}\nR${count} -> 1`,
    Grammar.parse,
  ],
  [
    'bases in RePair files',
    1e6,
    (size) => rePairFiles(String(letters(size, 'ACGT', size))),
    (files) => Grammar.fromRePair(...files),
  ],
  ['symbols in a saved index', 1e7, saved, readAll],
];

export async function readers() {
  table('Reading', 'input', 'size', 'milliseconds', 'at ten times the size', 'millions per second');
  const rates = [];
  for (const [what, size, make, read] of READERS) {
    const times = [];
    for (const scale of [1, 10]) {
      const input = await make(scale * size);
      times.push(await bestMs(() => read(input)));
    }
    rates.push((10 * size) / times[1] / 1000);
    row(what, size, ...times, rates.at(-1));
  }

  const many = records(1e5);
  const collection = await JumbledCollection.read(many);
  const asking = await bestMs(() => {
    for (let m = 1; m <= 149; m++) collection.has(m, collection.max(m) - 1);
  });
  targets('Streams and many records');
  target('MB per second, the slowest of the first four', Math.min(...rates.slice(0, 4)), { least: 100 });
  const bases = families.random(149e5, seeded(1));
  target('passes for 100,000 records of 149 bases', (await bestMs(() => readAll(many), 3)) / passMs(bases), {
    most: 10,
  });
  row('microseconds for `max` and `has` on 100,000 records', (1000 * asking) / 149, '');
}
