// The windows along the chosen record, or else the longest, as the points of a picture.

import type { EventView } from '../../../js/src/index.js';
import type { AnyTarget } from '../../../js/src/query/kinds/adapters.js';
import { EventTarget } from '../../../js/src/query/kinds/events.js';
import { SymbolTarget } from '../../../js/src/query/kinds/symbols.js';
import { timesOf } from '../../../js/src/query/kinds/times.js';
import type { Values } from '../protocol.js';
import { datesOf } from './durations.js';
import { extentOf } from './survey.js';

const POINTS = 600;
/** Beyond this many, longer windows are drawn. */
const MOST_WINDOWS = 2 ** 20;

const MOST_EVENT_WINDOWS = 2 ** 17;

/** The least and the greatest of each `perPoint` values in a row. */
function envelope(values: Float64Array, perPoint: number): Pick<Values, 'low' | 'high'> {
  const known = Array.from({ length: Math.ceil(values.length / perPoint) }, (_, point) =>
    values.subarray(point * perPoint, (point + 1) * perPoint).filter((value) => !Number.isNaN(value)),
  );
  return {
    low: known.map((some) => (some.length ? Math.min(...some) : null)),
    high: known.map((some) => (some.length ? Math.max(...some) : null)),
  };
}

function eventsAlong(view: EventView, wanted: number): Values | undefined {
  const { name, first = 0, last = 0 } = view;
  const m = wanted * Math.max(1, Math.ceil((last - first) / wanted / MOST_EVENT_WINDOWS));
  const histogram = view.histogram(m, m);
  const windows = [...histogram];
  const perPoint = Math.ceil(windows.length / POINTS);
  if (perPoint === 0) return undefined;
  const totals = Float64Array.from(windows, ({ start, end }) =>
    view.hasAmounts ? view.total(start, end) : end - start,
  );
  const points = envelope(totals, perPoint);
  const extent = { start: histogram.localStart(0), end: histogram.localStart(windows.length) };
  const middles = points.low.map((_, point) =>
    Math.min(extent.start + (point + 0.5) * perPoint * m, extent.end - m / 2),
  );
  return { name, m, extent, middles, ...points, isInTime: true };
}

/** Time runs from left to right, even where the newest row comes first. */
function inTime(values: Values, timeOf: (row: number) => number): Values {
  const [start, end] = [values.extent.start, values.extent.end].map(timeOf).sort((a, b) => a - b);
  const inOrder = <Item>(items: Item[]): Item[] => (timeOf(1) < timeOf(0) ? items.toReversed() : items);
  const [middles, low, high] = [
    inOrder(values.middles.map(timeOf)),
    inOrder(values.low),
    inOrder(values.high),
  ];
  return { ...values, extent: { start, end }, middles, low, high, isInTime: true };
}

export function valuesAlong(target: AnyTarget, wanted: number): Values | undefined {
  const { records } = target.index;
  if (records.length === 0 || (target instanceof SymbolTarget && !target.index.stats.textBytes))
    return undefined;
  const longest = records.reduce((best, { length }, at) => (length > records[best].length ? at : best), 0);
  const { record, start, end } = extentOf(target, longest);
  if (target instanceof EventTarget)
    return eventsAlong(target.index.record(record).within(start, end), wanted);
  const m = Math.min(end - start, Math.max(wanted, Math.ceil((end - start) / MOST_WINDOWS)));
  if (m === 0) return undefined;
  const step = Math.min(m, Math.ceil((end - start) / POINTS));
  const whole = Math.floor((end - start - m) / step) + 1;
  const values = target.index.record(record).within(start, end).track(m, { step }).subarray(0, whole);
  const perPoint = Math.ceil(whole / POINTS);
  const points = envelope(values, perPoint);
  const middles = points.low.map(
    (_, point) => start + (point * perPoint + (perPoint - 1) / 2) * step + m / 2,
  );
  const inRows = { name: records[record].name, m, extent: { start, end }, middles, ...points };
  const localTimeOf = datesOf(target) && timesOf(target.index)?.localTimeOf;
  return localTimeOf ? inTime(inRows, (row) => localTimeOf(record, row)) : inRows;
}
