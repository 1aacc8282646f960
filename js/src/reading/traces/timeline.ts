// The times of a file, row by row. What one row leaves open, such as the order of day and month, others settle.
import { show } from '../../base/checks.js';
import { JumbledError } from '../../base/errors.js';
import { Growing, Labels, Lines } from '../formats/growing.js';
import { monthOf, type TimeKind, type TimeParts } from '../formats/spellings.js';
import {
  billionthsOf,
  DAY_MS,
  dayStart,
  intoYear,
  plainDate,
  splitNumber,
  timeOfDay,
  yearOf,
} from './calendar.js';

const YEAR_MS = 366 * DAY_MS;
const FEBRUARY_29 = 59 * DAY_MS;

export class Timeline {
  readonly kind: TimeKind;
  /** Milliseconds, unless the times are plain numbers. */
  readonly wholes = new Growing();
  readonly billionths = new Growing();
  readonly labels = new Labels();
  readonly lines = new Lines();
  hasZone = false;
  #notes: string[];
  #dayFirst: boolean | undefined;
  /** The line that settled the order, unless the caller did. */
  #settledAt = 0;
  /** By row, until then: what reading the month first would add. */
  #swaps = new Growing();
  #noted = new Set<string>();
  /** The years or days that a time without them has passed. */
  #turns = 0;
  #lastInTurn = Number.NaN;
  #lastShortDate: TimeParts = {};

  constructor(kind: TimeKind, dayFirst: boolean | undefined, notes: string[]) {
    this.kind = kind;
    this.#dayFirst = dayFirst;
    this.#notes = notes;
  }

  get length(): number {
    return this.wholes.length;
  }

  push(parts: TimeParts, label: string, line: number): void {
    let whole: number;
    let billionths = 0;
    if (this.kind !== 'number') {
      whole = this.#milliseconds(parts, label, line);
      billionths = billionthsOf(parts);
    } else if (label.length < 16 && Number.isInteger(Number(label))) {
      whole = Number(label);
    } else {
      const split = splitNumber(label);
      ({ whole, billionths } = split);
      if (split.isRounded)
        this.#noteOnce('rounded', `times are rounded to nine decimals, the first on line ${line}`);
    }
    if (Number.isNaN(whole))
      throw new JumbledError('BAD_INPUT', `line ${line}: there is no such time as ${show(label)}`);
    this.#add(whole, billionths, label, line);
  }

  /** Takes the two commonest spellings without a pattern's groups, which cost most of a row. False for any other. */
  pushPlain(text: string, line: number): boolean {
    const whole =
      this.kind === 'dated' && !this.hasZone
        ? plainDate(text)
        : this.kind === 'number' && /^\d{1,15}$/.test(text)
          ? Number(text)
          : Number.NaN;
    if (!Number.isNaN(whole)) this.#add(whole, 0, text, line);
    return !Number.isNaN(whole);
  }

  /** From row a to row b. */
  between(a: number, b: number, wholes = this.wholes.items, billionths = this.billionths.items): number {
    return wholes[b] - wholes[a] + (billionths[b] - billionths[a]) / 1e9;
  }

  describe(row: number): string {
    return `line ${this.lines.at(row)} (${show(this.labels.at(row))})`;
  }

  end(): void {
    const open = this.#dayFirst === undefined ? this.#swaps.items.findIndex(Boolean) : -1;
    if (open >= 0) {
      const cause = 'may have the day or the month first, and no row settles it';
      throw new JumbledError('BAD_INPUT', `${this.describe(open)} ${cause}; say which with dayFirst`);
    }
    if (this.kind === 'yearless') this.#dropLeapDays();
  }

