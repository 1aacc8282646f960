// Reads one column of a table as symbols.
import type { Choices } from '../choices.js';
import type { Contents } from '../symbols/contents.js';
import { TableReader, type TableShape } from './table.js';
import { ValueWriter } from './values.js';

export interface Column {
  shape: TableShape;
  /** Counted from 0. */
  position: number;
  /** Whether every row has an empty one after it, as where line ends were converted twice. */
  isDoubleSpaced: boolean;
}

/** For a column, where an empty line may be a missing value. */
export const emptyLineNote = (line: number): string =>
  `empty lines are skipped, the first above line ${line}; if they are missing values, say so with column: 1`;

export class ColumnReader {
  #table: TableReader;
  #values: ValueWriter;
  #notes: string[];
  #hasRow = false;
  #hasNotedBlank = false;

  constructor(contents: Contents, column: Column, choices: Choices, notes: string[]) {
    const { shape, position } = column;
    this.#notes = notes;
    this.#values = new ValueWriter(contents, choices, (cause) => this.#table.rows.error(cause));
    this.#table = new TableReader(shape, notes, (cells, blankRowsBefore) => {
      if (blankRowsBefore) this.#takeBlankRows(blankRowsBefore, column, choices);
      this.#values.write(cells[position] ?? '');
      this.#hasRow = true;
    });
  }

  read(chunk: Uint8Array): void {
    this.#table.read(chunk);
  }

  end(): void {
    this.#table.end();
    this.#values.end(this.#notes);
  }

  /** In a single column an empty row is an empty cell. In a wider table it is spacing. */
  #takeBlankRows(count: number, { shape, isDoubleSpaced }: Column, { column }: Choices): void {
    const blanks = isDoubleSpaced ? count >> 1 : count;
    if (shape.onlyColumn !== undefined && column !== undefined) {
      for (let left = blanks; left > 0; left--) this.#values.write('');
    } else if (blanks && this.#hasRow && !this.#hasNotedBlank) {
      this.#hasNotedBlank = true;
      const { line } = this.#table.rows;
      const advice = "if they are missing values, write 'NA' in them";
      this.#notes.push(
        shape.onlyColumn === undefined
          ? `empty rows are skipped, the first above line ${line}; ${advice}`
          : emptyLineNote(line),
      );
    }
  }
}
