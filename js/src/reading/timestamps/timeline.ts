// The times of a file, row by row. What one row leaves open, such as the order of day and month, others settle.

import { inRounds } from '../../base/arrays.js';
import { show } from '../../base/checks.js';
import { textEncoder } from '../../base/codec.js';
import { addOnce, type Finding, info, warning } from '../../base/diagnostics.js';
import { JumbledError } from '../../base/errors.js';
import { countAtMost } from '../../base/search.js';
import type { TimeUnit } from '../../base/series-types.js';
import { Growing, type Lines } from '../rows/growing.js';
import { TIME_UNITS } from '../sample/options.js';
import { dayStart, LEAP_YEAR, startOfDay, timeOfDay } from './calendar.js';
import type { Continuation } from './continuations.js';
import { DAY_ORDERS, DayOrder } from './day-order.js';
import { epochUnit } from './evidence.js';
import type { TimeFinder, TimePlace } from './finder.js';
import { hashOf } from './names.js';
import type { Pattern, TimeKind } from './pattern.js';
import { DAY, DAY_OF_YEAR, HOUR, MONTH, NANOSECOND, WEEK, YEAR } from './steps.js';
import type { Template } from './template.js';
import { TimestampTexts } from './texts.js';
import { passMidnights, passNewYears } from './turns.js';

const MINUTE_MS = 6e4;

export const likelyUnitNote = (unit: TimeUnit): Finding =>
  warning('unit-guessed', `the times are plain numbers, and are taken to count ${unit} since 1970`, [
    'name their unit',
    { unit },
  ]);

/** The times of some rows, once all are read. */
export interface Times
  extends Pick<
    Timeline,
    | 'kind'
    | 'isInMs'
    | 'scaledBy'
    | 'hasZone'
    | 'firstYear'
    | 'length'
    | 'wholes'
    | 'billionths'
    | 'faultyRow'
  > {
  /** The time from row a to row b. */
  between(a: number, b: number): number;
  label(row: number): string;
  describe(row: number): string;
  /** Gives a finding the line of that row. */
  mark(row: number, finding: Finding): Finding;
}

export const between = (
  { wholes, billionths }: Pick<Times, 'wholes' | 'billionths'>,
  a: number,
  b: number,
): number => wholes[b] - wholes[a] + (billionths ? (billionths[b] - billionths[a]) / 1e9 : 0);

function hasStepsIn(wholes: Float64Array, least: number, most: number, from: number, to: number): boolean {
  for (let row = from; row < to; row++) {
    const step = wholes[row] - wholes[row - 1];
    if (!(step >= least && step <= most)) return false;
  }
  return true;
}

/** Whether each time is between `least` and `most` after the one before. It spares most files a closer look. */
export const hasSteps = (wholes: Float64Array, least: number, most: number): boolean =>
  inRounds(1, wholes.length, (from, to) => hasStepsIn(wholes, least, most, from, to));

/** The first rows that have the least and the greatest time. A time that could not be read is NaN. */
export function earliestAndLatest(times: Pick<Times, 'wholes' | 'billionths'>): [number, number] {
  const { wholes, billionths } = times;
  if (!billionths && hasSteps(wholes, 0, Infinity)) {
    let latest = Math.max(0, wholes.length - 1);
    while (wholes[latest - 1] === wholes[latest] && latest > 0) latest--;
    return [0, latest];
  }
  let earliest = Math.max(
    0,
    times.wholes.findIndex((whole) => !Number.isNaN(whole)),
  );
  let latest = earliest;
  for (let row = 1; row < times.wholes.length; row++) {
    if (between(times, latest, row) > 0) latest = row;
    else if (between(times, earliest, row) < 0) earliest = row;
  }
  return [earliest, latest];
}

