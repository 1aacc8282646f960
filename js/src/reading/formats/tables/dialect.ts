// A table's separator and quoting: those that give the most rows the same width.

import { spread } from '../../../base/arrays.js';
import { textEncoder } from '../../../base/codec.js';
import { JumbledError } from '../../../base/errors.js';
import { decode, isAscii } from '../../bytes/encoding.js';
import type { SampleRow } from '../../rows/row.js';
import type { Dialect } from '../../rows/table.js';
import { NO_SEPARATOR, type ReaderOptions } from '../../sample/options.js';
import { areMostly, lowerHalf, perSample, type Sample, takeSample } from '../../sample/sample.js';
import { beginsWithHash, isBlankRow, isComment } from './reader.js';
import { TableTokenizer } from './tokenizer.js';

export interface GridRow extends SampleRow {
  lastLine: number;
  /** Whether the row begins with #, as a comment does, or a header that is written as one. */
  hasHash: boolean;
}

export interface Grid {
  dialect: Dialect;
  /** The sample's rows, without the blank ones. */
  rows: GridRow[];
  /** The number of cells that most rows have. */
  width: number;
}

/** A tie goes to the earlier, since the later ones also occur inside values, as in a decimal comma. */
const SEPARATORS = ['\t', ';', '|', ','];
/** Spreadsheets double a quote, R's write.table puts a backslash before it, and some TSV has no quoting. */
const ESCAPES = ['"', '\\', undefined];
/** Spaces also stand between words, so they separate only if nearly all rows agree. */
const SPACED_FROM_SHARE = 0.9;

/** Enough that a table whose rows nearly all agree cannot seem to have half of them wrong. */
const LINES_PROBED = 48;

/** Excel names its separator on a first line such as `sep=;`. */
const DECLARATION = /^\s*"?sep=([ -~\t])"?\s*(\n|$)/i;
/** A cell in quotes beside a separator other than the tab, as in `a,"b"`. Quotes then mean something. */
const QUOTED_CELL = /^"[^"\n]*"[,;| ]|[,;| ]"/m;
/** A logger's decimal comma, as in `10:00:00,250 INFO`. */
const COMMA_IN_TIME = /:\d\d,(\d{3})+[ \]+Z]/;

export const filledCount = ({ cells }: SampleRow): number =>
  cells.reduce((count, cell) => (cell ? count + 1 : count), 0);

export const isCommentRow = ({ hasHash, cells }: GridRow, width: number): boolean =>
  hasHash && isComment(cells, width);

function commonestWidth(rows: GridRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of lowerHalf(rows.filter((row) => !isCommentRow(row, 1))))
    counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [best] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  return best?.[0] ?? 1;
}

/** Every cell of a sample becomes a string. */
class SampleTokenizer extends TableTokenizer {
  protected override begin(bytes: Uint8Array, end: number): void {
    const text = decode(bytes.subarray(0, end));
    this.row.ascii = isAscii(text) ? text : undefined;
  }
}

/** The rows up to the first whose quotes are wrong. A quote that is still open may close beyond the sample. */
function cutSample({ bytes, text }: Sample, dialect: Dialect): { rows: GridRow[]; isSound: boolean } {
  const rows: GridRow[] = [];
  const declaration = DECLARATION.exec(text)?.[0] ?? '';
  const tokenizer = new SampleTokenizer(
    dialect,
    (row) => {
      const { number, cells } = row.toSampleRow();
      if (!isBlankRow(cells))
        rows.push({ number, cells, lastLine: tokenizer.lastLine, hasHash: beginsWithHash(row) });
    },
    declaration ? declaration.trimEnd().split('\n').length : 0,
  );
  try {
    tokenizer.read(bytes);
    tokenizer.read(Uint8Array.of(0x0a));
    return { rows, isSound: true };
  } catch (error) {
    if (error instanceof JumbledError) return { rows, isSound: false };
    throw error;
  }
}

