// What the questions are asked of: all of an index, one record or a region.
import {
  type EventIndex,
  type EventView,
  JumbledCollection,
  type RecordView,
  SeriesIndex,
  type SeriesView,
} from 'jumbled-index';
import { RecordNames } from '../../../js/src/answering/record-names.js';
import { type Interval, parseRegion } from '../../../js/src/reading/region.js';
import type { Calls, Summary } from '../protocol.js';

export type Index = JumbledCollection | SeriesIndex | EventIndex;

/** The interval is undefined for all records. */
export type Scope = { interval?: Interval } & (
  | { kind: 'symbols'; index: JumbledCollection; view: JumbledCollection | RecordView }
  | { kind: 'series'; index: SeriesIndex; view: SeriesIndex | SeriesView }
  | { kind: 'events'; index: EventIndex; view: EventIndex | EventView }
);

export type ScopeOf<Kind> = Extract<Scope, { kind: Kind }>;

const RECORDS_IN_MENU = 5000;

export function menuOf({ records }: Index): Pick<Summary, 'records' | 'menu'> {
  const menu = [...records.keys()]
    .sort((a, b) => records[b].length - records[a].length)
    .slice(0, RECORDS_IN_MENU)
    .sort((a, b) => a - b)
    .map((number) => ({ number, ...records[number] }));
  return { records: records.length, menu };
}

export function choose(index: Index, { record, region }: Calls['choose'][0]): Scope {
  const names = new RecordNames(index.records);
  const numberOf = (name: string): number =>
    record !== undefined && index.records[record].name === name ? record : names.numberOf(name);
  const whole = record === undefined ? undefined : { record, start: 0, end: index.records[record].length };
  const interval = region ? parseRegion(region, names, numberOf, record) : whole;
  const own = interval && index.record(interval.record);
  const view =
    own && region && !names.has(region) ? own.within(interval.start, interval.end) : (own ?? index);
  const kind =
    index instanceof JumbledCollection ? 'symbols' : index instanceof SeriesIndex ? 'series' : 'events';
  return { kind, index, view, interval } as Scope;
}

/** The part of a record that is asked about. */
export const extentOf = ({ index, interval }: Scope, record: number): Interval =>
  interval ?? { record, start: 0, end: index.records[record].length };

/** A saved index may hold any name, and BED has no quoting. */
export const bedName = (name: string): string => name.replace(/\p{Cc}/gu, '_') || 'unnamed';
