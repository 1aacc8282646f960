import { allocate, checkOptions, checkWhole } from '../base/checks.js';
import type { Handle } from '../wasm/handle.js';
import { BATCH } from '../wasm/instance.js';
import { checkWord } from './batches.js';

export interface Query {
  m: number;
  c: number;
}

export function readQuery(m: unknown, c: unknown): Query {
  return { m: checkWord('m', m, 1), c: checkWord('c', c) };
}

export function readLimit(limit: unknown = Number.POSITIVE_INFINITY): number {
  return limit === Number.POSITIVE_INFINITY ? limit : checkWhole('limit', limit);
}

/** Counting first costs less than growing the result, unless only a page of it is wanted. */
export function roomFor(limit: number, count: () => number): number {
  return limit <= 64 * BATCH ? limit : Math.min(limit, count());
}

/** Iterators fetch one match first and then ever more, so that a few matches cost only their own search. */
export function nextBatchSize(size: number): number {
  return Math.min(4 * size, BATCH);
}

/** A view of up to `capacity` starts, valid until the next call into the module. */
function fetch({ instance, pointer }: Handle, { m, c }: Query, from: number, capacity: number): Uint32Array {
  const { scratch } = instance;
  const count = instance.take(
    instance.c.jumbled_index_locate(pointer, m, c, from, scratch, capacity, instance.result),
  );
  return instance.words(scratch, count);
}

export function findMatch(handle: Handle, m: number, c: number): number | undefined {
  return fetch(handle, readQuery(m, c), 0, 1)[0];
}

export function countMatches({ instance, pointer }: Handle, length: number, ones: number): number {
  const { m, c } = readQuery(length, ones);
  return instance.take(instance.c.jumbled_index_count(pointer, m, c, instance.result));
}

export function locateMatches(
  handle: Handle,
  m: number,
  c: number,
  options?: { from?: number; limit?: number },
): Uint32Array {
  const query = readQuery(m, c);
  const { from = 0, limit: given } = checkOptions(options);
  const start = checkWord('from', from);
  const limit = readLimit(given);
  const first = fetch(handle, query, start, Math.min(limit, BATCH)).slice();
  if (first.length < BATCH || limit === BATCH) return first;

  const room = roomFor(limit, () => countMatches(handle, m, c));
  const starts = allocate(Uint32Array, room);
  let filled = 0;
  for (let batch: Uint32Array = first; batch.length > 0; ) {
    starts.set(batch, filled);
    filled += batch.length;
    if (batch.length < BATCH) break;
    batch = fetch(handle, query, starts[filled - 1] + 1, Math.min(room - filled, BATCH));
  }
  return filled === room ? starts : starts.slice(0, filled);
}

/** Not itself a generator, so that a bad query fails at the call. */
export function streamMatches(handle: Handle, m: number, c: number): IterableIterator<number> {
  const query = readQuery(m, c);
  fetch(handle, query, 0, 0);
  return (function* () {
    for (let from = 0, size = 1; ; size = nextBatchSize(size)) {
      const batch = fetch(handle, query, from, size).slice();
      for (const start of batch) {
        handle.checkAlive();
        yield start;
      }
      if (batch.length < size) return;
      from = batch[size - 1] + 1;
    }
  })();
}
