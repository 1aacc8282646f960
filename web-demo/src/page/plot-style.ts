import type uPlot from 'uplot';

export const colour = (name: string): string => getComputedStyle(document.body).getPropertyValue(`--${name}`);

export const axisStyle = (): uPlot.Axis => ({
  stroke: colour('faint'),
  grid: { stroke: colour('rule'), width: 1 },
  ticks: { show: false },
  labelSize: 20,
  labelFont: '13px system-ui',
});
