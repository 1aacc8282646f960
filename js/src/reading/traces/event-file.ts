// From a file's rows to the times of events, record by record.
import { allocate } from '../../base/checks.js';
import type { WatchOptions } from '../../base/types.js';
import type { Pacer } from '../../running/jobs/pacer.js';
import type { TraceReading } from '../family.js';
import { columnsOf } from '../rows/sheet.js';
import type { Labels } from '../times/labels.js';
import { type Ticks, ticksOfTimeline } from '../times/ticks.js';
import type { Timeline } from '../times/timeline.js';
import type { TraceReader } from './reader.js';
import type { RecordColumn } from './record-column.js';
import { type Grouping, grouped } from './records.js';
import { often } from './spacing.js';
import { factsOf, readRows, readTrace, type TraceFile } from './trace-file.js';

export interface EventFile extends TraceFile, Ticks {
  spell(record: number, ticks: bigint): string;
}

/** Sorting a record's rows costs as much as about this many searches through them. */
const SEARCHES_BEFORE_SORTING = 64;

export function disorderNotes(timeline: Timeline, records: RecordColumn | undefined): string[] {
  const numbers = records?.numbers.items;
  const lastTimes = new Float64Array(records?.names.length ?? 1).fill(Number.NEGATIVE_INFINITY);
  const lastRows = new Uint32Array(lastTimes.length);
  const { wholes } = timeline;
  let [count, first] = [0, 0];
  for (let row = 0; row < wholes.length; row++) {
    const record = numbers ? numbers[row] : 0;
    const mayGoBack = wholes[row] <= lastTimes[record];
    if (mayGoBack && timeline.between(lastRows[record], row) < 0 && count++ === 0) first = row;
    lastTimes[record] = wholes[row];
    lastRows[record] = row;
  }
  if (count === 0) return [];
  const when = `${count === 1 ? 'once, at' : often(count)} ${timeline.describe(first)}`;
  return [`the clock goes back ${when}; the events are taken in the order of their times`];
}

/** As two words each, since a bigint for each row would be slow. */
function inOrderOf(rows: Uint32Array, ticks: BigInt64Array): BigInt64Array {
  const words = new Int32Array(ticks.buffer, 0, 2 * ticks.length);
  const ordered = allocate(Int32Array, words.length);
  for (let at = 0; at < rows.length; at++) {
    ordered[2 * at] = words[2 * rows[at]];
    ordered[2 * at + 1] = words[2 * rows[at] + 1];
  }
  return new BigInt64Array(ordered.buffer);
}

/** Finds the first row of a record that has a time. `ticks` are in the order of the grouping. */
function speller(labels: Labels, ticks: BigInt64Array, grouping: Grouping | undefined): EventFile['spell'] {
  const starts = [0];
  for (const { length } of grouping?.records ?? [ticks]) starts.push(starts[starts.length - 1] + length);
  const searches = new Uint32Array(starts.length);
  const sorted = new Map<number, Uint32Array>();
  const placeOf = (record: number, time: bigint): number => {
    const [start, end] = [starts[record], starts[record + 1]];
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
    return labels.at(grouping ? grouping.rows[place] : place);
  };
}

function eventFile({ timeline: times, records }: TraceReader, { notes, sheet }: TraceReading): EventFile {
  const timeline = times as Timeline;
  notes.push(...disorderNotes(timeline, records));
  const facts = factsOf(timeline);
  const grouping = records && grouped(records);
  const ticks = ticksOfTimeline(timeline);
  const offsets = grouping ? inOrderOf(grouping.rows, ticks.offsets) : ticks.offsets;
  const spell = speller(timeline.labels, offsets, grouping);
  return { ...ticks, offsets, spell, records: grouping?.records, notes, columns: columnsOf(sheet), facts };
}

export const readEvents = (
  source: unknown,
  options: WatchOptions | undefined,
): Promise<[EventFile, Pacer, Pacer]> =>
  readTrace(source, options, (text, choices) => readRows(text, choices, 'events', eventFile));
