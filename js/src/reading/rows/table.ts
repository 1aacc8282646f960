// A sample as rows and columns. Tables, logs and JSON lines all become this, and share whatever follows.

import { spread } from '../../base/arrays.js';
import { show } from '../../base/checks.js';
import { type Finding, type Remedy, warning } from '../../base/diagnostics.js';
import { JumbledError } from '../../base/errors.js';
import type { FileFormat } from '../../base/formats.js';
import type { Description } from '../../base/reading-types.js';
import type { LayoutOptions } from '../../base/types.js';
import type { Reader } from '../bytes/stream.js';
import { bitOf, isMissing, isSameName } from '../sample/cells.js';
import { isNumber } from '../sample/numbers.js';
import type { Column } from '../sample/options.js';
import { areMostly } from '../sample/sample.js';
import { Lines, type RowNoun } from './growing.js';
import type { SampleRow } from './row.js';
import type { FastPath, OnRow } from './tokenizer.js';

export interface Dialect {
  /** NO_SEPARATOR for a single column. */
  separator: string;
  /** What comes before a quote inside quotes; undefined where quotes mean nothing. */
  escape: string | undefined;
  /** Whether several blanks in a row are one separator, as in columns that are aligned. */
  isAligned: boolean;
}

export interface SampledTable {
  options: LayoutOptions & { format: FileFormat };
  /** Each column's name, or '' where it has none. */
  names: string[];
  /** The sample's rows of data. */
  rows: SampleRow[];
  /** The one column that holds anything, if there is no other. */
  onlyColumn?: number;
  /** Whether every row has an empty one after it, as where line ends were converted twice. */
  isDoubleSpaced?: boolean;
  /** By default 'line'. */
  rowNoun?: RowNoun;
  /** How a table's rows are cut. */
  dialect?: Dialect;
  /** In a log: how many columns are fields between blanks. Any further ones have a name and no number. */
  fieldCount?: number;
  /** In JSON, the keys that lead to each column. */
  paths?: string[][];
  /** Gives the file's rows of data, in which at least the `needed` columns are cut. */
  reader(needed: number[], onRow: OnRow, notes: Finding[], fastPath?: FastPath): Reader;
}

const COLUMNS_SHOWN = 20;
/** Enough to tell what a column holds. */
const CELLS_EXAMINED = 200;

const NOUNS: Record<string, [whole: string, part: string]> = {
  log: ['a log', 'field'],
  jsonl: ['JSON lines', 'key'],
  json: ['JSON', 'key'],
  table: ['a table', 'column'],
};

const nounsOf = ({ options }: SampledTable): [string, string] => NOUNS[options.format] ?? NOUNS.table;

/** What the format calls a column. */
export const columnNoun = (table: SampledTable): string => nounsOf(table)[1];

/** Some of a column's cells, from all over the sample, without the missing ones. */
export const knownCells = ({ rows }: SampledTable, column: number): string[] =>
  spread(rows, CELLS_EXAMINED)
    .map(({ cells }) => cells[column] ?? '')
    .filter((cell) => !isMissing(cell));

export const holdsNumbers = (table: SampledTable, column: number): boolean =>
  areMostly(knownCells(table, column), isNumber);

/** What most of its cells are. Which columns hold times is for timestamps/ to say. */
export function typeOf(table: SampledTable, column: number): Description['columns'][number]['type'] {
  const cells = knownCells(table, column);
  if (cells.length && cells.every((cell) => bitOf(cell) !== undefined)) return 'bit';
  return areMostly(cells, isNumber) ? 'number' : 'text';
}

/** Whether a column is a named field of a log: a group of its pattern, or a part of an access log's line. */
export const isNamedField = ({ fieldCount = Infinity }: SampledTable, at: number): boolean =>
  at >= fieldCount;

export function titleOf(table: SampledTable, at: number): string {
  const name = table.names[at];
  return isNamedField(table, at) ? show(name) : name ? `${at + 1} (${show(name)})` : `${at + 1}`;
}

/** The columns to choose from. A pattern's groups take the place of a log's fields. */
export const offeredColumns = (table: SampledTable): number[] =>
  [...table.names.keys()].filter((at) => table.options.pattern === undefined || isNamedField(table, at));

