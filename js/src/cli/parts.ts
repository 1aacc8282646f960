// What a question is asked of: all of an index, a record or a region, or each record or interval in turn.

import { RecordNames } from '../answering/record-names.js';
import { readBed } from '../reading/bed.js';
import { type Interval, parseRegion } from '../reading/region.js';
import { say, UserError } from './messages.js';
import type { Row } from './output.js';
import { InputFile } from './source.js';

export interface PartFlags {
  record?: string;
  region?: string;
  bed?: string;
  byRecord?: boolean;
}

interface Index<View> {
  records: RecordNames['records'];
  record(number: number): View;
}

export interface Part<Scope> {
  scope: Scope;
  /** The first cells of its rows, which say what it is. */
  place: Row;
  /** Undefined for several records. */
  interval?: Interval;
}

export interface Parts<Scope> {
  /** Holds all the parts. */
  whole: Scope;
  /** The names of the cells in each `place`. */
  columns: string[];
  each(): Iterable<Part<Scope>>;
}

/** `@2` is the second record, unless one has that name. */
function recordFinder(names: RecordNames): (name: string) => number {
  const { records } = names;
  return (name) => {
    if (names.isRepeated(name)) {
      const places = records.flatMap((record, at) => (record.name === name ? [`--record @${at + 1}`] : []));
      throw new UserError(
        `several records are named '${name}'; choose one by its place, as in ${places[0]} or ${places[1]}`,
      );
    }
    if (names.has(name) || !/^@\d+$/.test(name)) return names.numberOf(name);
    const place = Number(name.slice(1));
    if (place >= 1 && place <= records.length) return place - 1;
    throw new UserError(`there is no record ${name}; the places are @1 to @${records.length}`);
  };
}

function chosenInterval(names: RecordNames, flags: PartFlags): Interval | undefined {
  const numberOf = recordFinder(names);
  const record = flags.record === undefined ? undefined : numberOf(flags.record);
  if (flags.region === undefined)
    return record === undefined ? undefined : { record, start: 0, end: names.records[record].length };
  const region = parseRegion(flags.region, names, numberOf, record);
  if (record !== undefined && region.record !== record)
    throw new UserError(
      `the region ${flags.region} is not in the record ${flags.record}; give only --region`,
    );
  return region;
}

async function intervalsIn(
  path: string,
  names: RecordNames,
  record: number | undefined,
): Promise<Interval[]> {
  const file = new InputFile(path);
  const all = await file.run(() => readBed(file.bytes(), names.records, recordFinder(names)));
  const intervals = record === undefined ? all : all.filter((each) => each.record === record);
  if (intervals.length === 0) say(`${file.name} has no interval${all.length ? ' in that record' : ''}`);
  return intervals;
}

export async function partsOf<
  Whole extends Index<View>,
  View extends { within(from: number, to: number): View },
>(index: Whole & Index<View>, flags: PartFlags): Promise<Parts<Whole | View>> {
  const { records } = index;
  const names = new RecordNames(records);
  const chosen = chosenInterval(names, flags);
  // A whole record has its table, and may be a ring.
  const isCut = (flags.region !== undefined && !names.has(flags.region)) || flags.bed !== undefined;
  const viewOf = ({ record, start, end }: Interval): View =>
    isCut ? index.record(record).within(start, end) : index.record(record);
  const whole = chosen && flags.bed === undefined ? viewOf(chosen) : index;
  const intervals =
    flags.bed === undefined ? chosen && [chosen] : await intervalsIn(flags.bed, names, chosen?.record);
  const columns = flags.bed === undefined ? (flags.byRecord ? ['record'] : []) : ['record', 'start', 'end'];
  if (columns.length === 0)
    return { whole, columns, each: () => [{ scope: whole, place: {}, interval: chosen }] };
  function* each(): Generator<Part<View>> {
    for (let at = 0; at < (intervals ?? records).length; at++) {
      const interval = intervals?.[at] ?? { record: at, start: 0, end: records[at].length };
      const { name } = records[interval.record];
      const place: Row =
        columns.length > 1 ? { record: name, start: interval.start, end: interval.end } : { record: name };
      yield { scope: viewOf(interval), place, interval };
    }
  }
  return { whole, columns, each };
}
