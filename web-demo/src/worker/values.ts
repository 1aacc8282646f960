// The windows along the chosen record, or else the longest, as the points of a picture.
import type { Values } from '../protocol.js';
import { extentOf, type Scope } from './scope.js';

const POINTS = 600;
/** Beyond this many, longer windows are drawn. */
const MOST_WINDOWS = 2 ** 20;

export function valuesAlong(scope: Scope, wanted: number): Values | undefined {
  const { kind, index } = scope;
  const { records } = index;
  if (kind === 'events' || records.length === 0 || (kind === 'symbols' && !index.stats.textBytes))
    return undefined;
  const longest = records.reduce((best, { length }, at) => (length > records[best].length ? at : best), 0);
  const { record, start, end } = extentOf(scope, longest);
  const m = Math.min(end - start, Math.max(wanted, Math.ceil((end - start) / MOST_WINDOWS)));
  if (m === 0) return undefined;
  const step = Math.min(m, Math.ceil((end - start) / POINTS));
  const whole = Math.floor((end - start - m) / step) + 1;
  const values = index.record(record).within(start, end).track(m, { step }).subarray(0, whole);
  const perPoint = Math.ceil(whole / POINTS);
  const known = Array.from({ length: Math.ceil(whole / perPoint) }, (_, point) =>
    values.subarray(point * perPoint, (point + 1) * perPoint).filter((value) => !Number.isNaN(value)),
  );
  return {
    name: records[record].name,
    m,
    extent: { start, end },
    middles: known.map((_, point) => start + (point * perPoint + (perPoint - 1) / 2) * step + m / 2),
    low: known.map((some) => (some.length ? Math.min(...some) : null)),
    high: known.map((some) => (some.length ? Math.max(...some) : null)),
  };
}
