// A log's sample as a table: its fields between blanks, and after them any fields that have a name.

import { spread } from '../../../base/arrays.js';
import { textEncoder } from '../../../base/codec.js';
import type { Finding } from '../../../base/diagnostics.js';
import type { Reader } from '../../bytes/stream.js';
import { Row, type SampleRow } from '../../rows/row.js';
import type { SampledTable } from '../../rows/table.js';
import type { FastPath, OnRow } from '../../rows/tokenizer.js';
import type { ReaderOptions } from '../../sample/options.js';
import { areMostly, type Line, perSample, type Sample, wholeLines } from '../../sample/sample.js';
import { ACCESS_FIELDS, addAccessFields, isAccessLine } from './access.js';
import { LineChecker } from './checks.js';
import { checkGroups, groupsOf, PatternTokenizer, withNamedFields } from './pattern.js';
import { LogTokenizer, padFields } from './tokenizer.js';

/** A field further on than this is not what anyone counts to. */
const MOST_FIELDS = 256;
const LINES_EXAMINED = 12;
/** A sample may have been made very long in search of a line that matches a pattern. */
const MOST_LINES_FOR_PATTERN = 2000;

function accessFieldsOf(text: string): string[] {
  const row = new Row();
  row.bytes = textEncoder().encode(`${text}\n`);
  row.end = row.bytes.length - 1;
  addAccessFields(row);
  return row.toSampleRow().cells;
}

/** The lines that match, or all if none does, since the others still show how a time is written. */
function matchingLines(lines: Line[], expression: RegExp, { text }: Sample): Line[] {
  const untrimmed = text.split('\n');
  const matching = lines
    .map(({ number }) => ({ number, text: untrimmed[number - 1] }))
    .filter((line) => expression.test(line.text));
  return (matching.length ? matching : lines).slice(0, MOST_LINES_FOR_PATTERN);
}

function readerOf(
  table: SampledTable,
  options: ReaderOptions,
  needed: number[],
  onRow: OnRow,
  notes: Finding[],
  fastPath?: FastPath,
): Reader {
  const { expression } = options;
  const { fieldCount = 0, names } = table;
  const { skip = 0 } = table.options;
  const checker = new LineChecker(table, !expression && names.length > fieldCount, options, notes);
  const fieldsNeeded = Math.min(
    fieldCount,
    Math.max(checker.fieldsNeeded, ...needed.map((at) => (at < fieldCount ? at + 1 : 0))),
  );
  const take: OnRow = (row) => onRow(row) !== false && checker.checkFields(row);
  if (expression) {
    const shape = { expression, fieldCount, fieldsNeeded, linesToSkip: skip };
    return new PatternTokenizer(shape, (row) => checker.checkRepeats(row), take, notes);
  }
  const needsNames = needed.some((at) => at >= fieldCount);
  if (fastPath) fastPath.checks = checker;
  const takeLine: OnRow = (row) => {
    checker.checkRepeats(row);
    if (needsNames) {
      padFields(row, fieldCount);
      addAccessFields(row);
    }
    take(row);
  };
  return new LogTokenizer(fieldsNeeded, takeLine, skip, fastPath);
}

export const logTable = perSample((sample: Sample, options: ReaderOptions): SampledTable => {
  const { header, expression, pattern } = options;
  const skip = header ? (sample.lines[0]?.number ?? 0) : 0;
  const all = [...wholeLines(sample), ...sample.comments]
    .filter(({ number }) => number > skip)
    .sort((a, b) => a.number - b.number);
  const lines = expression ? matchingLines(all, expression, sample) : all;
  const isAccessLog =
    !expression && areMostly(spread(lines, LINES_EXAMINED), ({ text }) => isAccessLine(text));
  const named = expression ? groupsOf(expression) : isAccessLog ? ACCESS_FIELDS : [];
  if (expression) checkGroups(named, options);
  const plain = lines.map(({ number, text }) => ({
    number,
    cells: text.trim().split(/[ \t]+/, MOST_FIELDS),
  }));
  const fieldCount = plain.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const namedIn = (text: string): (string | undefined)[] => {
    const groups = expression?.exec(text)?.groups;
    return expression ? named.map((name) => groups?.[name]) : accessFieldsOf(text);
  };
  const rows: SampleRow[] = named.length
    ? plain.map(({ number, cells }, at) =>
        withNamedFields(number, cells, fieldCount, namedIn(lines[at].text)),
      )
    : plain;
  const table: SampledTable = {
    options: { format: 'log', skip, pattern },
    names: [...new Array<string>(fieldCount).fill(''), ...named],
    fieldCount,
    rows,
    reader: (...rest) => readerOf(table, options, ...rest),
  };
  return table;
});
