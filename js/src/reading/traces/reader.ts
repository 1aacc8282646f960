// Takes the times and the values out of rows, as the description says. It guesses nothing.
import { show } from '../../base/checks.js';
import { type Choices, TIME_UNITS } from '../choices.js';
import type { TraceReading } from '../family.js';
import { missingTest } from '../rows/cells.js';
import { type Row, textOf } from '../rows/row.js';
import type { Reader } from '../text.js';
import { TimeFinder } from '../times/finder.js';
import { Timeline } from '../times/timeline.js';
import { GroupWatch } from './groups.js';
import { NumberColumn } from './number-column.js';
import { outlierNotes } from './outliers.js';
import { RecordColumn } from './record-column.js';
import { byCalendar } from './records.js';
import { Skimmer } from './skimmer.js';

/** Of a line that is skipped. */
const BYTES_LOOKED_AT = 200;
const SOME_TIME = /\d:\d\d|\d[-/]\d\d[-/]\d/;

export class TraceReader implements Reader {
  readonly timeline: Timeline | undefined;
  readonly numbers: NumberColumn | undefined;
  /** Undefined without `by`. The calendar's are there after `settle`. */
  records: RecordColumn | undefined;
  #count = 0;
  #skimmer: Skimmer | undefined;
  #reading: TraceReading;
  #choices: Choices;
  #notes: string[];
  #rows: Reader;
  #finder: TimeFinder | undefined;
  #groups: GroupWatch | undefined;
  #isMissing: (text: string) => boolean;
  #skipped = { count: 0, first: 0, advice: '' };
  #firstBlank = 0;

  /** A sample is too short to be skimmed. */
  constructor(reading: TraceReading, choices: Choices, isSample = false) {
    const { sheet, time, value, by, notes, refusal } = reading;
    if (refusal) throw refusal;
    this.#reading = reading;
    this.#choices = choices;
    this.#notes = notes;
    this.#isMissing = missingTest(choices);
    if (time) {
      this.#finder = new TimeFinder(time);
      this.timeline = new Timeline(this.#finder, time, notes);
    }
    if (value !== undefined) {
      this.numbers = new NumberColumn(choices, sheet.options.separator);
      if (typeof by !== 'number') this.#groups = new GroupWatch(reading, notes);
    }
    if (typeof by === 'number') this.records = new RecordColumn();
    const needed = [...(time?.columns ?? []), ...[value, by].filter((at) => typeof at === 'number')];
    // A header that comes again must not pass for data, as it would under a name such as 2020.
    const hasPlainNames = !sheet.options.header || needed.every((at) => /\p{L}|^$/u.test(sheet.names[at]));
    if (hasPlainNames && !isSample)
      this.#skimmer = new Skimmer(reading, {
        timeline: this.timeline,
        numbers: this.numbers,
        groups: this.#groups,
        records: this.records,
      });
    this.#rows = sheet.reader(needed, (row) => this.#take(row), notes, this.#skimmer);
  }

  /** The rows so far, those without a time included. */
  get count(): number {
    return this.#count + (this.#skimmer?.count ?? 0);
  }

  release(): void {
    this.#skimmer?.release();
  }

  get isInRow(): boolean | undefined {
    return this.#rows.isInRow;
  }

  /** The milliseconds in one of the times, if they are plain numbers of a known unit. */
  get unit(): number | undefined {
    const isSeconds = this.#reading.time?.patterns[0].includes('%s');
    const unit = this.#choices.unit ?? (isSeconds ? 's' : undefined);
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
    if (numbers) this.#notes.push(...outlierNotes(numbers.values.items, numbers.lines));
    if (this.records?.names.includes(''))
      this.#notes.push('the rows that have no value to go by are a record with an empty name');
    if (this.#firstBlank)
      this.#notes.push(`empty rows are skipped, the first above line ${this.#firstBlank}`);
    const { count, first, advice } = this.#skipped;
    const lines = count === 1 ? '1 line has no time and is' : `${count} lines have no time and are`;
    if (count) this.#notes.push(`${lines} skipped, the first being line ${first}${advice}`);
  }

  #groupByCalendar(): void {
    const { by } = this.#reading;
    if (typeof by !== 'string') return;
    this.timeline?.assumeUnit();
    this.records = byCalendar(this.timeline, by);
  }

  #take(row: Row): void {
    const { timeline, numbers } = this;
    if (timeline) {
      if (!this.#finder?.find(row)) {
        this.#takeTimeless(row);
        return;
      }
      timeline.push(row.line);
    }
    this.#count++;
    if (numbers) {
      if (row.blankRowsBefore && numbers.values.length) this.#takeBlankRows(row, numbers);
      if (!timeline?.hasMovedOn) this.#groups?.see(row);
      numbers.push(row, this.#reading.value as number);
    }
    this.records?.push(this.records.numberOf(row.text(this.#reading.by as number)));
    this.#skimmer?.learn();
  }

  /** A log may have lines without a time, and events a row whose cell is empty. Any other is a contradiction. */
  #takeTimeless(row: Row): void {
    const { time, sheet } = this.#reading;
    const start = textOf(row.bytes, row.start, Math.min(row.end, row.start + BYTES_LOOKED_AT));
    if (row.end - row.start <= BYTES_LOOKED_AT && !start.replace('\x1a', '').trim()) return;
    this.#count++;
    if (time && !time.isSearched) {
      const option = this.numbers ? 'time' : 'column';
      const cells = time.columns.map((at) => row.text(at));
      if (!cells.some(this.#isMissing))
        throw row.error(
          `${show(cells.join(' '))} is not a time like those of the other rows; mend it, add its pattern with timeFormat, or choose another column with ${option}`,
        );
      if (this.numbers && sheet.options.format === 'table')
        throw row.error('the row has no time; fill it in, or choose another column with time');
    }
    const skipped = this.#skipped;
    skipped.count++;
    skipped.first ||= row.line;
    if (!skipped.advice && start[0] !== '#' && SOME_TIME.test(start))
      skipped.advice = `; if line ${row.line} spells it otherwise, add its pattern with timeFormat`;
  }

  /** In a single column an empty row is an empty cell. In a wider table it is spacing. */
  #takeBlankRows({ blankRowsBefore, line }: Row, numbers: NumberColumn): void {
    const { onlyColumn, isDoubleSpaced } = this.#reading.sheet;
    const blanks = isDoubleSpaced ? blankRowsBefore >> 1 : blankRowsBefore;
    if (onlyColumn !== undefined && !this.timeline && !this.records)
      for (let left = blanks; left > 0; left--) numbers.pushUnknown(line - left);
    else if (blanks) this.#firstBlank ||= line;
  }
}
