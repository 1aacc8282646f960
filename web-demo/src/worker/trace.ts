// A series or a list of events, with window sizes in time wherever the file has it.

import { EventIndex, SeriesIndex } from 'jumbled-index';
import type { Burst, Calls, Choices, Input, TraceSummary, Watch } from '../protocol.js';
import { serverLog } from './examples.js';
import { fileOf } from './reading.js';

export type Trace = SeriesIndex | EventIndex;

/** The window is the middle third of what is shown. */
const PARTS = 300;

/** Undefined if the input is 0s and 1s or letters. */
export async function openTrace(input: Input, choices: Choices, watch: Watch): Promise<Trace | undefined> {
  if (input.kind === 'log') return EventIndex.read(serverLog(), watch);
  const file = fileOf(input);
  if (!file) return undefined;
  const { kind = 'symbols' } = choices;
  return kind === 'symbols'
    ? undefined
    : (kind === 'series' ? SeriesIndex : EventIndex).read(file, { ...choices, ...watch });
}

export function summariseTrace(trace: Trace): TraceSummary {
  const { length, notes, columns } = trace;
  if (trace instanceof SeriesIndex) {
    const { step = 1, longestWindow } = trace;
    const axis = trace.step ? (trace.unit ?? 'time') : 'rows';
    return {
      kind: 'series',
      length,
      notes,
      columns,
      axis,
      shortest: step,
      longest: step * longestWindow,
      per: [step, 'row'],
    };
  }
  const shortest = trace.minSpan(trace.max(trace.resolution) + 1) ?? trace.resolution;
  const longest = length ? Math.max(shortest, trace.maxSpan(length) ?? 0) : 0;
  const per: TraceSummary['per'] = trace.unit ? [1000, 'second'] : [1, 'unit of time'];
  return { kind: 'events', length, notes, columns, axis: trace.unit ?? 'time', shortest, longest, per };
}

const rowsIn = (series: SeriesIndex, size: number): number =>
  Math.max(1, Math.round(size / (series.step ?? 1)));

export function curveOf(trace: Trace, wanted: number[]): Calls['curve'][1] {
  const isSeries = trace instanceof SeriesIndex;
  const asked = [
    ...new Set(wanted.map((size) => (isSeries ? rowsIn(trace, size) : Number(size.toPrecision(3))))),
  ];
  return {
    sizes: asked.map((each) => each * (isSeries ? (trace.step ?? 1) : 1)),
    min: asked.map((each) => trace.min(each) ?? null),
    max: asked.map((each) => trace.max(each) ?? null),
  };
}

function burstOfSeries(series: SeriesIndex, size: number, side: 'min' | 'max'): Burst {
  const m = rowsIn(series, size);
  const start = series.find(m, side);
  if (start === undefined)
    throw new Error(`No window has ${m} rows; the longest has ${series.longestWindow}.`);
  const margin = Math.max(m, 20);
  const [from, to] = [Math.max(0, start - margin), Math.min(series.length, start + m + margin)];
  const width = Math.ceil((to - from) / PARTS);
  const firsts = Array.from({ length: Math.ceil((to - from) / width) }, (_, at) => from + at * width);
  const values = series.extract(from, to);
  const meanFrom = (first: number): number => {
    const part = values.subarray(first - from, first - from + width);
    return part.reduce((sum, value) => sum + value) / part.length;
  };
  const step = series.step ?? 1;
  return {
    size: m * step,
    total: series[side](m) as number,
    start: series.label(start) ?? `row ${start}`,
    offsets: firsts.map((first) => (first - start) * step),
    rates: firsts.map(meanFrom).map((mean) => (Number.isNaN(mean) ? null : mean)),
  };
}

function burstOfEvents(events: EventIndex, size: number): Burst {
  const start = events.find(size);
  if (start === undefined) throw new Error('No such window holds an event.');
  // Parts finer than the times would show gaps that are not there.
  const finest = summariseTrace(events).shortest;
  const parts = Math.min(PARTS, 30 + events.max(size) / 2);
  const width = finest * Math.ceil((3 * size) / parts / finest);
  const half = Math.max(Math.ceil(size / width), 10);
  const offsets = Array.from({ length: 3 * half }, (_, at) => (at - half) * width);
  const rates = offsets.map(
    (offset) => (events.count(start + offset, start + offset + width) * (events.unit ? 1000 : 1)) / width,
  );
  return { size, total: events.max(size), start: events.label(size) as string, offsets, rates };
}

export const burstOf = (trace: Trace, { size, side }: Calls['burst'][0]): Burst =>
  trace instanceof SeriesIndex ? burstOfSeries(trace, size, side) : burstOfEvents(trace, size);
