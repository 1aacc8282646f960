// The band of each kind of index, sampled along a logarithmic axis.

import type { EventQueries } from '../answering/event-view.js';
import type { IndexQueries } from '../answering/index-view.js';
import type { RecordQueries } from '../answering/record-queries.js';
import type { SeriesQueries } from '../answering/series-view.js';
import type { Band } from './band.js';

export type Curves = Omit<Band, 'title'>;

/** About one per point of the picture's width. */
const SAMPLES = 640;
/** About how many lengths a picture asks, of any kind. */
export const PICTURE_LENGTHS = 1000;
const RUN_RATIO = 10;
const RUN_ROWS = 250;
const MOST_TICKS = 10;

const DURATIONS = Object.entries({
  ...{ '1ns': 1e-6, '1µs': 1e-3, '1ms': 1, '10ms': 10, '100ms': 100, '1s': 1e3, '10s': 1e4, '1min': 6e4 },
  ...{ '10min': 6e5, '1h': 36e5, '6h': 216e5, '1d': 864e5, '7d': 6048e5, '30d': 2592e6, '365d': 31536e6 },
}).map(([label, value]) => ({ label, value }));

const compact = (value: number): string =>
  value && Math.abs(value) < 1e-3
    ? value.toExponential()
    : value.toLocaleString('en', { notation: 'compact', maximumSignificantDigits: 6 });

function spread(from: number, to: number, round: (value: number) => number): number[] {
  const xs = Array.from({ length: to >= from ? SAMPLES : 0 }, (_, at) =>
    round(from * (to / from) ** (at / (SAMPLES - 1))),
  );
  return [...new Set(xs)];
}

function ticksFor(xs: number[], isTime: boolean): Band['xTicks'] {
  const [from, to] = [xs[0], xs[xs.length - 1]];
  const digits = to / from < 1000 ? [1, 2, 5] : [1];
  const values = Array.from({ length: 40 }, (_, power) =>
    digits.map((digit) => Number(`${digit}e${power - 15}`)),
  ).flat();
  const all = isTime ? DURATIONS : values.map((value) => ({ value, label: compact(value) }));
  const within = all.filter(({ value }) => value >= from && value <= to);
  return within.filter((_, at) => at % Math.ceil(within.length / (MOST_TICKS + 2)) === 0);
}

/** Evenly spaced rows come from a file in one visit to each piece, so the axis is a few runs of them. */
export function curvesOfSymbols(index: IndexQueries | RecordQueries): Curves {
  const [xs, most, fewest]: number[][] = [[], [], []];
  let last = 'longestWindow' in index ? index.longestWindow : index.length;
  while (last > 0) {
    const step = Math.max(1, Math.floor(last / RUN_ROWS));
    const from = step === 1 ? 1 : last - step * Math.floor((last - last / RUN_RATIO) / step);
    const { min, max } = index.profile({ from, to: last + 1, step });
    const lengths = Array.from(max, (_, at) => from + at * step);
    xs.unshift(...lengths);
    most.unshift(...lengths.map((m, at) => max[at] / m));
    fewest.unshift(...lengths.map((m, at) => min[at] / m));
    last = from - 1;
  }
  return {
    xs,
    curves: [
      { label: 'most', ys: most },
      { label: 'fewest', ys: fewest },
    ],
    xLabel: 'window length',
    yLabel: 'share of ones',
    xTicks: ticksFor(xs, false),
    formatY: (share) => `${Number((100 * share).toPrecision(6))}%`,
  };
}

export function curvesOfSeries(series: SeriesQueries, isRate: boolean): Curves {
  const lengths = spread(1, series.longestWindow, Math.round);
  const xs = lengths.map((m) => m * (series.step ?? 1));
  const curve = (side: 'min' | 'max'): number[] =>
    lengths.map((m) => (series[side](m) as number) / (isRate ? m : 1));
  return {
    xs,
    curves: [
      { label: 'greatest', ys: curve('max') },
      { label: 'least', ys: curve('min') },
    ],
    xLabel: series.step ? 'duration' : 'rows in the window',
    yLabel: isRate ? 'mean per row' : 'sum',
    xTicks: ticksFor(xs, Boolean(series.step && series.unit)),
    formatY: compact,
  };
}

export function curvesOfEvents(events: EventQueries, isRate: boolean): Curves {
  // Below the least time that parts two events, nothing changes.
  const shortest = events.minSpan(events.max(events.resolution) + 1) ?? events.resolution;
  const xs = spread(shortest, Math.max(shortest, (events.last ?? 0) - (events.first ?? 0)), (value) =>
    Number(value.toPrecision(3)),
  );
  const per = (duration: number): number => (isRate ? duration / (events.unit ? 1000 : 1) : 1);
  const curve = (side: 'min' | 'max'): (number | undefined)[] =>
    xs.map((duration) => {
      const count = events[side](duration);
      return count && count / per(duration);
    });
  return {
    xs,
    curves: [
      { label: 'most', ys: curve('max') },
      { label: 'fewest', ys: curve('min') },
    ],
    isLogarithmic: true,
    xLabel: 'duration',
    yLabel: isRate ? `events per ${events.unit ? 'second' : 'unit of time'}` : 'events',
    xTicks: ticksFor(xs, events.unit === 'ms'),
    formatY: compact,
  };
}
