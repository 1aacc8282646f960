// What a question is asked of: all of an index, a record or a region, or each record or interval in turn.

import { show } from '../../base/checks.js';
import { warning } from '../../base/diagnostics.js';
import { badRequest } from '../../base/errors.js';
import { RecordNames } from '../../base/record-names.js';
import type { Records } from '../../base/records.js';
import type { Row, Table } from './answer.js';
import { readBed } from './bed.js';
import type { Flags } from './flags.js';
import { type Interval, parseRegion } from './region.js';
import type { Request } from './request.js';

interface Index<View> {
  records: Records;
  record(number: number): View;
}

/** One thing that is asked. */
export interface Selected<View> {
  view: View;
  /** Undefined for several records. */
  interval?: Interval;
  /** The first cells of its rows, which say what it is. */
  place: Row;
}

export interface Selection<Item> {
  /** Holds all the items. */
  whole: Item;
  /** The names of the cells in each `place`. Without any, the whole is the only item. */
  columns: string[];
  each(): Iterable<Item>;
}

export type SelectionFlags = Pick<Flags, 'record' | 'region' | 'byRecord'>;

/** `@2` is the second record, unless one has that name. */
function numberOf(names: RecordNames, name: string): number {
  const { records } = names;
  if (names.isRepeated(name)) {
    const places = records.flatMap((record, at) => (record.name === name ? [`--record @${at + 1}`] : []));
    throw badRequest(`several records are named ${show(name)}`, [
      `choose one by its place, as in ${places[0]} or ${places[1]}`,
    ]);
  }
  if (names.has(name) || !/^@\d+$/.test(name)) return names.numberOf(name);
  const place = Number(name.slice(1));
  if (place >= 1 && place <= records.length) return place - 1;
  throw badRequest(`there is no record ${name}; the places are @1 to @${records.length}`);
}

function chosenInterval(names: RecordNames, { record: given, region }: SelectionFlags): Interval | undefined {
  const record = typeof given === 'string' ? numberOf(names, given) : given;
  if (region === undefined)
    return record === undefined ? undefined : { record, start: 0, end: names.records[record].length };
  // The chosen record settles a name that several have.
  const find = (name: string): number =>
    record !== undefined && names.records[record].name === name ? record : numberOf(names, name);
  const interval = parseRegion(region, names, find, record);
  if (typeof given === 'string' && interval.record !== record)
    throw badRequest(`the region ${region} is not in the record ${given}`, ['ask', 'record', 'without']);
  return interval;
}

/** The intervals of the BED file, if one is given, that lie in the chosen record. */
export async function readIntervals(request: Request, records: Records): Promise<Interval[] | undefined> {
  const { bed } = request.flags;
  if (!bed) return undefined;
  const names = new RecordNames(records);
  const record = chosenInterval(names, request.flags)?.record;
  const all = await bed.run(() => readBed(bed.bytes(), names, (name) => numberOf(names, name)));
  const intervals = record === undefined ? all : all.filter((each) => each.record === record);
  if (intervals.length === 0)
    request.report(
      warning('no-intervals', `${bed.name} has no interval${all.length ? ' in that record' : ''}`),
    );
  return intervals;
}

/** `wrap` makes an item of each thing that is selected. */
export function select<
  Whole extends Index<View>,
  View extends { within(from: number, to: number): View },
  Item,
>(
  index: Whole & Index<View>,
  flags: SelectionFlags,
  listed: Interval[] | undefined,
  wrap: (selected: Selected<Whole | View>) => Item,
): Selection<Item> {
  const { records } = index;
  const names = new RecordNames(records);
  const chosen = listed ? undefined : chosenInterval(names, flags);
  // A whole record is not copied: it has its table, and may be a ring.
  const isCut = listed || (flags.region !== undefined && !names.has(flags.region));
  const viewOf = ({ record, start, end }: Interval): View =>
    isCut ? index.record(record).within(start, end) : index.record(record);
  const whole = wrap({ view: chosen ? viewOf(chosen) : index, interval: chosen, place: {} });
  if (!listed && !flags.byRecord) return { whole, columns: [], each: () => [whole] };
  const intervals = listed ?? (chosen && [chosen]);
  function* each(): Generator<Item> {
    for (let at = 0; at < (intervals ?? records).length; at++) {
      const interval = intervals?.[at] ?? { record: at, start: 0, end: records[at].length };
      const { name } = records[interval.record];
      const place: Row = listed
        ? { record: name, start: interval.start, end: interval.end }
        : { record: name };
      yield wrap({ view: viewOf(interval), interval, place });
    }
  }
  return { whole, columns: listed ? ['record', 'start', 'end'] : ['record'], each };
}

/** A table with the rows of each item in turn. */
export function tableByItem<Item extends { place: Row }>(
  { columns, each }: Selection<Item>,
  header: string[],
  rowsOf: (item: Item) => Iterable<Row>,
  isFind?: Table['isFind'],
): Table {
  function* groups(): Generator<[Row, Iterable<Row>]> {
    for (const item of each()) yield [item.place, rowsOf(item)];
  }
  return { header: [...columns, ...header], groups: groups(), isFind };
}
