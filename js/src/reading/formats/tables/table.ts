// From a grid to a table: its names, and its rows of data.

import { spread } from '../../../base/arrays.js';
import { show } from '../../../base/checks.js';
import { atLine, type Finding, info, warning } from '../../../base/diagnostics.js';
import type { SampledTable } from '../../rows/table.js';
import type { ReaderOptions } from '../../sample/options.js';
import { firstRowNote, isDoubleSpaced, type Sample } from '../../sample/sample.js';
import { isTimeName } from '../../timestamps/in-cells.js';
import { isDateOrClock } from '../../timestamps/recognise.js';
import { type Grid, type GridRow, isCommentRow, onlyColumnOf } from './dialect.js';
import { namesIn, type Top, TopFinder } from './header.js';
import { isTotalRow, TableReader, type TableShape } from './reader.js';

const ROWS_EXAMINED = 200;

/** R and pandas may give the column of row names no cell in the header. */
export function hasRowNames(body: GridRow[]): boolean {
  const names = body.map(({ cells }) => cells[0]);
  return new Set(names).size === names.length && (body.length > 2 || /^[01]$/.test(names[0]));
}

/** Without comments, but for the last one above a wider table, which may be its header. */
function rowsOf({ rows, width }: Grid, onlyColumn: number | undefined, { header }: ReaderOptions): GridRow[] {
  const isPlain = (row: GridRow): boolean => !isCommentRow(row, onlyColumn === undefined ? width : 1);
  const last = onlyColumn === undefined && header !== false ? rows[rows.findIndex(isPlain) - 1] : undefined;
  return rows.filter((row) => isPlain(row) || (row === last && row.cells.length === width));
}

/** In a header that is one name short, a first name such as "date" shows that the last one is missing. */
function lacksFirstName(given: string[], body: GridRow[]): boolean {
  const holdsTimes = (column: number): boolean => isDateOrClock(body[0]?.cells[column] ?? '');
  return hasRowNames(body) && !(isTimeName(given[0]) && holdsTimes(0) && !holdsTimes(1));
}

/** Row names are words, or count the rows. Any other first column may be one with a name. */
function shortHeaderNotes(
  { width }: Grid,
  header: GridRow | undefined,
  names: string[],
  body: GridRow[],
): Finding[] {
  if (header?.cells.length !== width - 1 || names.length !== width || names[0] !== '') return [];
  const first = body.map(({ cells }) => cells[0]);
  const isCounting = first.every(
    (cell, at) => /^\d+$/.test(cell) && (at === 0 || Number(cell) > Number(first[at - 1])),
  );
  if (isCounting || !first.every((cell) => /^[-+.]?\d/.test(cell))) return [];
  const cause =
    'the header has one name fewer than the rows have cells, so the first column is taken to have none';
  return [
    atLine(
      header.number,
      warning('header-short', cause, ['if the last has none, give the number of a column', 'column']),
    ),
  ];
}

function namesOf({ width, dialect }: Grid, header: GridRow | undefined, body: GridRow[]): string[] {
  const given = header ? namesIn(header) : [];
  while (given.length > width && !given.at(-1)) given.pop();
  if (given.length === width - 1 && lacksFirstName(given, body)) given.unshift('');
  // Without a header, rows may leave out their last empty cells.
  const mayBeRagged = !header && !dialect.isAligned && width > 1;
  const widest = mayBeRagged
    ? body.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0)
    : 0;
  return Array.from({ length: Math.max(width, given.length, widest) }, (_, at) => given[at] ?? '');
}

function notesOn(rows: GridRow[], { header, firstData, guessed }: Top, isOfFigures: boolean): Finding[] {
  const shown = (at: number): string => rows[at].cells.filter(Boolean).join(', ');
  // Above numbers or times, a word on the first line is surely a header.
  const isPlainHeader = isOfFigures && header === 0 && rows[0].number === 1 && !/\p{Nd}/u.test(shown(0));
  const notes =
    guessed === undefined || isPlainHeader
      ? []
      : [firstRowNote(rows[guessed].number, shown(guessed), guessed < firstData)];
  if (header === undefined || firstData <= header + 1) return notes;
  const { number } = rows[header + 1];
  const cause = `line ${number} (${show(shown(header + 1))}) is skipped as units or types`;
  return [...notes, atLine(number, info('units-row-skipped', cause))];
}

export function tableOfGrid(
  sample: Sample,
  grid: Grid,
  options: ReaderOptions,
  isOfFigures = false,
): { table: SampledTable; notes: Finding[] } {
  const { dialect } = grid;
  const onlyColumn = grid.rows.length ? onlyColumnOf(grid) : 0;
  const rows = rowsOf(grid, onlyColumn, options);
  if (sample.isWhole && rows.length > 2 && isTotalRow(rows[rows.length - 1].cells)) rows.pop();
  const top: Top = rows.length ? new TopFinder(rows, grid, options).find(onlyColumn) : { firstData: 0 };
  const header = top.header === undefined ? undefined : rows[top.header];
  const body = rows.slice(top.firstData);
  const skip = (header ?? body[0])?.number ?? 1;
  const linesToSkip = header ? rows[top.firstData - 1].lastLine : skip - 1;
  const filled = spread(body, ROWS_EXAMINED)
    .map(({ cells }) => cells.findLastIndex(Boolean) + 1)
    .sort((a, b) => a - b);
  const usual = { cells: grid.width, filled: filled[filled.length >> 1] ?? 0 };
  const shape: TableShape = { dialect, names: namesOf(grid, header, body), linesToSkip, onlyColumn, usual };
  const table: SampledTable = {
    options: { format: 'table', separator: dialect.separator, skip: skip - 1, header: Boolean(header) },
    names: shape.names,
    rows: body,
    onlyColumn,
    isDoubleSpaced:
      isDoubleSpaced(body) || (linesToSkip > 0 && isDoubleSpaced([{ number: linesToSkip }, ...body])),
    reader: (_, onRow, notes, fastPath) => new TableReader(shape, onRow, notes, fastPath),
    dialect,
  };
  return {
    table,
    notes: [...notesOn(rows, top, isOfFigures), ...shortHeaderNotes(grid, header, shape.names, body)],
  };
}
