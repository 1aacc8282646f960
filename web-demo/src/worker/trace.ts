// A series or a list of events, with window sizes in time wherever the file has it.

import { EventIndex, type EventView, SeriesIndex, type SeriesView, type TableChoice } from 'jumbled-index';
import lambda from '../../../tests/data/lambda.fa.gz';
import type { Axis, Burst, Calls, Choices, Input, TraceSummary, Watch } from '../protocol.js';
import { fileOf } from './reading.js';
import { menuOf, type ScopeOf } from './scope.js';

type Trace = SeriesIndex | EventIndex;
type TraceScope = ScopeOf<'series' | 'events'>;

/** The window is the middle third of what is shown. */
const PARTS = 300;

/** Undefined if the input is 0s and 1s or letters. */
export async function openTrace(
  input: Input,
  choices: Choices & TableChoice,
  watch: Watch,
): Promise<Trace | undefined> {
  if (input.kind === 'lambda' && choices.weights) return SeriesIndex.read(lambda, { ...choices, ...watch });
  const file = fileOf(input);
  if (!file) return undefined;
  const kind = input.kind === 'log' ? 'events' : (choices.kind ?? 'symbols');
  return kind === 'symbols'
    ? undefined
    : (kind === 'series' ? SeriesIndex : EventIndex).read(file, {
        ...(input.kind === 'log' ? { by: choices.by, expectedLengths: choices.expectedLengths } : choices),
        ...watch,
      });
}

export function summariseTrace(trace: Trace): TraceSummary {
  const { length, notes, columns } = trace;
  return {
    kind: trace instanceof SeriesIndex ? 'series' : 'events',
    length,
    notes,
    columns,
    ...menuOf(trace),
  };
}

const leastGap = (events: EventIndex | EventView): number =>
  events.minSpan(events.max(events.resolution) + 1) ?? events.resolution;

export function axisOf({ kind, view }: TraceScope): Axis {
  if (kind === 'series') {
    const { step = 1, longestWindow } = view;
    const axis = view.step ? (view.unit ?? 'time') : 'rows';
    return { kind, axis, shortest: step, longest: step * longestWindow, per: [step, 'row'] };
  }
  const { length, unit, first = 0, last = 0 } = view;
  const shortest = leastGap(view);
  const longest = length ? Math.max(shortest, view.maxSpan(length) ?? last - first) : 0;
  return {
    kind,
    axis: unit ?? 'time',
    shortest,
    longest,
    per: unit ? [1000, 'second'] : [1, 'unit of time'],
  };
}

const rowsIn = ({ step = 1 }: SeriesIndex | SeriesView, size: number): number =>
  Math.max(1, Math.round(size / step));

export function curveOf({ kind, view }: TraceScope, wanted: number[]): Calls['curve'][1] {
  const asked = [
    ...new Set(wanted.map((size) => (kind === 'series' ? rowsIn(view, size) : Number(size.toPrecision(3))))),
  ];
  return {
    sizes: asked.map((each) => each * (kind === 'series' ? (view.step ?? 1) : 1)),
    min: asked.map((each) => view.min(each) ?? null),
    max: asked.map((each) => view.max(each) ?? null),
  };
}

const inRecord = ({ index }: TraceScope, name: string): string =>
  index.records.length > 1 ? ` in ${name}` : '';

function burstOfSeries(scope: ScopeOf<'series'>, size: number, side: 'min' | 'max'): Burst {
  const { index, view } = scope;
  const m = rowsIn(view, size);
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
    start: (series.label(start) ?? `row ${start}`) + inRecord(scope, series.name),
    offsets: firsts.map((first) => (first - start) * step),
    rates: firsts.map(meanFrom).map((mean) => (Number.isNaN(mean) ? null : mean)),
  };
}

function burstOfEvents(scope: ScopeOf<'events'>, size: number): Burst {
  const [best] = scope.view.top(size, { limit: 1 });
  if (!best) throw new Error('No such window holds an event.');
  const events = scope.index.record(best);
  const [start, total] = [best.time, best.end - best.start];
  // Parts finer than the times would show gaps that are not there.
  const finest = leastGap(scope.view);
  const parts = Math.min(PARTS, 30 + total / 2);
  const width = finest * Math.ceil((3 * size) / parts / finest);
  const half = Math.max(Math.ceil(size / width), 10);
  const offsets = Array.from({ length: 3 * half }, (_, at) => (at - half) * width);
  const rates = offsets.map(
    (offset) => (events.count(start + offset, start + offset + width) * (events.unit ? 1000 : 1)) / width,
  );
  return { size, total, start: events.label(best) + inRecord(scope, events.name), offsets, rates };
}

export const burstOf = (scope: TraceScope, { size, side }: Calls['burst'][0]): Burst =>
  scope.kind === 'series' ? burstOfSeries(scope, size, side) : burstOfEvents(scope, size);
