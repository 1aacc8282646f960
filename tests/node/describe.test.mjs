// A file is described once, each guess can be seen, and each can be overruled.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, EventIndex, JumbledCollection, kindOf, SeriesIndex } from 'jumbled-index';
import { commandIn } from '../support/command.mjs';
import { inChunks, RESAVED, read, scratchFolder, symbolsOf } from '../support/files.mjs';
import { propertyOf } from '../support/fuzzing.mjs';
import { messyFiles } from '../support/messy-files.mjs';
import { failure } from '../support/oracle.mjs';

const { write, jumbled, shell } = commandIn(scratchFolder());
const fileOf = (text) => Buffer.from(`${text.replaceAll('¶', '\n')}\n`);
const valuesOf = (series) => [...series.extract(0, series.length)];
const NONE = Number.NaN;

const GAUGE =
  'Gauge 7¶¶site;Datum;mm;ok¶A;13.01.2024 10:00;1,5;ja¶A;14.01.2024 10:00;;nein¶A;15.01.2024 10:00;2;ja';

test('a table is described by its options, its columns and its first rows', async () => {
  for (const name of ['as it is', 'CRLF', 'CR', 'UTF-16LE with a mark', 'gzip']) {
    const { notes, diagnostics, ...description } = await describe(RESAVED[name](String(fileOf(GAUGE))));
    assert.deepEqual(description, {
      kind: 'series',
      options: {
        format: 'table',
        separator: ';',
        skip: 2,
        header: true,
        time: 'Datum',
        timeFormat: '%d.%m.%Y %H:%M',
        column: 'mm',
        decimal: ',',
      },
      columns: [
        { name: 'site', type: 'text' },
        { name: 'Datum', type: 'time' },
        { name: 'mm', type: 'number' },
        { name: 'ok', type: 'text' },
      ],
      rows: [
        { line: 4, time: '2024-01-13T10:00:00.000Z', value: 1.5 },
        { line: 5, time: '2024-01-14T10:00:00.000Z' },
        { line: 6, time: '2024-01-15T10:00:00.000Z', value: 2 },
      ],
    });
    assert.match(notes.join(), /1 cell has no value/);
    assert.deepEqual(
      diagnostics.map(({ code, line }) => [code, line]),
      [['unknown-values', 5]],
    );
  }
});

/** A text, its kind, some of its options, and its first row. */
const DESCRIBED = [
  ['>a¶ACGTN¶GG', 'symbols', { format: 'fasta', alphabet: 'dna', ones: 'GC' }, { line: 2, value: '0110?' }],
  ['@r¶GGAT¶+¶IIII', 'symbols', { format: 'fastq' }, { line: 2, value: '1100' }],
  ['busy¶1¶0', 'symbols', { format: 'bits', skip: 1 }, { line: 2, value: 1 }],
  ['day,rain¶1,1¶2,0¶3,0', 'symbols', { format: 'table', column: 'rain' }, { line: 2, value: 1 }],
  ['S -> A A¶A -> 01', 'symbols', { format: 'grammar' }, { line: 1, value: 'S -> A A' }],
  ['3, 1, 2', 'series', { format: 'table', separator: ',' }, { line: 1, value: 3 }],
  [
    'up at Mar  5 10:00:00¶down at Mar  5 10:00:01 again',
    'events',
    { format: 'log', timeFormat: '%b %d %H:%M:%S' },
    { line: 1, time: '--03-05T10:00:00.000' },
  ],
  [
    'time="2024-03-05T10:00:00+01:00" level=info',
    'events',
    { format: 'log' },
    { line: 1, time: '2024-03-05T09:00:00.000Z' },
  ],
  [
    '{"job":{"end":"2024-03-05"}}',
    'events',
    { format: 'jsonl', column: 'job.end' },
    { line: 1, time: '2024-03-05T00:00:00.000Z' },
  ],
  [
    '2 eni-1 ok 1709632800 a¶2 eni-1 ok 1709632860 b c',
    'events',
    { format: 'log', column: 4, timeFormat: '%#' },
    { line: 1, time: '1709632800' },
  ],
  [
    'Time,Level,Date¶10:00:00,a,2024-03-05¶11:00:00,b,2024-03-05',
    'events',
    { column: ['Date', 'Time'] },
    { line: 2, time: '2024-03-05T10:00:00.000Z' },
  ],
  [
    'YEAR,DOY,HR,mm¶2024,60,23,2¶2024,60,24,5',
    'series',
    { time: ['YEAR', 'DOY'] },
    { line: 2, time: '2024-02-29T00:00:00.000Z', value: 2 },
    { column: 'mm', time: ['YEAR', 'DOY'] },
  ],
];

