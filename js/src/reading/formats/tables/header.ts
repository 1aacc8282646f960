// Which rows of a table are titles, which one holds the names, and where the data begins. A column's type is that
// of most of its cells, and the header is the last row above those whose cells fit the types.

import { spread } from '../../../base/arrays.js';
import { bitOf, isSameName, keyOf, missingTest, onesOf } from '../../sample/cells.js';
import type { ReaderOptions } from '../../sample/options.js';
import { areMostly, hasPandasNames, lowerHalf } from '../../sample/sample.js';
import { isDateOrClock } from '../../timestamps/recognise.js';
import { filledCount, type Grid, type GridRow } from './dialect.js';
import { isCommonValue } from './words.js';

/** Places in the rows. Those between the header and the data hold units or types. */
export interface Top {
  header?: number;
  firstData: number;
  /** The row of which it is only a guess whether it is data. */
  guessed?: number;
}

/** More rows above the header than any report has. */
const MOST_TITLES = 100;
const ROWS_FOR_TYPES = 100;

/** Such as 12, -$1.50, 5%, 2024-01-31T10:00Z or 9:30pm. */
const NUMBER_OR_DATE = /^[-+−]?[$€£]?[-+]?\.?\d[^a-z]*(e[-+]?\d+|T\d.*|[ap]m)?$/i;
/** Such as (m/s), [°C], mm, %, yyyy-mm-dd, a rule of dashes, or the 14n with which RDB files give a type. */
const UNIT =
  /^(\(.*\)|\[.*\]|\d+[sdn]|-{3,}|[%°].?|[kmcµ]?(m|s|g|W|Wh|V|A|Pa|l)[23²³]?(\/\w{1,3})?|hPa|deg ?\w?|[ymd]{2,4}[-./][ymd./-]+)$/i;
/** A value with a typo, such as inf, about 3, ~3 or 1..2. It must be refused, and not lost as a header. */
const TYPO =
  /^([-+]?inf(inity)?|(about|approx\.?|ca\.|[~<>(])\s*[-\d.,)]+|[-+.,\uff0e\p{Nd}]{2,}|\P{ASCII}(?<=\p{Nd}))$/iu;

/** Numbers, times and truth values, none of which is a likely name. */
const isFigure = (cell: string): boolean =>
  NUMBER_OR_DATE.test(cell) || bitOf(cell) !== undefined || isDateOrClock(cell);

