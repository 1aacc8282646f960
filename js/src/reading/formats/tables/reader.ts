// The rows of a table that hold data: no titles, header, comments or empty rows.

import { show } from '../../../base/checks.js';
import { textEncoder } from '../../../base/codec.js';
import { addOnce, atLine, type Finding, info, type Remedy, warning } from '../../../base/diagnostics.js';
import { badLine } from '../../../base/errors.js';
import type { Reader } from '../../bytes/stream.js';
import { Row } from '../../rows/row.js';
import type { Dialect } from '../../rows/table.js';
import type { FastPath, OnRow } from '../../rows/tokenizer.js';
import { pausedWhile } from '../../rows/tokenizer.js';
import { CELL_ERROR } from '../../sample/cells.js';
import { TableTokenizer } from './tokenizer.js';

export interface TableShape {
  dialect: Dialect;
  /** Each column's name, or '' where it has none. */
  names: string[];
  /** The lines above the first row of data. */
  linesToSkip: number;
  /** The one column that holds anything, if there is no other. */
  onlyColumn: number | undefined;
  /** How many cells most rows have, and how many up to the last that is not empty. */
  usual: { cells: number; filled: number };
}

const QUOTE = 0x22;
const HASH = 0x23;
const LOWER_CASE = 0x20;

const TOTAL = /^((grand )?totals?|sum|summe|gesamt):?$/i;
/** The first two letters of those, as one number, which spares other rows a closer look. */
const TOTAL_STARTS = ['to', 'gr', 'su', 'ge'].map((two) => 256 * two.charCodeAt(0) + two.charCodeAt(1));

export const isBlankRow = (cells: string[]): boolean => cells.every((cell) => !cell);

/** A cell in quotes is never a comment. */
export const beginsWithHash = (row: Row): boolean =>
  row.count > 0 && row.bytes[row.starts[0]] === HASH && row.bytes[row.starts[0] - 1] !== QUOTE;

/** Of a row that begins with #. A first cell such as `#7` is data, in a row that is as wide as the rest. */
export function isComment(cells: string[], width: number): boolean {
  return !CELL_ERROR.test(cells[0]) && (width === 1 || cells.length !== width || cells[0][1] === ' ');
}

/** What a spreadsheet adds below the data. */
export const isTotalRow = (cells: string[]): boolean => cells.length > 1 && TOTAL.test(cells[0]);

export class TableReader implements Reader {
  #tokenizer: TableTokenizer;
  #shape: TableShape;
  #notes: Finding[];
  #onRow: OnRow;
  #blankRows = 0;
  /** Undefined where a row cannot be told from the header: numbers as names may just as well be data. */
  #secondName: Uint8Array | undefined;

  /** Held back, since it is a total only if no row follows. */
  #total: Row | undefined;
  #mayHaveTotal: boolean;

  constructor(shape: TableShape, onRow: OnRow, notes: Finding[], fastPath?: FastPath) {
    const { dialect, names, linesToSkip, onlyColumn } = shape;
    const whenNothingWaits = pausedWhile(fastPath, () => this.#total !== undefined || this.#blankRows > 0);
    this.#tokenizer = new TableTokenizer(dialect, (row) => this.#take(row), linesToSkip, whenNothingWaits);
    this.#shape = shape;
    this.#notes = notes;
    this.#onRow = onRow;
    this.#mayHaveTotal = onlyColumn === undefined;
    if (onlyColumn === undefined && /\p{L}/u.test(names.join('')))
      this.#secondName = textEncoder().encode(names[1]);
  }

  get isInRow(): boolean {
    return this.#tokenizer.isInRow;
  }

  read(chunk: Uint8Array): void {
    this.#tokenizer.read(chunk);
  }

  end(): void {
    this.#tokenizer.end();
    if (this.#total)
      this.#notes.push(
        atLine(
          this.#total.line,
          info('total-row-skipped', `the last row (${show(this.#total.text(0))}) is skipped as a total`, [
            'if it is data, rename it',
          ]),
        ),
      );
  }

  #take(row: Row): void {
    const first = row.isEmpty(0) ? 0 : row.bytes[row.starts[0]];
    // Most rows begin with a plain character, and need no closer look.
    if (!(first > HASH && first < 0x7f) && this.#isFiller(row)) return;
    if (row.count !== this.#shape.names.length) this.#checkWidth(row);
    if (this.#secondName && row.holds(1, this.#secondName) && this.#isRepeatedHeader(row)) return;
    if (this.#total) {
      this.#onRow(this.#total);
      this.#total = undefined;
      this.#mayHaveTotal = false;
    }
    row.blankRowsBefore = this.#blankRows;
    this.#blankRows = 0;
    if (first > 0x40 && this.#mayHaveTotal && this.#isTotal(row)) this.#total = Row.of(row.toSampleRow());
    else this.#onRow(row);
  }

  #isFiller(row: Row): boolean {
    if (!beginsWithHash(row)) {
      for (let column = 0; column < row.count; column++) if (row.rawText(column).trim()) return false;
      this.#blankRows++;
      return true;
    }
    const { names, onlyColumn } = this.#shape;
    if (!isComment(row.toSampleRow().cells, onlyColumn === undefined ? names.length : 1)) return false;
    if (onlyColumn === undefined && row.count === names.length)
      addOnce(
        this.#notes,
        atLine(
          row.line,
          warning('comment-skipped', `line ${row.line} is skipped as a comment`, [
            'if it is data, put its first cell in quotes',
          ]),
        ),
      );
    return true;
  }

  /** The cells after a separator that should have been quoted, or after a gap, would be in the wrong column. */
  #checkWidth(row: Row): void {
    const { names, dialect, usual } = this.#shape;
    let filled = row.count;
    while (filled > names.length && (row.isEmpty(filled - 1) || !row.text(filled - 1))) filled--;
    const text = (): string => show(row.toSampleRow().cells.join(dialect.separator));
    const counts = `the row has ${row.count} cells, but the table has ${names.length} columns`;
    if (filled > names.length || (filled < names.length && dialect.isAligned)) {
      const mayBeLog = dialect.separator === ' ' && !names.some(Boolean);
      const advice: Remedy[] = mayBeLog ? [['if the file is a log, say so', { format: 'log' }]] : [];
      throw badLine(row.line, `${counts} (${text()})`, ...advice);
    }
    // Empty cells at the end of each row have made room for the shift.
    const isShifted = row.count > Math.max(names.length, usual.cells) && filled > usual.filled;
    if (isShifted && !this.#notes.some(({ code }) => code === 'extra-cell'))
      this.#notes.push(
        atLine(
          row.line,
          warning('extra-cell', `line ${row.line}: ${counts} (${text()})`, [
            'if a cell holds the separator, put it in quotes',
          ]),
        ),
      );
  }

  #isTotal(row: Row): boolean {
    const { bytes, starts } = row;
    const start = 256 * (bytes[starts[0]] | LOWER_CASE) + (bytes[starts[0] + 1] | LOWER_CASE);
    return TOTAL_STARTS.includes(start) && row.count > 1 && TOTAL.test(row.text(0));
  }

  /** A header comes again where files were concatenated. */
  #isRepeatedHeader(row: Row): boolean {
    if (this.#shape.names.some((name, at) => name !== row.text(at))) return false;
    const cause = `line ${row.line} repeats the header, and each such line is skipped`;
    addOnce(this.#notes, atLine(row.line, info('header-repeated', cause)));
    return true;
  }
}
