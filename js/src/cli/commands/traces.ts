// The commands for series and events. Each returns whether it had a row to give.
import { EventIndex, parseDuration, parseLength, SeriesIndex } from '../../index.js';
import { TIME_UNITS } from '../../reading/choices.js';
import { isBareDuration } from '../../reading/traces/slots.js';
import { tidy } from '../../reading/traces/spacing.js';
import { likelyUnitNote, timeFacts } from '../../reading/traces/trace-file.js';
import { optionsOf, type ReadingFlags } from '../flags.js';
import { say, UserError, withFlags } from '../messages.js';
import { printRows, type Row } from '../output.js';
import type { InputFile } from '../source.js';
import { explainNoWindow } from './table.js';

export interface TraceFlags extends ReadingFlags {
  json?: boolean;
}

/** A pass for each question costs less than the table, up to about this many rows. */
const FEW_ROWS = 20;
const LADDER = '1us 10us 100us 1ms 10ms 100ms 1s 10s 1min 10min 1h 6h 1d 7d 30d 365d'.split(' ');

function oneTwoFive(from: number, to: number): number[] {
  const all = Array.from({ length: 27 }, (_, at) => [1, 2, 5][at % 3] * 10 ** Math.floor(at / 3));
  return all.filter((value) => value >= from && value <= to);
}

async function openWith<Index extends SeriesIndex | EventIndex>(
  read: (bytes: AsyncIterable<Uint8Array>, options: ReadingFlags & { table: boolean }) => Promise<Index>,
  file: InputFile,
  flags: TraceFlags,
  table: boolean,
): Promise<Index> {
  const index = await file.run((watch) => read(file.bytes(), { ...optionsOf(flags), table, ...watch }));
  for (const note of index.notes) say(withFlags(note));
  if (index.length === 0) say('the input holds no rows');
  return index;
}

export const openSeries = (file: InputFile, flags: TraceFlags, table: boolean): Promise<SeriesIndex> =>
  openWith(SeriesIndex.read, file, flags, table);

export const openEvents = (file: InputFile, flags: TraceFlags, table: boolean): Promise<EventIndex> =>
  openWith(EventIndex.read, file, flags, table);

/** A number of rows, or milliseconds. A small m could be either millions or minutes. */
function readLength(text: string): { rows: number } | { ms: number } {
  if (/\d$|\d ?[kKMG]$/.test(text)) return { rows: parseLength(text) };
  return { ms: parseDuration(text) };
}

/** The milliseconds in one of the index's own units, for durations that have a unit. Undefined if that is not known. */
function unitOf(index: SeriesIndex | EventIndex, isNeeded: boolean): number | undefined {
  const likely = timeFacts.get(index)?.likelyUnit;
  if (index.unit || !likely || !isNeeded) return index.unit && 1;
  say(withFlags(likelyUnitNote(likely)));
  return TIME_UNITS[likely];
}

const noUnit = (text: string): UserError =>
  new UserError(
    `the times are plain numbers, so ${text} has no meaning; name their unit, as in --unit ms, or give a bare number`,
  );

function rowsIn(series: SeriesIndex, text: string, ms: number, unit: number | undefined): number {
  const { uneven, step } = series;
  const months = timeFacts.get(series)?.months;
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

export async function sums(
  file: InputFile,
  texts: string[],
  flags: TraceFlags & { all?: boolean; mean?: boolean },
): Promise<boolean> {
  if (flags.all && texts.length) throw new UserError('give either lengths or --all');
  const wanted = texts.map(readLength);
  const series = await openSeries(file, flags, Boolean(flags.all) || texts.length > FEW_ROWS);
  const { longestWindow } = series;
  const unit = unitOf(
    series,
    wanted.some((each) => 'ms' in each),
  );
  if (flags.mean && !flags.combine && timeFacts.get(series)?.hasSums)
    say(
      '--mean is that of the slots, each of which is the sum of its rows; for the mean of the rows, add --combine mean',
    );
  const lengths = wanted.length
    ? wanted.map((each, at) => ('rows' in each ? each.rows : rowsIn(series, texts[at], each.ms, unit)))
    : oneTwoFive(1, longestWindow);
  if (lengths.includes(0)) throw new UserError('a length must be at least 1');
  for (const length of lengths) explainNoWindow(series, length);
  function rowOf(length: number): Row {
    const [min, max] = (['min', 'max'] as const).map((side) => {
      const [sum, start] = [series[side](length), series.find(length, side)];
      if (sum === undefined || start === undefined) return { value: null, at: null };
      return { value: tidy(flags.mean ? sum / length : sum), at: series.label(start) ?? start };
    });
    return { length, min: min.value, max: max.value, min_at: min.at, max_at: max.at };
  }
  function* rows(): Generator<Row> {
    if (!flags.all) yield* lengths.map(rowOf);
    else for (let length = 1; length <= longestWindow; length++) yield rowOf(length);
  }
  await printRows(rows(), ['length', 'min', 'max', 'min_at', 'max_at'], flags.json);
  return lengths.some((length) => length <= longestWindow);
}

const bareUnitOf = (events: EventIndex): number => timeFacts.get(events)?.bareUnit ?? 1;

/** In the unit of the index, of which `unit` says how many milliseconds it is. */
function durationOf(events: EventIndex, text: string, unit: number | undefined): number | bigint {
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

/** From where the answers begin to change, to the first rung that holds every event. */
function ladderFor(events: EventIndex, unit: number | undefined): string[] {
  const powers = Array.from({ length: 30 }, (_, at) => String(Number(`1e${at - 9}`)));
  const rungs = (unit ? LADDER : powers).filter(
    (text) => durationOf(events, text, unit) >= events.resolution,
  );
  const counts = rungs.map((text) => events.max(durationOf(events, text, unit)));
  const last = counts.indexOf(events.length);
  return events.length
    ? rungs.slice(last === 0 ? 0 : counts.lastIndexOf(counts[0]), last < 0 ? undefined : last + 1)
    : [];
}

async function spans(file: InputFile, texts: string[], flags: TraceFlags): Promise<boolean> {
  const wanted = texts.map(parseLength);
  const index = await openEvents(file, flags, texts.length > FEW_ROWS);
  const counts = wanted.length ? wanted : oneTwoFive(2, index.length);
  const shown = (span: number | undefined): number | null =>
    span === undefined ? null : index.unit ? tidy(span / bareUnitOf(index)) : span;
  const rows = counts.map((k) => ({ events: k, min: shown(index.minSpan(k)), max: shown(index.maxSpan(k)) }));
  await printRows(rows, ['events', 'min', 'max'], flags.json);
  return rows.some(({ min }) => min !== null);
}

export async function events(
  file: InputFile,
  texts: string[],
  flags: TraceFlags & { spans?: boolean },
): Promise<boolean> {
  if (flags.spans) return spans(file, texts, flags);
  for (const text of texts) if (!isBareDuration(text)) parseDuration(text);
  const index = await openEvents(file, flags, texts.length > FEW_ROWS);
  const unit = unitOf(index, !texts.every(isBareDuration));
  const rows = (texts.length ? texts : ladderFor(index, unit)).map((text) => {
    const duration = durationOf(index, text, unit);
    const shown = flags.json && isBareDuration(text) ? Number(text) : text;
    return {
      duration: shown,
      min: index.min(duration) ?? null,
      max: index.max(duration),
      max_at: index.label(duration) ?? null,
    };
  });
  await printRows(rows, ['duration', 'min', 'max', 'max_at'], flags.json);
  return index.length > 0;
}