export class Timeline {
  readonly kind: TimeKind;
  readonly texts = new TimestampTexts();
  /** A row's timestamp as it is written. The function keeps only the texts alive, and not the timeline. */
  readonly label = this.texts.at.bind(this.texts);
  readonly lines: Lines;
  /** These are there after `end`. A time is its whole plus its billionths, where any row has some. */
  wholes: Float64Array = new Float64Array(0);
  billionths: Float64Array | undefined;
  /** Whether they are milliseconds, and not numbers in a unit that is not known. */
  isInMs: boolean;
  /** The milliseconds in one of the file's plain numbers, once they have been scaled. */
  scaledBy = 1;
  hasZone = false;
  /** The year at whose start the times are 0. It differs only where the file has no years. */
  firstYear = 1970;
  /** Integer part of the previous row's timestamp. */
  last = Infinity;
  /** Whether the last row's time is plainly after that of the row before. */
  hasMovedOn = false;
  /** Why the times cannot be measured with, and the first row that shows it. The rows' order is still known. */
  fault: { error: JumbledError; row: number } | undefined;

  #finder: TimeFinder;
  #notes: Finding[];
  #wholes = new Growing();
  #billionths = new Growing();
  #isClosed = false;
  #place: TimePlace;
  #order = new DayOrder();
  /** The last row's date, which most rows share. */
  #date = -1;
  #dateStart = 0;
  #zoneName = 0;
  /**
   * The rows at which the UTC offset changes. `#shifts` has the milliseconds to add from each on, to get local
   * time.
   */
  #shiftRows = new Growing();
  #shifts = new Growing();
  #shift = 0;

  constructor(finder: TimeFinder, place: TimePlace, lines: Lines, notes: Finding[]) {
    this.lines = lines;
    this.kind = finder.pattern.kind;
    this.isInMs = this.kind !== 'number';
    this.#finder = finder;
    this.#notes = notes;
    this.#place = place;
  }

  get length(): number {
    return this.#wholes.length;
  }

  /** The row of `fault`, as a message names it. */
  get faultyRow(): string | undefined {
    return this.fault && this.describe(this.fault.row);
  }

  /** Undefined while the rows so far read either way. */
  get isDayFirst(): boolean | undefined {
    return this.#order.isDayFirst;
  }

