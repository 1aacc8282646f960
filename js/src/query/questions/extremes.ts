// The table of a series and of events, with the times at which its windows start.

import { warning } from '../../base/diagnostics.js';
import { badRequest } from '../../base/errors.js';
import { tidy } from '../../base/numbers.js';
import { parseLength } from '../../index.js';
import type { Answer, Row } from '../core/answer.js';
import type { Flags } from '../core/flags.js';
import type { Request } from '../core/request.js';
import { tableByItem } from '../core/selection.js';
import { openTargets, type Side } from '../core/target.js';
import { amounts, askedKind } from '../kinds/amounts.js';
import { type EventTarget, events } from '../kinds/events.js';
import { type SeriesTarget, series } from '../kinds/series.js';
import { checkLengths, type Question, refuseZero } from './question.js';
import { durationRow, hasMax, RANGE_HEADER } from './table.js';

const ROUND_TEXTS = '1us 10us 100us 1ms 10ms 100ms 1s 10s 1min 10min 1h 6h 1d 7d 30d 365d'.split(' ');
const POWERS_OF_TEN = Array.from({ length: 30 }, (_, at) => String(Number(`1e${at - 9}`)));

/** 1, 2, 5, 10, 20 and so on, within these bounds. */
function oneTwoFive(from: number, to: number): number[] {
  const all = Array.from({ length: 27 }, (_, at) => [1, 2, 5][at % 3] * 10 ** Math.floor(at / 3));
  return all.filter((value) => value >= from && value <= to);
}

const isByRecord = ({ flags }: Request): boolean => flags.byRecord || flags.by !== undefined;

/** Among rounded sums `find` takes a pass. For every length of a longer series, that would take minutes. */
const LONGEST_FOR_ALL_PASSES = 2 ** 16;

/** The best window's time, or else its position; among several records, after the record's name. */
function startOf(
  { view }: SeriesTarget,
  length: number,
  side: Side,
  isOfAll = false,
): string | number | undefined {
  if ('records' in view && view.records.length > 1) {
    const [best] = view.top(length, { side, limit: 1 });
    return best && `${best.record}:${best.start}`;
  }
  const start =
    isOfAll && view.length > LONGEST_FOR_ALL_PASSES
      ? view.anyBestStart(length, side)
      : view.find(length, side);
  return start === undefined ? undefined : (view.label(start) ?? start);
}

function sumsRow(target: SeriesTarget, length: number, { mean, all }: Flags): Row {
  const [min, max] = (['min', 'max'] as const).map((side) => {
    const sum = target.view[side](length);
    if (sum === undefined) return { value: null, at: null };
    return { value: tidy(mean ? sum / length : sum), at: startOf(target, length, side, all) ?? null };
  });
  return { length, min: min.value, max: max.value, min_at: min.at, max_at: max.at };
}

/** The same over rows that are not evenly spaced. The time of an empty window is that of the row before it. */
function amountsRow(target: EventTarget, text: string, { mean }: Flags): Row {
  const { view, interval } = target;
  const [min, max] = (['min', 'max'] as const).map((side) => {
    const found = view.extreme(target.durationOf(text), side, mean);
    return (
      found && { value: tidy(found.value), at: view.label({ start: (interval?.start ?? 0) + found.number }) }
    );
  });
  return {
    duration: text,
    min: min?.value ?? null,
    max: max?.value ?? null,
    min_at: min?.at ?? null,
    max_at: max?.at ?? null,
  };
}

