import type { EventQueries } from './answering/event-view.js';
import type { IndexView } from './answering/index-view.js';
import type { SeriesQueries } from './answering/series-view.js';
import { badArgument, checkChoice, checkOptions } from './base/checks.js';
import { drawBand } from './drawing/band.js';
import { curvesOfEvents, curvesOfSeries, curvesOfSymbols } from './drawing/curves.js';
import type { JumbledCollection } from './jumbled-collection.js';
import type { JumbledIndex } from './jumbled-index.js';
import type { RecordView } from './record-view.js';

/**
 * The band of the fewest and the most at every window length or duration, as the text of an SVG file. With `rate`,
 * the totals of a series or of events are divided by the window's size.
 */
export function toSvg(
  index: JumbledIndex | IndexView | JumbledCollection | RecordView | SeriesQueries | EventQueries,
  options?: { title?: string; rate?: boolean },
): string {
  const { title = '', rate = false } = checkOptions(options);
  if (typeof index?.max !== 'function')
    throw badArgument('index', 'an index, a collection or a record', index);
  if (typeof title !== 'string') throw badArgument('title', 'a string', title);
  checkChoice('rate', rate, [true, false]);
  // Told apart by their members, so that drawing one kind bundles no other.
  const curves =
    'minSpan' in index
      ? curvesOfEvents(index, rate)
      : 'step' in index
        ? curvesOfSeries(index, rate)
        : curvesOfSymbols(index);
  return drawBand({ title, ...curves });
}
