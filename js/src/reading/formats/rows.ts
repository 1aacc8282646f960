// Streams the rows of a table through Papa Parse, and knows the line of each.
import Papa from 'papaparse/papaparse.min.js';
import { JumbledError } from '../../base/errors.js';
import { decode } from '../bytes/encoding.js';

export interface Dialect {
  /** NO_SEPARATOR for a single column. */
  separator: string;
  /** What comes before a quote inside quotes; undefined where quotes mean nothing. */
  escape: string | undefined;
  /** Whether several separators in a row are one, as in columns that are aligned with spaces. */
  isAligned: boolean;
}

/** No text has it: a file with a NUL is refused as binary. */
export const NO_SEPARATOR = '\0';

/** Ends a row whose quote is never closed, before the rest of the file is held as one cell. */
const MAX_ROW_CHARACTERS = 2 ** 26;

export interface Parsed {
  rows: string[][];
  /** Of the text that those rows take. */
  length: number;
  /** The first row whose quotes are wrong, if any. */
  badRow?: number;
}

export const withLineFeeds = (text: string): string =>
  text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;

/** The whole rows of a text whose lines end in LF. */
export function parseRows(text: string, { separator, escape: escapeChar, isAligned }: Dialect): Parsed {
  const parser = new Papa.Parser({ delimiter: separator, newline: '\n', escapeChar, fastMode: !escapeChar });
  const { data, errors, meta }: Papa.ParseResult<string[]> = parser.parse(text, 0, true);
  const rows = isAligned ? data.map((cells) => cells.filter((cell) => cell.trim())) : data;
  return { rows, length: meta.cursor, badRow: errors[0]?.row };
}

function countLineFeeds(text: string, end = text.length): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

export const linesInRow = (cells: string[]): number =>
  cells.reduce((sum, cell) => sum + countLineFeeds(cell), 1);

export class RowReader {
  #dialect: Dialect;
  #linesToSkip: number;
  #onRow: (cells: string[]) => void;
  #pending = '';
  #endedInCr = false;
  /** A long row is parsed again only when it has doubled, which keeps the time linear. */
  #parseFrom = 0;
  #line = 1;

  constructor(dialect: Dialect, linesToSkip: number, onRow: (cells: string[]) => void) {
    this.#dialect = dialect;
    this.#linesToSkip = linesToSkip;
    this.#onRow = onRow;
  }

  /** Where the row in hand begins. */
  get line(): number {
    return this.#line;
  }

  error(cause: string, line = this.line): JumbledError {
    return new JumbledError('BAD_INPUT', `line ${line}: ${cause}`);
  }

  read(chunk: Uint8Array): void {
    if (chunk.length === 0) return;
    const text = decode(chunk);
    this.#pending += withLineFeeds(this.#endedInCr && text[0] === '\n' ? text.slice(1) : text).replaceAll(
      '\ufeff',
      '',
    );
    this.#endedInCr = text.endsWith('\r');
    if (this.#pending.length >= this.#parseFrom) this.#parse();
    if (this.#pending.length > MAX_ROW_CHARACTERS) {
      const cause = `the row is longer than the limit of ${MAX_ROW_CHARACTERS} characters, or a quote is never closed`;
      throw new JumbledError('TOO_LARGE', `line ${this.line}: ${cause}`);
    }
  }

  end(): void {
    // DOS ended a file with this mark.
    this.#pending = `${this.#pending.replace('\x1a', '')}\n`;
    this.#parse();
    if (this.#pending) throw this.error('a quote is never closed, so the file may be cut off');
  }

  #parse(): void {
    for (; this.#line <= this.#linesToSkip; this.#line++) {
      const end = this.#pending.indexOf('\n');
      if (end < 0) return;
      this.#pending = this.#pending.slice(end + 1);
    }
    const text = this.#pending;
    const { rows, length, badRow } = parseRows(text.slice(0, text.lastIndexOf('\n') + 1), this.#dialect);
    const hasLongRows = text.includes('"') && countLineFeeds(text, length) > rows.length;
    for (let at = 0; at < (badRow ?? rows.length); at++) {
      this.#onRow(rows[at]);
      this.#line += hasLongRows ? linesInRow(rows[at]) : 1;
    }
    if (badRow !== undefined)
      throw this.error('text follows the closing quote of a cell; a quote inside a cell is written twice');
    this.#pending = text.slice(length);
    this.#parseFrom = Math.min(2 * this.#pending.length, MAX_ROW_CHARACTERS);
  }
}
