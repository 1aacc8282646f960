// Reads one column of a table as symbols.

import { badArgument } from '../../base/checks.js';
import { atLine, type Finding, type Remedy, warning } from '../../base/diagnostics.js';
import type { Reader } from '../bytes/stream.js';
import { bitOf, keyOf, missingTest, onesOf } from '../sample/cells.js';
import type { ReaderOptions } from '../sample/options.js';
import type { Contents } from '../symbols/contents.js';
import type { SymbolReading } from './reading.js';
import type { Row } from './row.js';
import { columnError, findColumn, optionFor, placeOf, type SampledTable } from './table.js';
import { ValueWriter } from './values.js';

/** For a column, where an empty line may be a missing value. */
export const emptyLineNote = (line: number): Finding =>
  atLine(
    line,
    warning('empty-lines-skipped', `empty lines are skipped, the first above line ${line}`, [
      'if they are missing values, say so',
      { column: 1 },
    ]),
  );

/** For a table of several columns, where an empty row is usually spacing. */
export const emptyRowNote = (line: number): Finding =>
  atLine(
    line,
    warning('empty-rows-skipped', `empty rows are skipped, the first above line ${line}`, [
      "if they are missing values, write 'NA' in them",
    ]),
  );

function columnOfBits(table: SampledTable, options: ReaderOptions, notes: Finding[]): number {
  const ones = onesOf(options);
  const isMissing = missingTest(options);
  /** The columns that have a known cell which passes the test. */
  const placesWith = (passes: (cell: string) => boolean): number[] =>
    [...table.names.keys()].filter((at) =>
      table.rows.some(({ cells }) => !isMissing(cells[at] ?? '') && passes(cells[at])),
    );
  const advice: Remedy = ['choose one', 'column'];
  if ([...ones.keys()].some((key) => bitOf(key) === undefined)) {
    const [holder] = placesWith((cell) => ones.has(keyOf(cell, options.matchCase)));
    const where =
      holder === undefined
        ? 'None begins with'
        : `${placeOf(table, [holder]).replace(/^./, (first) => first.toUpperCase())} has`;
    throw columnError(
      table,
      `${where} the values that count as 1`,
      holder === undefined ? advice : ['choose it', { column: optionFor(table, holder) }],
    );
  }
  const others = new Set(placesWith((cell) => bitOf(cell) === undefined));
  const bits = placesWith(() => true).filter((at) => !others.has(at));
  if (bits.length !== 1)
    throw columnError(table, `${bits.length ? 'Several hold' : 'None holds'} only 0s and 1s`, advice);
  const cause = `${placeOf(table, bits)} is read, as the only one of 0s and 1s`;
  notes.push(
    warning(
      'column-guessed',
      cause,
      ['confirm it', { column: optionFor(table, bits[0]) }],
      ['choose another', 'column'],
    ),
  );
  return bits[0];
}

function columnReader(
  contents: Contents,
  table: SampledTable,
  position: number,
  options: ReaderOptions,
  notes: Finding[],
): Reader {
  let lineInHand = 0;
  let [hasRow, hasNotedBlank] = [false, false];
  const values = new ValueWriter(contents, options, () => lineInHand);
  /** In a single column that is named, an empty row is an empty cell. Otherwise it is spacing. */
  const takeBlankRows = ({ blankRowsBefore, line }: Row): void => {
    const blanks = table.isDoubleSpaced ? blankRowsBefore >> 1 : blankRowsBefore;
    if (table.onlyColumn !== undefined && options.columns.length) {
      for (let left = blanks; left > 0; left--) values.write('');
    } else if (blanks && hasRow && !hasNotedBlank) {
      hasNotedBlank = true;
      notes.push(table.onlyColumn === undefined ? emptyRowNote(line) : emptyLineNote(line));
    }
  };
  const take = (row: Row): void => {
    lineInHand = row.line;
    if (row.blankRowsBefore) takeBlankRows(row);
    if (row.end > row.start) values.write(row.rawText(position));
    hasRow = true;
  };
  const rows = table.reader([position], take, notes);
  return {
    read: (chunk) => rows.read(chunk),
    get isInRow() {
      return rows.isInRow;
    },
    end() {
      rows.end();
      values.end(notes);
    },
  };
}

/** The column is looked up only when the reader is made, so that the table is described even if that fails. */
export function describeColumn(
  table: SampledTable,
  notes: Finding[],
  callerOptions: ReaderOptions,
): SymbolReading {
  const { columns, ones } = callerOptions;
  if (columns.length > 1) throw badArgument('column', 'a name, or a number counted from 1', columns);
  const options: SymbolReading['options'] = { ...table.options, ones };
  const reader = (contents: Contents): Reader => {
    const position = columns.length
      ? findColumn(table, columns[0], 'column', notes)
      : (table.onlyColumn ?? columnOfBits(table, callerOptions, notes));
    // To name the only column would turn its empty lines into unknown values.
    if (columns.length || table.onlyColumn === undefined) options.column = optionFor(table, position);
    return columnReader(contents, table, position, callerOptions, notes);
  };
  return { options, notes, table, reader };
}
