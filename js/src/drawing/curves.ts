// The band of each kind of index, sampled along a logarithmic axis.

import type { EventQueries } from '../answering/event-view.js';
import type { IndexQueries } from '../answering/index-view.js';
import type { RecordQueries } from '../answering/record-queries.js';
import type { SeriesQueries } from '../answering/series-view.js';
import type { Band } from './band.js';

export type Curves = Omit<Band, 'title'>;

/** About one per point of the picture's width. */
const SAMPLES = 640;
/** Passes over so many events in all take about a second. The curve is still smooth with the fewest samples. */
const STEPS_PER_PICTURE = 1.5e8;
const FEWEST_SAMPLES = 100;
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

function spread(from: number, to: number, round: (value: number) => number, samples = SAMPLES): number[] {
  const xs = Array.from({ length: to >= from ? samples : 0 }, (_, at) =>
    round(from * (to / from) ** (at / (samples - 1))),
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

/** The least time that parts two events. Below it, no window changes. */
export function leastGap(events: EventQueries): number {
  // The most events at one time: the greatest k whose least span is 0.
  let most = 1;
  for (let tooMany = events.length + 1, step = 1; tooMany - most > 1; step *= 2) {
    const k = Math.min(most + step, (most + tooMany) >>> 1);
    if (events.minSpan(k) === 0) most = k;
    else tooMany = k;
  }
  return events.minSpan(most + 1) ?? events.resolution;
}

/** How many durations a picture of these events asks. With amounts, each takes a pass. */
export const samplesFor = ({ hasAmounts, length }: EventQueries): number =>
  hasAmounts ? Math.max(FEWEST_SAMPLES, Math.min(SAMPLES, Math.floor(STEPS_PER_PICTURE / length))) : SAMPLES;

export function curvesOfEvents(events: EventQueries, isRate: boolean): Curves {
  const shortest = leastGap(events);
  const longest = Math.max(shortest, (events.last ?? 0) - (events.first ?? 0));
  const xs = spread(shortest, longest, (value) => Number(value.toPrecision(3)), samplesFor(events));
  const per = (duration: number): number => (isRate ? duration / (events.unit ? 1000 : 1) : 1);
  const totals = xs.map((duration) => ({ min: events.min(duration), max: events.max(duration) }));
  const curve = (side: 'min' | 'max'): (number | undefined)[] =>
    totals.map(({ [side]: total = Number.NaN }, at) =>
      Number.isNaN(total) ? undefined : total / per(xs[at]),
    );
  const [what, most, fewest] = events.hasAmounts
    ? ['sum', 'greatest', 'least']
    : ['events', 'most', 'fewest'];
  return {
    xs,
    curves: [
      { label: most, ys: curve('max') },
      { label: fewest, ys: curve('min') },
    ],
    isLogarithmic: totals.every(({ min = 0, max }) => min >= 0 && max !== 0) || !events.hasAmounts,
    xLabel: 'duration',
    yLabel: isRate ? `${what} per ${events.unit ? 'second' : 'unit of time'}` : what,
    xTicks: ticksFor(xs, events.unit === 'ms'),
    formatY: compact,
  };
}
