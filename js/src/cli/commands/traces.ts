// The table of a series and of events, with the times at which its windows start.

import type { SeriesQueries } from '../../answering/series-view.js';
import { isBareDuration, tidy } from '../../base/numbers.js';
import {
  type EventIndex,
  parseDuration,
  parseLength,
  type SeriesIndex,
  type SeriesView,
} from '../../index.js';
import { timeFacts } from '../../reading/traces/trace-file.js';
import type { ReadingFlags } from '../flags.js';
import { say, UserError } from '../messages.js';
import { printByPart, type Row } from '../output.js';
import { type PartFlags, partsOf } from '../parts.js';
import type { InputFile } from '../source.js';
import { bareUnitOf, durationOf, openEvents, openSeries, readLength, rowCounter, unitOf } from '../traces.js';
import { explainNoWindow } from './table.js';

export interface TraceFlags extends ReadingFlags, PartFlags {
  json?: boolean;
}

const LADDER = '1us 10us 100us 1ms 10ms 100ms 1s 10s 1min 10min 1h 6h 1d 7d 30d 365d'.split(' ');

function oneTwoFive(from: number, to: number): number[] {
  const all = Array.from({ length: 27 }, (_, at) => [1, 2, 5][at % 3] * 10 ** Math.floor(at / 3));
  return all.filter((value) => value >= from && value <= to);
}

const byRecord = (flags: TraceFlags): PartFlags => ({
  ...flags,
  byRecord: flags.byRecord || flags.by !== undefined,
});

/** Its time, or else its position; among several records, after the record's name. */
function startOf(
  series: SeriesIndex | SeriesView,
  length: number,
  side: 'min' | 'max',
): string | number | undefined {
  if ('records' in series && series.records.length > 1) {
    const [best] = series.top(length, { side, limit: 1 });
    return best && `${best.record}:${best.start}`;
  }
  const start = series.find(length, side);
  return start === undefined ? undefined : (series.label(start) ?? start);
}

export async function sums(
  file: InputFile,
  texts: string[],
  flags: TraceFlags & { all?: boolean; mean?: boolean },
): Promise<boolean> {
  if (flags.all && texts.length) throw new UserError('give either lengths or --all');
  if (texts.map(readLength).some((each) => 'rows' in each && each.rows === 0))
    throw new UserError('a length must be at least 1');
  const index = await openSeries(file, flags, flags.all ? Number.POSITIVE_INFINITY : texts.length, texts);
  const parts = await partsOf(index, byRecord(flags));
  const rowsIn = rowCounter(index, texts);
  if (flags.mean && !flags.combine && timeFacts.get(index)?.hasSums)
    say(
      '--mean is that of the slots, each of which is the sum of its rows; for the mean of the rows, add --combine mean',
    );
  function* lengthsIn(series: SeriesQueries): Generator<number> {
    if (texts.length) yield* texts.map((text) => rowsIn(series, text));
    else if (!flags.all) yield* oneTwoFive(1, series.longestWindow);
    else for (let length = 1; length <= series.longestWindow; length++) yield length;
  }
  if (texts.length && (parts.columns.length === 0 || index.step))
    for (const length of lengthsIn(parts.whole)) explainNoWindow(parts.whole, length);
  let hasWindow = false;
  function* rowsOf(series: SeriesIndex | SeriesView): Generator<Row> {
    for (const length of lengthsIn(series)) {
      const [min, max] = (['min', 'max'] as const).map((side) => {
        const sum = series[side](length);
        if (sum === undefined) return { value: null, at: null };
        hasWindow = true;
        return { value: tidy(flags.mean ? sum / length : sum), at: startOf(series, length, side) ?? null };
      });
      yield { length, min: min.value, max: max.value, min_at: min.at, max_at: max.at };
    }
  }
  await printByPart(parts, ['length', 'min', 'max', 'min_at', 'max_at'], rowsOf, flags.json);
  return hasWindow;
}

/** From where the answers begin to change, to the first rung that holds a whole record. */
function ladderFor(events: EventIndex, unit: number | undefined): string[] {
  const powers = Array.from({ length: 30 }, (_, at) => String(Number(`1e${at - 9}`)));
  const rungs = (unit ? LADDER : powers).filter(
    (text) => durationOf(events, text, unit) >= events.resolution,
  );
  const counts = rungs.map((text) => events.max(durationOf(events, text, unit)));
  const all = events.records.reduce((most, { length }) => Math.max(most, length), 0);
  const last = counts.indexOf(all);
  return events.length
    ? rungs.slice(last === 0 ? 0 : counts.lastIndexOf(counts[0]), last < 0 ? undefined : last + 1)
    : [];
}

async function spans(file: InputFile, texts: string[], flags: TraceFlags): Promise<boolean> {
  const wanted = texts.map(parseLength);
  const index = await openEvents(file, flags, texts.length);
  let hasSpan = false;
  const shown = (span: number | undefined): number | null => {
    hasSpan ||= span !== undefined;
    return span === undefined ? null : index.unit ? tidy(span / bareUnitOf(index)) : span;
  };
  await printByPart(
    await partsOf(index, byRecord(flags)),
    ['events', 'min', 'max'],
    (scope) =>
      (wanted.length ? wanted : oneTwoFive(2, scope.length)).map((k) => ({
        events: k,
        min: shown(scope.minSpan(k)),
        max: shown(scope.maxSpan(k)),
      })),
    flags.json,
  );
  return hasSpan;
}

export async function events(
  file: InputFile,
  texts: string[],
  flags: TraceFlags & { spans?: boolean },
): Promise<boolean> {
  if (flags.spans) return spans(file, texts, flags);
  for (const text of texts) if (!isBareDuration(text)) parseDuration(text);
  const index = await openEvents(file, flags, texts.length);
  const unit = unitOf(index, !texts.every(isBareDuration));
  const asked = (texts.length ? texts : ladderFor(index, unit)).map((text) => ({
    duration: durationOf(index, text, unit),
    shown: flags.json && isBareDuration(text) ? Number(text) : text,
  }));
  await printByPart(
    await partsOf(index, byRecord(flags)),
    ['duration', 'min', 'max', 'max_at'],
    (scope) =>
      asked.map(({ duration, shown }) => ({
        duration: shown,
        min: scope.min(duration) ?? null,
        max: scope.max(duration),
        max_at: scope.label(duration) ?? null,
      })),
    flags.json,
  );
  return index.length > 0;
}
