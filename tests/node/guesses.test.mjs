// Words, letters and tables are read as people mean them, and each guess that matters is reported.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { inChunks, RESAVED, read, symbolsOf } from '../support/files.mjs';
import { LAMBDA_PATH, readBases } from '../support/genomes.mjs';
import { failure } from '../support/oracle.mjs';
import { rePairFiles } from '../support/repair-files.mjs';

const linesOf = (text) => `${text.replaceAll('/', '\n')}\n`;
const RAIN = { column: 'rain' };

/** The text with / for a line break, its options, its symbols, and the note that it gives, if any. */
const CASES = [
  ['Result/W/L/W/W/W/L', { ones: 'W' }, '101110', /'Result'.*header: false/],
  ['Result/W/L', { ones: 'W', header: true }, '10'],
  ['Result/W/L', { ones: 'W', header: false, column: 1 }, '010'],
  ['no/no/yes/no', { ones: 'yes' }, '0010'],
  ['No/NO/Yes/no', { ones: 'yes' }, '0010'],
  ['yes/Yes/no/no', { ones: 'Yes', matchCase: true }, '0100'],
  ['abacabaabac', { ones: 'c' }, '00010000001', /plain letters.*alphabet: 'dna'/],
  ['abacabaabac', { ones: 'c', alphabet: 'letters' }, '00010000001'],
  ['abacabaabac', { ones: 'c', alphabet: 'dna' }, '0?010?00?01'],
  ['HTTHHHHTTT', { ones: 'T' }, '0110000111', /plain letters/],
  ['0/True/True/True', {}, '111', /'0'.*header: false/],
  ['0/True/True/True', { header: false }, '0111'],
  ['>a/AAGGCCTT', { ones: 'R' }, 'a=11110000'],
  ['>p/GRGDS', { ones: 'G' }, 'p=10100', /a protein.*alphabet: 'dna'/],
  ['>p/GRGDS', { ones: 'G', alphabet: 'protein' }, 'p=10100'],
  ['>a/SSWWGC', {}, 'a=110011', /DNA/],
  ['>a/SSWWGC', { ones: 'GC' }, 'a=110011', /DNA/],
  ['>a/AGRY', { ones: 'AG' }, 'a=1110', /DNA/],
  ['>a/ACGTacgt', { ones: 'acgt', matchCase: true }, 'a=00001111'],
  ['>c/AAAA/>?100/GGGG', {}, `c=0000${'?'.repeat(100)}1111`],
  ['>P1;CRAB/Alpha crystallin - duck/MDKRHK*', { ones: 'KR', alphabet: 'protein' }, 'P1;CRAB=001101'],
  ['>a/ACGTNACGT', {}, 'a=0110?0110'],
  ['0110/10', {}, '011010'],
  ['day,rain/1,0/2,1/3,1', RAIN, '011'],
  ['day,rain/1,0/2,1/3,1', { column: 2 }, '011'],
  ['day,rain/1,0/2,1/3,1', {}, '011', /'rain'/],
  ['0\t1/1\t0/2\t1', {}, '101', /column/],
  ['12:00,ok,1/12:01,late,0/12:02,ok,1', {}, '101', /column/],
  ['day;mm;Rain/1;0,5;0/2;1,5;1/3;2,5;1', RAIN, '011'],
  ['day|rain/1|FALSE/2|TRUE/3|TRUE', RAIN, '011'],
  ['Weather of März,/,/day,rain/1,0/2,1/3,1', RAIN, '011'],
  ['Report,,/,,/date,town,rain/2024-01-01,Köln,1/2024-01-02,Ulm,0', {}, '10', /'rain'/],
  ['day,rain/1,0/2,1/3,1/Total,2', {}, '011', /'Total'.*skipped/],
  ['step,rain/load,0/total,1/total,1', RAIN, '011'],
  ['"","rain"/"1",0/"2",1/"3",1', RAIN, '011'],
  ['"day" "rain"/"1" 5 0/"2" 6 1/"3" 7 1', RAIN, '011'],
  [',rain/0,0.0/1,1.0/2,1.0', RAIN, '011'],
  ['note,rain/"a, ""b""/c",0/d,1/e,1', RAIN, '011'],
  ['day,rain/1,0/2,/3,NA/4,1', RAIN, '0??1'],
  ['day,rain/1,0/2,/3,NA/4,1', { ...RAIN, unknown: 'zero' }, '0001'],
  ['id,Level/1,INFO/2,WARN/3,ERROR', { column: 'Level', ones: 'warn,error' }, '011'],
  ['id,Level/1,INFO/2,WARN/3,INFO', { column: 'Level', ones: 'warn,eror' }, '010', /'eror'/],
];

