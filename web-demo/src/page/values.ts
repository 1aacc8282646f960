// The track: the value of each window along a record. Dragging on it chooses a region.
import uPlot from 'uplot';
import { grouped, percent } from '../numbers.js';
import type { Values } from '../protocol.js';
import { byId, Latest } from './dom.js';
import { short, sizeInWords } from './duration-plots.js';
import { axisStyle, colour, followLayout } from './plot-style.js';
import { type Shown, setRegion } from './selection.js';

/** A shorter drag is a click. */
export const LEAST_DRAG_PIXELS = 4;

function draw(
  parent: HTMLElement,
  { name, extent, middles, low, high, times }: Values,
  isShare: boolean,
): uPlot {
  const format = isShare ? percent : short;
  const line = { stroke: colour('accent'), width: 1, points: { show: middles.length < 2 } };
  const onSelect = (plot: uPlot): void => {
    const { left, width } = plot.select;
    const [start, end] = [left, left + width].map((x) => Math.round(plot.posToVal(x, 'x')));
    const [from, to] = [Math.max(start, extent.start), Math.min(end, extent.end)].map(
      (x) => times?.firsts[x] ?? x,
    );
    if (width >= LEAST_DRAG_PIXELS && from < to) setRegion(name, { start: from, end: to });
  };
  return new uPlot(
    {
      width: parent.clientWidth,
      height: 170,
      scales: { x: { time: false, range: [extent.start, extent.end] } },
      axes: [
        {
          ...axisStyle(),
          size: 30,
          space: times ? 170 : 90,
          values: (_, ticks) => ticks.map((x) => (times ? (times.labels[x] ?? '') : grouped(x))),
        },
        { ...axisStyle(), size: 54, values: (_, ticks) => ticks.map(format) },
      ],
      series: [{}, line, line],
      bands: [{ series: [1, 2], fill: colour('band') }],
      legend: { show: false },
      cursor: { y: false, points: { show: false }, drag: { setScale: false } },
      hooks: { setSelect: [onSelect] },
    },
    [middles, high, low],
    parent,
  );
}

export class ValueTrack {
  #latest = new Latest('query-error');
  #plot: uPlot | undefined;
  #drawn: [Values, isShare: boolean] | undefined;

  constructor() {
    followLayout(
      'values',
      () => this.#plot,
      () => this.#draw(),
    );
  }

  /** Without a length it is hidden. */
  show({ client, summary, chosen }: Shown, m: number | undefined): void {
    this.#latest.run(async (signal) => {
      const values = m ? await client.call('values', m, { signal }) : undefined;
      const isShare = summary.kind === 'symbols';
      this.#drawn = values && [values, isShare];
      byId('along').hidden = !values;
      const what = { symbols: 'share of ones', series: 'mean', events: 'events' }[summary.kind];
      const size = (length: number): string =>
        chosen.axis?.kind === 'events' ? sizeInWords(length, chosen.axis) : grouped(length);
      byId('values-help').textContent = values
        ? `The ${what} in windows of ${size(values.m)} along ${values.name}. Drag to ask within a region; empty the Region field to return.`
        : '';
      this.#draw();
    });
  }

  #draw(): void {
    this.#plot?.destroy();
    this.#plot = this.#drawn && draw(byId('values'), ...this.#drawn);
  }
}
