// Takes the times and the values out of rows, as the description says. It guesses nothing.

import { type Finding, info } from '../../base/diagnostics.js';
import { JumbledError } from '../../base/errors.js';
import type { Reader } from '../bytes/stream.js';
import { Lines } from '../rows/growing.js';
import type { Row } from '../rows/row.js';
import { emptyRowNote } from '../rows/symbol-column.js';
import { hasBounds, type ReaderOptions, TIME_UNITS } from '../sample/options.js';
import { rowsWithin } from '../timestamps/bounds.js';
import { TimeFinder } from '../timestamps/finder.js';
import { Timeline } from '../timestamps/timeline.js';
import { CFastPath } from './fast-path.js';
import { GroupWatch } from './groups.js';
import { NumberColumn } from './number-column.js';
import { outlierNotes } from './outliers.js';
import type { ColumnReading } from './reading.js';
import { RecordColumn } from './record-column.js';
import { byCalendar } from './records.js';
import { TimelessRows } from './timeless-rows.js';

export class ColumnReader implements Reader {
  readonly timeline: Timeline | undefined;
  readonly numbers: NumberColumn | undefined;
  /** Undefined without `by`. The calendar's are there after `settle`. */
  records: RecordColumn | undefined;
  /** After `settle`: `since`, in the numbers of the timeline. */
  start: number | undefined;
  #count = 0;
  #fastPath: CFastPath | undefined;
  #reading: ColumnReading;
  #options: ReaderOptions;
  #notes: Finding[];
  #rows: Reader;
  #finder: TimeFinder | undefined;
  #groups: GroupWatch | undefined;

  #timeless: TimelessRows | undefined;
  #firstBlank = 0;

