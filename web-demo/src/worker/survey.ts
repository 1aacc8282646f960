// How much a query finds, and where along each record.
import type { JumbledCollection } from 'jumbled-index';
import type { Query, Survey, Track, Watch } from '../protocol.js';
import { type Found, scopeOf, slices } from './matches.js';

const BINS = 200;
const MOST_TRACKS = 30;

function cover({ length, bins }: Track, { start, end }: Found): void {
  const width = length / bins.length;
  for (let at = Math.floor(start / width); at * width < end; at++) {
    // A stretch of a ring comes round to the first bins again.
    const bin = bins[at % bins.length] ?? { covered: 0, start };
    bin.covered += (Math.min(end, (at + 1) * width) - Math.max(start, at * width)) / width;
    bins[at % bins.length] = bin.covered > 1e-12 ? bin : undefined;
  }
}

export async function survey(collection: JumbledCollection, query: Query, watch: Watch): Promise<Survey> {
  const windows = scopeOf(collection, query.record).count(query.m, query.c);
  const tracks = new Map<number, Track>();
  const records = new Set<number>();
  let [stretches, covered] = [0, 0];
  for await (const slice of slices(
    collection,
    query.mode === 'windows' ? { ...query, mode: 'regions' } : query,
    watch,
  )) {
    for (const found of slice) {
      const { record } = found;
      stretches++;
      covered += found.end - found.start;
      records.add(record);
      if (!tracks.has(record) && tracks.size < MOST_TRACKS) {
        const { name, length } = collection.records[record];
        tracks.set(record, { record, name, length, bins: new Array(Math.min(BINS, length)).fill(undefined) });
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