for (const [text, kind, options, row, given] of DESCRIBED) {
  test(`${text} is described`, async () => {
    const found = await describe(fileOf(text), given);
    assert.deepEqual(
      [found.kind, { ...found.options, ...options }, found.rows[0]],
      [kind, found.options, row],
    );
    assert.equal(await kindOf(fileOf(text), given), kind);
  });
}

test('only the start of a file is read, and its stream is closed', async () => {
  let [chunks, isClosed] = [0, false];
  async function* endless() {
    try {
      for (; ; chunks++) yield fileOf('2024-03-05 10:00:00 served¶'.repeat(1000).slice(0, -1));
    } finally {
      isClosed = true;
    }
  }
  assert.equal((await describe(endless())).rows.length, 5);
  await new Promise(setImmediate);
  assert.ok(chunks < 5 && isClosed, `${chunks}`);
});

test('a choice that is still to be made is a note, and a file of no format an error', async () => {
  const { kind, columns, notes } = await describe(fileOf('day,a,b¶2024-01-01,5,6¶2024-01-02,7,8'));
  assert.deepEqual([kind, columns.length], ['series', 3]);
  assert.match(notes.at(-1), /'a', begins '5'.*Several hold numbers; choose one with column/);
  assert.match((await describe(fileOf('>p¶MKELL'))).notes.at(-1), /with ones/);
  await assert.rejects(describe(Buffer.from('PK\x03\x04')), failure('BAD_INPUT', /zip/));
  assert.deepEqual((await describe((await read('0110')).save())).options, { format: 'saved' });
});

async function outcome(kind, file, options) {
  if (kind === 'symbols') return symbolsOf(file, options);
  const index = await (kind === 'series' ? SeriesIndex : EventIndex).read(file, { ...options, table: false });
  return kind === 'series'
    ? [valuesOf(index), index.step, index.uneven]
    : [index.length, index.first, index.last, index.minSpan(2), index.label(1e9)];
}

propertyOf(1200)(
  "a description's options reproduce the guess, and leave none",
  messyFiles,
  fc.constantFrom('symbols', 'series', 'events'),
  async ({ text, options }, kind) => {
    const file = Buffer.from(text);
    const guessed = await outcome(kind, file, options).catch((error) =>
      assert.equal(error.name, 'JumbledError', error.stack),
    );
    fc.pre(guessed !== undefined);
    const first = await describe(file, { ...options, kind });
    const again = await describe(file, { ...first.options, kind });
    assert.deepEqual(await outcome(kind, file, first.options), guessed);
    assert.deepEqual([again.options, again.rows], [first.options, first.rows]);
    assert.deepEqual(
      again.notes.filter(
        (note) => /is (read|taken) (as|for) (?!a plain table)/.test(note) && first.options.timeFormat,
      ),
      [],
    );
  },
);

