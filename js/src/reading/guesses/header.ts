// Which rows of a table are titles, which one holds the names, and where the data begins.
import { show } from '../../base/checks.js';
import type { Choices } from '../choices.js';
import { bitOf, isMissing, keyOf, onesOf } from '../formats/cells.js';
import { filledCount, lowerHalf, type Row } from './dialect.js';
import { isCommonValue } from './words.js';

/** Places in the rows. */
export interface Top {
  header?: number;
  firstData: number;
  /** The row of which it is only a guess whether it is data. */
  doubtful?: number;
}

/** More rows above the header than any report has. */
const MOST_TITLES = 100;

/** Numbers, dates, times and truth values, none of which is a likely name. */
const isFigure = (cell: string): boolean =>
  /^[-+$€£]?\.?\d[^a-z]*(e[-+]?\d+|T\d.*|[ap]m)?$/i.test(cell) || bitOf(cell) !== undefined;

export const isSameName = (a: string, b: string): boolean => keyOf(a, false) === keyOf(b, false);

/** NumPy and many tools of genomics write the header as a comment. */
export const namesIn = ({ cells }: Row): string[] =>
  cells.map((cell, at) => (at ? cell : cell.replace(/^#\s*(?=.)/, '')));

function figureColumns(rows: Row[], width: number): number[] {
  const body = lowerHalf(rows);
  return Array.from({ length: width }, (_, column) => column).filter((column) => {
    const cells = body.map((row) => row.cells[column] ?? '').filter((cell) => !isMissing(cell));
    return 2 * cells.filter(isFigure).length > cells.length;
  });
}

/** pandas names unnamed columns 0, 1, 2, after an empty name for its index. */
export function hasPandasNames(first: string[], later: string[][]): boolean {
  const hasIndex = first[0] === '' && later.every((cells, at) => cells[0] === String(at));
  const names = first.slice(Number(hasIndex));
  if (later.length === 0 || names.length === 0 || names.some((name, at) => name !== String(at))) return false;
  const isSpelledOtherwise = (column: number): boolean =>
    !later.some((cells) => /^-?\d+$/.test(cells[column] ?? ''));
  return hasIndex || names.length > 2 || names.some((_, column) => isSpelledOtherwise(column));
}

/** Among words, a name shows only by being none of the values. */
function amongWords(rows: Row[], at: number, choices: Choices): Top {
  const ones = onesOf(choices);
  const later = rows.slice(at + 1);
  const cells = rows[at].cells.map((cell, column) => ({ cell, column })).filter(({ cell }) => cell);
  const isSurelyData = cells.some(
    ({ cell, column }) =>
      ones.has(keyOf(cell, choices.matchCase)) ||
      isMissing(cell) ||
      later.some((row) => isSameName(row.cells[column] ?? '', cell)),
  );
  if (isSurelyData) return { firstData: at };
  const isLikeTheRest = ({ cell, column }: (typeof cells)[number]): boolean =>
    isCommonValue(cell) ||
    [/^[A-Z]$/, /^[a-z]$/].some(
      (form) => form.test(cell) && later.every((row) => form.test(row.cells[column] ?? '')),
    );
  const isData = later.length === 0 || cells.every(isLikeTheRest);
  return isData ? { firstData: at, doubtful: at } : { header: at, firstData: at + 1, doubtful: at };
}

function topOfColumn(rows: Row[], column: number, choices: Choices): Top {
  const cells = rows.map((row) => row.cells[column] ?? '');
  if (
    hasPandasNames(
      [cells[0]],
      cells.slice(1).map((cell) => [cell]),
    )
  )
    return { header: 0, firstData: 1, doubtful: 0 };
  const isFigures = figureColumns(rows, column + 1).includes(column);
  const longest = Math.max(...lowerHalf(cells).map(({ length }) => length));
  const isOdd = (cell: string): boolean =>
    isFigures
      ? !isFigure(cell)
      : cell.length > 2 * longest + 1 || (cell.includes(' ') && cell.length > longest);
  let at = 0;
  const isName = (place: number): boolean =>
    place + 1 < rows.length && amongWords(rows, place, choices).header !== undefined;
  while (
    at < MOST_TITLES &&
    isOdd(cells[at]) &&
    isName(at) &&
    isName(at + 1) &&
    (isOdd(cells[at + 1]) || cells[at].includes(' ')) &&
    !isFigure(cells[at + 1])
  )
    at++;
  if (isFigures && isFigure(cells[at])) return { firstData: at };
  return amongWords(rows, at, choices);
}

function topOfTable(rows: Row[], width: number, choices: Choices): Top {
  const figures = figureColumns(rows, width);
  // A title is one cell, however a spreadsheet pads it, or has another width. R leaves out one name.
  const mayBeNames = (row: Row): boolean =>
    row.cells.length >= width - 1 &&
    (filledCount(row) > 1 || !row.cells[0] || row.cells.length === width - 1);
  const isData = ({ cells }: Row): boolean => {
    const known = figures.map((column) => cells[column] ?? '').filter((cell) => !isMissing(cell));
    return (
      known.length > 0 && (figures[0] === 0 && cells.length > 1 ? isFigure(known[0]) : known.every(isFigure))
    );
  };
  const firstData = rows.findIndex(isData);
  if (firstData < 0) {
    const first = rows.findIndex((row) => row.cells.length >= width && mayBeNames(row));
    return amongWords(rows, Math.max(first, 0), choices);
  }
  if (
    hasPandasNames(
      rows[firstData].cells,
      rows.slice(firstData + 1).map(({ cells }) => cells),
    )
  )
    return { header: firstData, firstData: firstData + 1, doubtful: firstData };
  const isNames = (row: Row): boolean =>
    mayBeNames(row) &&
    figures.some((column) => !isMissing(row.cells[column - Number(row.cells.length < width)] ?? ''));
  let header = rows.slice(0, firstData).findLastIndex(isNames);
  if (header < 0) {
    // Rows that lack their figures are data all the same.
    const first = rows.findIndex(
      (row, at) => at === firstData || (row.cells.length === width && filledCount(row) > 1),
    );
    return {
      firstData: first,
      doubtful: first > 0 && rows[first - 1].cells.length === width ? first - 1 : undefined,
    };
  }
  // Where rows begin with a word, one with a mistake in it looks like names too, and must not be lost.
  const isFull = (at: number): boolean =>
    isNames(rows[at]) && rows[at].cells.length === width && rows[at].cells[0][0] !== '#';
  while (
    figures[0] !== 0 &&
    header > 0 &&
    isFull(header - 1) &&
    rows[header - 1].lastLine + 1 === rows[header].number
  )
    header--;
  return { header, firstData: header + 1 };
}

/** The row that has the name which the caller gave, unless it is among the data. */
function namedRow(rows: Row[], width: number, guess: Top, name: string): number {
  const figures = figureColumns(rows, width);
  const hasName = (row: Row): boolean => namesIn(row).some((each) => each && isSameName(each, name));
  if (guess.header !== undefined && hasName(rows[guess.header])) return guess.header;
  return rows.slice(0, MOST_TITLES).findIndex((row, at) => {
    const cells = figures.map((column) => row.cells[column] ?? '');
    const isAboveData =
      at <= (guess.header ?? guess.firstData) ||
      (cells.some((cell) => !isMissing(cell)) && !cells.some(isFigure));
    return isAboveData && hasName(row) && !isFigure(name);
  });
}

/** `rows` is not empty. `onlyColumn` is the one that holds anything, if there is no other. */
export function guessTop(
  rows: Row[],
  width: number,
  onlyColumn: number | undefined,
  choices: Choices,
  notes: string[],
): Top {
  const { column, header } = choices;
  if (header === false)
    return {
      firstData: Math.max(
        0,
        rows.findIndex(({ cells }) => cells.length >= width),
      ),
    };
  const guess =
    onlyColumn === undefined ? topOfTable(rows, width, choices) : topOfColumn(rows, onlyColumn, choices);
  const named = typeof column === 'string' ? namedRow(rows, width, guess, column) : -1;
  const sure = named >= 0 ? named : header ? (guess.header ?? guess.firstData) : undefined;
  if (sure !== undefined) return { header: sure, firstData: sure + 1 };
  if (guess.doubtful !== undefined)
    notes.push(
      firstRowNote(
        rows[guess.doubtful].number,
        rows[guess.doubtful].cells.filter(Boolean).join(', '),
        guess.doubtful < guess.firstData,
      ),
    );
  return guess;
}

export function firstRowNote(line: number, text: string, isHeader: boolean): string {
  const [taken, other] = isHeader ? ['a header', 'data'] : ['data', 'a header'];
  return `line ${line} (${show(text)}) is taken for ${taken}; if it is ${other}, say so with header: ${!isHeader}`;
}
