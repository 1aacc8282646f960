// The answer to a question, and the stretches that it lists.
import type { Count, Place, TraceStretch } from 'jumbled-index';
import type { Answer, Calls, MatchRow, Query, Question, Watch } from '../protocol.js';
import { breathe, SLICE } from './pausing.js';
import type { Scope, ScopeOf } from './scope.js';

export interface Found extends Place {
  end: number;
  /** Or its sum, or its events. */
  ones?: number;
}

const SYMBOLS_SHOWN = 100;
const VALUES_SHOWN = 12;

const rangeOf = (c: Count): { atLeast?: number; atMost?: number } =>
  typeof c === 'number' ? { atLeast: c, atMost: c } : c;

/** Where the text is kept, the answer is exact even if the table is not. */
export function ask(scope: Scope, question: Question): Answer {
  const { m, c: wanted } = question;
  const { kind, index, view } = scope;
  const [min, max] = [view.min(m), view.max(m)];
  const canCheck = kind === 'symbols' && index.tolerance > 0 && index.stats.textBytes > 0;
  const c =
    typeof wanted !== 'string'
      ? wanted
      : ((canCheck ? view.top(m, { side: wanted, limit: 1 })[0]?.ones : view[wanted](m)) ?? 0);
  const { atLeast, atMost } = rangeOf(c);
  const isLow = atLeast === undefined || (atMost !== undefined && atLeast + atMost < (min ?? 0) + (max ?? 0));
  const side = typeof wanted === 'string' ? wanted : isLow ? 'min' : 'max';
  const mean = (side === 'min' ? (atMost ?? max ?? m) : (atLeast ?? 0)) / m;
  const bound = kind === 'symbols' ? Math.min(1, mean) : mean;
  const share = question.share ?? (side === 'min' ? { atMost: bound } : { atLeast: bound });
  const isFound =
    kind === 'events'
      ? (max ?? 0) >= (atLeast ?? 0)
      : canCheck
        ? view.find(m, c) !== undefined
        : view.has(m, c);
  return { ...question, c, side, share, isFound, min, max };
}

function* windowsFrom({ view }: ScopeOf<'symbols'>, { m, c }: Query, first: Place): Generator<Found> {
  for (let from = first, limit = 16; ; limit = SLICE) {
    const { records, starts } = view.locate(m, c, { from, limit });
    for (const [at, start] of starts.entries()) yield { record: records[at], start, end: start + m };
    if (starts.length < limit) return;
    from = { record: records[limit - 1], start: starts[limit - 1] + 1 };
  }
}

function stretchesOf(
  { kind, view }: Scope,
  { m, c, mode, side, share }: Query,
  from: Place,
): Iterable<(TraceStretch & { ones?: number; sum?: number }) | undefined> {
  if (kind === 'events')
    return mode === 'best'
      ? view.top(m).map((burst) => ({ ...burst, ones: burst.end - burst.start }))
      : view.regions(m, { atLeast: rangeOf(c).atLeast ?? 0 });
  if (mode === 'best') return view.top(m, { side });
  if (mode === 'longest') return [view.longest(share)];
  if (kind === 'symbols') return view.regions(m, c, { from });
  return mode === 'windows' ? view.matches(m, c) : view.regions(m, c);
}

/** The best ten and the longest are listed whole, wherever `from` is. */
function* listed(scope: Scope, query: Query, from: Place): Generator<Found> {
  if (scope.kind === 'symbols' && query.mode === 'windows') return yield* windowsFrom(scope, query, from);
  for (const stretch of stretchesOf(scope, query, from)) {
    if (!stretch) continue;
    const { start, end, ones = stretch.sum } = stretch;
    const record = scope.index.record(stretch as { record: string }).number;
    if (ones !== undefined || (record - from.record || start - from.start) >= 0)
      yield { record, start, end, ones };
  }
}

/** All that a query lists, with a pause after each slice. */
export async function* slices(scope: Scope, query: Query, watch: Watch): AsyncGenerator<Found[]> {
  const { records } = scope.index;
  let slice: Found[] = [];
  for (const found of listed(scope, query, { record: 0, start: 0 })) {
    if (slice.push(found) < SLICE) continue;
    yield slice;
    slice = [];
    await breathe(watch, (found.record + found.start / records[found.record].length) / records.length);
  }
  yield slice;
}

/** Its first letters, its time, or else its first values. */
function excerptOf({ kind, index }: Scope, { record, start, end }: Found): string {
  if (kind === 'events') return index.record(record).label({ start }) ?? '';
  const shown = Math.min(end, start + (kind === 'series' ? VALUES_SHOWN : SYMBOLS_SHOWN));
  const more = shown < end ? '…' : '';
  if (kind === 'series')
    return index.record(record).label(start) ?? index.record(record).extract(start, shown).join(' ') + more;
  return (index.record(record).letters(start, shown) ?? index.record(record).extract(start, shown)) + more;
}

export function page(scope: Scope, { from, limit, ...query }: Calls['page'][0]): MatchRow[] {
  const rows: MatchRow[] = [];
  for (const found of listed(scope, query, from)) {
    const { record, start, end, ones } = found;
    const { name } = scope.index.records[record];
    if (rows.push({ place: { record, start }, name, end, ones, text: excerptOf(scope, found) }) === limit)
      break;
  }
  return rows;
}