/** A text, its options, and its values. */
const OVERRULED = [
  ['1;2¶3;4¶x:5¶y:6', { skip: 2, separator: ':', column: 2 }, [5, 6]],
  ['a b\t1¶c d\t2', { separator: 'tab', column: 2 }, [1, 2]],
  ['7¶1¶2', { skip: 1 }, [1, 2]],
  ['2020,2021¶1,2¶3,4', { header: true, column: '2021' }, [2, 4]],
  ['x¶1¶-9.990e1¶M¶2', { missing: [-99.9, 'm'] }, [1, NONE, NONE, 2]],
  ['t,v¶0,1¶1,3¶2,8', { unit: 'h', every: '2h', combine: 'mean' }, [2, 8]],
  ['t,v¶1709632800,1¶1709632801,3¶1709636400,8', { every: '1h' }, [4, 8]],
  [
    'a [05/Mar/2024:10:00:00 +0000] "GET /" 5¶b [05/Mar/2024:10:00:09 +0000] "GET / x" 7',
    { column: 1, format: 'log', missing: 'a,b' },
    [NONE, NONE],
  ],
  ['10:00:00 took 5 ms¶10:00:01 took 7 ms, at last', { column: 3 }, [5, 7]],
  [
    '{"t":"10:00:00","a":{"n":5}}¶{"a":{"n":"7"},"t":"10:00:01"}¶{"t":"10:00:02"}',
    { column: 'a.n' },
    [5, 7, NONE],
  ],
  ['date,sales¶2024-03-01,"$1,200.50"¶2024-03-02,($5.00)¶2024-03-03,-$2', {}, [1200.5, -5, -2]],
  ['date,n,share¶2024-03-01,3,5%¶2024-03-02,4,7%', {}, [3, 4]],
  ['date,rain¶yyyy-mm-dd,mm¶2024-03-01,3¶2024-03-02,4', { column: 'rain' }, [3, 4]],
  ['| day | n |¶|---|---|¶| 2024-03-01 | 3 |¶| 2024-03-02 | 4 |', {}, [3, 4]],
];

for (const [text, options, values] of OVERRULED)
  test(`${text} with ${JSON.stringify(options)}`, async () => {
    for (const name of ['as it is', 'CRLF', 'CR'])
      assert.deepEqual(
        valuesOf(await SeriesIndex.read(inChunks(RESAVED[name](String(fileOf(text))), 3), options)),
        values,
      );
  });

test('symbols come from lines, from keys and from fields too', async () => {
  assert.equal(await symbolsOf(fileOf('GGA¶¶CT'), { format: 'lines' }), '1=110 3=10');
  assert.equal(
    await symbolsOf(fileOf('{"l":"warn"}¶{"l":"info"}'), { column: 'l', ones: 'warn' }),
    'sequence=10',
  );
  assert.equal(
    await symbolsOf(fileOf('10:00:00 WARN a b¶10:00:01 INFO c¶10:00:02 WARN d e f'), {
      column: 2,
      ones: 'warn',
    }),
    'sequence=101',
  );
  assert.equal(await symbolsOf(fileOf('My genome¶>a¶GA'), { skip: 1 }), 'a=10');
  await assert.rejects(
    EventIndex.read(fileOf('1'), { format: 'fasta' }),
    failure('BAD_INPUT', /'fasta' holds no times/),
  );
  await assert.rejects(read('01', { separator: '::' }), failure('BAD_ARGUMENT', /separator/));
});

test('with a unit, plain numbers are milliseconds, and lose nothing', async () => {
  const events = await EventIndex.read(
    fileOf('1700000000000000001¶1700000000000000004¶1700000001000000001'),
    { unit: 'ns' },
  );
  assert.deepEqual(
    [events.unit, events.minSpan(2), events.maxSpan(3), events.label(1)],
    ['ms', 3e-6, 1000, '1700000000000000001'],
  );
  assert.match(
    jumbled('events - 1min', '1709632800\n1709632830\n').err,
    /taken to count s since 1970.*--unit s/,
  );
});

test('evenly spaced months are no fault of the clock', async () => {
  for (const days of [
    '01-01 02-01 03-01 04-01',
    '01-31 02-29 03-31 04-30',
    '01-15 04-15 07-15 10-15',
    '01 02 03 04',
  ]) {
    const text = `month,n\n${days.replace(/\S+/g, '2024-$&,5').replaceAll(' ', '\n')}\n`;
    assert.deepEqual(jumbled('sums - 2', text).err, '');
    assert.match(jumbled('sums - 20d', text).out, /^20d\t0\t5\t/m);
  }
  assert.match(
    (await SeriesIndex.read(fileOf('m,n¶2024-01,1¶2024-02,1¶2024-03,1¶2024-05,1'))).notes[0],
    /^the clock skips at line 5/,
  );
});

