// Which of a sheet's columns hold the times of events, or a series and its times. It serves every format with rows.

import { badArgument } from '../../base/checks.js';
import type { Finding, Remedy } from '../../base/diagnostics.js';
import { JumbledError } from '../../base/errors.js';
import { columnError, findColumn, holdsNumbers, knownCells, optionFor, type Sheet } from '../rows/sheet.js';
import type { Choices, Column } from '../sample/choices.js';
import { isBareNumber } from '../sample/numbers.js';
import { areMostly } from '../sample/sample.js';
import type { Evidence } from '../timestamps/evidence.js';
import { candidatesInCells, countedTimes, type Search } from '../timestamps/in-cells.js';
import { isLabel } from './groups.js';
import type { TraceReading } from './reading.js';
import { recordColumn } from './records.js';
import { anyTime, type FoundTime, findTime, type Locator, noTimeError } from './time.js';

/** A reading, with what speaks for it. */
export interface Traced {
  reading: TraceReading;
  /** Undefined if the sample shows no time. */
  evidence?: Evidence;
}

const columnsIn = (sheet: Sheet, columns: Column[], option: string, notes: Finding[]): number[] =>
  columns.map((column) => findColumn(sheet, column, option, notes));

/** What is wrong with the file becomes the reading's refusal, since another format may yet fit. */
function attempt(
  sheet: Sheet,
  notes: Finding[],
  describe: (reading: TraceReading) => Evidence | undefined,
): Traced {
  const reading: TraceReading = { sheet, notes: [...notes], options: { ...sheet.options } };
  try {
    return { reading, evidence: describe(reading) };
  } catch (error) {
    if (!(error instanceof JumbledError) || error.code !== 'BAD_INPUT') throw error;
    reading.refusal = error;
    return { reading };
  }
}

function adopt(reading: TraceReading, { place, options, notes }: FoundTime): void {
  reading.time = place;
  reading.notes.push(...notes);
  Object.assign(reading.options, options);
}

export function describeEvents(sheet: Sheet, notes: Finding[], choices: Choices, locator: Locator): Traced {
  return attempt(sheet, notes, (reading) => {
    const named = choices.columns.length ? choices.columns : choices.times;
    const given = sheet.rows.length ? columnsIn(sheet, named, 'column', reading.notes) : [];
    const search = { sheet, choices, given, isEvents: true };
    const time = sheet.rows.length ? findTime(search, locator, 'column') : anyTime(given);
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
function numberColumns(sheet: Sheet, time: Evidence | undefined): number[] {
  const { names, onlyColumn } = sheet;
  if (onlyColumn !== undefined) return time ? [] : [onlyColumn];
  const all = [...names.keys()].filter((at) => !time?.columns.includes(at) && holdsNumbers(sheet, at));
  const bare = all.filter((at) => areMostly(knownCells(sheet, at), isBareNumber));
  const isOneLabel = (at: number): boolean => isLabel(sheet, at) && new Set(knownCells(sheet, at)).size === 1;
  const columns = unlessAll(bare.length ? bare : all, isOneLabel);
  // pandas and R write the rows' numbers under an empty name.
  return names[0] === '' && names.some(Boolean) && columns.length > 1 ? columns.filter(Boolean) : columns;
}

function noValueError(sheet: Sheet, numbers: number[]): Error {
  const { names, options } = sheet;
  const mayBeOne = numbers.length === 2 && names.length === 2 && options.separator === ',' && !options.header;
  const advice: Remedy[] = [['choose one', 'column']];
  if (mayBeOne) advice.push(['if the comma is a decimal mark, say so', { decimal: ',' }]);
  return columnError(
    sheet,
    numbers.length ? 'Several hold numbers' : 'None holds numbers beside the times',
    ...advice,
  );
}

const holdsDates = (search: Search, column: number): boolean =>
  candidatesInCells({ ...search, given: [column] }).some(({ kind }) => kind !== 'number');

/** Rising numbers alone are times, and so are those of a log that has been made a table. */
function isPlainlySeries(search: Search, time: Evidence | undefined, numbers: number[]): boolean {
  const { sheet, taken } = search;
  const { names, options, onlyColumn } = sheet;
  const isCounted = (at: number): boolean =>
    countedTimes({ ...search, taken: undefined, isEvents: true }).some(({ columns }) => columns[0] === at);
  const column = taken ?? onlyColumn;
  if (column !== undefined)
    return holdsNumbers(sheet, column) && !isCounted(column) && !holdsDates(search, column);
  if (!time && numbers.length === 1 && isCounted(numbers[0])) return false;
  const others = names.length - numbers.length - (time?.columns.length ?? 0);
  const isTable =
    options.format === 'table' && (others === 0 || (Boolean(options.header) && options.separator !== ' '));
  const isLogLike = time !== undefined && time.kind !== 'number' && numbers.length > 1 && others > 1;
  return isTable && numbers.length > 0 && !isLogLike;
}

export function describeSeries(sheet: Sheet, notes: Finding[], choices: Choices, locator: Locator): Traced {
  const { columns, times, timeFormats, every } = choices;
  if (columns.length > 1) throw badArgument('column', 'one column of values', columns);
  return attempt(sheet, notes, (reading) => {
    const [taken] = columnsIn(sheet, columns, 'column', reading.notes);
    const given = columnsIn(sheet, times, 'time', reading.notes);
    const search = { sheet, choices, given, taken, isEvents: false };
    const by = recordColumn(sheet, choices);
    const found =
      sheet.rows.length === 0 && (given.length || every !== undefined)
        ? anyTime(given)
        : findTime(search, locator, 'time');
    // Within a record, what names it stands still.
    const time = given.length === 0 && `${found?.place.columns}` === `${by}` ? undefined : found;
    if (time) adopt(reading, time);
    const numbers =
      taken === undefined ? numberColumns(sheet, time?.evidence).filter((at) => at !== by) : [taken];
    reading.isPlainlySeries = isPlainlySeries(search, time?.evidence, numbers);
    if (!time && (given.length || timeFormats.length || every !== undefined))
      throw noTimeError(search, 'time');
    const values = reading.isPlainlySeries ? unlessAll(numbers, (at) => isLabel(sheet, at)) : numbers;
    if (values.length !== 1 && sheet.rows.length) throw noValueError(sheet, values);
    reading.value = values[0] ?? 0;
    reading.options.column = optionFor(sheet, reading.value);
    return time?.evidence;
  });
}