/** NumPy and many tools of genomics write the header as a comment. */
export const namesIn = ({ cells, hasHash }: GridRow): string[] =>
  cells.map((cell, at) => (at === 0 && hasHash ? cell.replace(/^#\s*(?=.)/, '') : cell));

export class TopFinder {
  #rows: GridRow[];
  #width: number;
  #isAligned: boolean;
  #options: ReaderOptions;
  #isMissing: (cell: string) => boolean;
  /** The columns that mostly hold figures. */
  #figures: number[];

  /** `rows` is not empty. */
  constructor(rows: GridRow[], { width, dialect }: Grid, options: ReaderOptions) {
    this.#isAligned = dialect.isAligned;
    this.#rows = rows;
    this.#width = width;
    this.#options = options;
    this.#isMissing = missingTest(options);
    const body = spread(lowerHalf(rows), ROWS_FOR_TYPES);
    const knownIn = (column: number): string[] =>
      body.map(({ cells }) => cells[column] ?? '').filter((cell) => !this.#isMissing(cell));
    this.#figures = [...Array(width).keys()].filter((column) => areMostly(knownIn(column), isFigure));
  }

  /** `onlyColumn` is the one that holds anything, if there is no other. */
  find(onlyColumn: number | undefined): Top {
    const { header, skip } = this.#options;
    const rows = this.#rows;
    if (header === false) {
      const isFirst = (row: GridRow): boolean => !row.hasHash || row.cells[0][1] !== ' ';
      const isWide = ({ cells }: GridRow): boolean => skip !== undefined || cells.length >= this.#width;
      return {
        firstData: Math.max(
          0,
          rows.findIndex((row) => isFirst(row) && isWide(row)),
        ),
      };
    }
    const found = onlyColumn === undefined ? this.#ofTable() : this.#ofColumn(onlyColumn);
    const named = this.#rowOfNamedColumn(found);
    if (skip !== undefined) {
      // No title stands between the skipped lines and the header, but a comment may.
      const first = rows[0].hasHash && rows[0].number > skip + 1 && (named ?? found.header) !== 0 ? 1 : 0;
      if (!header && named === undefined && found.header === undefined) return found;
      return {
        ...this.#below(Math.min(first, rows.length - 1)),
        guessed: header ? undefined : found.guessed,
      };
    }
    const sure = named ?? (header ? (found.header ?? found.firstData) : undefined);
    return sure === undefined ? found : this.#below(sure);
  }

  /** The cells of a row that stand where figures do. R leaves out the name above its row names. */
  #figureCells({ cells }: GridRow, shift = 0): string[] {
    return this.#figures
      .map((column) => cells[column - shift] ?? '')
      .filter((cell) => !this.#isMissing(cell));
  }

  /** If the first column holds figures, it alone decides, so that a typo further on leaves the row data. */
  #fitsTypes(row: GridRow): boolean {
    const cells = this.#figureCells(row);
    const isLedByFigure = this.#figures[0] === 0 && row.cells.length > 1;
    return cells.length > 0 && (isLedByFigure ? isFigure(cells[0]) : cells.every(isFigure));
  }

  /** A title is one cell, however a spreadsheet pads it, or has another width. */
  #isWideEnoughForNames(row: GridRow): boolean {
    const { length } = row.cells;
    if (this.#isAligned && length > this.#width) return false;
    return length >= this.#width - 1 && (filledCount(row) > 1 || !row.cells[0] || length === this.#width - 1);
  }

  #mayBeNames(row: GridRow): boolean {
    return (
      this.#isWideEnoughForNames(row) &&
      this.#figureCells(row, Number(row.cells.length < this.#width)).length > 0
    );
  }

  /** Whether a row holds units. A row of data with a typo differs by having a figure elsewhere, and no unit. */
  #isUnits(row: GridRow | undefined): boolean {
    // Between blanks, the columns that have no unit leave no cell.
    if (row && this.#isAligned && row.cells.length < this.#width)
      return row.cells.some((cell) => UNIT.test(cell)) && !row.cells.some(isFigure);
    if (!row || row.cells.length !== this.#width) return false;
    const cells = this.#figureCells(row);
    if (cells.length === 0 || cells.some(isFigure)) return false;
    const isPlainlyUnits = cells.every((cell) => UNIT.test(cell) && (!TYPO.test(cell) || /^-+$/.test(cell)));
    return isPlainlyUnits || (this.#figures.length > 1 && !cells.some((cell) => TYPO.test(cell)));
  }

  /** The top of a table whose header is that row: the data begins below any rows of units. */
  #below(header: number): Top {
    let firstData = header + 1;
    while (firstData < this.#rows.length - 1 && this.#isUnits(this.#rows[firstData])) firstData++;
    return { header, firstData };
  }

  #ofTable(): Top {
    const rows = this.#rows;
    const firstFitting = rows.findIndex((row) => this.#fitsTypes(row));
    if (firstFitting < 0) {
      const first = rows.findIndex(
        (row) => row.cells.length >= this.#width && this.#isWideEnoughForNames(row),
      );
      return this.#amongWords(Math.max(first, 0));
    }
    const later = rows.slice(firstFitting + 1).map(({ cells }) => cells);
    if (hasPandasNames(rows[firstFitting].cells, later))
      return { header: firstFitting, firstData: firstFitting + 1, guessed: firstFitting };
    let header = rows.slice(0, firstFitting).findLastIndex((row) => this.#mayBeNames(row));
    if (header < 0) return this.#withoutHeader(firstFitting);
    while (this.#givesWayToRowAbove(header)) header--;
    return this.#below(header);
  }

  /**
   * Whether the row above is the real header. This row may be its units, or data with a typo that looks like
   * names.
   */
  #givesWayToRowAbove(at: number): boolean {
    const [above, row] = [this.#rows[at - 1], this.#rows[at]];
    const isFull = above?.cells.length === this.#width && !above.hasHash && this.#mayBeNames(above);
    if (!isFull || above.lastLine + 1 !== row.number) return false;
    return this.#figures[0] !== 0 || this.#figureCells(row).every((cell) => UNIT.test(cell));
  }

  /** Rows that lack their figures are data all the same. */
  #withoutHeader(firstFitting: number): Top {
    const isFull = (row: GridRow | undefined): boolean => row?.cells.length === this.#width;
    const firstData = this.#rows.findIndex(
      (row, at) => at === firstFitting || (isFull(row) && filledCount(row) > 1),
    );
    return { firstData, guessed: isFull(this.#rows[firstData - 1]) ? firstData - 1 : undefined };
  }

  #ofColumn(column: number): Top {
    const cells = this.#rows.map((row) => row.cells[column] ?? '');
    const later = cells.slice(1).map((cell) => [cell]);
    if (hasPandasNames([cells[0]], later)) return { header: 0, firstData: 1, guessed: 0 };
    const isFigures = this.#figures.includes(column);
    const longest = lowerHalf(cells).reduce((most, { length }) => Math.max(most, length), 0);
    const isUnlikeValues = (cell: string): boolean =>
      isFigures
        ? !isFigure(cell)
        : cell.length > 2 * longest + 1 || (cell.includes(' ') && cell.length > longest);
    const mayBeName = (at: number): boolean =>
      at + 1 < cells.length && this.#amongWords(at).header !== undefined;
    const isTitle = (at: number): boolean => {
      if (!isUnlikeValues(cells[at]) || !mayBeName(at) || !mayBeName(at + 1)) return false;
      const next = cells[at + 1];
      return !isFigure(next) && !TYPO.test(next) && (isUnlikeValues(next) || cells[at].includes(' '));
    };
    let at = 0;
    while (at < MOST_TITLES && isTitle(at)) at++;
    return isFigures && (isFigure(cells[at]) || TYPO.test(cells[at]))
      ? { firstData: at }
      : this.#amongWords(at);
  }

  /** Among words, a name shows only by being none of the values. */
  #amongWords(at: number): Top {
    const ones = onesOf(this.#options);
    const later = this.#rows.slice(at + 1);
    const cells = [...this.#rows[at].cells.entries()].filter(([, cell]) => cell);
    const isValue = ([column, cell]: [number, string]): boolean =>
      ones.has(keyOf(cell, this.#options.matchCase)) ||
      this.#isMissing(cell) ||
      later.some((row) => isSameName(row.cells[column] ?? '', cell));
    if (cells.some(isValue)) return { firstData: at };
    const isLikeTheRest = ([column, cell]: [number, string]): boolean =>
      isCommonValue(cell) ||
      [/^[A-Z]$/, /^[a-z]$/].some(
        (form) => form.test(cell) && later.every((row) => form.test(row.cells[column] ?? '')),
      );
    const isData = later.length === 0 || cells.every(isLikeTheRest);
    return isData ? { firstData: at, guessed: at } : { header: at, firstData: at + 1, guessed: at };
  }

  /** The row that has a name which the caller gave, unless it is among the data. */
  #rowOfNamedColumn(found: Top): number | undefined {
    const { columns, times } = this.#options;
    const name = [...columns, ...times].find((column) => typeof column === 'string');
    if (name === undefined) return undefined;
    const hasName = (row: GridRow): boolean => namesIn(row).some((each) => each && isSameName(each, name));
    if (found.header !== undefined && hasName(this.#rows[found.header])) return found.header;
    const isAboveData = (row: GridRow, at: number): boolean => {
      const cells = this.#figureCells(row);
      return at <= (found.header ?? found.firstData) || (cells.length > 0 && !cells.some(isFigure));
    };
    const at = this.#rows
      .slice(0, MOST_TITLES)
      .findIndex((row, place) => isAboveData(row, place) && hasName(row));
    return at < 0 || isFigure(name) ? undefined : at;
  }
}
