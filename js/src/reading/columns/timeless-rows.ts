// Rows in which the timestamp is not found. A log may have such lines, and a list of events an empty cell: those
// are skipped and reported. In any other row, a missing timestamp contradicts the description and is an error.

import { show } from '../../base/checks.js';
import { type Finding, type Remedy, warning } from '../../base/diagnostics.js';
import { textBetween } from '../bytes/encoding.js';
import { Lines } from '../rows/growing.js';
import type { Row } from '../rows/row.js';
import { missingTest } from '../sample/cells.js';
import type { ReaderOptions } from '../sample/options.js';
import { TimeFinder, type TimePlace } from '../timestamps/finder.js';
import { patternOf, timesIn } from '../timestamps/recognise.js';
import type { ColumnReading } from './reading.js';

/** How much of a skipped line is searched for another timestamp. */
const BYTES_SEARCHED = 200;
/** A clock, a date, a count since 1970 or a leading number, as in 10:15, 2024-03-05, 1709632800 or [12.5]. */
const MAY_BE_TIME = /\d:\d\d|\d[-/]\d\d[-/]\d|(?<!\w)1\d{9}|^[[(<]?\d/;

export class TimelessRows {
  #reading: ColumnReading;
  #place: TimePlace;
  #options: ReaderOptions;
  #isMissing: (text: string) => boolean;
  #lines: Lines;
  #count = 0;
  #firstLine = 0;
  /** Skipped lines that are neither indented nor comments, and so do not plainly belong to the line above. */
  #standalone = 0;
  /** For the first skipped line that seems to hold a timestamp in another format. */
  #advice: Remedy | undefined;

  constructor(reading: ColumnReading, place: TimePlace, options: ReaderOptions) {
    this.#reading = reading;
    this.#place = place;
    this.#options = options;
    this.#isMissing = missingTest(options);
    this.#lines = new Lines(reading.table.isList);
  }

  /** Returns false for a blank line, which is no row at all. */
  take(row: Row): boolean {
    const start = textBetween(row.bytes, row.start, Math.min(row.end, row.start + BYTES_SEARCHED));
    if (row.end - row.start <= BYTES_SEARCHED && !start.replace('\x1a', '').trim()) return false;
    const { isSearched } = this.#place;
    if (!isSearched) this.#checkCells(row);
    this.#count++;
    this.#firstLine ||= row.line;
    if (!/^[\s#]/.test(start)) this.#standalone++;
    if (isSearched && !this.#advice && start[0] !== '#' && MAY_BE_TIME.test(start)) {
      const bytes = row.bytes.subarray(row.start);
      const patterns = timesIn(bytes, Math.min(row.end - row.start, BYTES_SEARCHED)).map(
        ({ pattern }) => pattern,
      );
      this.#advice = this.#addPattern(
        `if line ${row.line} spells it otherwise, add its pattern`,
        row,
        patterns,
      );
    }
    return true;
  }

  /** `rows` counts the rows with a timestamp and those without. A stack trace loses no event, so it is only info. */
  notes(rows: number): Finding[] {
    if (this.#count === 0) return [];
    const mayBeData = this.#advice || !this.#place.isSearched || 2 * this.#standalone > rows;
    const lines =
      this.#count === 1 ? '1 line has no time and is' : `${this.#count} lines have no time and are`;
    const cause = `${lines} skipped, the first being ${this.#lines.name(this.#firstLine)}`;
    const finding = warning('lines-without-time', cause, ...(this.#advice ? [this.#advice] : []));
    return [this.#lines.mark(this.#firstLine, { ...finding, level: mayBeData ? 'warning' : 'info' })];
  }

  #checkCells(row: Row): void {
    const isSeries = this.#reading.value !== undefined;
    const cells = this.#place.columns.map((at) => row.text(at));
    const otherColumn: Remedy = ['choose another column', isSeries ? 'time' : 'column'];
    if (!cells.some(this.#isMissing)) {
      const text = cells.join(' ');
      const addPattern = this.#addPattern('add its pattern', row, [patternOf(text) ?? []].flat());
      const cause = `${show(text)} is not a time like those of the other rows`;
      throw this.#lines.error(row.line, cause, ['mend it'], addPattern, otherColumn);
    }
    if (isSeries && this.#reading.table.options.format === 'table')
      throw this.#lines.error(row.line, 'the row has no time', ['fill it in'], otherColumn);
  }

  /** `timeFormat` replaces the patterns that were guessed, so the remedy has to repeat them. */
  #addPattern(action: string, row: Row, candidates: string[]): Remedy {
    const { patterns, isOrderOpen } = this.#place;
    const { kind } = new TimeFinder(this.#place).pattern;
    // Naming a pattern would also settle whether the day or the month comes first, which only the user knows.
    const added = candidates.find((pattern) => {
      const finder = new TimeFinder({ ...this.#place, patterns: [pattern] });
      return finder.pattern.kind === kind && !finder.pattern.isEitherOrder && finder.find(row);
    });
    if (!added || isOrderOpen)
      return [`${action}, beside ${patterns.map(show).join(' and ')},`, 'timeFormat'];
    // A pattern alone would be sought in every column again, so a column that was guessed is named too.
    const option = this.#reading.value === undefined ? 'column' : 'time';
    const { columns, times } = this.#options;
    const guessed =
      times.length || (option === 'column' && columns.length) ? undefined : this.#reading.options[option];
    return [
      action,
      { ...(guessed !== undefined && { [option]: guessed }), timeFormat: [...patterns, added] },
    ];
  }
}
