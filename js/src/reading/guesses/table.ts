// A table's shape, and the column that is meant.
import { show } from '../../base/checks.js';
import { JumbledError } from '../../base/errors.js';
import type { Choices } from '../choices.js';
import { bitOf, isMissing, keyOf, onesOf } from '../formats/cells.js';
import type { Column } from '../formats/column.js';
import { NO_SEPARATOR } from '../formats/rows.js';
import { isCommentRow, isTotalRow, type TableShape } from '../formats/table.js';
import { filledCount, type Grid, gridOf, lowerHalf, type Row } from './dialect.js';
import { guessTop, isSameName, namesIn } from './header.js';
import { isDoubleSpaced, type Sample } from './sample.js';

export interface Table {
  shape: TableShape;
  /** The sample's rows of data. */
  body: Row[];
}

const COLUMNS_SHOWN = 20;

/** The one column that holds anything, if there is no other. */
export function onlyColumnOf({ rows, width }: Grid): number | undefined {
  const full = rows.filter(({ cells }) => cells.length === width && !isCommentRow(cells, 1));
  if (width === 1) return 0;
  const used = new Set(lowerHalf(full).map(({ cells }) => cells.findIndex(Boolean)));
  return used.size === 1 && full.every((row) => filledCount(row) < 2) ? [...used][0] : undefined;
}

/** R and pandas may give the column of row names no cell in the header. */
function hasRowNames(body: Row[]): boolean {
  const names = body.map(({ cells }) => cells[0]);
  return new Set(names).size === names.length && (body.length > 2 || /^[01]$/.test(names[0]));
}

/** A single column whose values have spaces or a decimal comma would pass for several. */
function asOneColumn(sample: Sample, grid: Grid, choices: Choices): Grid {
  if (grid.width === 1 || !', '.includes(grid.dialect.separator)) return grid;
  const single = gridOf(sample, NO_SEPARATOR);
  const { column, matchCase } = choices;
  const ones = onesOf(choices);
  const named = grid.rows.findIndex(
    ({ cells }) => cells.length === 1 && isSameName(cells[0], String(column)),
  );
  const next = grid.rows[named + 1]?.cells ?? [];
  const isNamed =
    typeof column === 'string' &&
    (named >= 0
      ? !hasRowNames(grid.rows.slice(named + 1)) && !next.some((cell) => isSameName(cell, column))
      : single.rows.some(({ cells }) => isSameName(cells[0], column)));
  const isMatched =
    lowerHalf(single.rows).length > 0 &&
    single.rows.some(({ cells }) => cells[0].includes(' ') && ones.has(keyOf(cells[0], matchCase)));
  return isNamed || isMatched ? single : grid;
}

export function guessTable(sample: Sample, found: Grid, choices: Choices, notes: string[]): Table {
  const grid = asOneColumn(sample, found, choices);
  const { dialect, width } = grid;
  const onlyColumn = onlyColumnOf(grid);
  const firstPlain = grid.rows.findIndex(
    ({ cells }) => !isCommentRow(cells, onlyColumn === undefined ? width : 1),
  );
  // The last comment above a wider table may be its header.
  const mayBeHeader = (at: number): boolean =>
    at === firstPlain - 1 && onlyColumn === undefined && choices.header !== false;
  const rows = grid.rows.filter(
    ({ cells }, at) =>
      !isCommentRow(cells, onlyColumn === undefined ? width : 1) ||
      (mayBeHeader(at) && cells.length === width),
  );
  if (rows.length === 0) return { shape: { dialect, names: [''], linesToSkip: 0, onlyColumn: 0 }, body: [] };

  if (sample.isWhole && rows.length > 2 && isTotalRow(rows[rows.length - 1].cells)) rows.pop();
  const { header, firstData } = guessTop(rows, width, onlyColumn, choices, notes);
  const body = rows.slice(firstData);
  const given = header === undefined ? [] : namesIn(rows[header]);
  while (given.length > width && !given.at(-1)) given.pop();
  if (given.length === width - 1 && hasRowNames(body)) given.unshift('');
  const widest =
    header === undefined && !dialect.isAligned
      ? Math.max(...body.map(({ cells }) => cells.findLastIndex(Boolean) + 1))
      : 0;
  const names = Array.from(
    { length: Math.max(width, given.length, width > 1 ? widest : 0) },
    (_, at) => given[at] ?? '',
  );
  const linesToSkip = header === undefined ? rows[firstData].number - 1 : rows[header].lastLine;
  return { shape: { dialect, names, linesToSkip, onlyColumn }, body };
}

