// The three ways to draw the table, and the lengths at which to sample it.
import { grouped, percent } from '../numbers.js';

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
    help: 'The number of different counts at each length. For an infinite word, trust only lengths far below the prefix’s.',
    series: [{ label: 'complexity', of: (min, max) => max - min + 1 }],
    format: grouped,
  },
};

/** Every length if they fit; otherwise `count` of them, evenly spread along the axis. */
export function sampleLengths(from: number, to: number, count: number, isLogarithmic: boolean): number[] {
  if (to - from < count) return Array.from({ length: to - from + 1 }, (_, at) => from + at);
  const at = (share: number): number =>
    Math.round(isLogarithmic ? from * (to / from) ** share : from + (to - from) * share);
  return [...new Set(Array.from({ length: count }, (_, step) => at(step / (count - 1))))];
}
