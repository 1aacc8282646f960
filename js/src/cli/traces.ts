// From FILE to a series or to events, and from M to rows or to a duration.

import type { SeriesQueries } from '../answering/series-view.js';
import { explain } from '../base/diagnostics.js';
import { isBareDuration, tidy } from '../base/numbers.js';
import { EventIndex, parseDuration, parseLength, SeriesIndex, type TableOptions } from '../index.js';
import { TIME_UNITS } from '../reading/choices.js';
import { likelyUnitNote } from '../reading/times/timeline.js';
import { timeFacts } from '../reading/traces/trace-file.js';
import { optionsOf, type ReadingFlags } from './flags.js';
import { countOf } from './input.js';
import { say, UserError, withFlags } from './messages.js';
import type { InputFile } from './source.js';

async function openWith<Index extends SeriesIndex | EventIndex>(
  read: (bytes: AsyncIterable<Uint8Array>, options: ReadingFlags & TableOptions) => Promise<Index>,
  file: InputFile,
  flags: ReadingFlags,
  table: TableOptions,
): Promise<Index> {
  const index = await file.run((watch) => read(file.bytes(), { ...optionsOf(flags), ...table, ...watch }));
  for (const note of index.notes) say(withFlags(note));
  if (index.length === 0) say('the input holds no rows');
  return index;
}

/** `lengths` is how many the command asks about, and `texts` holds the longest of them, if that is known. */
export function openSeries(
  file: InputFile,
  flags: ReadingFlags,
  lengths: number,
  texts: string[] = [],
): Promise<SeriesIndex> {
  const longest = texts
    .map(readLength)
    .reduce((most, each) => Math.max(most, 'rows' in each ? each.rows : Number.POSITIVE_INFINITY), 1);
  return openWith(SeriesIndex.read, file, flags, {
    expectedLengths: countOf(lengths),
    maxLength: texts.length ? countOf(longest) : undefined,
  });
}

export const openEvents = (file: InputFile, flags: ReadingFlags, lengths: number): Promise<EventIndex> =>
  openWith(EventIndex.read, file, flags, { expectedLengths: lengths });

/** A number of rows, or milliseconds. A small m could be either millions or minutes. */
export function readLength(text: string): { rows: number } | { ms: number } {
  if (/\d$|\d ?[kKMG](bp?)?$/.test(text)) return { rows: parseLength(text) };
  return { ms: parseDuration(text) };
}

/** The milliseconds in one of the index's own units, for durations that have a unit. Undefined if that is not known. */
export function unitOf(index: SeriesIndex | EventIndex, isNeeded: boolean): number | undefined {
  const likely = timeFacts.get(index)?.likelyUnit;
  if (index.unit || !likely || !isNeeded) return index.unit && 1;
  say(withFlags(explain(likelyUnitNote(likely))));
  return TIME_UNITS[likely];
}

const noUnit = (text: string): UserError =>
  new UserError(
    `the times are plain numbers, so ${text} has no meaning; name their unit, as in --unit ms, or give a bare number`,
  );

function rowsIn(
  series: SeriesQueries,
  text: string,
  ms: number,
  unit: number | undefined,
  months?: number,
): number {
  const { uneven, step } = series;
  if (months)
    throw new UserError(
      `the rows are ${months === 1 ? 'a month' : `${months} months`} apart, and months differ in length; give a number of rows in place of ${text}`,
    );
  if (uneven)
    throw new UserError(
      `${text} needs evenly spaced times, and ${uneven} is out of step; sum the rows into slots with --every, or give a number of rows`,
    );
  if (!step)
    throw new UserError(
      `${text} needs a column of times, and none is found; name it with --time and its pattern with --time-format, or give a number of rows`,
    );
  if (!unit) throw noUnit(text);
  const rows = tidy(ms / (step * unit));
  if (Number.isInteger(rows) && rows > 0) return rows;
  throw new UserError(
    `${text} is ${Number(rows.toPrecision(4))} rows of ${tidy((step * unit) / 1000)} s; give a whole number of them`,
  );
}

/** Gives the rows that one of `texts` means in a record, or in all. */
export function rowCounter(
  index: SeriesIndex,
  texts: string[],
): (series: SeriesQueries, text: string) => number {
  const wanted = new Map(texts.map((text) => [text, readLength(text)]));
  const unit = unitOf(
    index,
    [...wanted.values()].some((each) => 'ms' in each),
  );
  return (series, text) => {
    const length = wanted.get(text) ?? readLength(text);
    return 'rows' in length
      ? length.rows
      : rowsIn(series, text, length.ms, unit, timeFacts.get(index)?.months);
  };
}

export const bareUnitOf = (events: EventIndex): number => timeFacts.get(events)?.bareUnit ?? 1;

/** In the unit of the index, of which `unit` says how many milliseconds it is. */
export function durationOf(events: EventIndex, text: string, unit: number | undefined): number | bigint {
  if (isBareDuration(text))
    return events.unit
      ? tidy(bareUnitOf(events) * Number(text))
      : /^\d+$/.test(text)
        ? BigInt(text)
        : Number(text);
  // With no events, as when a search of a log finds nothing, any unit gives the same answer.
  if (unit || events.length === 0) return tidy(parseDuration(text) / (unit ?? 1));
  throw noUnit(text);
}
