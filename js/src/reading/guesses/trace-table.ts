// In a table of a trace: which columns hold times, and which numbers.
import { isMissing } from '../formats/cells.js';
import { isNumber } from '../formats/numbers.js';
import { NO_SEPARATOR } from '../formats/rows.js';
import { Spelling, TIME_KINDS, type TimeKind } from '../formats/spellings.js';
import { isCommentRow } from '../formats/table.js';
import type { Column, TraceChoices } from '../trace-choices.js';
import { type Grid, gridOf, guessGrid } from './dialect.js';
import { type Sample, wholeLines } from './sample.js';
import { columnError, findColumn, guessTable, labelOf, type Table } from './table.js';

export interface TimeColumns {
  /** One, or a date and a time. */
  positions: number[];
  kind: TimeKind;
}

const ROWS_EXAMINED = 200;
const TIME_NAME =
  /(^|[^a-z])(t|ts|time\w*|date\w*|epoch|secs?|seconds|[mnu]s|year|month|week|day|hour|minute)($|[^a-z])|_at$/i;
const DATE_NAME = /(^|[^a-z])(date\w*|datum|day|ymd|yyyymmdd)($|[^a-z])/i;
const SLIP =
  /^([-+]?inf(inity)?|(about|approx\.?|ca\.|[~<>(])\s*[-\d.,)]+|[-+.,\uff0e\p{Nd}]{2,}|\P{ASCII}(?<=\p{Nd}))$/iu;
const COMMA_NUMBER = /^[-+−]?[\d.]*\d(,\d+)*(\.\d+)?(e[-+]?\d+)?$/i;

const spellings = TIME_KINDS.map((kind) => new Spelling(kind, false));

const isSpelledTime = (text: string): boolean =>
  spellings.some((spelling) => spelling.kind !== 'number' && spelling.find(text));

const cellsOf = ({ body }: Table, positions: number[]): string[] =>
  body
    .slice(0, ROWS_EXAMINED)
    .map(({ cells }) =>
      positions
        .map((at) => cells[at] ?? '')
        .join(' ')
        .trim(),
    )
    .filter((cell) => !isMissing(cell));

/** A column is what most of its cells are, so that a slip in one is refused at its line. */
const areMostly = (cells: string[], isIt: (cell: string) => unknown): boolean =>
  2 * cells.filter(isIt).length > cells.length;

function kindOf(table: Table, positions: number[]): TimeKind | undefined {
  const cells = cellsOf(table, positions);
  // 20240131 is a date only under a name that says so.
  if (areMostly(cells, (cell) => /^\d{8}$/.test(cell)) && !DATE_NAME.test(table.shape.names[positions[0]]))
    return 'number';
  return spellings.find((spelling) => areMostly(cells, (cell) => spelling.find(cell)))?.kind;
}

export const numbersOf = (table: Table, at: number): number[] =>
  cellsOf(table, [at]).map((cell) => Number(cell.replace(',', '.')));

export const isRising = (values: number[]): boolean =>
  values.every((value, at) => !at || value >= values[at - 1]);

/** One column whose numbers have commas would pass for several. */
function isOneColumn(sample: Sample, { decimal }: TraceChoices): boolean {
  const lines = wholeLines(sample).map(({ text }) => text);
  const first = lines.findIndex((text) => COMMA_NUMBER.test(text));
  const body = lines.slice(first).filter((text) => !isMissing(text) && !/^".*"$/.test(text));
  if (first < 0 || !body.every((text) => COMMA_NUMBER.test(text) || !text.includes(','))) return false;
  if (first > 0) return !lines[first - 1].includes(',');
  return decimal !== undefined || body.some((text) => !text.includes(','));
}

/** The cells of the row above the data, or else of the first row of data. Titles and comments are further up. */
function topRow({ rows, width }: Grid): string[] {
  const all = rows
    .map(({ cells }) => cells)
    .filter((cells) => cells.length === width || !isCommentRow(cells, 1));
  const first = all.findIndex(
    (cells) => cells.length === width && /\d/.test(cells[0]) && !isCommentRow(cells, width),
  );
  return all[Math.max(first - 1, 0)] ?? [];
}

