// The two drawings of a series or a log: its curve over durations, and the data around one window.

import uPlot from 'uplot';
import { ROUND_DURATIONS } from '../../../js/src/base/numbers.js';
import type { Axis, Burst, Calls } from '../protocol.js';
import { axisStyle, colour } from './plot-style.js';

const UNITS = Object.entries({ d: 864e5, h: 36e5, min: 6e4, s: 1e3, ms: 1, µs: 1e-3 });

const TIME_STEPS = [
  ...ROUND_DURATIONS,
  2,
  5,
  20,
  50,
  200,
  500,
  2e3,
  5e3,
  3e4,
  12e4,
  3e5,
  18e5,
  72e5,
  432e5,
  1728e5,
].sort((a, b) => a - b);
const LABEL_WIDTH = 48;

export const figure = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 10 });
export const short = (value: number): string =>
  value.toLocaleString('en', { notation: 'compact', maximumSignificantDigits: 4 });

/** As it would be typed: in the largest unit that spells it exactly in a few digits. */
export function sizeInWords(size: number, { axis }: Axis): string {
  if (axis !== 'ms' || size === 0) return String(Number(size.toPrecision(12)));
  const [name, length] = UNITS.find(
    ([, each]) => Math.abs(size) >= each && Number((size / each).toFixed(2)) * each === size,
  ) ?? ['ms', 1];
  return `${Number((size / length).toPrecision(12))}${name}`;
}

/** With nothing rounded, as in 2d 23h 59.5s. */
export function exactSize(size: number, summary: Axis): string {
  if (summary.axis !== 'ms' || size < 6e4) return sizeInWords(size, summary);
  const parts: string[] = [];
  let rest = size;
  for (const [name, length] of UNITS.slice(0, 4)) {
    const count = name === 's' ? Number((rest / length).toFixed(9)) : Math.floor(rest / length);
    if (count) parts.push(`${count}${name}`);
    rest -= count * length;
  }
  return parts.join(' ');
}

/** To two digits of its natural unit. */
export function roundSize(size: number, { axis }: Axis): number {
  const length = axis === 'ms' ? (UNITS.find(([, each]) => size >= each)?.[1] ?? 1) : 1;
  return Number((Number((size / length).toPrecision(2)) * length).toPrecision(12));
}

export const rateLabel = ({ kind, per, hasAmounts }: Axis): string =>
  `${hasAmounts ? 'sum' : kind === 'events' ? 'events' : 'mean'} per ${per[1]}`;

const valueAxis = (label: string): uPlot.Axis => ({
  ...axisStyle(),
  label,
  size: 54,
  values: (_, ticks) => ticks.map((tick) => (tick === null ? '' : short(tick))),
});

const line = (label: string, stroke: string): uPlot.Series => ({
  label,
  stroke: colour(stroke),
  width: 1.5,
  points: { show: false },
  value: (_, value) => (value === null ? '–' : short(value)),
});

export function drawCurve(
  parent: HTMLElement,
  summary: Axis,
  { sizes, min, max }: Calls['curve'][1],
  isRate: boolean,
  onPick: (size: number) => void,
): uPlot {
  // Counts of events span many powers of ten. On such an axis, none is drawn at the bottom.
  const isLogarithmic = summary.kind === 'events' && !summary.hasAmounts;
  const shown = (totals: (number | null)[]): (number | null)[] =>
    totals.map((total, at) => total && (isRate ? (total * summary.per[0]) / sizes[at] : total));
  const [from, to] = [sizes[0], Math.max(sizes[sizes.length - 1], 2 * sizes[0])];
  const round =
    summary.axis === 'ms'
      ? ROUND_DURATIONS
      : Array.from({ length: 30 }, (_, power) => Number(`1e${power - 9}`));
  const within = round.filter((size) => size >= from && size <= to);
  const every = Math.ceil((within.length * LABEL_WIDTH) / (parent.clientWidth - 90));
  const ticks = within.length > 1 ? within.filter((_, at) => at % every === 0) : [from, to];
  const words = (size: number): string =>
    summary.axis === 'ms'
      ? sizeInWords(round.includes(size) ? size : roundSize(size, summary), summary)
      : short(size);
  const plot = new uPlot(
    {
      width: parent.clientWidth,
      height: 320,
      scales: {
        x: { time: false, distr: 3, range: [from, to] },
        y: isLogarithmic ? { distr: 3, range: (_, low, high) => [low / 2, high * 2] } : {},
      },
      axes: [
        {
          ...axisStyle(),
          label: summary.axis === 'rows' ? 'rows in the window' : 'duration',
          size: 30,
          splits: ticks,
          filter: (_, all) => all,
          values: (_, all) => all.map(words),
        },
        valueAxis(isRate ? rateLabel(summary) : isLogarithmic ? 'events' : 'sum'),
      ],
      series: [
        { label: 'window', value: (_, size) => (size === null ? '–' : words(size)) },
        line('most', 'accent'),
        line('least', 'warm'),
      ],
      bands: [{ series: [1, 2], fill: colour('band') }],
      cursor: { y: false, drag: { x: false } },
    },
    [sizes, shown(max), shown(min)],
    parent,
  );
  plot.over.onclick = ({ clientX }) =>
    onPick(sizes[plot.posToIdx(clientX - plot.over.getBoundingClientRect().left)]);
  return plot;
}

export function drawBurst(parent: HTMLElement, summary: Axis, { size, offsets, rates }: Burst): uPlot {
  const shade = ({ ctx, bbox, valToPos }: uPlot): void => {
    const [left, right] = [0, size].map((offset) => valToPos(offset, 'x', true));
    ctx.fillStyle = colour('band');
    ctx.fillRect(left, bbox.top, Math.max(2, right - left), bbox.height);
  };
  const end = 2 * offsets[offsets.length - 1] - (offsets.at(-2) ?? offsets[0] - size);
  return new uPlot(
    {
      width: parent.clientWidth,
      height: 220,
      scales: { x: { time: false } },
      axes: [
        {
          ...axisStyle(),
          label: "from the window's start",
          size: 30,
          space: 70,
          ...(summary.axis === 'ms' && { incrs: TIME_STEPS }),
          values: (_, ticks) => ticks.map((tick) => sizeInWords(tick, summary)),
        },
        valueAxis(rateLabel(summary)),
      ],
      series: [{}, { ...line('', 'accent'), paths: uPlot.paths.stepped?.({ align: 1 }) }],
      legend: { show: false },
      cursor: { show: false },
      hooks: { drawAxes: [shade] },
    },
    [
      [...offsets, end],
      [...rates, rates[rates.length - 1]],
    ],
    parent,
  );
}
