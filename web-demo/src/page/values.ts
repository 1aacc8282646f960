// The track: the value of each window along a record. Dragging on it chooses a region or a period.

import uPlot from 'uplot';
import { grouped, percent } from '../numbers.js';
import type { Axis, Values } from '../protocol.js';
import { dateLabels, setPeriod, TIME_OPTIONS } from './dates.js';
import { byId, Latest } from './dom.js';
import { figure, short } from './duration-plots.js';
import { axisStyle, colour, followLayout } from './plot-style.js';
import { type Shown, setRegion } from './selection.js';
import { windowInWords } from './wording.js';

/** A shorter drag is a click. */
export const LEAST_DRAG_PIXELS = 4;

function draw(
  parent: HTMLElement,
  { name, extent, middles, low, high, isInTime }: Values,
  axis: Axis | undefined,
): uPlot {
  const { dates } = axis ?? {};
  const origin = dates?.origin ?? 0;
  const format = axis ? short : percent;
  const line = { stroke: colour('accent'), width: 1, points: { show: middles.length < 2 } };
  const onSelect = (plot: uPlot): void => {
    const { left, width } = plot.select;
    const [start, end] = [left, left + width].map((x) => plot.posToVal(x, 'x') - origin);
    const [from, to] = [Math.max(Math.round(start), extent.start), Math.min(Math.round(end), extent.end)];
    if (width < LEAST_DRAG_PIXELS) return;
    if (isInTime) setPeriod(start, end, dates);
    else if (from < to) setRegion(name, { start: from, end: to });
  };
  return new uPlot(
    {
      ...TIME_OPTIONS,
      width: parent.clientWidth,
      height: 180,
      padding: [8, 36, 0, 0],
      scales: { x: { time: Boolean(dates), range: [origin + extent.start, origin + extent.end] } },
      axes: [
        {
          ...axisStyle(),
          size: dates ? 48 : 30,
          space: 90,
          values: dates ? dateLabels(dates) : (_, ticks) => ticks.map(figure),
        },
        { ...axisStyle(), size: 54, values: (_, ticks) => ticks.map(format) },
      ],
      series: [{}, line, line],
      bands: [{ series: [1, 2], fill: colour('band') }],
      legend: { show: false },
      cursor: { y: false, points: { show: false }, drag: { setScale: false } },
      hooks: { setSelect: [onSelect] },
    },
    [middles.map((x) => origin + x), high, low],
    parent,
  );
}

export class ValueTrack {
  #latest = new Latest('query-error');
  #plot: uPlot | undefined;
  #drawn: [Values, Axis | undefined] | undefined;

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
      const { axis } = chosen;
      this.#drawn = values && [values, axis];
      byId('along').hidden = !values;
      const what = axis?.hasAmounts
        ? 'sum'
        : { symbols: 'share of ones', series: 'mean', events: 'events' }[summary.kind];
      const size = values && (axis ? windowInWords(values.m, axis) : grouped(values.m));
      const place = axis && summary.records < 2 ? '' : ` along ${values?.name}`;
      const drag = values?.isInTime ? 'a period; empty Since and Until' : 'a region; empty the Region field';
      byId('values-help').textContent = values
        ? `The ${what} in windows of ${size}${place}. Drag to ask within ${drag} to return.`
        : '';
      this.#draw();
    });
  }

  #draw(): void {
    this.#plot?.destroy();
    this.#plot = this.#drawn && draw(byId('values'), ...this.#drawn);
  }
}
