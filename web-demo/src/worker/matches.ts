// The answer to a question as it is typed, and the stretches that it lists.

import {
  type Bounds,
  type Count,
  type Place,
  parseShare,
  type RecordStretch,
  type Share,
} from '../../../js/src/index.js';
import type { Row } from '../../../js/src/query/core/answer.js';
import type { Found, Side, Target } from '../../../js/src/query/core/target.js';
import type { AnyTarget, LinearTarget } from '../../../js/src/query/kinds/adapters.js';
import type { AskedKind } from '../../../js/src/query/kinds/amounts.js';
import { EventTarget } from '../../../js/src/query/kinds/events.js';
import { SymbolTarget } from '../../../js/src/query/kinds/symbols.js';
import { bedRows, refuseZero } from '../../../js/src/query/questions/question.js';
import { countIn, parseWanted } from '../../../js/src/query/questions/windows.js';
import type { Answer, Calls, MatchRow, Query, Question, Watch } from '../protocol.js';
import { pause, SLICE } from './pausing.js';

/** With its record's number, and with its ones, sum or events if the list is ranked. */
export interface Listed extends Place {
  end: number;
  total?: number;
}

const SYMBOLS_SHOWN = 100;
const VALUES_SHOWN = 12;
const WORDS: Record<string, Side> = { most: 'max', fewest: 'min' };

const rangeOf = (c: Count): Bounds => (typeof c === 'number' ? { atLeast: c, atMost: c } : c);

function typedShare(count: string): Share | undefined {
  try {
    return count.includes('%') ? parseShare(count) : undefined;
  } catch {
    return undefined;
  }
}

/** Where the text is kept, the answer is exact even if the table is not. */
function isFound(target: Target, m: number, c: Count): boolean {
  const canCheck =
    target instanceof SymbolTarget && target.index.tolerance > 0 && target.index.stats.textBytes > 0;
  return canCheck ? target.view.find(m, c) !== undefined : target.has(m, c);
}

export function answerTo(kind: AskedKind, target: Target, { length, count, mode }: Question): Answer {
  refuseZero(length);
  const m = target.lengthOf(length);
  const wanted = parseWanted(kind, WORDS[count.toLowerCase()] ?? count, length);
  const c = countIn(target, m, wanted);
  const [min, max] = [target.view.min(m), target.view.max(m)].map((each) =>
    Number.isNaN(each) ? undefined : each,
  );
  const { atLeast, atMost } = rangeOf(c);
  const isLow = atLeast === undefined || (atMost !== undefined && atLeast + atMost < (min ?? 0) + (max ?? 0));
  const side = typeof wanted === 'string' ? wanted : isLow ? 'min' : 'max';
  const mean = (side === 'min' ? (atMost ?? max ?? m) : (atLeast ?? 0)) / m;
  const bound = kind === 'symbols' ? Math.min(1, mean) : mean;
  const share = typedShare(count) ?? (side === 'min' ? { atMost: bound } : { atLeast: bound });
  return { m, c, mode, side, share, isFound: isFound(target, m, c), min, max };
}

/** Symbols can be searched from any place, so a late page of their matches costs no more than the first. */
function* windowsFrom({ view }: SymbolTarget, { m, c }: Query, first: Place): Generator<Listed> {
  for (let from = first, limit = 16; ; limit = SLICE) {
    const { records, starts } = view.locate(m, c, { from, limit });
    for (const [at, start] of starts.entries()) yield { record: records[at], start, end: start + m };
    if (starts.length < limit) return;
    from = { record: records[limit - 1], start: starts[limit - 1] + 1 };
  }
}

function stretchesOf(target: Target, { m, c, mode, side, share }: Query): Iterable<Found | undefined> {
  if (mode === 'best') return target.top(m, { side });
  if (mode === 'longest') return [(target as LinearTarget).view.longest(share)];
  if (mode === 'shortest') return [target.shortest(Math.max(1, rangeOf(c).atLeast ?? 1))];
  return mode === 'windows' ? target.matches(m, c) : target.regions(m, c);
}

/** A ranked list is given whole, wherever `from` is. */
function* listed(target: AnyTarget, query: Query, from: Place): Generator<Listed> {
  const { m, c, mode } = query;
  if (target instanceof SymbolTarget && mode === 'windows') return yield* windowsFrom(target, query, from);
  const isSought = target instanceof SymbolTarget && mode === 'regions';
  for (const found of isSought
    ? (target.view.regions(m, c, { from }) as Iterable<Found>)
    : stretchesOf(target, query)) {
    if (!found) continue;
    const [{ start, end }, total] = [found, found.ones ?? found.sum ?? found.events];
    const record = target.index.record(found as RecordStretch).number;
    if (total !== undefined || (record - from.record || start - from.start) >= 0)
      yield { record, start, end, total };
  }
}

/** All that a query lists, with a pause after each slice. */
export async function* slices(target: AnyTarget, query: Query, watch: Watch): AsyncGenerator<Listed[]> {
  const { records } = target.index;
  let slice: Listed[] = [];
  for (const found of listed(target, query, { record: 0, start: 0 })) {
    if (slice.push(found) < SLICE) continue;
    yield slice;
    slice = [];
    await pause(watch, (found.record + found.start / records[found.record].length) / records.length);
  }
  yield slice;
}

/** A row's time as the file writes it, if it has one. */
export function timeAt(target: AnyTarget, record: number, row: number): string | undefined {
  if (target instanceof SymbolTarget) return undefined;
  return target instanceof EventTarget
    ? target.index.record(record).label({ start: row })
    : target.index.record(record).label(row);
}

/** Its first letters, its time, or else its first values. */
function excerptOf(target: AnyTarget, { record, start, end }: Listed): string {
  const time = timeAt(target, record, start);
  if (time !== undefined || target instanceof EventTarget) return time ?? '';
  const shown = Math.min(end, start + (target instanceof SymbolTarget ? SYMBOLS_SHOWN : VALUES_SHOWN));
  const more = shown < end ? '…' : '';
  const view = target.index.record(record);
  if ('label' in view) return view.extract(start, shown).join(' ') + more;
  return (view.letters(start, shown) ?? view.extract(start, shown)) + more;
}

export function page(target: AnyTarget, { from, limit, ...query }: Calls['page'][0]): MatchRow[] {
  const rows: MatchRow[] = [];
  for (const found of listed(target, query, from)) {
    const { record, start, end, total } = found;
    const { name } = target.index.records[record];
    if (
      rows.push({
        place: { record, start },
        name,
        end,
        total,
        text: excerptOf(target, found),
        lastTime: timeAt(target, record, end - 1),
      }) === limit
    )
      break;
  }
  return rows;
}

/** As lines of BED, which on the page have no time. */
export function matchRows(target: AnyTarget, query: Query): Iterable<Row> {
  const rowOf = (found: Found): Row => {
    const { time, ...row } = target.rowOf(found);
    return row;
  };
  return bedRows({ rowOf, ringLength: (found) => target.ringLength(found) }, stretchesOf(target, query), {});
}
