// The rows of a table that hold data: no titles, header, comments or empty rows.
import { show } from '../../base/checks.js';
import { CELL_ERROR, cleanCell } from './cells.js';
import { type Dialect, RowReader } from './rows.js';

export interface TableShape {
  dialect: Dialect;
  /** By column; empty where it has none. */
  names: string[];
  /** The lines above the first row of data. */
  linesToSkip: number;
  /** The one column that holds anything, if there is no other. */
  onlyColumn: number | undefined;
}

export const isBlankRow = (cells: string[]): boolean => cells.every((cell) => !cell.trim());

/** A first cell such as `#7` is data, in a row that is as wide as the rest. */
export function isCommentRow(cells: string[], width: number): boolean {
  const first = cells[0]?.trim() ?? '';
  return (
    first[0] === '#' && !CELL_ERROR.test(first) && (width === 1 || cells.length !== width || first[1] === ' ')
  );
}

/** What a spreadsheet adds below the data. */
export const isTotalRow = (cells: string[]): boolean =>
  cells.length > 1 && /^\s*((grand )?totals?|sum|summe|gesamt):?\s*$/i.test(cells[0]);

export class TableReader {
  readonly rows: RowReader;
  #shape: TableShape;
  #notes: string[];
  #onRow: (cells: string[], blankRowsBefore: number) => void;
  #blankRows = 0;
  #hasRepeatedHeader = false;
  /** Held back, since it is a total only if no row follows. */
  #total: string[] | undefined;
  #hasNamedTotal = false;

  constructor(shape: TableShape, notes: string[], onRow: (cells: string[], blankRowsBefore: number) => void) {
    this.rows = new RowReader(shape.dialect, shape.linesToSkip, (cells) => this.#take(cells));
    this.#shape = shape;
    this.#notes = notes;
    this.#onRow = onRow;
  }

  read(chunk: Uint8Array): void {
    this.rows.read(chunk);
  }

  end(): void {
    this.rows.end();
    if (this.#total)
      this.#notes.push(
        `the last row (${show(this.#total[0])}) is skipped as a total; if it is data, rename it`,
      );
  }

  #take(cells: string[]): void {
    const { names, dialect, onlyColumn } = this.#shape;
    const start = cells[0]?.charCodeAt(0);
    // Most rows begin with a plain character, and need no closer look.
    if (!(start > 0x23 && start < 0x7f)) {
      if (isBlankRow(cells)) {
        this.#blankRows++;
        return;
      }
      if (isCommentRow(cells, onlyColumn === undefined ? names.length : 1)) return;
    }
    // The cells after a separator that should have been quoted, or after a gap, would be in the wrong column.
    if (cells.length !== names.length && (dialect.isAligned || !isBlankRow(cells.slice(names.length))))
      throw this.rows.error(
        `the row has ${cells.length} cells, but the table has ${names.length} columns (${show(cells.join(dialect.separator))})`,
      );
    if (onlyColumn === undefined && cells[1] === names[1] && this.#isRepeatedHeader(cells)) return;
    if (this.#total) {
      this.#onRow(this.#total, 0);
      this.#total = undefined;
      this.#hasNamedTotal = true;
    }
    if (start > 0x40 && onlyColumn === undefined && !this.#hasNamedTotal && isTotalRow(cells))
      this.#total = cells;
    else this.#onRow(cells, this.#blankRows);
    this.#blankRows = 0;
  }

  /** Where files were joined. Numbers as names, which pandas writes, may just as well be data. */
  #isRepeatedHeader(cells: string[]): boolean {
    const { names } = this.#shape;
    if (!/\p{L}/u.test(names.join('')) || names.some((name, at) => name !== cleanCell(cells[at] ?? '')))
      return false;
    if (!this.#hasRepeatedHeader)
      this.#notes.push(`line ${this.rows.line} repeats the header, and each such line is skipped`);
    this.#hasRepeatedHeader = true;
    return true;
  }
}
