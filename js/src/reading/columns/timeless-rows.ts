// Rows in which the description finds no timestamp. Each gets a second look, for a pattern that the sample did not
// show. Failing that, a log's line or an empty cell is skipped and reported. A series keeps the row's value, since
// most questions need no times. Among events, a cell that is no time is an error.

import { show } from '../../base/checks.js';
import { addOnce, type Finding, type Remedy, warning } from '../../base/diagnostics.js';
import type { JumbledError } from '../../base/errors.js';
import { textBetween } from '../bytes/encoding.js';
import { Lines } from '../rows/growing.js';
import type { Row } from '../rows/row.js';
import { missingTest } from '../sample/cells.js';
import { isNumber } from '../sample/numbers.js';
import type { ReaderOptions } from '../sample/options.js';
import { MOST_PATTERNS } from '../timestamps/evidence.js';
import { TimeFinder, type TimePlace } from '../timestamps/finder.js';
import { patternOf, timesIn } from '../timestamps/recognise.js';
import type { ColumnReading } from './reading.js';

/** How much of a skipped line is searched for another timestamp. */
const BYTES_SEARCHED = 200;
/** A clock, a date, a count since 1970 or a leading number, as in 10:15, 2024-03-05, 1709632800 or [12.5]. */
const MAY_BE_TIME = /\d:\d\d|\d[-/]\d\d[-/]\d|(?<!\w)1\d{9}|^[[(<]?\d/;
/** Trying every built-in pattern is slow, so a file with many odd rows gets only so many tries. */
const SECOND_LOOKS = 1000;
/** A cell with fewer digits is no timestamp with a typo, but a word such as "Mean", or a legend. */
const LIKE_A_TIME = /^\W*(\p{L}+\W+){0,2}\d.*\d/u;

const startOf = (row: Row): string =>
  textBetween(row.bytes, row.start, Math.min(row.end, row.start + BYTES_SEARCHED));

export class TimelessRows {
  #reading: ColumnReading;
  #place: TimePlace;
  #finder: TimeFinder;
  #options: ReaderOptions;
  #isMissing: (text: string) => boolean;
  #lines: Lines;
  #looksLeft = SECOND_LOOKS;
  #count = 0;
  #firstLine = 0;
  /** Skipped lines that are neither indented nor comments, and so do not plainly belong to the line above. */
  #standalone = 0;
  /** Comments that seem to hold a time. In some logs, such as MySQL's of slow queries, those are the events. */
  #timedComments = 0;
  #mayHaveLostData = false;
  /** For the first skipped line that seems to hold a timestamp in another format. */
  #advice: Remedy | undefined;

  constructor(reading: ColumnReading, place: TimePlace, finder: TimeFinder, options: ReaderOptions) {
    this.#reading = reading;
    this.#place = place;
    this.#finder = finder;
    this.#options = options;
    this.#isMissing = missingTest(options);
    this.#lines = new Lines(reading.table.rowNoun);
  }

  /** Whether the row has its time in a built-in pattern, as it would have been found in the sample. */
  findsAnotherPattern(row: Row): boolean {
    const { patternIn, isSearched } = this.#place;
    if (!patternIn || this.#looksLeft === 0 || this.#finder.patterns.length >= MOST_PATTERNS) return false;
    if (!(isSearched ? MAY_BE_TIME.test(startOf(row)) : /\d/.test(this.#finder.textIn(row)))) return false;
    this.#looksLeft--;
    const fields = {
      number: row.line,
      cells: isSearched
        ? startOf(row)
            .trim()
            .split(/[ \t]+/)
        : [],
    };
    const added = this.#fitting(row, [patternIn(isSearched ? fields : row.toSampleRow()) ?? []].flat());
    if (added) this.#finder.add(added);
    return added !== undefined && this.#finder.find(row);
  }

  /** Whether the row belongs to a series though it has no time. Among JSON's rows, one may simply be of another kind. */
  isValue(row: Row, needsTimes: boolean): boolean {
    const { value, table, isEvents } = this.#reading;
    if (value === undefined || isEvents || this.#place.isSearched) return false;
    if (needsTimes && this.#hasEmptyCell(row) && table.options.format !== 'table') return false;
    return isNumber(row.text(value)) || LIKE_A_TIME.test(this.#finder.textIn(row));
  }

  errorFor(row: Row): JumbledError {
    const otherColumn: Remedy = ['choose another column', this.#reading.isEvents ? 'column' : 'time'];
    if (this.#hasEmptyCell(row))
      return this.#lines.error(row.line, 'the row has no time', ['fill it in'], otherColumn);
    const text = this.#finder.textIn(row);
    const addPattern = this.#addPattern('add its pattern', row, [patternOf(text) ?? []].flat());
    const cause = `${show(text)} is not a time like those of the other rows`;
    return this.#lines.error(row.line, cause, ['mend it'], addPattern, otherColumn);
  }

  /** For a row of a series that is kept. A word in place of its time may mark a summary, which is no data. */
  noteKept(row: Row, { explanation }: JumbledError): void {
    const finding = LIKE_A_TIME.test(this.#finder.textIn(row))
      ? warning('time-unreadable', explanation.cause, ...explanation.advice)
      : warning('row-without-time', `${this.#lines.name(row.line)} has no time, but its value is read`, [
          'if it is no data, remove it',
        ]);
    addOnce(this.#reading.notes, this.#lines.mark(row.line, finding));
  }

  /** Returns false for a blank line, which is no row at all. */
  skip(row: Row): boolean {
    const start = startOf(row);
    if (row.end - row.start <= BYTES_SEARCHED && !start.replace('\x1a', '').trim()) return false;
    const { isSearched } = this.#place;
    const { value, isEvents } = this.#reading;
    if (!isSearched && isEvents && !this.#hasEmptyCell(row)) throw this.errorFor(row);
    if (!isSearched && (value === undefined || !this.#isMissing(row.text(value))))
      this.#mayHaveLostData = true;
    this.#count++;
    this.#firstLine ||= row.line;
    if (isSearched && !/^[\s#]/.test(start)) this.#standalone++;
    if (isSearched && start[0] === '#' && /\d:\d\d:\d\d/.test(start)) this.#timedComments++;
    if (isSearched && !this.#advice && start[0] !== '#' && MAY_BE_TIME.test(start)) {
      const times = timesIn(row.bytes.subarray(row.start), Math.min(row.end - row.start, BYTES_SEARCHED));
      const action = `if line ${row.line} writes it otherwise, add its pattern`;
      const isInField =
        this.#place.columns.length > 0 && this.#finder.pattern.kind === 'number' && times.length === 0;
      this.#advice = isInField
        ? [`if line ${row.line} has it in another field, find it as a group named time`, 'pattern']
        : this.#addPattern(
            action,
            row,
            times.map(({ pattern }) => pattern),
          );
    }
    return true;
  }

  /** `rows` counts the rows with a timestamp and those without. A stack trace loses no event, so it is only info. */
  notes(rows: number): Finding[] {
    if (this.#count === 0) return [];
    const areMost = 2 * this.#standalone > rows || this.#timedComments > rows - this.#count;
    const advice =
      this.#advice ?? (areMost ? ['if they have one, give its pattern', 'timeFormat'] : undefined);
    const noun = this.#reading.table.rowNoun ?? 'line';
    const lines =
      this.#count === 1 ? `1 ${noun} has no time and is` : `${this.#count} ${noun}s have no time and are`;
    const cause = `${lines} skipped, the first being ${this.#lines.name(this.#firstLine)}`;
    const finding = warning('lines-without-time', cause, ...(advice ? [advice] : []));
    const level = advice || this.#mayHaveLostData ? 'warning' : 'info';
    return [this.#lines.mark(this.#firstLine, { ...finding, level })];
  }

  #hasEmptyCell(row: Row): boolean {
    return this.#place.columns.some((at) => this.#isMissing(row.text(at)));
  }

  /** A pattern of the same kind that finds the row's time. Whether a day or a month comes first, only the user knows. */
  #fitting(row: Row, candidates: string[]): string | undefined {
    if (this.#place.isOrderOpen) return undefined;
    return candidates.find((source) => {
      const finder = new TimeFinder({ ...this.#place, patterns: [source] });
      return (
        finder.pattern.kind === this.#finder.pattern.kind && !finder.pattern.isEitherOrder && finder.find(row)
      );
    });
  }

  /** `timeFormat` replaces the patterns that were guessed, so the remedy has to repeat them. */
  #addPattern(action: string, row: Row, candidates: string[]): Remedy {
    const { patterns } = this.#finder;
    const added = this.#fitting(row, candidates);
    if (!added) return [`${action}, beside ${patterns.map(show).join(' and ')},`, 'timeFormat'];
    // A pattern alone would be sought in every column again, so a column that was guessed is named too.
    const option = this.#reading.isEvents ? 'column' : 'time';
    const { columns, times } = this.#options;
    const guessed =
      times.length || (option === 'column' && columns.length) ? undefined : this.#reading.options[option];
    return [
      action,
      { ...(guessed !== undefined && { [option]: guessed }), timeFormat: [...patterns, added] },
    ];
  }
}
