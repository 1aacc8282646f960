// The numbers of a column. Whether 1,234 is more or less than 2 is settled by the other rows, where they can.
import { show } from '../../base/checks.js';
import { JumbledError } from '../../base/errors.js';
import { cleanCell, isMissing } from './cells.js';
import { Growing } from './growing.js';

export type Mark = '.' | ',';

const WITH_POINT = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const EITHER = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const grouped = (mark: string, others: string): RegExp =>
  new RegExp(
    `^[-+]?(\\d+|[1-9]\\d{0,2}([${others}'’ \\u00a0\\u202f]\\d{2,3})*[${others}'’ \\u00a0\\u202f]\\d{3}|(?=[${mark}]\\d))([${mark}]\\d*)?(e[-+]?\\d+)?$`,
    'i',
  );
const FORMS = { '.': grouped('.', ','), ',': grouped(',', '.') };
const NAMES = { '.': 'point', ',': 'comma' };

const otherMark = (mark: Mark): Mark => (mark === '.' ? ',' : '.');
const plainSign = (text: string): string => text.replace(/^[−–]/, '-');

export const isNumber = (cell: string): boolean =>
  FORMS['.'].test(plainSign(cell)) || FORMS[','].test(plainSign(cell));

export interface NumberStyle {
  /** As the caller has given it. */
  decimal: Mark | undefined;
  /** What the table's separator and quotes suggest for a comma that nothing settles. */
  usualComma: 'decimal' | 'thousands' | undefined;
  unknown: 'split' | 'zero' | 'error';
}

export class NumberColumn {
  readonly values = new Growing();
  #style: NumberStyle;
  #mark: Mark | undefined;
  #settledAt = 0;
  /** By its mark: the rows that read either way, which hold the smaller value for now, and the first of them. */
  #open = { '.': new Growing(), ',': new Growing() };
  #firstOpen: Partial<Record<Mark, string>> = {};
  #missing = 0;
  #firstMissing = 0;

  constructor(style: NumberStyle) {
    this.#style = style;
    this.#mark = style.decimal;
  }

  push(cell: string, line: number): void {
    const isPlain = WITH_POINT.test(cell) && (this.#mark === '.' || !cell.includes('.'));
    const value = isPlain ? Number(cell) : this.#read(plainSign(cleanCell(cell)), line);
    if (Math.abs(value) === Number.POSITIVE_INFINITY)
      throw new JumbledError('BAD_INPUT', `line ${line}: ${show(cell)} is too large`);
    this.values.push(value);
  }

  end(notes: string[]): void {
    const mark = this.#mark ?? this.#guessMark(notes);
    const values = this.values.items;
    for (const row of this.#open[otherMark(mark)].items) values[row] = Math.round(1000 * values[row]);
    if (this.#missing && this.#style.unknown === 'split') {
      const cells = this.#missing === 1 ? '1 cell has' : `${this.#missing} cells have`;
      notes.push(
        `${cells} no value, the first on line ${this.#firstMissing}; no window holds one, unless it counts as 0 with unknown: 'zero'`,
      );
    }
  }

  #guessMark(notes: string[]): Mark {
    const { usualComma } = this.#style;
    const [point, comma] = [this.#firstOpen['.'], this.#firstOpen[',']];
    if (comma && (point || !usualComma))
      throw new JumbledError(
        'BAD_INPUT',
        `${comma} may have a decimal comma or thousands, and no row settles it; name the decimal mark with decimal`,
      );
    const mark = comma && usualComma === 'decimal' ? ',' : '.';
    if (comma || (point && usualComma === 'decimal'))
      notes.push(
        `${comma ?? point} is read with a decimal ${NAMES[mark]} in mind; for the other, say so with decimal: '${otherMark(mark)}'`,
      );
    return mark;
  }

  #read(text: string, line: number): number {
    const { unknown, decimal } = this.#style;
    if (isMissing(text)) {
      if (unknown === 'error')
        throw new JumbledError(
          'BAD_INPUT',
          `line ${line}: the cell has no value; set unknown to 'split' or 'zero' to accept it`,
        );
      this.#missing++;
      this.#firstMissing ||= line;
      return unknown === 'zero' ? 0 : Number.NaN;
    }
    if (!this.#mark && EITHER.test(text)) {
      const own = text.includes(',') ? ',' : '.';
      this.#open[own].push(this.values.length);
      this.#firstOpen[own] ??= `line ${line}: ${show(text)}`;
      return Number(text.replace(',', '.'));
    }
    const fitting = (['.', ','] as const).filter((each) => FORMS[each].test(text));
    if (fitting.length === 0)
      throw new JumbledError(
        'BAD_INPUT',
        `line ${line}: ${show(text)} is no number; leave the cell empty, or choose another column with column`,
      );
    if (!this.#mark && fitting.length === 1) [this.#mark, this.#settledAt] = [fitting[0], line];
    const mark = this.#mark ?? '.';
    if (!fitting.includes(mark)) {
      const other = decimal ? 'that was given with decimal' : `of line ${this.#settledAt}; make them agree`;
      throw new JumbledError(
        'BAD_INPUT',
        `line ${line}: ${show(text)} does not fit the decimal ${NAMES[mark]} ${other}`,
      );
    }
    return Number(text.replace(mark === '.' ? /[^-+.\de]/gi : /[^-+,\de]/gi, '').replace(',', '.'));
  }
}
