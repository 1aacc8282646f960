// One drawing of sampled rows, by uPlot.
import uPlot from 'uplot';
import { grouped } from '../numbers.js';
import type { Answer } from '../protocol.js';
import { axisStyle, colour } from './plot-style.js';
import { addThresholdLine, countAt, thresholdOf } from './threshold.js';
import type { View } from './views.js';

export interface Drawing {
  view: View;
  lengths: number[];
  min: number[];
  max: number[];
  marked(): Answer | undefined;
  onZoom(from: number, to: number): void;
  onPick(m: number, count: string): void;
}

const HEIGHT = 320;
/** A shorter drag is a click. */
const LEAST_DRAG = 6;
const DOUBLE_CLICK_MS = 400;
const WHOLE_STEPS = Array.from({ length: 10 }, (_, power) =>
  [1, 2, 5].map((digit) => digit * 10 ** power),
).flat();

const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

/** Short labels, unless the axis is zoomed in so far that they would round. */
function labels(ticks: (number | null)[]): string[] {
  const isRound = ticks.every((tick) => tick === null || Number(tick.toPrecision(3)) === tick);
  return ticks.map((tick) =>
    tick === null ? '' : isRound && tick >= 1e3 ? compact.format(tick) : grouped(tick),
  );
}

function drawMark(plot: uPlot, { view, marked }: Drawing): void {
  const query = marked();
  if (!query) return;
  const { ctx, bbox } = plot;
  const x = plot.valToPos(query.m, 'x', true);
  if (x < bbox.left || x > bbox.left + bbox.width) return;
  ctx.fillStyle = colour('ink');
  ctx.fillRect(x, bbox.top, 1, bbox.height);
  if (!view.scale) return;
  const y = plot.valToPos(thresholdOf(query) / view.scale(query.m), 'y', true);
  if (y < bbox.top - 1 || y > bbox.top + bbox.height + 1) return;
  ctx.beginPath();
  ctx.arc(x, y, 4 * uPlot.pxRatio, 0, 2 * Math.PI);
  ctx.fill();
}

export function drawPlot(parent: HTMLElement, drawing: Drawing): uPlot {
  const { view, lengths, min, max } = drawing;
  const [from, to] = [lengths[0], Math.max(lengths[lengths.length - 1], lengths[0] + 1)];
  // Within one power of ten a logarithmic axis would have hardly any ticks.
  const isLogarithmic = view.isLogarithmic && to >= 10 * from;
  const style = axisStyle();
  let moveLine: ReturnType<typeof addThresholdLine> | undefined;
  const placeLine = (): void => {
    const query = drawing.marked();
    moveLine?.(query && view.scale && thresholdOf(query) / view.scale(query.m));
  };
  const plot = new uPlot(
    {
      width: parent.clientWidth,
      height: HEIGHT,
      scales: {
        x: { time: false, distr: isLogarithmic ? 3 : 1, range: [from, to] },
        y: { range: (_, low, high) => (view.scale && low < high ? [low, high] : [0, high + 1]) },
      },
      axes: [
        {
          ...style,
          label: 'window length',
          size: 30,
          space: isLogarithmic ? 40 : 80,
          ...(!isLogarithmic && { incrs: WHOLE_STEPS }),
          values: (_, ticks) => labels(ticks),
        },
        {
          ...style,
          label: view.axis,
          size: (_, values) => 14 + 7 * Math.max(3, ...(values ?? []).map(({ length }) => length)),
          ...(view.format === grouped
            ? { incrs: WHOLE_STEPS, values: (_, ticks) => labels(ticks) }
            : { values: (_, ticks) => ticks.map(view.format) }),
        },
      ],
      series: [
        { label: 'length', value: (_, m) => (m === null ? '–' : grouped(m)) },
        ...view.series.map<uPlot.Series>(({ label }, at) => ({
          label,
          stroke: colour(at ? 'warm' : 'accent'),
          width: 1.5,
          value: (_, value) => (value === null ? '–' : view.format(value)),
        })),
      ],
      bands: view.series.length > 1 ? [{ series: [1, 2], fill: colour('band') }] : [],
      cursor: { y: false, drag: { setScale: false, dist: LEAST_DRAG } },
      hooks: {
        draw: [(drawn) => drawMark(drawn, drawing), placeLine],
        setSelect: [
          ({ select: { left, width }, posToVal }) => {
            if (width >= LEAST_DRAG) drawing.onZoom(posToVal(left, 'x'), posToVal(left + width, 'x'));
          },
        ],
      },
    },
    [lengths, ...view.series.map(({ of }) => lengths.map((m, at) => of(min[at], max[at], m)))],
    parent,
  );
  moveLine = addThresholdLine(plot, (value) => {
    const { m, min: fewest = 0, max: most = m } = drawing.marked() as Answer;
    drawing.onPick(m, countAt(view, value, m, (fewest + most) / 2));
  });
  // A click waits to see whether it is half of a double click, which only resets the zoom.
  let pick: ReturnType<typeof setTimeout> | undefined;
  plot.over.addEventListener('click', ({ clientX, clientY, detail }) => {
    clearTimeout(pick);
    if (detail > 1) return;
    const { left, top } = plot.over.getBoundingClientRect();
    const at = plot.posToIdx(clientX - left);
    const count = countAt(view, plot.posToVal(clientY - top, 'y'), lengths[at], (min[at] + max[at]) / 2);
    pick = setTimeout(() => drawing.onPick(lengths[at], count), DOUBLE_CLICK_MS);
  });
  return plot;
}