/** Such as "column 2 ('date')" or "fields 1 and 3". */
export const placeOf = (table: SampledTable, columns: number[]): string =>
  `${columnNoun(table)}${columns.length > 1 ? 's' : ''} ${columns.map((at) => titleOf(table, at)).join(' and ')}`;

/** A column as an option names it: by its name, unless that could be taken for another column or a number. */
export function optionFor({ names }: SampledTable, at: number): Column {
  const name = names[at] ?? '';
  const isPlain =
    /\D/.test(name) &&
    !/\p{C}/u.test(name) &&
    name === name.trim() &&
    names.filter((other) => other === name).length === 1;
  return isPlain ? name : at + 1;
}

/** An error that lists the columns, each with its first cell. */
export function columnError(table: SampledTable, cause: string, ...advice: Remedy[]): JumbledError {
  const { names, rows, rowNoun } = table;
  const named = offeredColumns(table).filter((at) => isNamedField(table, at));
  const columns = named.length ? named : [...names.keys()];
  const labels = columns.slice(0, COLUMNS_SHOWN).map((at) => {
    const begins = `begins ${show(knownCells(table, at)[0] ?? '')}`;
    return named.length
      ? `${show(names[at])} (${begins})`
      : `${at + 1} (${names[at] ? `${show(names[at])}, ${begins}` : begins})`;
  });
  const list = labels.join(', ') + (columns.length > COLUMNS_SHOWN ? ', …' : '');
  const [whole, part] = nounsOf(table);
  const count = `${columns.length} ${named.length ? 'named ' : ''}${part}${columns.length === 1 ? '' : 's'}`;
  const lines = new Lines(rowNoun === 'object' ? rowNoun : 'line');
  const error = lines.error(
    rows[0]?.number ?? 1,
    `this is ${whole} of ${count}: ${list}. ${cause}`,
    ...advice,
  );
  return Object.assign(error, { columns: names });
}

/** A number is a place and a string a name, but each stands in for the other where only that fits. */
export function findColumn(table: SampledTable, column: Column, option: string, notes: Finding[]): number {
  const { names } = table;
  const wanted = String(column).trim();
  const placesOf = (isIt: (name: string) => boolean): number[] =>
    names.flatMap((name, at) => (name && isIt(name) ? [at] : []));
  const exact = placesOf((name) => name === wanted);
  const named = exact.length ? exact : placesOf((name) => isSameName(name, wanted));
  const place =
    /^\d+$/.test(wanted) && Number(wanted) <= (table.fieldCount ?? names.length) ? Number(wanted) - 1 : -1;
  if (place >= 0 && (typeof column === 'number' || named.length === 0)) {
    if (named.length && named[0] !== place)
      notes.push(
        warning('column-by-number', `${placeOf(table, [place])} is read, as counted from 1`, [
          `read the one named ${show(wanted)}`,
          { [option]: named[0] + 1 },
        ]),
      );
    return place;
  }
  if (named.length === 1) return named[0];
  if (named.length)
    throw columnError(table, `Several are named ${show(wanted)}`, ['give its number', option]);
  const cause = `There is no ${columnNoun(table)} ${show(column)}`;
  // A file may hold several tables, one below the other.
  const laterHeader =
    /\D/.test(wanted) &&
    table.dialect &&
    table.rows.find(({ cells }) => cells.some((cell) => isSameName(cell, wanted)) && !cells.some(isNumber));
  const skipping: Remedy[] = laterHeader
    ? [[`read the table that begins at line ${laterHeader.number}`, { skip: laterHeader.number - 1 }]]
    : [];
  throw columnError(table, cause, ...skipping, ['name one, or count from 1,', option]);
}

/** A failure in a table carries its columns, for a menu. */
export function withColumns(table: SampledTable | undefined, error: unknown): unknown {
  const columns = columnsOf(table);
  return columns.length && error instanceof JumbledError ? Object.assign(error, { columns }) : error;
}

/** As the classes give them. A log's fields are left out, unless a pattern names them. */
export function columnsOf(table: SampledTable | undefined): string[] {
  const hasNames = table && (table.options.format !== 'log' || table.options.pattern !== undefined);
  return hasNames ? offeredColumns(table).map((at) => table.names[at]) : [];
}
