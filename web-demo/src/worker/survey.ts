// How much a query finds, and where along each record.

import type { Interval } from '../../../js/src/query/core/region.js';
import type { AnyTarget } from '../../../js/src/query/kinds/adapters.js';
import { EventTarget } from '../../../js/src/query/kinds/events.js';
import type { Query, Survey, Track, Watch } from '../protocol.js';
import { datesOf } from './durations.js';
import { type Listed, slices, timeAt } from './matches.js';

const BINS = 200;
const MOST_TRACKS = 30;

/** The subrange of a record that is asked about. */
export const extentOf = ({ index, interval }: AnyTarget, record: number): Interval =>
  interval ?? { record, start: 0, end: index.records[record].length };

function cover({ start: origin, length, bins }: Track, found: Listed): void {
  const [start, end] = [found.start - origin, found.end - origin];
  const width = length / bins.length;
  for (let at = Math.floor(start / width); at * width < end; at++) {
    // A stretch of a ring comes round to the first bins again.
    const bin = bins[at % bins.length] ?? { covered: 0, start: found.start };
    bin.covered += (Math.min(end, (at + 1) * width) - Math.max(start, at * width)) / width;
    bins[at % bins.length] = bin.covered > 1e-12 ? bin : undefined;
  }
}

export async function survey(target: AnyTarget, query: Query, watch: Watch): Promise<Survey> {
  let windows = 0;
  if (!(target instanceof EventTarget)) windows = target.view.count(query.m, query.c);
  else
    for await (const slice of slices(target, { ...query, mode: 'windows' }, watch)) windows += slice.length;
  const tracks = new Map<number, Track>();
  const records = new Set<number>();
  let [stretches, covered] = [0, 0];
  for await (const slice of slices(
    target,
    query.mode === 'windows' ? { ...query, mode: 'regions' } : query,
    watch,
  )) {
    for (const found of slice) {
      const { record } = found;
      stretches++;
      covered += found.end - found.start;
      records.add(record);
      if (!tracks.has(record) && tracks.size < MOST_TRACKS) {
        const { start, end } = extentOf(target, record);
        const bins = new Array(Math.min(BINS, end - start)).fill(undefined);
        tracks.set(record, {
          record,
          name: target.index.records[record].name,
          start,
          length: end - start,
          times:
            datesOf(target) && ([start, end - 1].map((row) => timeAt(target, record, row)) as Track['times']),
          bins,
        });
      }
      const track = tracks.get(record);
      if (track) cover(track, found);
    }
  }
  return {
    windows,
    stretches,
    covered,
    records: records.size,
    tracks: [...tracks.values()].sort((a, b) => a.record - b.record),
  };
}
