// Which columns of a sampled table hold the timestamps and the values. It serves every format that has rows.

import { badArgument } from '../../base/checks.js';
import type { Finding, Remedy } from '../../base/diagnostics.js';
import { JumbledError } from '../../base/errors.js';
import {
  columnError,
  findColumn,
  holdsNumbers,
  knownCells,
  offeredColumns,
  optionFor,
  type SampledTable,
} from '../rows/table.js';
import { isBareNumber } from '../sample/numbers.js';
import type { Column, ReaderOptions } from '../sample/options.js';
import { hasBounds } from '../sample/options.js';
import { areMostly } from '../sample/sample.js';
import type { Evidence } from '../timestamps/evidence.js';
import { candidatesInCells, countedTimes, type Search } from '../timestamps/in-cells.js';
import { isGroupKey } from './groups.js';
import type { ColumnReading } from './reading.js';
import { recordColumn } from './records.js';
import { anyTime, type FoundTime, findTime, type Locator, noTimeError, noTimesForBound } from './time.js';

/** A reading, with the evidence for its timestamp. */
export interface SupportedReading {
  reading: ColumnReading;
  /** Undefined if the sample shows no time. */
  evidence?: Evidence;
}

const columnsIn = (table: SampledTable, columns: Column[], option: string, notes: Finding[]): number[] =>
  columns.map((column) => findColumn(table, column, option, notes));

/** What is wrong with the file becomes the reading's refusal, since another format may yet fit. */
function attempt(
  table: SampledTable,
  notes: Finding[],
  describe: (reading: ColumnReading) => Evidence | undefined,
): SupportedReading {
  const reading: ColumnReading = { table, notes: [...notes], options: { ...table.options } };
  try {
    return { reading, evidence: describe(reading) };
  } catch (error) {
    if (!(error instanceof JumbledError) || error.code !== 'BAD_INPUT') throw error;
    reading.refusal = error;
    return { reading };
  }
}

function adopt(reading: ColumnReading, { place, options, notes }: FoundTime): void {
  reading.time = place;
  reading.notes.push(...notes);
  Object.assign(reading.options, options);
}

export function describeEvents(
  table: SampledTable,
  notes: Finding[],
  options: ReaderOptions,
  locator: Locator,
): SupportedReading {
  return attempt(table, notes, (reading) => {
    const named = options.columns.length ? options.columns : options.times;
    const given = table.rows.length ? columnsIn(table, named, 'column', reading.notes) : [];
    const [taken] =
      options.amount === undefined
        ? []
        : table.rows.length
          ? columnsIn(table, [options.amount], 'amount', reading.notes)
          : [0];
    const search = { table, options, given, taken, isEvents: true };
    Object.assign(reading, { isEvents: true, value: taken });
    if (taken !== undefined) reading.options.amount = optionFor(table, taken);
    const time = table.rows.length ? findTime(search, locator, 'column') : anyTime(given);
    if (!time) throw noTimeError(search, 'column');
    adopt(reading, time);
    return time.evidence;
  });
}

/** Leaves some columns out, unless that would leave none. */
function unlessAll(columns: number[], isLeftOut: (at: number) => boolean): number[] {
  const kept = columns.filter((at) => !isLeftOut(at));
  return kept.length ? kept : columns;
}

/** Shares, prices and a station's number count only where no other column holds numbers. */
function numberColumns(table: SampledTable, time: Evidence | undefined): number[] {
  const { names, onlyColumn } = table;
  if (onlyColumn !== undefined) return time ? [] : [onlyColumn];
  const all = offeredColumns(table).filter((at) => !time?.columns.includes(at) && holdsNumbers(table, at));
  const bare = all.filter((at) => areMostly(knownCells(table, at), isBareNumber));
  const isOneGroup = (at: number): boolean =>
    isGroupKey(table, at) && new Set(knownCells(table, at)).size === 1;
  const columns = unlessAll(bare.length ? bare : all, isOneGroup);
  // pandas and R write the rows' numbers under an empty name.
  return names[0] === '' && names.some(Boolean) && columns.length > 1 ? columns.filter(Boolean) : columns;
}

