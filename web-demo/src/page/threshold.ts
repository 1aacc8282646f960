// The query's threshold on the plot: a line that can be dragged, and the count that a height stands for.
import type uPlot from 'uplot';
import type { Query } from '../protocol.js';
import { make } from './dom.js';
import type { View } from './views.js';

/** The end of the range that faces the band's middle. */
export function thresholdOf({ c, side }: Query): number {
  return typeof c === 'number' ? c : ((side === 'max' ? c.atLeast : c.atMost) ?? 0);
}

/** As it would be typed: at least that many above the band's middle, and at most below. */
export function countAt(view: View, value: number, m: number, middle: number): string {
  if (!view.scale) return 'most';
  const ones = Math.max(0, Math.min(m, value * view.scale(m)));
  const end = view.isShare ? `${Number(((100 * ones) / m).toFixed(1))}%` : String(Math.round(ones));
  return ones >= middle ? `${end}..` : `..${end}`;
}

/** `onDrag` gets the value on the vertical axis. Returns a function that moves the line to one, or hides it. */
export function addThresholdLine(
  plot: uPlot,
  onDrag: (value: number) => void,
): (value: number | undefined) => void {
  const line = plot.over.appendChild(Object.assign(make('div'), { className: 'threshold', hidden: true }));
  line.onpointerdown = ({ pointerId }) => line.setPointerCapture(pointerId);
  line.onpointermove = ({ pointerId, clientY }) => {
    const { top, height } = plot.over.getBoundingClientRect();
    if (line.hasPointerCapture(pointerId))
      onDrag(plot.posToVal(Math.max(0, Math.min(height, clientY - top)), 'y'));
  };
  // Otherwise the plot would take the drag for a zoom, and its end for a click.
  for (const type of ['mousedown', 'click']) line.addEventListener(type, (event) => event.stopPropagation());
  return (value) => {
    line.hidden = value === undefined;
    line.style.top = `${Math.max(0, Math.min(plot.over.clientHeight, plot.valToPos(value ?? 0, 'y')))}px`;
  };
}