export const labelOf = (names: string[], at: number): string =>
  names[at] ? `${at + 1} (${show(names[at])})` : `${at + 1}`;

/** It lists the columns, by a first value where they have no names. */
export function columnError({ shape: { names }, body }: Table, cause: string, advice: string): JumbledError {
  const hasNames = names.some(Boolean);
  const labels = names
    .slice(0, COLUMNS_SHOWN)
    .map((_, at) => (hasNames ? labelOf(names, at) : `${at + 1} (begins ${show(body[0]?.cells[at] ?? '')})`));
  const list = labels.join(', ') + (names.length > COLUMNS_SHOWN ? ', …' : '');
  const table = `this is a table of ${names.length} column${names.length === 1 ? '' : 's'}: ${list}`;
  const error = new JumbledError('BAD_INPUT', `line ${body[0]?.number ?? 1}: ${table}. ${cause}; ${advice}`);
  return Object.assign(error, { columns: names });
}

/** A number is a place and a string a name, but each stands in for the other where only that fits. */
export function findColumn(table: Table, column: string | number, notes: string[]): number {
  const { names } = table.shape;
  const wanted = String(column).trim();
  const placesOf = (isIt: (name: string) => boolean): number[] =>
    names.flatMap((name, at) => (name && isIt(name) ? [at] : []));
  const exact = placesOf((name) => name === wanted);
  const named = exact.length ? exact : placesOf((name) => isSameName(name, wanted));
  const place = /^\d+$/.test(wanted) && Number(wanted) <= names.length ? Number(wanted) - 1 : -1;
  if (place >= 0 && (typeof column === 'number' || named.length === 0)) {
    if (named.length && named[0] !== place)
      notes.push(
        `column ${labelOf(names, place)} is read, as counted from 1; read the one named ${show(wanted)} with column: ${named[0] + 1}`,
      );
    return place;
  }
  if (named.length === 1) return named[0];
  if (named.length)
    throw columnError(table, `Several are named ${show(wanted)}`, 'give its number with column');
  throw columnError(table, `There is no column ${show(column)}`, 'name one, or count from 1, with column');
}

function guessBitColumn(table: Table, choices: Choices, notes: string[]): number {
  const { names } = table.shape;
  const ones = onesOf(choices);
  const columns = names.map((_, at) =>
    table.body.map(({ cells }) => cells[at] ?? '').filter((cell) => !isMissing(cell)),
  );
  const placesOf = (isIt: (cells: string[]) => boolean): number[] =>
    columns.flatMap((cells, at) => (cells.length && isIt(cells) ? [at] : []));
  const advice = 'choose one with column';
  if ([...ones.keys()].some((key) => bitOf(key) === undefined)) {
    const [holder] = placesOf((cells) => cells.some((cell) => ones.has(keyOf(cell, choices.matchCase))));
    const where = holder === undefined ? 'None begins with' : `Column ${labelOf(names, holder)} has`;
    throw columnError(table, `${where} the values that count as 1`, advice);
  }
  const bits = placesOf((cells) => cells.every((cell) => bitOf(cell) !== undefined));
  if (bits.length !== 1)
    throw columnError(
      table,
      bits.length ? 'Several hold only 0s and 1s' : 'None holds only 0s and 1s',
      advice,
    );
  notes.push(
    `column ${labelOf(names, bits[0])} is read, as the only one of 0s and 1s; choose another with column`,
  );
  return bits[0];
}

export function guessColumn(table: Table, choices: Choices, notes: string[]): Column {
  const { shape, body } = table;
  const { column } = choices;
  const position =
    column === undefined
      ? (shape.onlyColumn ?? guessBitColumn(table, choices, notes))
      : findColumn(table, column, notes);
  const spaced = shape.linesToSkip ? [{ number: shape.linesToSkip }, ...body] : body;
  return { shape, position, isDoubleSpaced: isDoubleSpaced(spaced) || isDoubleSpaced(body) };
}
