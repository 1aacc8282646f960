// One column of a sheet as symbols.

import { badArgument } from '../../base/checks.js';
import { atLine, type Finding, type Remedy, warning } from '../../base/diagnostics.js';
import type { Reader } from '../bytes/stream.js';
import { bitOf, keyOf, missingTest, onesOf } from '../sample/cells.js';
import type { Choices } from '../sample/choices.js';
import type { Contents } from '../symbols/contents.js';
import type { SymbolReading } from './reading.js';
import type { Row } from './row.js';
import { columnError, findColumn, optionFor, placeOf, type Sheet } from './sheet.js';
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

function columnOfBits(sheet: Sheet, choices: Choices, notes: Finding[]): number {
  const ones = onesOf(choices);
  const isMissing = missingTest(choices);
  const placesOf = (isIt: (cells: string[]) => boolean): number[] =>
    [...sheet.names.keys()].filter((at) => {
      const cells = sheet.rows.map((row) => row.cells[at] ?? '').filter((cell) => !isMissing(cell));
      return cells.length > 0 && isIt(cells);
    });
  const advice: Remedy = ['choose one', 'column'];
  if ([...ones.keys()].some((key) => bitOf(key) === undefined)) {
    const [holder] = placesOf((cells) => cells.some((cell) => ones.has(keyOf(cell, choices.matchCase))));
    const where =
      holder === undefined
        ? 'None begins with'
        : `${placeOf(sheet, [holder]).replace(/^./, (first) => first.toUpperCase())} has`;
    throw columnError(
      sheet,
      `${where} the values that count as 1`,
      holder === undefined ? advice : ['choose it', { column: optionFor(sheet, holder) }],
    );
  }
  const bits = placesOf((cells) => cells.every((cell) => bitOf(cell) !== undefined));
  if (bits.length !== 1)
    throw columnError(sheet, `${bits.length ? 'Several hold' : 'None holds'} only 0s and 1s`, advice);
  const cause = `${placeOf(sheet, bits)} is read, as the only one of 0s and 1s`;
  notes.push(
    warning(
      'column-guessed',
      cause,
      ['choose another', 'column'],
      ['confirm it', { column: optionFor(sheet, bits[0]) }],
    ),
  );
  return bits[0];
}

function columnReader(
  contents: Contents,
  sheet: Sheet,
  position: number,
  choices: Choices,
  notes: Finding[],
): Reader {
  let lineInHand = 0;
  let [hasRow, hasNotedBlank] = [false, false];
  const values = new ValueWriter(contents, choices, () => lineInHand);
  /** In a single column that is named, an empty row is an empty cell. Otherwise it is spacing. */
  const takeBlankRows = ({ blankRowsBefore, line }: Row): void => {
    const blanks = sheet.isDoubleSpaced ? blankRowsBefore >> 1 : blankRowsBefore;
    if (sheet.onlyColumn !== undefined && choices.columns.length) {
      for (let left = blanks; left > 0; left--) values.write('');
    } else if (blanks && hasRow && !hasNotedBlank) {
      hasNotedBlank = true;
      notes.push(sheet.onlyColumn === undefined ? emptyRowNote(line) : emptyLineNote(line));
    }
  };
  const take = (row: Row): void => {
    lineInHand = row.line;
    if (row.blankRowsBefore) takeBlankRows(row);
    if (row.end > row.start) values.write(row.rawText(position));
    hasRow = true;
  };
  const rows = sheet.reader([position], take, notes);
  return {
    read: (chunk) => rows.read(chunk),
    end() {
      rows.end();
      values.end(notes);
    },
  };
}

/** The column is found when the reader is made, so that a sheet is described even where that fails. */
export function describeColumn(sheet: Sheet, notes: Finding[], choices: Choices): SymbolReading {
  const { columns, ones } = choices;
  if (columns.length > 1) throw badArgument('column', 'a name, or a number counted from 1', columns);
  const options: SymbolReading['options'] = { ...sheet.options, ones };
  const reader = (contents: Contents): Reader => {
    const position = columns.length
      ? findColumn(sheet, columns[0], 'column', notes)
      : (sheet.onlyColumn ?? columnOfBits(sheet, choices, notes));
    // To name the only column would turn its empty lines into unknown values.
    if (columns.length || sheet.onlyColumn === undefined) options.column = optionFor(sheet, position);
    return columnReader(contents, sheet, position, choices, notes);
  };
  return { options, notes, sheet, reader };
}
