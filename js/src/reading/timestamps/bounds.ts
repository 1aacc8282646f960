// `since` and `until` as times of a file, and the rows that lie between them.

import { allocate, badArgument, show } from '../../base/checks.js';
import { textEncoder } from '../../base/codec.js';
import type { Remedy } from '../../base/diagnostics.js';
import { badInput, JumbledError } from '../../base/errors.js';
import type { ReaderOptions } from '../sample/options.js';
import { DAY_MS, dayStart, startOfDay, timeOfDay } from './calendar.js';
import { PLAIN } from './finder.js';
import { Pattern } from './pattern.js';
import { DAY, MONTH, NANOSECOND, plainCodes, YEAR } from './steps.js';
import { earliestAndLatest, type Timeline } from './timeline.js';

type Name = 'since' | 'until';

/** In the numbers of a timeline. */
interface Bound {
  whole: number;
  billionths: number;
  /** Whether it is on the file's own clock, and not in UTC. */
  isLocal: boolean;
}

/** ISO 8601, cut short anywhere after the month. The seconds or the whole clock may be left out. */
const ISO = ['%Y-%m', '%FT%H', '%F %H', '%FT%H%z', '%FT%T', '%F %T', '%F %T %z', '%F %T %Z'];
/** The same without the parts that a file may lack. */
const ISO_PARTS = { dated: [], yearless: ['%m-%d', '%m-%d %T'], clock: ['%T'], number: [] };

/** A file's pattern without the text around it, such as `time=`, and the same without its zone. */
function barePatterns(patterns: string[]): string[] {
  const bare = patterns.map(
    (pattern) => /%[^%].*%[^%]|%[^%]/.exec(plainCodes(pattern).replaceAll('%%', ''))?.[0] ?? pattern,
  );
  return [
    ...bare,
    ...bare.map((pattern) => pattern.replace(/ ?%[zZ]/g, '')),
    ...bare.map((pattern) => pattern.replace(/[ :T_-]*%[HI].*/, '')),
  ].filter(Boolean);
}

function matchOf(text: string, patterns: string[]): Pattern | undefined {
  const bytes = textEncoder().encode(`${text.trim()}\n`);
  return patterns
    .map((source) => Pattern.lenient(source, true))
    .find((pattern) => pattern.match(bytes, 0, bytes.length - 1) === bytes.length - 1);
}

/** A time without a year comes again each year, and a clock each day. Takes the first that is nearest to the rows. */
function nearestTurn(
  timeline: Timeline,
  timeIn: (turn: number) => number,
  turnMs: number,
  after: number,
): number {
  const [first, last] = earliestAndLatest(timeline).map((row) => timeline.wholes[row]);
  const firstTurn = Math.floor(first / turnMs) - 1;
  const all = Array.from({ length: Math.ceil((last - first) / turnMs) + 4 }, (_, at) =>
    timeIn(firstTurn + at),
  ).filter(Number.isFinite);
  const distance = (time: number): number => Math.max(first - time, time - last, 0);
  // `until` may be on the day or in the year after `since`, if the rows go on so far.
  const later = all.find((time) => time > after && distance(time) === 0);
  return later ?? all.sort((a, b) => distance(a) - distance(b))[0] ?? Number.NaN;
}

function writtenTime(pattern: Pattern, timeline: Timeline, isOwn: boolean, after: number): number {
  const { fields, isEitherOrder, isDayFirst } = pattern;
  if (isOwn && isEitherOrder && isDayFirst !== (timeline.isDayFirst ?? isDayFirst))
    [fields[MONTH], fields[DAY]] = [fields[DAY], fields[MONTH]];
  const clock = timeOfDay(pattern);
  if (timeline.kind === 'clock') return nearestTurn(timeline, (day) => day * DAY_MS + clock, DAY_MS, after);
  if (timeline.kind !== 'yearless') return startOfDay(fields[YEAR], pattern) + clock;
  const { firstYear } = timeline;
  return nearestTurn(
    timeline,
    (year) => startOfDay(firstYear + year, pattern) - dayStart(firstYear, 1, 1) + clock,
    365 * DAY_MS,
    after,
  );
}

const refusal = (name: Name, cause: string, ...advice: Remedy[]): JumbledError =>
  new JumbledError('BAD_ARGUMENT', cause, { subject: name, advice });

