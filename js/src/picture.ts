import { badArgument, checkOptions } from './base/checks.js';
import { drawBand } from './drawing/band.js';
import type { JumbledCollection } from './jumbled-collection.js';
import type { JumbledIndex } from './jumbled-index.js';
import type { RecordView } from './record-view.js';

/** About one per point of the picture's width. */
const SAMPLES = 640;

const compact = (value: number): string =>
  value.toLocaleString('en', { notation: 'compact', maximumSignificantDigits: 6 });

/** Whole lengths from 1 to `longest`, evenly spread along a logarithmic axis. */
function lengthsUpTo(longest: number): number[] {
  const lengths = Array.from({ length: longest && SAMPLES }, (_, at) =>
    Math.round(longest ** (at / (SAMPLES - 1))),
  );
  return [...new Set(lengths)];
}

function lengthTicks(longest: number): { value: number; label: string }[] {
  const digits = longest < 1000 ? [1, 2, 5] : [1];
  const values = Array.from({ length: 10 }, (_, power) => digits.map((digit) => digit * 10 ** power)).flat();
  return values.map((value) => ({ value, label: compact(value) }));
}

/** The band of the fewest and most ones at every window length, as the text of an SVG file. */
export function toSvg(
  index: JumbledIndex | JumbledCollection | RecordView,
  options?: { title?: string },
): string {
  const { title = '' } = checkOptions(options);
  if (typeof index?.max !== 'function')
    throw badArgument('index', 'an index, a collection or a record', index);
  if (typeof title !== 'string') throw badArgument('title', 'a string', title);
  const longest = 'longestWindow' in index ? index.longestWindow : index.length;
  const xs = lengthsUpTo(longest);
  return drawBand({
    title,
    xs,
    curves: [
      { label: 'most', ys: xs.map((m) => (index.max(m) as number) / m) },
      { label: 'fewest', ys: xs.map((m) => (index.min(m) as number) / m) },
    ],
    xLabel: 'window length',
    yLabel: 'share of ones',
    xTicks: lengthTicks(longest),
    formatY: (share) => `${Number((100 * share).toPrecision(6))}%`,
  });
}