export function guessTraceTable(sample: Sample, choices: TraceChoices, notes: string[]): Table {
  let grid = isOneColumn(sample, choices) ? gridOf(sample, NO_SEPARATOR) : guessGrid(sample);
  // Nor do the spaces and the comma inside a time divide it.
  const lines = wholeLines(sample)
    .slice(-ROWS_EXAMINED)
    .map(({ text }) => text);
  const last = lines.at(-1) ?? '';
  const isWholeTime =
    isSpelledTime(last) && !lines.some((text) => !isSpelledTime(text) && isSpelledTime(text.split(',')[0]));
  const top = topRow(grid);
  const hasNames = top.length === grid.width && !/\d/.test(top[0]);
  if (
    isWholeTime &&
    (grid.dialect.separator === ' ' || !/:\d\d,\d+$/.test(last) || top.length < grid.width) &&
    !hasNames
  )
    grid = gridOf(sample, NO_SEPARATOR);
  const own: string[] = [];
  const table = guessTable(sample, grid, choices.table, own);
  const isData = choices.table.header === undefined && table.shape.names.some(isSpelledTime);
  if (isData) return guessTable(sample, grid, { ...choices.table, header: false }, notes);
  const { names, linesToSkip, onlyColumn } = table.shape;
  // A first value with a slip in it must be refused, and not lost as a header.
  if (onlyColumn !== undefined && choices.table.header === undefined && SLIP.test(names[onlyColumn]))
    return { ...table, shape: { ...table.shape, names: names.map(() => ''), linesToSkip: linesToSkip - 1 } };
  // Above numbers or times, a word on the first line is no doubtful header.
  notes.push(...own.filter((note) => !/^line 1 \('\P{Nd}*'\) is taken for a header/u.test(note)));
  return table;
}

export function namedTimes(table: Table, columns: Column[], notes: string[]): TimeColumns {
  const positions = columns.map((column) => findColumn(table, column, notes));
  const kind = kindOf(table, positions);
  if (kind || table.body.length === 0) return { positions, kind: kind ?? 'number' };
  throw columnError(
    table,
    `Column ${positions.map((at) => labelOf(table.shape.names, at)).join(' with ')} holds no times`,
    'choose another with column',
  );
}

/** Every column, or pair of a date and a time, that is written as times. */
export function spelledTimes(table: Table): TimeColumns[] {
  const kinds = table.shape.names.map((_, at) => kindOf(table, [at]));
  return kinds.flatMap((kind, at): TimeColumns[] => {
    const isPair = (first: number): boolean =>
      kinds[first + 1] === 'clock' && kindOf(table, [first, first + 1]) === 'dated';
    if (isPair(at)) return [{ positions: [at, at + 1], kind: 'dated' }];
    return kind && kind !== 'number' && !(at && isPair(at - 1)) ? [{ positions: [at], kind }] : [];
  });
}

/** Without the row numbers that pandas and R write under an empty name. */
export function numberColumns(table: Table): number[] {
  const { names, onlyColumn } = table.shape;
  if (onlyColumn !== undefined) return kindOf(table, [onlyColumn]) === 'dated' ? [] : [onlyColumn];
  const columns = [...names.keys()].filter(
    (at) => areMostly(cellsOf(table, [at]), isNumber) && kindOf(table, [at]) !== 'dated',
  );
  return names[0] === '' && names.some(Boolean) && columns.length > 1 ? columns.filter(Boolean) : columns;
}

/** A column of plain numbers that rises, and is named as times are or comes first with no name. */
export function countedTimes(table: Table, others: number[]): TimeColumns | undefined {
  const { names, dialect } = table.shape;
  const at = numberColumns(table).find(
    (each) =>
      !others.includes(each) &&
      (TIME_NAME.test(names[each]) || (each === 0 && !names.some(Boolean) && dialect.separator !== ',')) &&
      isRising(numbersOf(table, each)),
  );
  return at === undefined ? undefined : { positions: [at], kind: 'number' };
}
