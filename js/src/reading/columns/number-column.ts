// The numbers of a column. Whether 1,234 is more or less than 2 is settled by the other rows, where they can.

import { show } from '../../base/checks.js';
import { textEncoder } from '../../base/codec.js';
import { type Finding, warning } from '../../base/diagnostics.js';
import { Growing, type Lines } from '../rows/growing.js';
import type { Row } from '../rows/row.js';
import { missingTest } from '../sample/cells.js';
import { FORMS, type Mark, splitSymbol } from '../sample/numbers.js';
import { ACCEPT_UNKNOWN, type ReaderOptions } from '../sample/options.js';
import { meansUnknown, unknownNote } from './outliers.js';

const WITH_POINT = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const EITHER = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const NAMES = { '.': 'point', ',': 'comma' };

const otherMark = (mark: Mark): Mark => (mark === '.' ? ',' : '.');

export class NumberColumn {
  readonly values = new Growing();
  readonly lines: Lines;
  /** The decimal mark. Undefined until a row or the file's end settles it. */
  mark: Mark | undefined;
  #options: ReaderOptions;
  /** What the table's separator and quotes suggest for a comma that nothing settles. */
  #usualComma: 'decimal' | 'thousands' | undefined;
  #isMissing: (text: string) => boolean;
  #missingNumbers: number[];
  #settledAt = 0;
  /** By its mark: the rows that read either way, which hold the smaller value for now, and the first of them. */
  #open = { '.': new Growing(), ',': new Growing() };
  #firstOpen: Partial<Record<Mark, { line: number; cell: string }>> = {};
  /** The column's currency or percent sign. */
  #symbol = '';
  #symbolBytes: Uint8Array = new Uint8Array(0);
  #hasUnknown = false;

  constructor(options: ReaderOptions, separator: string | undefined, lines: Lines) {
    this.lines = lines;
    this.#options = options;
    this.mark = options.decimal;
    // Those who write a decimal comma separate with semicolons, and only thousands need quotes between commas.
    this.#usualComma = separator === ';' ? 'decimal' : separator === ',' ? 'thousands' : undefined;
    this.#isMissing = missingTest(options);
    this.#missingNumbers = options.missing.filter(Boolean).map(Number).filter(Number.isFinite);
  }

