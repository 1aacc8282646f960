// A table's separator and quoting: those that give the most rows the same width.
import { cleanCell } from '../formats/cells.js';
import { type Dialect, linesInRow, NO_SEPARATOR, parseRows } from '../formats/rows.js';
import { isBlankRow, isCommentRow } from '../formats/table.js';
import type { Sample } from './sample.js';

export interface Row {
  /** Of its first line. */
  number: number;
  lastLine: number;
  /** Cleaned. */
  cells: string[];
}

export interface Grid {
  dialect: Dialect;
  /** Those of the sample that are not blank. */
  rows: Row[];
  /** Of most rows. */
  width: number;
}

/** A tie goes to the earlier, since the later ones also occur inside values, as in a decimal comma. */
const SEPARATORS = ['\t', ';', '|', ','];
/** Spreadsheets double a quote, R's write.table puts a backslash before it, and some TSV has no quoting. */
const ESCAPES = ['"', '\\', undefined];
/** Spaces also stand between words, so they separate only if nearly all rows agree. */
const SPACED_FROM_SHARE = 0.9;

export const filledCount = ({ cells }: Row): number => cells.filter(Boolean).length;

/** Titles and the header are above these. */
export const lowerHalf = <Item>(items: Item[]): Item[] => items.slice(items.length >> 1);

function commonestWidth(rows: Row[]): number {
  const counts = new Map<number, number>();
  let best = 1;
  for (const { cells } of lowerHalf(rows.filter(({ cells: all }) => !isCommentRow(all, 1)))) {
    counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
    const lead = (counts.get(cells.length) as number) - (counts.get(best) ?? 0);
    if (lead > 0 || (lead === 0 && cells.length > best)) best = cells.length;
  }
  return best;
}

export function gridOf({ text, isWhole }: Sample, separator: string, isAligned = false): Grid {
  const whole = isWhole ? `${text}\n` : text.slice(0, text.lastIndexOf('\n') + 1);
  const quotings = ESCAPES.filter(
    (each) => each || separator === '\t' || !/^"[^"\n]*"[,;| ]|[,;| ]"/m.test(text),
  );
  const tries = quotings.map((each) => ({ separator, escape: each, isAligned }));
  const dialect = tries.find((each) => parseRows(whole, each).badRow === undefined) ?? tries[0];
  let line = 0;
  const rows = parseRows(whole, dialect).rows.flatMap((cells) => {
    const number = line + 1;
    line += linesInRow(cells);
    return isBlankRow(cells) ? [] : [{ number, lastLine: line, cells: cells.map(cleanCell) }];
  });
  return { dialect, rows, width: commonestWidth(rows) };
}

function agreement({ rows, width }: Grid): number {
  const agreeing = rows.filter(({ cells }) => cells.length === width);
  // Separators that only pad a row count for less than any row that they really divide.
  return width < 2
    ? 0
    : agreeing.filter((row) => filledCount(row) > 1).length + agreeing.length / (rows.length + 1);
}

const bestOf = (grids: Grid[]): Grid | undefined =>
  grids.filter(agreement).sort((a, b) => agreement(b) - agreement(a))[0];

function spacedGrid(sample: Sample): Grid | undefined {
  if (!sample.lines.some(({ text }) => text.includes(' '))) return undefined;
  const grid = bestOf([gridOf(sample, ' ', true), gridOf(sample, ' ')]);
  const rows = lowerHalf(grid?.rows.filter(({ cells }) => !isCommentRow(cells, 1)) ?? []);
  const agreeing = rows.filter((row) => row.cells.length === grid?.width && filledCount(row) > 1);
  return agreeing.length >= SPACED_FROM_SHARE * rows.length ? grid : undefined;
}

export function guessGrid(sample: Sample): Grid {
  const declared = /^"?sep=(.)"?\s*$/i.exec(sample.text.trimStart().split('\n', 1)[0])?.[1];
  if (declared) {
    const grid = gridOf(sample, declared);
    return { ...grid, rows: grid.rows.slice(1) };
  }
  const best = bestOf(
    SEPARATORS.filter((each) => sample.text.includes(each)).map((each) => gridOf(sample, each)),
  );
  if (best && agreement(best) >= 1) return best;
  return spacedGrid(sample) ?? best ?? gridOf(sample, NO_SEPARATOR);
}
