// One side of the table of a series. A worker computes the minimum side on a replica of the series.
import type { Pointer, SeriesExports } from '../../wasm/exports.js';
import type { Instance } from '../../wasm/instance.js';
import { progressSteps, type Steps } from './steps.js';

/** The values of the C enum `jumbled_side`. */
export const [MAX_SIDE, MIN_SIDE] = [0, 1];

/** A `jb_series_layout` is three pointers, the three counts of their items, and four more words. */
const LAYOUT_WORDS = 10;

/** What a worker needs to make its replica. */
export interface SeriesCopy {
  layout: Uint32Array;
  sums: Uint8Array;
  pieces: Uint8Array;
}

type SeriesInstance = Instance<SeriesExports>;

/** Views that are valid until the next call into the module. */
export function arraysOf(
  instance: SeriesInstance,
  [sums, pieces, minStarts, sumCount, pieceCount, rowCount]: Uint32Array,
): Record<'sums' | 'pieces' | 'minStarts', Uint8Array> {
  return {
    sums: instance.bytes(sums, 8 * sumCount),
    pieces: instance.bytes(pieces, 4 * pieceCount),
    minStarts: instance.bytes(minStarts, 4 * rowCount),
  };
}

export function copyForReplica(instance: SeriesInstance, series: Pointer): SeriesCopy {
  instance.check(instance.c.jb_series_lay_open(series, instance.scratch));
  const layout = instance.copyWords(instance.scratch, LAYOUT_WORDS);
  const { sums, pieces } = arraysOf(instance, layout);
  return { layout, sums: sums.slice(), pieces: pieces.slice() };
}

export const sideSteps = (instance: SeriesInstance, series: Pointer, side: number): Steps<undefined> =>
  progressSteps(instance, series, (own, effort, progress) =>
    instance.c.jb_series_step_side(own, side, effort, progress),
  );

/** Gives the starts of the minimum side. The instance is to be dropped afterwards. */
export function* replicaSteps(instance: SeriesInstance, copy: SeriesCopy): Steps<Uint8Array> {
  instance.words(instance.scratch, LAYOUT_WORDS).set(copy.layout);
  const replica = instance.take(instance.c.jb_series_create_replica(instance.scratch, instance.result));
  const layout = instance.copyWords(instance.scratch, LAYOUT_WORDS);
  const { sums, pieces } = arraysOf(instance, layout);
  sums.set(copy.sums);
  pieces.set(copy.pieces);
  yield* sideSteps(instance, replica, MIN_SIDE);
  // They go back in the buffer that brought the sums, whose pages are no longer fresh.
  const { minStarts } = arraysOf(instance, layout);
  copy.sums.set(minStarts);
  return copy.sums.subarray(0, minStarts.length);
}