  #add(whole: number, billionths: number, label: string, line: number): void {
    this.wholes.push(whole);
    this.billionths.push(billionths);
    this.labels.push(label);
    this.lines.push(line);
  }

  #noteOnce(key: string, note: string): void {
    if (!this.#noted.has(key)) this.#notes.push(note);
    this.#noted.add(key);
  }

  #milliseconds(parts: TimeParts, label: string, line: number): number {
    const time = timeOfDay(parts);
    if (this.length && this.hasZone !== Boolean(parts.zone) && parts.hour)
      this.#noteOnce(
        'zones',
        `only some times have a zone, as line ${line} shows; the others are read as UTC`,
      );
    this.hasZone = Boolean(parts.zone);
    if (this.kind === 'clock')
      return this.#turned(
        time,
        DAY_MS,
        `the times have no date, and are taken to pass midnight at line ${line}`,
      );
    if (this.kind === 'yearless')
      return this.#turned(
        intoYear(parts) + time,
        YEAR_MS,
        `the times have no year, and are taken to pass New Year at line ${line}`,
      );
    const year = yearOf(parts.year as string);
    if (!parts.first) return dayStart(year, monthOf(parts.month as string), Number(parts.day)) + time;
    if (parts.hour && parts.year?.length === 2) this.#doubtYear(parts, line);
    return this.#eitherDay(year, Number(parts.first), Number(parts.second), label, line) + time;
  }

  /** Some logs write 17/06/09 for 9 June 2017, and then a night passes for a year. */
  #doubtYear(parts: TimeParts, line: number): void {
    const { first, second, year } = this.#lastShortDate;
    this.#lastShortDate = parts;
    if (first === parts.first && second === parts.second && year !== parts.year)
      this.#noteOnce(
        'year',
        `only a date's last number changes at line ${line}, and it is read as the year; if the year comes first, write it with four digits`,
      );
  }

  /** A jump of more than half a turn is taken for a short one across the turn's end. */
  #turned(time: number, turn: number, note: string): number {
    const turns = Math.round((this.#lastInTurn - time) / turn) || 0;
    // A day's first and last event may be more than twelve hours apart.
    if (turns > 0 || (turns < 0 && time - this.#lastInTurn > 0.9 * turn)) {
      this.#turns += turns;
      this.#noteOnce('turn', note);
    }
    this.#lastInTurn = time;
    return time + this.#turns * turn;
  }

  #eitherDay(year: number, first: number, second: number, label: string, line: number): number {
    const [dayFirst, monthFirst] = [dayStart(year, second, first), dayStart(year, first, second)];
    const [canDay, canMonth] = [dayFirst, monthFirst].map(Number.isFinite);
    if (this.#dayFirst === undefined && canDay !== canMonth) {
      this.#dayFirst = canDay;
      this.#settledAt = line;
      const wholes = this.wholes.items;
      if (canMonth) for (const [row, swap] of this.#swaps.items.entries()) wholes[row] += swap;
    }
    if (this.#dayFirst === undefined) {
      while (this.#swaps.length < this.length) this.#swaps.push(0);
      this.#swaps.push(monthFirst - dayFirst);
    } else if (canDay !== canMonth && canDay !== this.#dayFirst) {
      const other = this.#settledAt
        ? `line ${this.#settledAt} has it second`
        : 'the opposite was asked for with dayFirst';
      throw new JumbledError(
        'BAD_INPUT',
        `line ${line}: ${show(label)} has the ${canDay ? 'day' : 'month'} first, but ${other}`,
      );
    }
    return this.#dayFirst === false ? monthFirst : dayFirst;
  }

  /** Each year was counted with 366 days. Those without a row on 29 February lose it. */
  #dropLeapDays(): void {
    const wholes = this.wholes.items;
    const [leapYears, before, after] = [new Set<number>(), new Set<number>(), new Set<number>()];
    for (const time of wholes) {
      const turn = Math.floor(time / YEAR_MS);
      const rest = time - turn * YEAR_MS - FEBRUARY_29;
      (rest < 0 ? before : rest < DAY_MS ? leapYears : after).add(turn);
    }
    const years = [...before, ...after];
    const [first, last] = [Math.min(...years), Math.max(...years)];
    const dropped = Array.from({ length: last - first + 1 }, (_, at) => first + at).filter(
      (year) => !leapYears.has(year),
    );
    const ends = dropped.map((year) => year * YEAR_MS + FEBRUARY_29);
    const lostBy = (time: number): number => ends.reduce((lost, end) => lost + Number(time > end), 0);
    if (wholes.some((time) => lostBy(time) !== lostBy(wholes[0])))
      this.#notes.push(
        'the times have no year and none is on 29 February, so February is taken to have 28 days',
      );
    for (let row = 0; row < wholes.length; row++) wholes[row] -= DAY_MS * lostBy(wholes[row]);
  }
}
