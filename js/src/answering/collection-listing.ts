import { allocate, checkOptions } from '../base/checks.js';
import type { Match, MatchPage, Place } from '../base/types.js';
import type { Handle } from '../wasm/handle.js';
import { BATCH } from '../wasm/instance.js';
import { checkWord } from './batches.js';
import { nextBatchSize, type Query, readLimit, readQuery, roomFor } from './listing.js';

function fetch({ instance, pointer }: Handle, { m, c }: Query, from: Place, capacity: number): MatchPage {
  const records = instance.scratch;
  const starts = records + 4 * BATCH;
  const count = instance.take(
    instance.c.jumbled_collection_locate(
      pointer,
      m,
      c,
      from.record,
      from.start,
      records,
      starts,
      capacity,
      instance.result,
    ),
  );
  return { records: instance.copyWords(records, count), starts: instance.copyWords(starts, count) };
}

function* pages(
  handle: Handle,
  query: Query,
  first: Place,
  limit: number,
  firstSize: number,
): Generator<MatchPage> {
  for (let from = first, size = firstSize, left = limit; left > 0; left -= size, size = nextBatchSize(size)) {
    const page = fetch(handle, query, from, Math.min(size, left));
    yield page;
    if (page.starts.length < size) return;
    from = { record: page.records[size - 1], start: page.starts[size - 1] + 1 };
  }
}

const BEGINNING: Place = { record: 0, start: 0 };

/** Fails now, and not when an iterator is first asked. */
function checkedQuery(handle: Handle, m: number, c: number): Query {
  const query = readQuery(m, c);
  fetch(handle, query, BEGINNING, 0);
  return query;
}

export function streamMatches(
  handle: Handle,
  records: readonly { name: string }[],
  m: number,
  c: number,
): IterableIterator<Match> {
  const query = checkedQuery(handle, m, c);
  return (function* () {
    for (const page of pages(handle, query, BEGINNING, Number.POSITIVE_INFINITY, 1)) {
      for (let at = 0; at < page.starts.length; at++) {
        handle.checkAlive();
        yield { record: records[page.records[at]].name, start: page.starts[at] };
      }
    }
  })();
}

export function locateMatches(
  handle: Handle,
  m: number,
  c: number,
  options?: { from?: Place; limit?: number },
): MatchPage {
  const query = checkedQuery(handle, m, c);
  const { from = BEGINNING, limit } = checkOptions(options);
  const first = {
    record: checkWord('from.record', from?.record),
    start: checkWord('from.start', from?.start),
  };
  const room = roomFor(readLimit(limit), () => countMatches(handle, m, c));
  const records = allocate(Uint32Array, room);
  const starts = allocate(Uint32Array, room);
  let filled = 0;
  for (const page of pages(handle, query, first, room, BATCH)) {
    records.set(page.records, filled);
    starts.set(page.starts, filled);
    filled += page.starts.length;
  }
  return filled === room
    ? { records, starts }
    : { records: records.slice(0, filled), starts: starts.slice(0, filled) };
}

export function countMatches({ instance, pointer }: Handle, m: number, c: number): number {
  const query = readQuery(m, c);
  instance.check(instance.c.jumbled_collection_count(pointer, query.m, query.c, instance.result));
  const [low, high] = instance.words(instance.result, 2);
  return low + 2 ** 32 * high;
}