  /** Takes the time that the finder has just found. */
  push(line: number): void {
    const { pattern, bytes, start, end, continuedBy } = this.#finder;
    const isNumber = this.kind === 'number';
    const whole = isNumber ? pattern.number.whole : this.#milliseconds(pattern, line);
    if (!Number.isFinite(whole))
      throw this.lines.error(line, `there is no such time as ${show(this.#finder.label)}`);
    if (continuedBy) this.#noteContinuation(continuedBy, line);
    if (isNumber && pattern.number.isRounded)
      this.#warnOnce(
        'times-rounded',
        line,
        `times are rounded to nine decimals, the first on ${this.lines.name(line)}`,
      );
    const billionths = isNumber ? pattern.number.billionths : 1000 * (pattern.fields[NANOSECOND] % 1e6);
    if (billionths !== 0) this.#billionths.setAt(this.length, billionths);
    // 24:00 ends the day that it names.
    this.#setShift(MINUTE_MS * pattern.offset - Number(pattern.fields[HOUR] === 24));
    this.hasMovedOn = whole > this.last;
    this.last = whole;
    this.#wholes.push(whole);
    this.texts.push(bytes, start, end);
    this.lines.push(line);
  }

  /** Keeps the place of a row whose time cannot be read. */
  pushUnreadable(text: string, line: number, error: JumbledError): void {
    const bytes = textEncoder().encode(text);
    this.fault ??= { error, row: this.length };
    this.hasMovedOn = false;
    this.#wholes.push(Number.NaN);
    this.texts.push(bytes, 0, bytes.length);
    this.lines.push(line);
  }

  /** How the time that was just pushed is written, if others can be read by that. */
  template(): Template | undefined {
    return this.#finder.template();
  }

  /** The times of lines in a row, from `line` on. */
  append(wholes: Float64Array, billionths: Float64Array | undefined, line: number): void {
    this.#setShift(MINUTE_MS * Math.round(this.#shift / MINUTE_MS));
    if (billionths) this.#billionths.append(billionths, this.length);
    this.#wholes.append(wholes);
    this.lines.push(line, wholes.length);
    this.last = wholes[wholes.length - 1];
  }

  between(a: number, b: number): number {
    return between(this, a, b);
  }

  /** Gives each row's time as its own clock shows it, and within the day that it names. */
  forEachLocalTime(take: (ms: number) => void): void {
    const [changes, shifts] = [this.#shiftRows.items, this.#shifts.items];
    for (let [row, change] = [0, 0]; row < this.wholes.length; row++) {
      while (changes[change] <= row) change++;
      take(this.wholes[row] + (change ? shifts[change - 1] : 0));
    }
  }

  /** The runs of rows that have the same UTC offset, in the file's order. */
  *offsetRuns(): Generator<{ from: number; to: number; offset: number }> {
    const starts = [0, ...this.#shiftRows.items, this.length];
    for (let run = 0; run + 1 < starts.length; run++) {
      const offset = run && MINUTE_MS * Math.round(this.#shifts.at(run - 1) / MINUTE_MS);
      if (starts[run] < starts[run + 1]) yield { from: starts[run], to: starts[run + 1], offset };
    }
  }

  describe(row: number): string {
    return `${this.lines.name(this.lines.at(row))} (${show(this.texts.at(row))})`;
  }

  mark(row: number, finding: Finding): Finding {
    return this.lines.mark(this.lines.at(row), finding);
  }

  /** Makes the rows so far readable, as they stand. */
  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.wholes = this.#wholes.items;
    if (this.#billionths.length) {
      if (this.#billionths.length < this.length) this.#billionths.setAt(this.length - 1, 0);
      this.billionths = this.#billionths.items;
    }
    this.#order.mend(this.wholes);
  }

  /** After `close`, at the file's end: settles what only all rows together can. */
  settle(): void {
    this.#checkOrder();
    if (this.fault) return;
    if (this.kind === 'clock') this.#notes.push(...passMidnights(this.wholes, this.lines));
    if (this.kind === 'yearless')
      this.firstYear = passNewYears(this.wholes, this.lines, this.#finder.pattern.has(MONTH), this.#notes);
  }

  /** After `settle`: keeps only these rows, which ascend. */
  keep(rows: Uint32Array): void {
    for (const each of [this.#wholes, this.texts, this.lines]) each.keep(rows);
    this.wholes = this.#wholes.items;
    const { billionths } = this;
    this.billionths = billionths && Float64Array.from(rows, (row) => billionths[row]);
    const changes = this.#shiftRows.items;
    for (let at = 0; at < changes.length; at++) changes[at] = countAtMost(rows, changes[at] - 1);
  }

  /** After `close`: turns plain numbers, of which one is that many milliseconds, into milliseconds. */
  scale(ms: number): void {
    const { wholes } = this;
    const fields = Math.round(1 / ms);
    const billionths = this.billionths ?? (ms < 1 ? new Float64Array(wholes.length) : undefined);
    for (let row = 0; row < wholes.length; row++) {
      const rest = ms < 1 ? wholes[row] % fields : 0;
      wholes[row] = ms < 1 ? Math.round((wholes[row] - rest) / fields) : wholes[row] * ms;
      if (billionths)
        billionths[row] =
          ms < 1 ? rest * (1e9 / fields) + Math.round(billionths[row] / fields) : billionths[row] * ms;
    }
    this.billionths = billionths;
    this.isInMs = true;
    this.scaledBy = ms;
  }

  /** The unit of plain numbers that seem to count from 1970. */
  get likelyUnit(): TimeUnit | undefined {
    const [first, last] = [this.wholes[0], this.wholes[this.wholes.length - 1]].map(epochUnit);
    return !this.isInMs && first === last ? first : undefined;
  }

  /** Takes the likely unit, with a warning, for a question that needs one. */
  assumeUnit(): void {
    const unit = this.likelyUnit;
    if (!unit) return;
    this.#notes.push(likelyUnitNote(unit));
    this.scale(TIME_UNITS[unit]);
  }

  #setShift(shift: number): void {
    if (shift === this.#shift) return;
    this.#shift = shift;
    this.#shiftRows.push(this.length);
    this.#shifts.push(shift);
  }

  #checkOrder(): void {
    const { isDayFirst, swaps } = this.#order;
    const open = isDayFirst === undefined ? swaps.find(([, ms]) => ms !== 0) : undefined;
    if (!open) return;
    const cause = `${this.describe(open[0])} may have the day or the month first, and no row settles it`;
    if (swaps.some(([, ms]) => ms !== open[1])) {
      const error = new JumbledError('BAD_INPUT', cause, {
        line: this.lines.at(open[0]),
        advice: DAY_ORDERS,
      });
      this.fault ??= { error, row: open[0] };
      this.#notes.push(this.mark(open[0], warning('day-order-open', cause, ...DAY_ORDERS)));
      return;
    }
    this.#notes.push(
      this.mark(
        open[0],
        info('day-order-open', `${cause}, but all durations are the same either way`, ...DAY_ORDERS),
      ),
    );
  }

  /** A word after a timestamp may also begin the message, while digits that touch it are surely more of it. */
  #noteContinuation({ part }: Continuation, line: number): void {
    if (this.#notes.some(({ code }) => code === 'time-extended')) return;
    const cause = `unlike most, the timestamp on ${this.lines.name(line)} is read with its ${part}: ${show(this.#finder.label)}`;
    const finding = info('time-extended', cause);
    this.#notes.push(this.lines.mark(line, part === 'AM or PM' ? { ...finding, level: 'warning' } : finding));
  }

  #warnOnce(code: string, line: number, cause: string): void {
    addOnce(this.#notes, this.lines.mark(line, warning(code, cause)));
  }

  #milliseconds(pattern: Pattern, line: number): number {
    const { bytes, zoneEnd } = this.#finder;
    const hasUnknownZone = this.#place.surroundings?.hasUnknownZone && !pattern.hasZone;
    // A row that lacks the unknown zone's name says nothing of a change.
    const zoneName = hasUnknownZone
      ? -hashOf(bytes, pattern.matchEnd, zoneEnd) || this.#zoneName
      : pattern.zoneName;
    if (pattern.hasZone !== this.hasZone || zoneName !== this.#zoneName)
      this.#changeZone(pattern.hasZone, zoneName, line);
    if (this.kind === 'clock') return timeOfDay(pattern);
    const { fields } = pattern;
    const isCounted = fields[DAY_OF_YEAR] + fields[WEEK] > 0;
    const date = (fields[YEAR] << 10) | (fields[MONTH] << 5) | fields[DAY];
    if (date !== this.#date || isCounted) {
      this.#dateStart = this.#startOfDate(pattern, line);
      this.#date = date;
    }
    return this.#dateStart + timeOfDay(pattern);
  }

  #startOfDate(pattern: Pattern, line: number): number {
    const { fields, isEitherOrder, isDayFirst } = pattern;
    const year = this.kind === 'dated' ? fields[YEAR] : LEAP_YEAR;
    const [first, second] = isDayFirst ? [fields[DAY], fields[MONTH]] : [fields[MONTH], fields[DAY]];
    if (!this.#place.isOrderOpen) this.#order.isDayFirst = isDayFirst;
    const start = isEitherOrder
      ? this.#order.dayStart(year, first, second, this.length, line, () => this.#finder.label)
      : startOfDay(year, pattern);
    return this.kind === 'dated' ? start : start - dayStart(LEAP_YEAR, 1, 1);
  }

  #changeZone(hasZone: boolean, zoneName: number, line: number): void {
    if (this.length && hasZone !== this.hasZone)
      this.#warnOnce(
        'zones-mixed',
        line,
        `only some times have a zone, as line ${line} shows; the others are read as UTC`,
      );
    else if (this.length && Math.min(zoneName, this.#zoneName) < 0)
      this.#warnOnce(
        'zone-unknown',
        line,
        `the zone changes at line ${line}, but a name's offset is not known, so it is read as UTC`,
      );
    this.hasZone = hasZone;
    this.#zoneName = zoneName;
  }
}