const rowsOf = (count, row) => Array.from({ length: count }, (_, at) => `${row(at)}\n`).join('');
const minute = (at) => new Date(Date.UTC(2024, 0, 2) + 6e4 * at).toISOString().slice(0, 16).replace('T', ' ');

test('a row beyond the sample that contradicts it is an error or a counted note, with its line', async () => {
  const table = `site,at,v\n${rowsOf(5000, (at) => `A,${minute(at)},1`)}`;
  await assert.rejects(
    SeriesIndex.read(fileOf(`${table}A,5 Jam 2024,1`), { every: '1h' }),
    failure('BAD_INPUT', /line 5002: '5 Jam 2024'.*timeFormat/),
  );
  await assert.rejects(
    SeriesIndex.read(fileOf(`${table}A,${minute(0)},1,2`)),
    failure('BAD_INPUT', /line 5002: the row has 4 cells/),
  );
  assert.match(
    (await SeriesIndex.read(fileOf(`${table}B,${minute(0)},1`))).notes[0],
    /'site'.*'A' to 'B' at line 5002/,
  );
  const { notes } = await EventIndex.read(
    fileOf(`${rowsOf(5000, (at) => `${minute(at)} up`)}05.01.2024 10:00 down`),
  );
  assert.match(notes[0], /1 line has no time.*line 5001.*timeFormat/);
});

test('a row beyond the sample settles the order of day and month', async () => {
  const file = fileOf(`at\n${rowsOf(18000, (at) => minute(at).replace(/(....)-(..)-(..)/, '$2/$3/$1'))}`);
  const [{ options, notes }, events] = [await describe(file), await EventIndex.read(file)];
  assert.deepEqual(
    [options.timeFormat, options.dayFirst, events.maxSpan(2), events.notes],
    [undefined, undefined, 6e4, []],
  );
  assert.match(notes[0], /unless a later one settles it/);
});

test('long lines, many blanks and many columns are read', async () => {
  const log = (message) =>
    fileOf(`2024-03-05 10:00:00 ${message}¶2024-03-05 10:00:01 b¶2024-03-05 10:00:02 ${message}`);
  for (const message of ['x'.repeat(17e6), `a${' '.repeat(6e4)}b`, '1,'.repeat(1e5)]) {
    assert.equal((await EventIndex.read(log(message))).maxSpan(3), 2000);
    assert.equal(await kindOf(gzipSync(log(message))), 'events');
  }
  const wide = fileOf(
    rowsOf(6, (row) => Array.from({ length: 20000 }, (_, at) => (row ? row * at + 2 : `c${at}`))),
  );
  assert.deepEqual(
    valuesOf(await SeriesIndex.read(wide, { column: 'c19999' })),
    [1, 2, 3, 4, 5].map((row) => row * 19999 + 2),
  );
  const list = await SeriesIndex.read(Buffer.from(`${'12.5,'.repeat(4e6)}99`));
  assert.deepEqual([list.length, list.max(2)], [4e6 + 1, 111.5]);
});

const REFUSED = {
  PHYLIP: [' 2 12¶Gorilla   ATATAT ATATAT¶Chimp     ATATAT ATATAT', '2 4 I¶a         ACGT¶b         AC-T'],
  MEGA: ['#MEGA¶!Title x;¶#a¶ACGT'],
  GFA: ['H\tVN:Z:1.0¶S\t1\tACGT', 'S\tutg1\tACGTT\tLN:i:5'],
  MAF: ['##maf version=1¶a score=1¶s a 0 4 + 9 ACGT', 'a score=1¶s hg.chr1 0 4 + 9 ACGT'],
  MSF: [
    '!!NA_MULTIPLE_ALIGNMENT 1.0',
    'PileUp¶¶ MSF: 4 Type: N Check: 1 ..',
    'x.msf MSF: 4 Type: P Check: 12 ..',
  ],
  Clustal: [
    'CLUSTAL W (1.8)¶¶a ACGT',
    'MUSCLE (3.8) multiple sequence alignment¶¶¶a   ACGT',
    'Kalign (2.0) alignment in ClustalW format¶¶a  ACGT',
    'PROBCONS version 1.12',
  ],
  'XML \\(a GPX or TCX': [
    '<?xml version="1.0"?>¶<gpx version="1.1">',
    '<?xml version="1.0"?><TrainingCenterDatabase>',
  ],
};