for (const [text, options, symbols, note] of CASES) {
  test(`${text} with ${JSON.stringify(options)}, however it is saved`, async () => {
    const expected = symbols.includes('=') ? symbols : `sequence=${symbols}`;
    for (const [name, resave] of Object.entries(RESAVED))
      assert.equal(await symbolsOf(inChunks(resave(linesOf(text)), 5), options), expected, name);
    const { notes } = await read(linesOf(text), options);
    if (note) assert.match(notes.join('\n'), note);
    else assert.deepEqual(notes, []);
  });
}

const REFUSED = [
  ['timestamp,value/2024-01-01 10:00,5/2024-01-01 10:05,7', {}, /2 columns.*'timestamp'.*'value'/],
  ['a,b/0,1/1,1/1,0', {}, /'a'.*'b'.*with column/],
  ['day,rain/1,0', { column: 'snow' }, /'day'.*'rain'.*no column 'snow'/],
  ['day,rain/1,0/2,wet', RAIN, /line 3.*'wet'/],
  ['day,rain/1,0/2,', { ...RAIN, unknown: 'error' }, /line 3/],
  ['day,rain/1,0/2,1/"3,1/4,0', RAIN, /line 4.*quot/],
];

for (const [text, options, pattern] of REFUSED) {
  test(`${text} with ${JSON.stringify(options)} is refused`, () =>
    assert.rejects(read(linesOf(text), options), failure('BAD_INPUT', pattern)));
}

test('a table gives its columns, also where it is refused', async () => {
  assert.deepEqual((await read('day,rain\n1,0\n2,1\n3,1\n')).columns, ['day', 'rain']);
  await assert.rejects(read('a,b\n5,6\n7,8\n'), { columns: ['a', 'b'] });
});

test('a clean genome gives no note', async () => {
  assert.deepEqual((await read(`>lambda\n${readBases(LAMBDA_PATH)}\n`)).notes, []);
});

test('RePair files of a FASTA file read as that file does', async () => {
  const fasta = '>Gene CG\nACGUNNACGU\nGGUU\n>b\nUUCC\n';
  const [rules, sequence] = rePairFiles(fasta);
  for (const options of [{}, { unknown: 'zero' }, { ones: 'T' }])
    assert.equal(await symbolsOf({ rules, sequence }, options), await symbolsOf(fasta, options));
  await assert.rejects(read({ rules, sequence }, { unknown: 'error' }), failure('BAD_INPUT', /'N'/));
});

test('any table that a CSV writer makes gives its column', async () => {
  const remark = fc.string({ unit: fc.constantFrom(...'ab é,;\t|"\n'), maxLength: 8 });
  const rows = fc.array(fc.tuple(remark, fc.constantFrom('0', '1', '')), { minLength: 3, maxLength: 30 });
  const form = fc.tuple(fc.constantFrom(...',;\t|'), fc.boolean(), fc.constantFrom('', 'A report\n\n'));
  await fc.assert(
    fc.asyncProperty(rows, form, async (body, [separator, quotesAll, title]) => {
      const quote = (cell) =>
        quotesAll || /["\n]/.test(cell) || cell.includes(separator)
          ? `"${cell.replaceAll('"', '""')}"`
          : cell;
      const table = [['id', 'remark', 'rain'], ...body.map((row, at) => [String(at + 1), ...row])];
      const text = title + table.map((row) => `${row.map(quote).join(separator)}\n`).join('');
      const expected = body.map(([, bit]) => bit || '?').join('');
      assert.equal(await symbolsOf(inChunks(text, 7), RAIN), `sequence=${expected}`);
    }),
    { numRuns: 300 },
  );
});

test('a long table is streamed, with quoted line breaks across chunks', async () => {
  const bits = Array.from({ length: 40000 }, (_, at) => Number(at % 7 < 2));
  const text = `note,rain\r\n${bits.map((bit, at) => `"row\r\n${at}, ""x""",${bit}\r\n`).join('')}`;
  assert.equal(await symbolsOf(inChunks(text, 1001), RAIN), `sequence=${bits.join('')}`);
});
