// Each place in a row, with each pattern, is a candidate for the time. All are parsed on the sample, and the one
// is taken that is on most lines, moves forward, moves most, and covers the most text.

import { spread } from '../../base/arrays.js';
import { Row, type SampleRow } from '../rows/row.js';
import type { SampledTable } from '../rows/table.js';
import { areMostly } from '../sample/sample.js';
import type { Context } from './built-in.js';
import { DAY_MS, timeOfDay } from './calendar.js';
import { TimeFinder, type TimePlace } from './finder.js';
import type { Pattern, TimeKind } from './pattern.js';
import { contextOf } from './recognise.js';
import { DAY, DAY_OF_YEAR, HOUR, MONTH, NANOSECOND, WEEK, WEEKDAY, YEAR } from './steps.js';

export interface Candidate extends TimePlace {
  /** Whether a plain number's name or size marks it as a time, as clearly as a date's pattern would. */
  isVouchedFor?: boolean;
}

interface Find {
  /** The row's place among the examined rows, and where the timestamp lies in its bytes. */
  row: number;
  start: number;
  end: number;
  /** Rough, but in the order of the times. The second has the day and the month the other way round. */
  time: number;
  swapped: number;
  context(): Context;
}

export interface Evidence extends Candidate {
  kind: TimeKind;
  hasClock: boolean;
  finds: Find[];
  distinct: number;
  /** Whether it moves, and mostly one way. */
  isInOrder: boolean;
}

/** From all over the sample. More would cost more than reading a small file does. */
const ROWS_EXAMINED = 160;
/** A log's lines come when their work ends, so it is rows some way apart that are in order. */
const ORDER_LAGS = 8;
const ORDERED_FROM_SHARE = 0.75;
const SHARED_BELOW_SHARE = 0.9;

const examined = new WeakMap<SampledTable, Row[]>();

export function examinedRows(table: SampledTable): Row[] {
  const rows = examined.get(table) ?? spread(table.rows, ROWS_EXAMINED).map(Row.of);
  examined.set(table, rows);
  return rows;
}

function roughTime(pattern: Pattern, isSwapped: boolean): number {
  const { fields, number, kind, isEitherOrder } = pattern;
  if (kind === 'number') return number.whole + number.billionths / 1e9;
  const [month, day] =
    isSwapped && isEitherOrder ? [fields[DAY], fields[MONTH]] : [fields[MONTH], fields[DAY]];
  const days =
    372 * fields[YEAR] + 31 * month + day + fields[DAY_OF_YEAR] + 7 * fields[WEEK] + fields[WEEKDAY];
  return days * DAY_MS + timeOfDay(pattern) + (fields[NANOSECOND] % 1e6) / 1e6;
}

/** A clock without a date that passes midnight goes on. */
function isInOrder(times: number[], kind: TimeKind): boolean {
  const forwards = (move: number): number =>
    kind === 'clock' ? move - DAY_MS * Math.round(move / DAY_MS) : move;
  const lag = Math.ceil(times.length / ORDER_LAGS);
  const moves = times
    .slice(lag)
    .map((time, at) => Math.sign(forwards(time - times[at])))
    .filter(Boolean);
  const forward = moves.filter((move) => move > 0).length;
  return moves.length > 0 && Math.max(forward, moves.length - forward) >= ORDERED_FROM_SHARE * moves.length;
}

export function weigh(table: SampledTable, candidate: Candidate): Evidence {
  const finder = new TimeFinder(candidate);
  const finds = examinedRows(table).flatMap((row, at): Find[] => {
    if (!finder.find(row)) return [];
    const { pattern, start, end } = finder;
    const bytes = finder.bytes === row.bytes ? row.bytes : finder.bytes.slice();
    const context = (): Context => contextOf(bytes, start, end, bytes.indexOf(0x0a, end));
    return [
      { row: at, start, end, time: roughTime(pattern, false), swapped: roughTime(pattern, true), context },
    ];
  });
  const times = finds.map(({ time }) => time);
  return {
    ...candidate,
    kind: finder.pattern.kind,
    hasClock: finder.pattern.has(HOUR),
    finds,
    distinct: new Set(times).size,
    isInOrder: [times, finds.map(({ swapped }) => swapped)].some((each) =>
      isInOrder(each, finder.pattern.kind),
    ),
  };
}

/** Whether several rows have one time. Rows that are spread over a long sample may all differ, though neighbours do not. */
export function isShared(table: SampledTable, time: Evidence): boolean {
  if (time.distinct < time.finds.length) return true;
  const finder = new TimeFinder(time);
  const texts = time.isSearched
    ? table.rows.slice(0, ROWS_EXAMINED).flatMap((row) => (finder.find(Row.of(row)) ? [finder.label] : []))
    : table.rows
        .map(({ cells }) => time.columns.map((at) => cells[at]).join(' '))
        .filter((text) => /\d/.test(text));
  // A long file may have a row twice by mistake.
  return new Set(texts).size < SHARED_BELOW_SHARE * texts.length;
}

/** Whether some row of the sample has every part of one of the patterns. */
export function matchesWhole(table: SampledTable, time: Evidence): boolean {
  const finder = new TimeFinder(time);
  return table.rows.some((row) => finder.find(Row.of(row)) && finder.pattern.isWhole);
}