test('neighbours of our formats are named', async () => {
  for (const [name, texts] of Object.entries(REFUSED))
    for (const text of texts)
      await assert.rejects(
        read(fileOf(text)),
        (error) =>
          new RegExp(`is (an? )?${name}`).test(error.message) && !/ones|download/.test(error.message),
      );
  const TABLES = {
    BED: 'track name=a¶chr1\t0\t9\t1¶chr1\t9\t12\t0',
    wiggle: 'track type=wiggle_0¶variableStep chrom=chr1¶10 1¶20 0',
    '.fai': 'a\t900\t3\t60\t61¶b\t70\t921\t60\t61',
  };
  for (const [name, text] of Object.entries(TABLES))
    assert.ok(
      (await SeriesIndex.read(fileOf(text), { column: 2 })).notes.some(
        (note) => note.includes(name) && note.includes('rows'),
      ),
      name,
    );
  assert.deepEqual((await JumbledCollection.read(fileOf('S -> S1 0¶S1 -> 1'))).length, 2);
});

test('the command prints flags that can be pasted, and says in one line how it read a file', () => {
  write('g.csv', fileOf(GAUGE.replace('mm', "it's $mm")));
  const { out, status } = jumbled('describe g.csv');
  const flags = /^flags\t(.*)$/m.exec(out)[1];
  assert.equal(status, 0);
  assert.match(
    out,
    /^kind\tseries\n.*\n\ncolumn\tname\ttype\n1\tsite\ttext\n.*\n\nline\ttime\tvalue\n4\t2024-01-13T10:00:00.000Z\t1.5\n5\t\S+\tNA\n/s,
  );
  assert.equal(shell(`jumbled sums g.csv 1d ${flags}`).out, jumbled('sums g.csv 1d').out);
  assert.equal(
    jumbled('g.csv').err.split('\n')[0],
    `jumbled: read as a series of numbers, as by \`jumbled sums g.csv ${flags}\``,
  );
  assert.equal(JSON.parse(jumbled('describe g.csv --as events --json').out).options.column, 'Datum');
});

test('a long table between blanks is one despite a few odd rows, or cells over several lines', async () => {
  const linesOf = (lineAt) =>
    Buffer.from(`n v note\n${Array.from({ length: 600 }, (_, at) => lineAt(at)).join('\n')}\n`);
  for (const lineAt of [
    (at) => (at % 23 === 5 ? `# a remark on row ${at}` : `${at} ${at % 7} ok`),
    (at) => `${at} ${at % 7} "first\n${'and more '.repeat(at % 5)}\nlast"`,
  ]) {
    const { options } = await describe(linesOf(lineAt), { kind: 'series', column: 'v' });
    assert.deepEqual([options.format, options.separator, options.header], ['table', ' ', true]);
  }
});

test('a pattern that one row of the sample needs is among the options', async () => {
  const rows = Array.from(
    { length: 900 },
    (_, at) => `${new Date(1e12 + 6e4 * at).toISOString().slice(0, 16)},${at}`,
  );
  rows[451] = '2001/09/09 09:17,451';
  const { options } = await describe(Buffer.from(`time,v\n${rows.join('\n')}\n`));
  assert.deepEqual(options.timeFormat, ['%Y-%m-%dT%H:%M', '%Y/%m/%d %H:%M']);
});

test('describing needs no WebAssembly', () => {
  const program = `globalThis.WebAssembly = undefined;
    const rows = Array.from({ length: 5000 }, (_, at) => new Date(1e12 + 6e4 * at).toISOString() + ',' + at);
    const { kind, notes } = await (await import('jumbled-index')).describe(Buffer.from('time,v\\n' + rows.join('\\n')));
    console.log(kind, notes.length);`;
  const options = { cwd: import.meta.dirname, encoding: 'utf8' };
  assert.equal(execFileSync(process.execPath, ['--input-type=module', '-e', program], options), 'series 0\n');
});
