// Tables, single columns and lists.

import { spread } from '../../../base/arrays.js';
import type { Finding } from '../../../base/diagnostics.js';
import { describeEvents, describeSeries } from '../../columns/describe.js';
import { IN_CELLS } from '../../columns/time.js';
import { holdsNumbers, type SampledTable } from '../../rows/table.js';
import { isMissing } from '../../sample/cells.js';
import { NO_SEPARATOR, type ReaderOptions } from '../../sample/options.js';
import { areMostly, lowerHalf, type Sample, wholeLines } from '../../sample/sample.js';
import { type Evidence, isComplete, lengthOf } from '../../timestamps/evidence.js';
import { isDateOrClock, isOneTime } from '../../timestamps/recognise.js';
import { type Family, FIT, type Fit } from '../family.js';
import { findGrid, type Grid, gridOf, holdsColumns } from './dialect.js';
import { listTable } from './number-list.js';
import { offerSymbols } from './of-symbols.js';
import { tableOfGrid } from './table.js';

const LINES_EXAMINED = 24;
/** Such as 1,5 or 1,234,567.5. */
const COMMA_NUMBER = /^[-+−]?(?=[\d.]*\d)[\d.]+(,\d+)*(\.\d+)?(e[-+]?\d+)?$/i;
/** The digits after the comma may be a fraction or a value. */
const ENDS_IN_COMMA_DIGITS = /:\d\d,\d+$/;

/** One column whose numbers have commas would pass for several. */
function isColumnOfNumbers(sample: Sample, { decimal }: ReaderOptions): boolean {
  const lines = wholeLines(sample).map(({ text }) => text);
  const first = lines.findIndex((text) => COMMA_NUMBER.test(text));
  const body = lines.slice(first).filter((text) => !isMissing(text) && !/^".*"$/.test(text));
  if (first < 0 || !body.every((text) => COMMA_NUMBER.test(text) || !text.includes(','))) return false;
  if (first > 0) return !lines[first - 1].includes(',');
  return decimal !== undefined || body.some((text) => !text.includes(','));
}

/** Nor do the blanks and the comma inside a time divide it, unless each part has a name. */
function isColumnOfTimes(sample: Sample, grid: Grid): boolean {
  const lines = wholeLines(sample).map(({ text }) => text);
  if (!areMostly(spread(lowerHalf(lines), LINES_EXAMINED), isOneTime)) return false;
  const firstTime = sample.lines[lines.findIndex(isOneTime)].number;
  const above = grid.rows.findLast(({ number }) => number < firstTime);
  return above ? above.cells.length !== grid.width : !ENDS_IN_COMMA_DIGITS.test(lines[0]);
}

function tableOfValues(
  sample: Sample,
  options: ReaderOptions,
  isEvents: boolean,
): { table: SampledTable; notes: Finding[]; isSound: boolean } {
  const list = listTable(sample, options);
  if (list) return { table: list, notes: [], isSound: true };
  const found = findGrid(sample, options);
  const mayRejoin = !options.separator && found.width > 1 && options.columns.length < 2;
  const isOneColumn =
    mayRejoin && (isColumnOfNumbers(sample, options) || (isEvents && isColumnOfTimes(sample, found)));
  const grid = isOneColumn ? gridOf(sample, NO_SEPARATOR) : found;
  const table = tableOfGrid(sample, grid, options, true);
  // A first row with a time in it is data, whatever else it holds.
  const isData =
    options.header === undefined &&
    table.table.names.some((name) => isDateOrClock(name) && /[-/.:]\d\d.+\d$|^\d+:\d\d$/.test(name));
  return {
    ...(isData ? tableOfGrid(sample, grid, { ...options, header: false }, true) : table),
    isSound: holdsColumns(grid, options),
  };
}

/** A log's lines can be cut into cells too. A table shows itself by its header, or by holding nothing else. */
function fitForEvents(
  table: SampledTable,
  time: Evidence | undefined,
  { columns, separator }: ReaderOptions,
): Fit {
  const { options, names, onlyColumn, rows } = table;
  const isDelimited = options.separator !== ' ' && onlyColumn === undefined;
  const isAllNumbers = names.every((_, at) => holdsNumbers(table, at));
  const hasNames =
    names.filter(Boolean).length > 1 && areMostly(rows, ({ cells }) => cells.length >= names.length - 1);
  const isAsked = Boolean(separator) || (columns.length > 0 && isDelimited);
  if (time || rows.length === 0) {
    if (hasNames || isAllNumbers || isAsked || onlyColumn !== undefined) return FIT.strong;
    return time && isComplete(time) ? FIT.plausible : FIT.lastResort;
  }
  if (isAsked || isAllNumbers || (hasNames && isDelimited)) return FIT.weak;
  return columns.some((column) => typeof column === 'string') ? FIT.lastResort : FIT.none;
}

export const tables: Family = {
  formats: ['table'],
  symbols: offerSymbols,
  series(sample, options) {
    const { table, notes, isSound } = tableOfValues(sample, options, false);
    const { reading, evidence } = describeSeries(table, notes, options, IN_CELLS);
    if (table.rowNoun === 'value') reading.options.column = undefined;
    const hasNumbers = reading.value !== undefined && holdsNumbers(table, reading.value);
    const isDelimited = table.options.separator !== ' ' && table.onlyColumn === undefined;
    return {
      fit: isSound && (hasNumbers || isDelimited) ? FIT.strong : FIT.weak,
      timestampLength:
        table.options.separator === ' ' && !table.options.header ? lengthOf(evidence) : undefined,
      describe: () => reading,
    };
  },
  events(sample, options) {
    const { table, notes } = tableOfValues(sample, options, true);
    const { reading, evidence } = describeEvents(table, notes, options, IN_CELLS);
    if (table.rowNoun === 'value') reading.options.column = undefined;
    return { fit: fitForEvents(table, evidence, options), describe: () => reading };
  },
};
