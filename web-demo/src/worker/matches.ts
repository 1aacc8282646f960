import type { JumbledCollection, MatchPage, Place } from 'jumbled-index';
import type { Answer, Calls, MatchRow, Query, Watch } from '../protocol.js';

/** Rows or matches between two chances for the page to stop a long job. */
export const SLICE = 2 ** 18;
const SYMBOLS_SHOWN = 100;

export async function breathe({ signal, onProgress }: Watch, fraction: number): Promise<void> {
  onProgress(fraction);
  await new Promise((resolve) => setTimeout(resolve));
  signal.throwIfAborted();
}

/** An approximate table only bounds the extreme, so this steps inward until a window has the count. */
function exactExtreme(collection: JumbledCollection, m: number, side: 'min' | 'max'): number | undefined {
  let count = collection[side](m);
  while (collection.tolerance && count !== undefined && !collection.find(m, count))
    count += side === 'min' ? 1 : -1;
  return count;
}

/** Where the text is kept, the answer is exact even if the table is not. */
export function ask(collection: JumbledCollection, { m, c: wanted }: Calls['ask'][0]): Answer {
  const canCheck = collection.tolerance > 0 && collection.stats.textBytes > 0;
  const c =
    typeof wanted === 'number'
      ? wanted
      : ((canCheck ? exactExtreme(collection, m, wanted) : collection[wanted](m)) ?? 0);
  const isFound = canCheck ? collection.find(m, c) !== undefined : collection.has(m, c);
  return { m, c, isFound, min: collection.min(m), max: collection.max(m) };
}

export async function* slices(
  collection: JumbledCollection,
  { m, c }: Query,
  watch: Watch,
): AsyncGenerator<MatchPage> {
  for (let from: Place = { record: 0, start: 0 }; ; ) {
    const page = collection.locate(m, c, { from, limit: SLICE });
    yield page;
    if (page.starts.length < SLICE) return;
    from = { record: page.records[SLICE - 1], start: page.starts[SLICE - 1] + 1 };
    await breathe(
      watch,
      (from.record + from.start / collection.records[from.record].length) / collection.records.length,
    );
  }
}

/** Counts the matches in equal parts of all records, end to end. */
export async function survey(
  collection: JumbledCollection,
  query: Calls['survey'][0],
  watch: Watch,
): Promise<Calls['survey'][1]> {
  const offsets = [0];
  for (const { length } of collection.records) offsets.push(offsets[offsets.length - 1] + length);
  const bins = new Array<number>(Math.min(query.bins, collection.length)).fill(0);
  let total = 0;
  for await (const { records, starts } of slices(collection, query, watch)) {
    total += starts.length;
    for (let at = 0; at < starts.length; at++)
      bins[Math.floor(((offsets[records[at]] + starts[at]) * bins.length) / collection.length)]++;
  }
  return { total, bins };
}

export function page(collection: JumbledCollection, { m, c, from, limit }: Calls['page'][0]): MatchRow[] {
  const { records, starts } = collection.locate(m, c, { from, limit });
  return Array.from(starts, (start, at) => ({
    place: { record: records[at], start },
    name: collection.records[records[at]].name,
    text:
      collection.extract(records[at], start, start + Math.min(m, SYMBOLS_SHOWN)) +
      (m > SYMBOLS_SHOWN ? '…' : ''),
  }));
}
