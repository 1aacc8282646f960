// Whether 0s and 1s, or values that count as 1, stand in a table, in a column or in a list.

import type { Finding } from '../../../base/diagnostics.js';
import type { SymbolReading } from '../../rows/reading.js';
import { describeColumn } from '../../rows/symbol-column.js';
import { ValueWriter } from '../../rows/values.js';
import { holdsBits, isTableOfBits } from '../../sample/bit-lines.js';
import { cleanCell, isSameName, keyOf, onesOf } from '../../sample/cells.js';
import { NO_SEPARATOR, type ReaderOptions } from '../../sample/options.js';
import {
  fieldsOf,
  firstLines,
  isBitValues,
  isLetters,
  lowerHalf,
  type Sample,
  wholeLines,
} from '../../sample/sample.js';
import { FIT, type Fit, type Offer } from '../family.js';
import { filledCount, findGrid, type Grid, gridOf, holdsColumns, onlyColumnOf } from './dialect.js';
import { hasRowNames, tableOfGrid } from './table.js';
import { WordListReader } from './word-list.js';
import { areValues } from './words.js';

const OPENS_LIST = /^[[({]/;

/** Several columns, and not letters or bits that are grouped or wrapped. */
function isWide(sample: Sample, grid: Grid, options: ReaderOptions): boolean {
  const first = firstLines(sample);
  const rows = grid.rows.filter(({ cells, hasHash }) => cells.length === grid.width && !hasHash);
  if (onlyColumnOf(grid) !== undefined || rows.length < 2) return false;
  if (grid.dialect.separator !== ' ') {
    const top = rows.find((row) => filledCount(row) > 1);
    const beginsWithOthers = top !== undefined && !isBitValues(top.cells.join(' '));
    return !OPENS_LIST.test(first[0].text) && (beginsWithOthers || isTableOfBits(first));
  }
  const isSpacedLetters =
    Boolean(options.ones) && rows.every(({ cells }) => cells.every(({ length }) => length === 1));
  if (!isLetters(first)) return isTableOfBits(first) && !isSpacedLetters;
  // A sequence in groups has no digits, and its groups are equally long.
  const ones = onesOf(options);
  const body = lowerHalf(rows).flatMap(({ cells }) => cells);
  const isRagged = new Set(body.map(({ length }) => length)).size > 1;
  const holdsOnes = rows.some(({ cells }) => cells.some((cell) => ones.has(keyOf(cell, options.matchCase))));
  return body.some((cell) => /\d/.test(cell)) || (isRagged && holdsOnes);
}

/** A single column whose values have blanks or a decimal comma would pass for several. */
function withCellsRejoined(sample: Sample, grid: Grid, options: ReaderOptions): Grid {
  if (options.separator || grid.width === 1 || !', '.includes(grid.dialect.separator)) return grid;
  const ones = onesOf(options);
  const [name] = options.columns;
  if (ones.size === 0 && typeof name !== 'string') return grid;
  const single = gridOf(sample, NO_SEPARATOR);
  const isOne = (cell: string): boolean => cell.includes(' ') && ones.has(keyOf(cell, options.matchCase));
  if (single.rows.some(({ cells }) => isOne(cells[0]))) return single;
  if (typeof name !== 'string') return grid;
  const isName = (cell: string): boolean => isSameName(cell, name);
  const alone = grid.rows.findIndex(({ cells }) => cells.length === 1 && isName(cells[0]));
  const below = grid.rows.slice(alone + 1);
  // A name that stands alone may also be a title, or lack the one above R's row names.
  const isOnlyName =
    alone >= 0
      ? !hasRowNames(below) && !below[0]?.cells.some(isName)
      : single.rows.some(({ cells }) => isName(cells[0]));
  return isOnlyName ? single : grid;
}

/** Values in one row, or between brackets. */
function listIn(sample: Sample, options: ReaderOptions): { separator: string; skip: number } | undefined {
  const lines = wholeLines(sample);
  const last = lines[lines.length - 1];
  const bracket = lines.slice(0, 2).find(({ text }) => OPENS_LIST.test(text));
  const isTable = options.separator === NO_SEPARATOR || (options.format && options.header !== undefined);
  if (isTable || (!bracket && lines.length > 2)) return undefined;
  const skip = (bracket ?? last).number - 1;
  const mark = bracket ? /[,;]/.exec(lines.map(({ text }) => text).join('')) : /[,;\t|]/.exec(last.text);
  const separator = options.separator ?? mark?.[0];
  if (separator) return { separator, skip };
  const words = fieldsOf(last.text);
  return bracket || (lines.length === 1 && words.length > 1 && areValues(words, options))
    ? { separator: ' ', skip }
    : undefined;
}

/** One column of words, perhaps in quotes or among empty cells. */
function isColumnOfValues(sample: Sample, grid: Grid, options: ReaderOptions): boolean {
  const lines = wholeLines(sample);
  const column = grid.width > 1 ? onlyColumnOf(grid) : undefined;
  const words =
    column === undefined
      ? lines.map(({ text }) => cleanCell(text))
      : grid.rows.map(({ cells }) => cells[column] ?? '').filter(Boolean);
  const isInCells =
    lines.some(({ text }) => /^".*"$/.test(text)) ||
    (column !== undefined && grid.dialect.separator !== '\t');
  return words.length > 0 && ((isInCells && words.length > 1) || areValues(words, options));
}

export function offerSymbols(sample: Sample, options: ReaderOptions): Offer<SymbolReading> {
  const grid = findGrid(sample, options);
  const asTable = (fit: Fit): Offer<SymbolReading> => ({
    fit,
    describe() {
      const { table, notes } = tableOfGrid(sample, withCellsRejoined(sample, grid, options), options);
      return describeColumn(table, notes, options);
    },
  });
  if (sample.lines.length === 0) return asTable(FIT.none);
  if (options.columns.length) return asTable(holdsColumns(grid, options) ? FIT.asked : FIT.likely);
  if (isWide(sample, grid, options))
    return asTable(/[,;|]/.test(grid.dialect.separator) ? FIT.strong : FIT.likely);
  if (options.ones !== undefined && !holdsBits(sample, options)) {
    const isPadded = grid.width > 1 && onlyColumnOf(grid) !== undefined && wholeLines(sample).length > 1;
    const list = isPadded ? undefined : listIn(sample, options);
    const notes: Finding[] = [];
    if (list) {
      const reader: SymbolReading['reader'] = (contents) => {
        let line = 0;
        const values = new ValueWriter(contents, options, () => line);
        const words = new WordListReader(list, (value, its) => {
          line = its;
          values.write(value);
        });
        return {
          read: (chunk) => words.read(chunk),
          end() {
            words.end();
            values.end(notes);
          },
        };
      };
      return {
        fit: FIT.plausible,
        describe: () => ({ options: { format: 'table', ...list, ones: options.ones }, notes, reader }),
      };
    }
    if (isColumnOfValues(sample, grid, options)) return asTable(FIT.plausible);
  }
  if (options.separator) return asTable(FIT.plausible);
  return asTable(grid.width > 1 && isTableOfBits(firstLines(sample)) ? FIT.weak : FIT.none);
}
