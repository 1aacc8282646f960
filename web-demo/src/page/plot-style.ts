import type uPlot from 'uplot';
import { byId } from './dom.js';

export const colour = (name: string): string => getComputedStyle(document.body).getPropertyValue(`--${name}`);

export const axisStyle = (): uPlot.Axis => ({
  stroke: colour('faint'),
  grid: { stroke: colour('rule'), width: 1 },
  ticks: { show: false },
  labelSize: 20,
  labelFont: '13px system-ui',
});

/** Draws a plot again when the colours or its parent's width change. */
export function followLayout(id: string, plot: () => uPlot | undefined, draw: () => void): void {
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', draw);
  new ResizeObserver(() => plot()?.width !== byId(id).clientWidth && draw()).observe(byId(id));
}
