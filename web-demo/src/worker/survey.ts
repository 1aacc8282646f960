// How much a query finds, and where along each record.
import type { Query, Survey, Track, Watch } from '../protocol.js';
import { type Found, slices } from './matches.js';
import { extentOf, type Scope } from './scope.js';

const BINS = 200;
const MOST_TRACKS = 30;

function cover({ start: origin, length, bins }: Track, found: Found): void {
  const [start, end] = [found.start - origin, found.end - origin];
  const width = length / bins.length;
  for (let at = Math.floor(start / width); at * width < end; at++) {
    // A stretch of a ring comes round to the first bins again.
    const bin = bins[at % bins.length] ?? { covered: 0, start: found.start };
    bin.covered += (Math.min(end, (at + 1) * width) - Math.max(start, at * width)) / width;
    bins[at % bins.length] = bin.covered > 1e-12 ? bin : undefined;
  }
}

export async function survey(scope: Scope, query: Query, watch: Watch): Promise<Survey> {
  const windows = scope.kind === 'events' ? 0 : scope.view.count(query.m, query.c);
  const tracks = new Map<number, Track>();
  const records = new Set<number>();
  let [stretches, covered] = [0, 0];
  for await (const slice of slices(
    scope,
    query.mode === 'windows' ? { ...query, mode: 'regions' } : query,
    watch,
  )) {
    for (const found of slice) {
      const { record } = found;
      stretches++;
      covered += found.end - found.start;
      records.add(record);
      if (!tracks.has(record) && tracks.size < MOST_TRACKS) {
        const { start, end } = extentOf(scope, record);
        const bins = new Array(Math.min(BINS, end - start)).fill(undefined);
        tracks.set(record, {
          record,
          name: scope.index.records[record].name,
          start,
          length: end - start,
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