  /** What the fast path may read: digits with this mark, if any, and this sign before or after them. */
  get usualForm(): { mark: number; isMarkOpen: boolean; symbol: Uint8Array } {
    const mark = this.mark ?? (this.#firstOpen['.'] ? '.' : undefined);
    return { mark: mark ? mark.charCodeAt(0) : 0, isMarkOpen: !this.mark, symbol: this.#symbolBytes };
  }

  /** The values of lines in a row, from `line` on, and those of their rows that read either way. */
  append(values: Float64Array, openRows: Float64Array, line: number): void {
    for (let at = 0; this.#missingNumbers.length && at < values.length; at++)
      if (this.#missingNumbers.includes(values[at])) values[at] = this.#unknown(line + at);
    if (openRows.length) this.#open['.'].append(openRows);
    this.values.append(values);
    this.lines.push(line, values.length);
  }

  push(row: Row, column: number): void {
    const { line } = row;
    let value = this.#read(row, column);
    if (this.#missingNumbers.length && this.#missingNumbers.includes(value)) value = this.#unknown(line);
    this.values.push(value);
    this.lines.push(line);
  }

  pushUnknown(line: number): void {
    this.values.push(this.#unknown(line));
    this.lines.push(line);
  }

  end(notes: Finding[]): void {
    if (this.#firstOpen['.'] || this.#firstOpen[',']) this.mark ??= this.#likelyMark(notes);
    const values = this.values.items;
    for (const row of this.#open[otherMark(this.mark ?? '.')].items) {
      values[row] = Math.round(1000 * values[row]);
      if (this.#missingNumbers.includes(values[row])) values[row] = this.#unknown(this.lines.at(row));
    }
  }

  /** After `end`. It tells of the rows that are kept. */
  unknownNotes(): Finding[] {
    const values = this.#hasUnknown ? this.values.items : new Float64Array(0);
    const count = values.reduce((sum, value) => sum + Number(Number.isNaN(value)), 0);
    if (count === 0) return [];
    const line = this.lines.at(values.findIndex(Number.isNaN));
    const cause = `${count === 1 ? '1 cell has' : `${count} cells have`} no value, the first on ${this.lines.name(line)}`;
    return [this.lines.mark(line, unknownNote('unknown-values', cause, this.#options))];
  }

  #read(row: Row, column: number): number {
    const { line } = row;
    const cell = row.text(column);
    const isPlain = WITH_POINT.test(cell) && (this.mark === '.' || !cell.includes('.'));
    if (!isPlain && this.#isMissing(cell)) return this.#unknown(line);
    if (!this.#usualComma && row.bytes[row.starts[column] - 1] === 0x22) this.#usualComma = 'thousands';
    const value = isPlain ? Number(cell) : this.#readFormatted(this.#withoutSymbol(cell, line), cell, line);
    if (!Number.isFinite(value)) throw this.lines.error(line, `${show(cell)} is too large`);
    return value;
  }

  #withoutSymbol(cell: string, line: number): string {
    const { digits, symbol } = splitSymbol(cell);
    if (symbol && this.#symbol && symbol !== this.#symbol)
      throw this.lines.error(
        line,
        `${show(cell)} is not in ${show(this.#symbol)}, as the rows above are; make them agree`,
      );
    if (symbol && !this.#symbol) [this.#symbol, this.#symbolBytes] = [symbol, textEncoder().encode(symbol)];
    return digits;
  }

  #readFormatted(text: string, cell: string, line: number): number {
    if (!this.mark && EITHER.test(text)) {
      const own = text.includes(',') ? ',' : '.';
      this.#open[own].push(this.values.length);
      this.#firstOpen[own] ??= { line, cell };
      return Number(text.replace(',', '.'));
    }
    const fitting = (['.', ','] as const).filter((each) => FORMS[each].test(text));
    if (fitting.length === 0)
      throw this.lines.error(
        line,
        `${show(cell)} is no number`,
        ['choose another column', this.#options.amount === undefined ? 'column' : 'amount'],
        meansUnknown(cell, this.#options),
      );
    if (!this.mark && fitting.length === 1) [this.mark, this.#settledAt] = [fitting[0], line];
    const mark = this.mark ?? '.';
    if (!fitting.includes(mark)) {
      const other = this.#options.decimal
        ? 'that was given'
        : `of ${this.lines.name(this.#settledAt)}; make them agree`;
      throw this.lines.error(line, `${show(cell)} does not fit the decimal ${NAMES[mark]} ${other}`);
    }
    return Number(text.replace(mark === '.' ? /[^-+.\de]/gi : /[^-+,\de]/gi, '').replace(',', '.'));
  }

  #unknown(line: number): number {
    const { unknown } = this.#options;
    if (unknown === 'error') throw this.lines.error(line, 'the cell has no value', ACCEPT_UNKNOWN);
    this.#hasUnknown = true;
    return unknown === 'zero' ? 0 : Number.NaN;
  }

  #likelyMark(notes: Finding[]): Mark {
    const usualComma = this.#usualComma;
    const [point, comma] = [this.#firstOpen['.'], this.#firstOpen[',']];
    if (comma && (point || !usualComma))
      throw this.lines.error(
        comma.line,
        `${show(comma.cell)} may have a decimal comma or thousands, and no row settles it`,
        ['name the decimal mark', { decimal: ',' }],
        ['for thousands,', { decimal: '.' }],
      );
    const mark = comma && usualComma === 'decimal' ? ',' : '.';
    const first = comma ?? (usualComma === 'decimal' ? point : undefined);
    if (!first) return mark;
    const cause = `${this.lines.name(first.line)}: ${show(first.cell)} is read with a decimal ${NAMES[mark]} in mind`;
    notes.push(
      this.lines.mark(
        first.line,
        warning('decimal-guessed', cause, ['for the other, say so', { decimal: otherMark(mark) }]),
      ),
    );
    return mark;
  }
}