export const sums: Question = {
  name: 'sums',
  summary: 'the least and greatest sums of numbers',
  kinds: ['series'],
  parameters: { '[M...]': 'numbers of rows, or durations such as 15min (default: 1, 2, 5, 10, ...)' },
  examples: {
    'sums rain.csv 1h 1d': 'the driest and wettest hour and day',
    'sums ride.csv --column watts --mean': 'a power-duration curve',
    'sums sales.csv 7d --since 2024-01': 'the best week of single sales, since January',
    'sums flow.csv 7d --by year': "each year's lowest and highest week",
  },
  async answer(request, lengths) {
    const { all, mean, combine } = request.flags;
    if (all && lengths.length) throw badRequest('give either lengths or --all');
    refuseZero(...lengths);
    const plan = { lengths, count: all ? undefined : lengths.length };
    if ((await askedKind(request, 'series', lengths, isByRecord(request))) === 'amounts') {
      const inTime = await openTargets(amounts, request, plan, isByRecord(request));
      const rowsInTime = (target: EventTarget): Row[] =>
        lengths.map((text) => amountsRow(target, text, request.flags));
      return {
        blocks: [tableByItem(inTime, ['duration', 'min', 'max', 'min_at', 'max_at'], rowsInTime, hasMax)],
      };
    }
    const targets = await openTargets(series, request, plan, isByRecord(request));
    if (mean && !combine && targets.whole.hasSums)
      request.report(
        warning('mean-of-sums', 'the mean is that of the slots, each of which is the sum of its rows', [
          'take the mean of the rows',
          { combine: 'mean' },
        ]),
      );
    if (targets.columns.length === 0 || targets.index.step) checkLengths(request, targets, lengths);
    function* rowsOf(target: SeriesTarget): Generator<Row> {
      const wanted = lengths.length
        ? lengths.map((text) => target.lengthOf(text))
        : oneTwoFive(1, target.longestWindow);
      const count = all ? target.longestWindow : wanted.length;
      for (let at = 0; at < count; at++) yield sumsRow(target, all ? at + 1 : wanted[at], request.flags);
    }
    return { blocks: [tableByItem(targets, [...RANGE_HEADER, 'min_at', 'max_at'], rowsOf, hasMax)] };
  },
};

/** Round durations, from where the answers begin to change to the first that holds a whole record. */
function usualDurations(target: EventTarget): string[] {
  const { index } = target;
  if (index.length === 0) return [];
  const texts = (index.unit ? ROUND_TEXTS : POWERS_OF_TEN).filter(
    (text) => target.durationOf(text) >= index.resolution,
  );
  const counts = texts.map((text) => index.max(target.durationOf(text)));
  const last = counts.indexOf(index.records.reduce((most, { length }) => Math.max(most, length), 0));
  return texts.slice(last === 0 ? 0 : counts.lastIndexOf(counts[0]), last < 0 ? undefined : last + 1);
}

async function spans(request: Request, words: string[]): Promise<Answer> {
  const wanted = words.map(parseLength);
  const targets = await openTargets(events, request, { count: words.length }, isByRecord(request));
  const inBareUnit = (span: number | undefined): number | null =>
    span === undefined ? null : targets.index.unit ? tidy(span / targets.whole.bareUnit) : span;
  const rowsOf = ({ view }: EventTarget): Row[] =>
    (wanted.length ? wanted : oneTwoFive(2, view.length)).map((k) => ({
      events: k,
      min: inBareUnit(view.minSpan(k)),
      max: inBareUnit(view.maxSpan(k)),
    }));
  return { blocks: [tableByItem(targets, ['events', 'min', 'max'], rowsOf, hasMax)] };
}

export const eventCounts: Question = {
  name: 'events',
  summary: 'the worst burst and longest lull of events',
  kinds: ['events'],
  parameters: {
    '[DURATION...]': "100ms, 5s, 15min, 2h or 1d; a bare one is in the file's unit, or seconds for dates",
  },
  examples: {
    'events app.log 1s 1min': 'the most lines in any second and minute',
    'events packets.txt 100ms --unit ms': 'times that are plain numbers',
    'events app.log 100 --spans': 'how quickly 100 lines can come',
    'events access.log 1min --by 1': "each client's worst minute",
  },
  async answer(request, lengths) {
    if (request.flags.spans) return spans(request, lengths);
    const targets = await openTargets(
      events,
      request,
      { lengths, count: lengths.length },
      isByRecord(request),
    );
    const durations = lengths.length ? lengths : usualDurations(targets.whole);
    const rowsOf = (target: EventTarget): Row[] =>
      durations.map((text) => {
        const row = durationRow(target, text, request.flags.json);
        row.max_at = target.view.label(target.durationOf(text)) ?? null;
        return row;
      });
    return {
      blocks: [tableByItem(targets, ['duration', 'min', 'max', 'max_at'], rowsOf)],
      isFound: targets.index.length > 0,
    };
  },
};