/** A date needs times that are dates, or numbers that count from 1970. */
function checkIsDated(name: Name, given: unknown, timeline: Timeline): void {
  if (timeline.kind === 'clock')
    throw refusal(name, `is a date, but the file has only clocks, such as ${show(timeline.label(0))}`, [
      'give a clock',
    ]);
  timeline.assumeUnit();
  if (!timeline.isInMs)
    throw refusal(
      name,
      `is the date ${show(given)}, but the times are plain numbers`,
      ['give a number'],
      ['if they count from 1970, name their unit', 'unit'],
    );
}

function plainBound(value: number, billionths = 0): Bound {
  return {
    whole: Math.floor(value),
    billionths: Math.round(1e9 * (value - Math.floor(value)) + billionths),
    isLocal: false,
  };
}

/** A function, since a later bound may still turn the file's numbers into milliseconds. */
function boundOf(
  name: Name,
  given: string | number | Date,
  timeline: Timeline,
  patterns: string[],
): (after: number) => Bound {
  const { kind } = timeline;
  if (typeof given === 'number') return () => plainBound(given);
  const text = typeof given === 'string' ? given : given.toISOString();
  const own = matchOf(text, kind === 'number' ? [PLAIN] : barePatterns(patterns));
  if (own?.kind === 'number')
    return () => plainBound(own.number.whole * timeline.scaledBy, own.number.billionths * timeline.scaledBy);
  const pattern = own ?? matchOf(text, [...ISO, ...ISO_PARTS[kind]]);
  const notTime = (): JumbledError =>
    badArgument(
      name,
      `a time such as 2024-03 or '2024-03-08 12:00', or like the file's own ${show(timeline.label(0))}`,
      text,
    );
  if (!pattern) throw notTime();
  if (pattern.kind === 'dated') checkIsDated(name, text, timeline);
  return (after) => {
    const whole = writtenTime(pattern, timeline, pattern === own, after);
    if (Number.isNaN(whole)) throw notTime();
    return { whole, billionths: 1000 * (pattern.fields[NANOSECOND] % 1e6), isLocal: !pattern.hasZone };
  };
}

/** The rows of a settled timeline from `since` up to `until`, and `since` in the timeline's own numbers. */
export function rowsWithin(
  timeline: Timeline,
  patterns: string[],
  options: ReaderOptions,
): { rows: Uint32Array; start?: number } {
  const [readSince, readUntil] = (['since', 'until'] as const).map((name) =>
    options[name] === undefined ? undefined : boundOf(name, options[name], timeline, patterns),
  );
  const since = readSince?.(-Infinity);
  const until = readUntil?.(since?.whole ?? -Infinity);
  const { wholes, billionths } = timeline;
  const rows = allocate(Uint32Array, wholes.length);
  let [count, firstOffset] = [0, 0];
  for (const { from, to, offset } of timeline.offsetRuns()) {
    const isBefore = (row: number, bound: Bound): boolean =>
      wholes[row] +
        (bound.isLocal ? offset : 0) -
        bound.whole +
        ((billionths?.[row] ?? 0) - bound.billionths) / 1e9 <
      0;
    if (count === 0) firstOffset = offset;
    for (let row = from; row < to; row++)
      if (!(since && isBefore(row, since)) && (!until || isBefore(row, until))) rows[count++] = row;
  }
  const inUtc = ({ whole, billionths: rest, isLocal }: Bound): number =>
    whole + rest / 1e9 - (isLocal ? firstOffset : 0);
  if (count) return { rows: rows.subarray(0, count), start: since && inUtc(since) };
  const shown = (name: Name): string =>
    show(typeof options[name] === 'object' ? options[name].toISOString() : options[name]);
  if (since && until && inUtc(until) < inUtc(since))
    throw refusal('until', `${shown('until')} is before the start of the period, ${shown('since')}`);
  const [first, last] = earliestAndLatest(timeline).map(timeline.label);
  const period = [since && `from ${shown('since')}`, until && `up to ${shown('until')}`]
    .filter(Boolean)
    .join(' ');
  throw badInput(
    `no row lies in the period ${period}; the file's times run from ${show(first)} to ${show(last)}`,
  );
}
