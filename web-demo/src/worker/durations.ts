// A series or a list of events, with window sizes in time wherever the file has it.

import { spread } from '../../../js/src/base/arrays.js';
import { leastGap, samplesFor } from '../../../js/src/drawing/curves.js';
import type { SeriesIndex, SeriesView } from '../../../js/src/index.js';
import type { AnyTarget } from '../../../js/src/query/kinds/adapters.js';
import type { EventTarget } from '../../../js/src/query/kinds/events.js';
import { SeriesTarget } from '../../../js/src/query/kinds/series.js';
import { timesOf } from '../../../js/src/query/kinds/times.js';
import { refuseZero } from '../../../js/src/query/questions/question.js';
import { cellOf } from '../../../js/src/query/questions/table.js';
import type { Axis, Burst, Calls } from '../protocol.js';

export type TimedTarget = SeriesTarget | EventTarget;

/** The window is the middle third of what is shown. */
const PARTS = 300;

/** Undefined unless the windows lie along dates or clocks. Plain numbers are dates once they have a unit. */
export function datesOf({ index, view }: AnyTarget): Axis['dates'] {
  const { kind, origin } = timesOf(index)?.clock ?? {};
  const isInTime = 'unit' in view && view.unit && !('step' in view && !view.step);
  return isInTime && kind ? { kind, origin: origin as number } : undefined;
}

export function axisOf(target: TimedTarget): Axis {
  const { view } = target;
  const dates = datesOf(target);
  if ('step' in view) {
    const { step = 1, longestWindow } = view;
    const axis = view.step ? (view.unit ?? 'time') : 'rows';
    return { kind: 'series', dates, axis, shortest: step, longest: step * longestWindow, per: [step, 'row'] };
  }
  const { length, unit, first = 0, last = 0 } = view;
  const shortest = leastGap(view);
  const longest = length ? Math.max(shortest, view.maxSpan(length) ?? last - first) : 0;
  return {
    kind: 'events',
    dates,
    hasAmounts: view.hasAmounts,
    axis: unit ?? 'time',
    shortest,
    longest,
    per: unit ? [1000, 'second'] : [1, 'unit of time'],
  };
}

const rowsIn = ({ step = 1 }: SeriesIndex | SeriesView, size: number): number =>
  Math.max(1, Math.round(size / step));

export function curveOf({ view }: TimedTarget, all: number[]): Calls['curve'][1] {
  const wanted =
    'step' in view
      ? all.map((size) => rowsIn(view, size))
      : spread(all, samplesFor(view)).map((size) => Number(size.toPrecision(3)));
  const asked = [...new Set(wanted)];
  const totals = asked.map((each) => [view.min(each), view.max(each)].map(cellOf));
  return {
    sizes: asked.map((each) => each * ('step' in view ? (view.step ?? 1) : 1)),
    min: totals.map(([min]) => min),
    max: totals.map(([, max]) => max),
  };
}

const inRecord = ({ index }: TimedTarget, name: string): string =>
  index.records.length > 1 ? ` in ${name}` : '';

function burstOfSeries(target: SeriesTarget, m: number, side: 'min' | 'max'): Burst {
  const { index, view } = target;

  const [best] = view.top(m, { side, limit: 1 });
  if (!best) throw new Error(`No window has ${m} rows; the longest has ${view.longestWindow}.`);
  const { start, sum } = best;
  const series = index.record(best);
  const margin = Math.max(m, 20);
  const [from, to] = [Math.max(0, start - margin), Math.min(series.length, start + m + margin)];
  const width = Math.ceil((to - from) / PARTS);
  const firsts = Array.from({ length: Math.ceil((to - from) / width) }, (_, at) => from + at * width);
  const values = series.extract(from, to);
  const meanFrom = (first: number): number => {
    const part = values.subarray(first - from, first - from + width);
    return part.reduce((sum, value) => sum + value) / part.length;
  };
  const step = view.step ?? 1;
  return {
    size: m * step,
    total: sum,
    start: (series.label(start) ?? `row ${start}`) + inRecord(target, series.name),
    offsets: firsts.map((first) => (first - start) * step),
    rates: firsts.map(meanFrom).map((mean) => (Number.isNaN(mean) ? null : mean)),
  };
}

function burstOfEvents(target: EventTarget, size: number): Burst {
  const [best] = target.view.top(size, { limit: 1 });
  if (!best) throw new Error('No such window holds an event.');
  const events = target.index.record(best);
  const [start, total] = [best.time, best.amount ?? best.end - best.start];
  // Parts finer than the times would show gaps that are not there.
  const finest = leastGap(target.view);
  const parts = Math.min(PARTS, 30 + (best.end - best.start) / 2);
  const width = finest * Math.ceil((3 * size) / parts / finest);
  const half = Math.max(Math.ceil(size / width), 10);
  const offsets = Array.from({ length: 3 * half }, (_, at) => (at - half) * width);
  const rates = offsets.map(
    (offset) => (events.count(start + offset, start + offset + width) * (events.unit ? 1000 : 1)) / width,
  );
  return {
    size,
    total,
    start: events.label(best) + inRecord(target, events.name),
    offsets,
    rates: rates.map((rate) => (Number.isNaN(rate) ? null : rate)),
  };
}

export function burstOf(target: TimedTarget, { length, side }: Calls['burst'][0]): Burst {
  refuseZero(length);
  const m = target.lengthOf(length);
  return target instanceof SeriesTarget ? burstOfSeries(target, m, side) : burstOfEvents(target, m);
}
