// The three ways to draw the table, and the lengths at which to sample it.
import { grouped, percent } from '../numbers.js';
import type { Run } from '../protocol.js';

export interface View {
  isLogarithmic: boolean;
  isShare?: boolean;
  axis: string;
  help: string;
  /** A band has two series, the upper first. */
  series: { label: string; of(min: number, max: number, m: number): number }[];
  format(value: number): string;
  /** The ones that a height stands for, and back. */
  scale?(m: number): number;
}

const BAND_HELP =
  'Each count in the band occurs in some window, unless records or unknown bases split the text.';

export const VIEWS: Record<string, View> = {
  share: {
    isLogarithmic: true,
    isShare: true,
    axis: 'share of ones',
    help: BAND_HELP,
    series: [
      { label: 'most', of: (_, max, m) => max / m },
      { label: 'fewest', of: (min, _, m) => min / m },
    ],
    format: percent,
    scale: (m) => m,
  },
  counts: {
    isLogarithmic: false,
    axis: 'ones',
    help: BAND_HELP,
    series: [
      { label: 'most', of: (_, max) => max },
      { label: 'fewest', of: (min) => min },
    ],
    format: grouped,
    scale: () => 1,
  },
  complexity: {
    isLogarithmic: true,
    axis: 'most − fewest + 1',
    help: 'The number of different counts at each length.',
    series: [{ label: 'complexity', of: (min, max) => max - min + 1 }],
    format: grouped,
  },
};

/** On a logarithmic axis, a run's last length is this many times its first. */
const RUN_RATIO = 10;
const LEAST_RUN_ROWS = 250;

/**
 * Every length if they fit; otherwise about `count` of them, as a few evenly spaced runs. Such a run comes from a
 * saved file in one visit to each piece.
 */
export function sampleRuns(from: number, to: number, count: number, isLogarithmic: boolean): Run[] {
  const rows = isLogarithmic ? Math.max(LEAST_RUN_ROWS, count / Math.max(1, Math.log10(to / from))) : count;
  const runs: Run[] = [];
  for (let last = to; last >= from; last = runs[0].from - 1) {
    const step = Math.max(1, Math.floor((last - from) / rows));
    const least = isLogarithmic && step > 1 ? Math.max(from, last / RUN_RATIO) : from;
    runs.unshift({ from: last - step * Math.floor((last - least) / step), to: last + 1, step });
  }
  return runs;
}
