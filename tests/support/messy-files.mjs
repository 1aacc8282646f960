// Small files of every format, with the titles, gaps and typos that people's files have.
import fc from 'fast-check';
import { strftime } from './strftime.mjs';

const pick = (...all) => fc.constantFrom(...all);
const rarely = (usual, other) => fc.oneof({ arbitrary: usual, weight: 12 }, { arbitrary: other, weight: 1 });
const timeAt = (pattern, gap) => (at) => strftime(pattern, Date.UTC(2024, 0, 11, 22) + gap * at, 60);

/** A name, and a cell by its row and a random number. */
const COLUMNS = [
  ['date', timeAt('%Y-%m-%d', 864e5)],
  ['Datum', timeAt('%d.%m.%Y', 864e5)],
  ['timestamp', timeAt('%Y-%m-%d %H:%M:%S', 9e5)],
  ['at', timeAt('%Y-%m-%dT%H:%M:%S.%f%z', 1234)],
  ['time', timeAt('%H:%M:%S', 36e5)],
  ['when', timeAt('%b %d %H:%M:%S', 61e3)],
  ['ts', timeAt('%s', 6e4)],
  ['secs', (at) => `${5 * at}`],
  ['id', (at) => `${at + 1}`],
  ['mm', (_, random) => `${random % 50}`],
  ['temp', (_, random) => `${((random % 400) - 100) / 10}`],
  ['Wert', (_, random) => `${random % 40},${random % 10}`],
  ['rain', (_, random) => `${random % 2}`],
  ['flag', (_, random) => (random % 2 ? 'TRUE' : 'FALSE')],
  ['level', (_, random) => ['INFO', 'WARN', 'ERROR'][random % 3]],
  ['result', (_, random) => 'WL'[random % 2]],
  ['note', (_, random) => ['all well', 'late', 'see 12', 'a, b'][random % 4]],
  ['seq', (_, random) => ['ACGTACGTAC', 'GGGCCCATAT', 'TTTTAACCGG'][random % 3]],
  ['word', (_, random) => ['0110', '1001', '1110'][random % 3]],
];

export const messyFiles = fc
  .record({
    columns: fc.oneof(
      fc.array(pick(...COLUMNS), { minLength: 1, maxLength: 1 }),
      fc.uniqueArray(pick(...COLUMNS), { minLength: 2, maxLength: 4 }),
    ),
    randoms: fc.array(fc.nat(1e6), { minLength: 2, maxLength: 14 }),
    separator: pick(',', ',', ';', '\t', ' ', '|', ', '),
    hasHeader: fc.boolean(),
    title: pick('', '', '', 'My report\n', '# made in 2020\n', 'Station 7, north\n\n'),
    typo: rarely(pick(undefined), pick('', 'NA', 'x')),
    isOneRow: rarely(pick(false), pick(true)),
    choice: fc.nat(5),
  })
  .map(({ columns, randoms, separator, hasHeader, title, typo, isOneRow, choice }) => {
    const quoted = (cell) =>
      columns.length > 1 && separator !== ' ' && cell.includes(separator[0]) ? `"${cell}"` : cell;
    const rows = randoms.map((random, at) =>
      columns.map(([, cell], column) => quoted(cell(at, (random * (7 + column)) >> 3))),
    );
    if (typo !== undefined) rows.at(-2)[randoms[0] % columns.length] = typo;
    const lines = [...(hasHeader ? [columns.map(([name]) => name)] : []), ...rows].map((cells) =>
      cells.join(separator),
    );
    const [name] = columns.at(-1);
    const column = hasHeader ? name : columns.length;
    const ones = { level: 'warn,error', result: 'W', seq: 'AG' }[name];
    return {
      text: `${title}${lines.join(isOneRow ? separator : '\n')}\n`,
      options: [{}, {}, {}, { column }, { ones }, { column, ones }][choice],
    };
  });