function noValueError(table: SampledTable, numbers: number[]): Error {
  const { names, options } = table;
  const mayBeOne = numbers.length === 2 && names.length === 2 && options.separator === ',' && !options.header;
  const advice: Remedy[] = [['choose one', 'column']];
  if (mayBeOne) advice.push(['if the comma is a decimal mark, say so', { decimal: ',' }]);
  return columnError(
    table,
    numbers.length ? 'Several hold numbers' : 'None holds numbers beside the times',
    ...advice,
  );
}

const holdsDates = (search: Search, column: number): boolean =>
  candidatesInCells({ ...search, given: [column] }).some(({ kind }) => kind !== 'number');

/** Rising numbers alone are times, and so are those of a log that has been made a table. */
function isPlainlySeries(search: Search, time: Evidence | undefined, numbers: number[]): boolean {
  const { table, taken } = search;
  const { names, options, onlyColumn } = table;
  const isCounted = (at: number): boolean =>
    countedTimes({ ...search, taken: undefined, isEvents: true }).some(({ columns }) => columns[0] === at);
  const column = taken ?? onlyColumn;
  // A key may be in none of the sample's rows.
  if (taken !== undefined && knownCells(table, taken).length === 0) return true;
  if (column !== undefined)
    return holdsNumbers(table, column) && !isCounted(column) && !holdsDates(search, column);
  if (!time && numbers.length === 1 && isCounted(numbers[0])) return false;
  const others = names.length - numbers.length - (time?.columns.length ?? 0);
  const isTable =
    options.format === 'table' && (others === 0 || (Boolean(options.header) && options.separator !== ' '));
  const isLogLike = time !== undefined && time.kind !== 'number' && numbers.length > 1 && others > 1;
  return isTable && numbers.length > 0 && !isLogLike;
}

/** Numbers that count from 1970 are taken for the times of a series only if they rise, unless times are asked for. */
function timeInAnyOrder(search: Search, locator: Locator): FoundTime | undefined {
  return search.table.onlyColumn === undefined
    ? findTime({ ...search, isEvents: true }, locator, 'time')
    : undefined;
}

export function describeSeries(
  table: SampledTable,
  notes: Finding[],
  options: ReaderOptions,
  locator: Locator,
): SupportedReading {
  const { columns, times, timeFormats, every } = options;
  if (columns.length > 1) throw badArgument('column', 'one column of values', columns);
  return attempt(table, notes, (reading) => {
    const [taken] = columnsIn(table, columns, 'column', reading.notes);
    const given = columnsIn(table, times, 'time', reading.notes);
    const search = { table, options, given, taken, isEvents: false };
    const by = recordColumn(table, options);
    const wantsTimes = options.needsTimes || hasBounds(options);
    const found =
      table.rows.length === 0 && (given.length || every !== undefined)
        ? anyTime(given)
        : (findTime(search, locator, 'time') ?? (wantsTimes ? timeInAnyOrder(search, locator) : undefined));
    // Within a record, what names it stands still.
    const time = given.length === 0 && `${found?.place.columns}` === `${by}` ? undefined : found;
    if (time) adopt(reading, time);
    const numbers =
      taken === undefined ? numberColumns(table, time?.evidence).filter((at) => at !== by) : [taken];
    reading.numbers = numbers;
    reading.isPlainlySeries = isPlainlySeries(search, time?.evidence, numbers);
    if (!time && hasBounds(options) && table.rows.length) throw noTimesForBound(options);
    if (!time && (given.length || timeFormats.length || every !== undefined))
      throw noTimeError(search, 'time');
    const values = reading.isPlainlySeries ? unlessAll(numbers, (at) => isGroupKey(table, at)) : numbers;
    if (values.length !== 1 && table.rows.length) throw noValueError(table, values);
    reading.value = values[0] ?? 0;
    reading.options.column = optionFor(table, reading.value);
    return time?.evidence;
  });
}
