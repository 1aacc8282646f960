// The least and the most of each record, in the order that is asked.
import { cellOf } from '../../../js/src/query/questions/table.js';
import type { Calls, Extremes } from '../protocol.js';
import type { TimedTarget } from './durations.js';

/** Sorting again asks nothing again. */
let last: { index: unknown; m: number; rows: Extremes[] } | undefined;

function extremesOf({ index }: TimedTarget, number: number, m: number): Extremes {
  const record = index.record(number);
  const bounds = {
    ...index.records[number],
    number,
    min: record.min(m),
    max: cellOf(record.max(m)) ?? undefined,
  };
  if ('minSpan' in record) return { ...bounds, start: record.label(m) ?? '' };
  const row = record.find(m, 'max');
  return { ...bounds, start: row === undefined ? '' : (record.label(row) ?? String(row)) };
}

/** A record without a window comes last either way. */
export function ranked(target: TimedTarget, { m, by, isRising, limit }: Calls['extremes'][0]): Extremes[] {
  const { index } = target;
  if (last?.index !== index || last.m !== m)
    last = { index, m, rows: index.records.map((_, number) => extremesOf(target, number, m)) };
  const { compare } = new Intl.Collator('en', { numeric: true });
  const difference = (a: Extremes, b: Extremes): number =>
    by === 'name' ? compare(a.name, b.name) : Number(a[by]) - Number(b[by]);
  const lacks = (row: Extremes): number => Number(row[by] === undefined);
  return last.rows
    .toSorted((a, b) => lacks(a) - lacks(b) || (isRising ? 1 : -1) * difference(a, b) || 0)
    .slice(0, limit);
}