  /** A reader that uses the fast path must be released. */
  constructor(reading: ColumnReading, options: ReaderOptions, { usesFastPath = true } = {}) {
    const { table, time, value, by, notes, refusal } = reading;
    if (refusal) throw refusal;
    this.#reading = reading;
    this.#options = options;
    this.#notes = notes;

    if (time) {
      this.#finder = new TimeFinder(time);
      this.timeline = new Timeline(this.#finder, time, new Lines(table.rowNoun), notes);
      this.#timeless = new TimelessRows(reading, time, this.#finder, options);
    }
    if (value !== undefined) {
      this.numbers = new NumberColumn(options, table.options.separator, new Lines(table.rowNoun));
      if (typeof by !== 'number' && !reading.isEvents) this.#groups = new GroupWatch(reading, notes);
    }
    if (typeof by === 'number') this.records = new RecordColumn();
    const needed = [...(time?.columns ?? []), ...[value, by].filter((at) => typeof at === 'number')];
    // A header that comes again must not pass for data, as it would under a name such as 2020.
    const hasPlainNames = !table.options.header || needed.every((at) => /\p{L}|^$/u.test(table.names[at]));
    if (usesFastPath && hasPlainNames && !options.expression)
      this.#fastPath = new CFastPath(reading, {
        timeline: this.timeline,
        numbers: this.numbers,
        groups: this.#groups,
        records: this.records,
      });
    this.#rows = table.reader(needed, (row) => this.#take(row), notes, this.#fastPath);
  }

  /** The rows so far, those without a time included. */
  get count(): number {
    return this.#count + (this.#fastPath?.count ?? 0);
  }

  release(): void {
    this.#fastPath?.release();
  }

  get isInRow(): boolean | undefined {
    return this.#rows.isInRow;
  }

  /** The milliseconds in one of the times, if they are plain numbers of a known unit. */
  get unit(): number | undefined {
    const isSeconds = this.#reading.time?.patterns[0].includes('%s');
    const unit = this.#options.unit ?? (isSeconds ? 's' : undefined);
    return unit && this.timeline?.kind === 'number' ? TIME_UNITS[unit] : undefined;
  }

  read(chunk: Uint8Array): void {
    this.#rows.read(chunk);
  }

  end(): void {
    this.#rows.end();
    this.close();
    this.numbers?.end(this.#notes);
  }

  /** After `end`: counts the midnights and New Years that have passed, and adds the last notes. */
  settle(): void {
    this.#groupByCalendar();
    this.timeline?.settle();
    if (this.timeline?.fault && this.#needsTimes) throw this.timeline.fault.error;
    this.#keepPeriod();
    this.#notes.push(...(this.numbers?.unknownNotes() ?? []));
    this.noteRows();
  }

  /** Makes the rows so far readable. */
  close(): void {
    const { unit } = this;
    this.timeline?.close();
    if (unit && !this.timeline?.isInMs) this.timeline?.scale(unit);
  }

  /** Adds the notes on the rows so far. */
  noteRows(): void {
    const { numbers } = this;
    if (numbers) this.#notes.push(...outlierNotes(numbers.values.items, numbers.lines, this.#options));
    if (this.records?.names.includes(''))
      this.#notes.push(
        info('empty-record-name', 'the rows that have no value to go by are a record with an empty name'),
      );
    // Where the rows have times, a row that is missing shows as a gap in those.
    if (this.#firstBlank)
      this.#notes.push({ ...emptyRowNote(this.#firstBlank), level: this.timeline ? 'info' : 'warning' });
    this.#notes.push(...(this.#timeless?.notes(this.count) ?? []));
  }

  /** A sum over rows needs no times, so a series is read even if some are faulty. */
  get #needsTimes(): boolean {
    const { isEvents, by } = this.#reading;
    return (
      Boolean(isEvents) ||
      this.#options.every !== undefined ||
      hasBounds(this.#options) ||
      typeof by === 'string'
    );
  }

  #keepPeriod(): void {
    const { timeline, numbers } = this;
    if (!timeline?.length || !hasBounds(this.#options)) return;
    const { rows, start } = rowsWithin(timeline, (this.#finder as TimeFinder).patterns, this.#options);
    this.start = start;
    for (const each of [timeline, numbers?.values, numbers?.lines]) each?.keep(rows);
    this.records = this.records?.ofRows(rows);
  }

  #groupByCalendar(): void {
    const { by } = this.#reading;
    if (typeof by !== 'string') return;
    this.timeline?.assumeUnit();
    this.records = byCalendar(this.timeline, by);
  }

  /** Takes the row's time. Returns 'faulty' for a row of a series that is kept without one. */
  #takeTime(
    row: Row,
    timeline: Timeline,
    finder: TimeFinder,
    timeless: TimelessRows,
  ): 'read' | 'faulty' | 'none' {
    let fault: JumbledError;
    if (finder.find(row) || timeless.findsAnotherPattern(row)) {
      try {
        timeline.push(row.line);
        return 'read';
      } catch (error) {
        if (!(error instanceof JumbledError) || error.code !== 'BAD_INPUT') throw error;
        fault = error;
      }
    } else if (timeless.isValue(row, this.#needsTimes)) {
      fault = timeline.fault?.error ?? timeless.errorFor(row);
    } else {
      if (timeless.skip(row)) this.#count++;
      return 'none';
    }
    if (this.#needsTimes) throw fault;
    timeless.noteKept(row, fault);
    timeline.pushUnreadable(
      this.#reading.time?.isSearched ? finder.label : finder.textIn(row),
      row.line,
      fault,
    );
    return 'faulty';
  }

  #take(row: Row): boolean {
    const { timeline, numbers } = this;
    const time = timeline
      ? this.#takeTime(row, timeline, this.#finder as TimeFinder, this.#timeless as TimelessRows)
      : 'read';
    if (time === 'none') return false;

    this.#count++;
    if (numbers) {
      if (row.blankRowsBefore && numbers.values.length) this.#takeBlankRows(row, numbers);
      if (!timeline?.hasMovedOn) this.#groups?.see(row);
      numbers.push(row, this.#reading.value as number);
    }
    this.records?.push(this.records.numberOf(row.text(this.#reading.by as number)));
    if (time === 'read') this.#fastPath?.learn();
    return true;
  }

  /** In a single column an empty row is an empty cell. In a wider table it is spacing. */
  #takeBlankRows({ blankRowsBefore, line }: Row, numbers: NumberColumn): void {
    const { onlyColumn, isDoubleSpaced } = this.#reading.table;
    const blanks = isDoubleSpaced ? blankRowsBefore >> 1 : blankRowsBefore;
    if (onlyColumn !== undefined && !this.timeline && !this.records)
      for (let left = blanks; left > 0; left--) numbers.pushUnknown(line - left);
    else if (blanks) this.#firstBlank ||= line;
  }
}
