// The answer to a question, and the stretches that it lists.
import type { JumbledCollection, Place, RecordView } from 'jumbled-index';
import type { Answer, Calls, MatchRow, Query, Question, Watch } from '../protocol.js';
import { breathe, SLICE } from './pausing.js';

export interface Found extends Place {
  end: number;
  ones?: number;
}

const SYMBOLS_SHOWN = 100;

export const scopeOf = (
  collection: JumbledCollection,
  record: number | undefined,
): JumbledCollection | RecordView => (record === undefined ? collection : collection.record(record));

/** Where the text is kept, the answer is exact even if the table is not. */
export function ask(collection: JumbledCollection, question: Question): Answer {
  const { m, c: wanted } = question;
  const scope = scopeOf(collection, question.record);
  const [min, max] = [scope.min(m), scope.max(m)];
  const canCheck = collection.tolerance > 0 && collection.stats.textBytes > 0;
  const c =
    typeof wanted !== 'string'
      ? wanted
      : ((canCheck ? scope.top(m, { side: wanted, limit: 1 })[0]?.ones : scope[wanted](m)) ?? 0);
  const { atLeast, atMost } = typeof c === 'number' ? { atLeast: c, atMost: c } : c;
  const isLow = atLeast === undefined || (atMost !== undefined && atLeast + atMost < (min ?? 0) + (max ?? 0));
  const side = typeof wanted === 'string' ? wanted : isLow ? 'min' : 'max';
  const share =
    question.share ??
    (side === 'min'
      ? { atMost: Math.min(1, (atMost ?? m) / m) }
      : { atLeast: Math.min(1, (atLeast ?? 0) / m) });
  const isFound = canCheck ? scope.find(m, c) !== undefined : scope.has(m, c);
  return { ...question, c, side, share, isFound, min, max };
}

function* windowsFrom(
  scope: JumbledCollection | RecordView,
  { m, c }: Query,
  first: Place,
): Generator<Found> {
  for (let from = first, limit = 16; ; limit = SLICE) {
    const { records, starts } = scope.locate(m, c, { from, limit });
    for (const [at, start] of starts.entries()) yield { record: records[at], start, end: start + m };
    if (starts.length < limit) return;
    from = { record: records[limit - 1], start: starts[limit - 1] + 1 };
  }
}

/** The best ten and the longest are listed whole, wherever `from` is. */
function* listed(collection: JumbledCollection, query: Query, from: Place): Generator<Found> {
  const { m, c, mode, side, share } = query;
  const scope = scopeOf(collection, query.record);
  if (mode === 'windows') return yield* windowsFrom(scope, query, from);
  const stretches =
    mode === 'regions'
      ? scope.regions(m, c, { from })
      : mode === 'best'
        ? scope.top(m, { side })
        : [scope.longest(share)];
  for (const stretch of stretches)
    if (stretch) yield { ...stretch, record: collection.record(stretch).number };
}

/** All that a query lists, with a pause after each slice. */
export async function* slices(
  collection: JumbledCollection,
  query: Query,
  watch: Watch,
): AsyncGenerator<Found[]> {
  const { records } = collection;
  let slice: Found[] = [];
  for (const found of listed(collection, query, { record: 0, start: 0 })) {
    if (slice.push(found) < SLICE) continue;
    yield slice;
    slice = [];
    await breathe(watch, (found.record + found.start / records[found.record].length) / records.length);
  }
  yield slice;
}

export function page(collection: JumbledCollection, { from, limit, ...query }: Calls['page'][0]): MatchRow[] {
  const rows: MatchRow[] = [];
  for (const { record, start, end, ones } of listed(collection, query, from)) {
    const view = collection.record(record);
    const shown = Math.min(end, start + SYMBOLS_SHOWN);
    const text = (view.letters(start, shown) ?? view.extract(start, shown)) + (shown < end ? '…' : '');
    if (rows.push({ place: { record, start }, name: view.name, end, ones, text }) === limit) break;
  }
  return rows;
}