/** The length of a written timestamp, by which two ways to read a file can be compared. */
export const lengthOf = (time: Evidence | undefined): number =>
  time && time.kind !== 'number' ? time.finds[0].context().text.length : 0;

/** Whether the timestamp has both a date and a clock. */
export const isComplete = ({ kind, hasClock }: Evidence): boolean => hasClock && kind !== 'clock';

/** Whether, on most of its lines, `part` is only a piece of what `whole` reads. */
function isPartOf(field: Evidence, whole: Evidence): boolean {
  if (field === whole || whole.kind === 'number') return false;
  const byRow = new Map(whole.finds.map((find) => [find.row, find]));
  const isInItsCells = field.columns.every((at) => whole.columns.includes(at));
  return areMostly(field.finds, (find) => {
    const other = byRow.get(find.row);
    if (!other) return false;
    const isShorter = find.end - find.start < other.end - other.start;
    if (!field.isSearched) return isInItsCells && (isShorter || field.kind === 'number');
    // Fields that are joined have places of their own.
    if (whole.columns.length > 1) return isShorter && other.context().text.includes(find.context().text);
    return isShorter && other.start <= find.start && find.end <= other.end;
  });
}

/** A number is likelier to be a time if it counts from 1970. */
const strength = (time: Evidence): number =>
  time.kind !== 'number' || time.isVouchedFor ? 2 : Number(isSinceEpoch(time));

/** In turn, each measure drops the candidates that have less than its share of the best. */
const MEASURES: [measure: (evidence: Evidence) => number, share: number][] = [
  [({ finds }) => finds.length, 0.9],
  [strength, 1],
  [({ isInOrder: is }) => Number(is), 1],
  [({ distinct }) => distinct, 0.6],
  // Where nothing moves, as in a busy second, a full time is likelier than a file name's date.
  [({ distinct, finds }) => (distinct > 1 ? 0 : finds[0].end - finds[0].start), 1],
];

/** Whether it would give other answers, and is not just the same time less finely. */
function isRival(other: Evidence, best: Evidence): boolean {
  if (other === best || 2 * other.finds.length <= best.finds.length || strength(other) < strength(best))
    return false;
  if (best.isInOrder && other.distinct < 0.6 * best.distinct) return false;
  const byRow = new Map(best.finds.map(({ row, time }) => [row, time]));
  const gaps = other.finds.flatMap(({ row, time }) =>
    byRow.has(row) ? [time - (byRow.get(row) as number)] : [],
  );
  return new Set(gaps).size > 1;
}

/** The best candidate, or the first of equally good ones, and any rival that would give other answers. */
export function choose(weighed: Evidence[]): { best?: Evidence; rival?: Evidence } {
  const found = weighed.filter(({ finds }) => finds.length);
  const wholes = found.filter((each) => !found.some((other) => isPartOf(each, other)));
  let left = wholes.length ? wholes : found;
  for (const [measure, share] of MEASURES) {
    const most = Math.max(...left.map(measure));
    left = left.filter((each) => measure(each) >= share * most);
  }
  const [best] = left;
  return { best, rival: best && wholes.find((other) => isRival(other, best)) };
}

export const MOST_PATTERNS = 4;

/** Tells cheaply that a row has a time which differs from the first one only in its digits. */
function likenessTest({ finds, columns, isSearched }: Evidence): (row: SampleRow) => boolean {
  const source = finds[0]
    .context()
    .text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
    .replace(/\d/g, '\\d');
  const form = new RegExp(isSearched ? source : `^${source}$`);
  return ({ cells }) => form.test((isSearched ? cells : columns.map((at) => cells[at])).join(' '));
}

/** Adds the patterns of the same kind of time that other rows of the sample need. */
export function withOtherPatterns(
  table: SampledTable,
  best: Evidence,
  patternIn: (row: SampleRow) => string | undefined,
): Evidence {
  if (best.kind === 'number') return best;
  const isLikeFirst = likenessTest(best);
  const patterns = [...best.patterns];
  let finder = new TimeFinder(best);
  let tries = ROWS_EXAMINED;
  const inHand = new Row();
  for (const row of table.rows) {
    if (patterns.length === MOST_PATTERNS || tries === 0) break;
    if (isLikeFirst(row) || finder.find(inHand.fill(row))) continue;
    tries--;
    const pattern = patternIn(row);
    if (!pattern || patterns.includes(pattern)) continue;
    if (new TimeFinder({ ...best, patterns: [pattern] }).pattern.kind !== best.kind) continue;
    // The longer is tried first, since a search would stop at a shorter one within it.
    patterns.splice(patterns.some((each) => pattern.startsWith(each)) ? 0 : patterns.length, 0, pattern);
    finder = new TimeFinder({ ...best, patterns });
  }
  return patterns.length > best.patterns.length ? weigh(table, { ...best, patterns }) : best;
}

/** Seconds since 1970 for the years 2001 to 2100, or as many milli-, micro- or nanoseconds. */
export function epochUnit(value: number): 's' | 'ms' | 'us' | 'ns' | undefined {
  return (['s', 'ms', 'us', 'ns'] as const).find(
    (_, at) => value >= 1e9 * 1000 ** at && value < 4.1e9 * 1000 ** at,
  );
}

export const isSinceEpoch = ({ finds }: Evidence): boolean => areMostly(finds, ({ time }) => epochUnit(time));