export function gridOf(sample: Sample, separator: string, isAligned = false): Grid {
  const mayLackQuoting = separator === '\t' || !QUOTED_CELL.test(sample.text);
  const gridWith = (mark: string | undefined): Grid & { isSound: boolean } => {
    const dialect = { separator, escape: mark, isAligned };
    const { rows, isSound } = cutSample(sample, dialect);
    return { dialect, rows, isSound, width: commonestWidth(rows) };
  };
  const usual = gridWith(ESCAPES[0]);
  if (usual.isSound) return usual;
  const others = ESCAPES.slice(1).map(gridWith);
  const sound = others.find(({ isSound, dialect }) => isSound && (dialect.escape || mayLackQuoting));
  // Wrong quotes are refused at their line by the reader. Without quoting, the sample still shows its shape.
  return sound ?? (usual.rows.length > 1 ? usual : { ...others[1], dialect: usual.dialect });
}

function agreement({ rows, width }: Grid): number {
  if (width < 2) return 0;
  const agreeing = rows.filter(({ cells }) => cells.length === width);
  // Separators that only pad a row count for less than any row that they really divide.
  return agreeing.filter((row) => filledCount(row) > 1).length + agreeing.length / (rows.length + 1);
}

const bestOf = (grids: Grid[]): Grid | undefined =>
  grids.filter(agreement).sort((a, b) => agreement(b) - agreement(a))[0];

function spacedGrid(sample: Sample): Grid {
  const aligned = gridOf(sample, ' ', true);
  // Single blanks differ from aligned ones only where some stand together, or at a line's end.
  const mayDiffer = / {2}|^ | $|\t/m.test(sample.text);
  return (mayDiffer && bestOf([aligned, gridOf(sample, ' ')])) || aligned;
}

function isEvenlySpaced({ rows, width }: Grid, share = SPACED_FROM_SHARE): boolean {
  const body = lowerHalf(rows.filter((row) => !isCommentRow(row, 1)));
  const agreeing = body.filter((row) => row.cells.length === width && filledCount(row) > 1);
  return width > 1 && agreeing.length >= share * body.length;
}

/** To cut every line of a log into its words is slow, and a few lines already show that their widths differ. */
function mayBeEvenlySpaced(sample: Sample): boolean {
  const { lines } = sample;
  if (!lines.some(({ text }) => text.includes(' '))) return false;
  const untrimmed = sample.text.split('\n');
  const texts = spread(lowerHalf(lines), LINES_PROBED).map(({ number }) => untrimmed[number - 1]);
  const hasCellOverLines = texts.some((text) => text.split('"').length % 2 === 0);
  if (lines.length < 4 * LINES_PROBED || hasCellOverLines) return true;
  const probe = takeSample(textEncoder().encode(texts.join('\n')), true);
  return isEvenlySpaced(spacedGrid(probe), SPACED_FROM_SHARE / 2);
}

export const findGrid = perSample((sample, options: ReaderOptions): Grid => {
  const { text, lines } = sample;
  const given = options.separator ?? DECLARATION.exec(text)?.[1];
  if (given) return given === ' ' ? spacedGrid(sample) : gridOf(sample, given);
  const isCommaDecimal =
    COMMA_IN_TIME.test(text) && areMostly(lines, (line) => COMMA_IN_TIME.test(line.text.split('"', 1)[0]));
  const separators = SEPARATORS.filter((each) => text.includes(each) && !(each === ',' && isCommaDecimal));
  const best = bestOf(separators.map((each) => gridOf(sample, each)));
  if (best && agreement(best) >= 1) return best;
  const spaced = mayBeEvenlySpaced(sample) ? spacedGrid(sample) : undefined;
  return spaced && isEvenlySpaced(spaced) ? spaced : (best ?? gridOf(sample, NO_SEPARATOR));
});

/** The one column that holds anything, if there is no other. */
export function onlyColumnOf({ rows, width }: Grid): number | undefined {
  if (width === 1) return 0;
  const full = rows.filter((row) => row.cells.length === width && !isCommentRow(row, 1));
  const used = new Set(lowerHalf(full).map(({ cells }) => cells.findIndex(Boolean)));
  return used.size === 1 && full.every((row) => filledCount(row) < 2) ? [...used][0] : undefined;
}

/** Whether it has the columns that the caller counts. Blanks must divide every row alike, or these are a log's fields. */
export function holdsColumns({ rows, width, dialect }: Grid, { columns }: ReaderOptions): boolean {
  const isRagged =
    dialect.separator === ' ' &&
    lowerHalf(rows).some(({ cells, hasHash }) => !hasHash && cells.length !== width);
  return !isRagged && columns.every((column) => typeof column === 'string' || column <= width);
}
