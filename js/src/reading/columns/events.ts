// From a file's rows to the times of events, record by record.

import { allocate } from '../../base/checks.js';
import { addOnce, type Finding, info } from '../../base/diagnostics.js';
import { endToEnd } from '../../base/records.js';
import { columnsOf } from '../rows/table.js';
import type { Clock } from '../timestamps/clock.js';
import type { TimestampTexts } from '../timestamps/texts.js';
import { type Ticks, ticksOfTimeline } from '../timestamps/ticks.js';
import type { Timeline } from '../timestamps/timeline.js';
import { lossNote, lostDigits } from './precision.js';
import type { ColumnReader } from './reader.js';
import { type ColumnReading, type RowFile, timeFactsOf } from './reading.js';
import { type Grouping, gathered, grouped } from './records.js';
import { gapNotes, often } from './spacing.js';

export interface EventFile extends RowFile, Ticks {
  timestampAt(record: number, ticks: bigint): string;
  clock: Clock;
  /** In the order of the ticks. */
  amounts?: Float64Array;
}

/** Sorting a record's rows costs as much as about this many searches through them. */
const SEARCHES_BEFORE_SORTING = 64;

/** `ticks` are in the order of the grouping. */
function disorderNotes(timeline: Timeline, ticks: BigInt64Array, grouping: Grouping | undefined): Finding[] {
  const words = new Int32Array(ticks.buffer, 0, 2 * ticks.length);
  let [count, first, start] = [0, ticks.length, 0];
  for (const { length } of grouping?.records ?? [ticks]) {
    for (let at = start + 1; at < start + length; at++) {
      const rise = words[2 * at + 1] - words[2 * at - 1] || (words[2 * at] >>> 0) - (words[2 * at - 2] >>> 0);
      if (rise >= 0) continue;
      count++;
      first = Math.min(first, grouping ? grouping.rows[at] : at);
    }
    start += length;
  }
  if (count === 0) return [];
  const when = `${count === 1 ? 'once, at' : often(count)} ${timeline.describe(first)}`;
  const cause = `the clock goes back ${when}; the events are taken in the order of their times`;
  return [timeline.mark(first, info('events-out-of-order', cause))];
}

/** As two words each, since a bigint for each row would be slow. Scattered writes cost less than scattered reads. */
function inOrderOf({ records, numbers }: Grouping, ticks: BigInt64Array): BigInt64Array {
  const words = new Int32Array(ticks.buffer, 0, 2 * ticks.length);
  const ordered = allocate(Int32Array, words.length);
  const nexts = endToEnd(records, 0).starts;
  for (let row = 0; row < numbers.length; row++) {
    const place = 2 * nexts[numbers[row]]++;
    ordered[place] = words[2 * row];
    ordered[place + 1] = words[2 * row + 1];
  }
  return new BigInt64Array(ordered.buffer);
}

/** Finds the first row of a record that has a time. `ticks` are in the order of the grouping. */
function timestampFinder(
  texts: TimestampTexts,
  ticks: BigInt64Array,
  records: { length: number }[],
  rows?: Uint32Array,
): EventFile['timestampAt'] {
  const { starts } = endToEnd(records, 0);
  const searches = new Uint32Array(starts.length);
  const sorted = new Map<number, Uint32Array>();
  const placeOf = (record: number, time: bigint): number => {
    const [start, end] = [starts[record], starts[record] + records[record].length];
    if (searches[record]++ < SEARCHES_BEFORE_SORTING) return ticks.indexOf(time, start);
    const byTime = (a: number, b: number): number =>
      ticks[a] < ticks[b] ? -1 : ticks[a] > ticks[b] ? 1 : a - b;
    const places =
      sorted.get(record) ??
      allocate(Uint32Array, end - start)
        .map((_, at) => start + at)
        .sort(byTime);
    sorted.set(record, places);
    let low = 0;
    for (let high = places.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (ticks[places[middle]] < time) low = middle + 1;
      else high = middle;
    }
    return places[low];
  };
  return (record, time) => {
    const place = placeOf(record, time);
    return texts.at(rows ? rows[place] : place);
  };
}

/** The first of each kind, among the records. */
function amountNotes(timeline: Timeline, amounts: Float64Array, grouping: Grouping | undefined): Finding[] {
  const notes: Finding[] = [];
  let start = 0;
  for (const { length } of grouping?.records ?? [amounts]) {
    const [own, rows] = [
      amounts.subarray(start, start + length),
      grouping?.rows.subarray(start, start + length),
    ];
    const placeOf = (at: number): string => `on ${timeline.lines.name(timeline.lines.at(rows?.[at] ?? at))}`;
    const loss = lostDigits(own);
    for (const note of [...gapNotes(timeline, rows), ...(loss ? [lossNote(own, loss, placeOf)] : [])])
      addOnce(notes, note);
    start += length;
  }
  return notes;
}

export function eventFile(
  { timeline: times, numbers, records }: ColumnReader,
  { notes, table }: ColumnReading,
): EventFile {
  const timeline = times as Timeline;
  const facts = timeFactsOf(timeline);
  const grouping = records && grouped(records);
  const amounts =
    numbers && (grouping ? gathered(numbers.values.items, grouping.rows) : numbers.values.items);
  if (amounts) notes.push(...amountNotes(timeline, amounts, grouping));
  const ticks = ticksOfTimeline(timeline);
  const offsets = grouping ? inOrderOf(grouping, ticks.offsets) : ticks.offsets;
  notes.push(...disorderNotes(timeline, offsets, grouping));
  const timestampAt = timestampFinder(
    timeline.texts,
    offsets,
    grouping?.records ?? [offsets],
    grouping?.rows,
  );
  return {
    ...ticks,
    offsets,
    timestampAt,
    amounts,
    clock: facts.clock,
    records: grouping?.records,
    notes,
    columns: columnsOf(table),
    facts,
  };
}
