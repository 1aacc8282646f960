// The candidates for a log's timestamp: each built-in pattern that its lines match, and plain numbers where logs
// put them.

import { spread } from '../../../base/arrays.js';
import { show } from '../../../base/checks.js';
import { type Finding, warning } from '../../../base/diagnostics.js';
import { textBetween } from '../../bytes/encoding.js';
import { fieldsIn, Row, type SampleRow } from '../../rows/row.js';
import type { SampledTable } from '../../rows/table.js';
import {
  type Candidate,
  type Evidence,
  epochUnit,
  examinedRows,
  isSinceEpoch,
  weigh,
} from '../../timestamps/evidence.js';
import { PLAIN } from '../../timestamps/finder.js';
import type { Search } from '../../timestamps/in-cells.js';
import { type TimeMatch, timesIn } from '../../timestamps/recognise.js';

const LINES_PROPOSING = 16;
/** Only so many bytes of a line are searched for a pattern. */
const BYTES_SEARCHED = 1024;
/** A number is a time only near its line's start. */
const FIELDS_SEARCHED = 16;
const MOST_CANDIDATES = 32;

const MAY_HOLD_TIME = /\d[-:./]\d|\d{8}|\d [A-Z]/i;
/** The key just before a value, as in `time=`, `ts="` or `"at": "`. */
const KEY = /(?:[\w.@-]{1,40}="?|"[\w.@-]{1,40}" ?: ?"?)$/;
const TIME_KEY = /^"?(t|ts|time|timestamp)\W/;
const NUMBER = /(?<![\w.])\d+(?:\.(\d+))?(?![\w-]|\.\d)/;

const literal = (text: string): string => text.replaceAll('%', '%%');
const searched = (pattern: string, columns: number[] = []): Candidate => ({
  columns,
  patterns: [pattern],
  isSearched: true,
});

export const isComment = ({ cells }: SampleRow): boolean => cells[0][0] === '#';

function fieldAt(row: Row, byte: number): number {
  let field = 0;
  while (field + 1 < row.count && row.starts[field + 1] <= byte) field++;
  return field;
}

export const patternsIn = (row: Row): TimeMatch[] => timesIn(row.bytes, Math.min(row.end, BYTES_SEARCHED));

/** A date and a clock with other fields between them, as in `2024-03-05 web1 10:00:00`. */
function pairIn(row: Row, times: TimeMatch[]): Candidate[] {
  const date = times.find(({ pattern }) => !/%[HI]/.test(pattern));
  const clock = times.find(({ pattern }) => !/%[YyGd]/.test(pattern));
  if (!date || !clock) return [];
  const [first, last, other] = [date.start, date.end - 1, clock.start].map((byte) => fieldAt(row, byte));
  if (other >= first && other <= last) return [];
  const between = `${textBetween(row.bytes, date.end, row.ends[last])} ${textBetween(row.bytes, row.starts[other], clock.start)}`;
  const columns = Array.from({ length: last - first + 1 }, (_, at) => first + at);
  return /\d/.test(between)
    ? []
    : [searched(date.pattern + literal(between) + clock.pattern, [...columns, other])];
}

function patternCandidates(sampled: SampleRow, given: number[]): Candidate[] {
  const line = { number: sampled.number, cells: fieldsIn(sampled) };
  const row = Row.of(
    given.length > 1
      ? {
          ...line,
          cells: [...given.slice(0, -1).map((at) => line.cells[at] ?? ''), ...line.cells.slice(given.at(-1))],
        }
      : line,
  );
  const times = patternsIn(row);
  if (given.length) {
    const field = given.length > 1 ? 0 : given[0];
    return times
      .filter(({ start }) => fieldAt(row, start) === field)
      .map(({ pattern }) => searched(pattern, given));
  }
  const singles = times.flatMap(({ pattern, start }, at): Candidate[] => {
    const before = textBetween(row.bytes, 0, start);
    if (isComment(line))
      return at || /\d/.test(before) ? [] : [{ ...searched(literal(before) + pattern), isInComments: true }];
    const isFirstOfItsKind =
      times.findIndex((other) => other.pattern.slice(0, 8) === pattern.slice(0, 8)) === at;
    const key = KEY.exec(before)?.[0];
    const placed = key ? searched(literal(key) + pattern) : searched(pattern, [fieldAt(row, start)]);
    return [isFirstOfItsKind ? searched(pattern) : placed];
  });
  return [...(isComment(line) ? [] : pairIn(row, times)), ...singles];
}

/** A number that leads its line, has a time's key, counts from 1970, or has a clock's decimals. */
function numberCandidates(line: SampleRow): Candidate[] {
  const cells = fieldsIn(line);
  // The Java virtual machine begins each line with its uptime.
  if (/^\[\d+\.\d+s\]/.test(cells[0])) return [searched('[%ss]', [0])];
  const [, bracket] = /^([[(<]?) ?[-+]?\.?\d/.exec(cells.slice(0, 2).join(' ')) ?? [];
  const leading = bracket === undefined ? [] : [searched(bracket + PLAIN, [0])];
  const others = cells.slice(0, FIELDS_SEARCHED).flatMap((cell, at): Candidate[] =>
    Array.from(cell.slice(0, BYTES_SEARCHED).matchAll(new RegExp(NUMBER, 'g'))).flatMap((found) => {
      const before = (at ? `${cells[at - 1].slice(-50)} ` : '') + cell.slice(0, found.index);
      const key = KEY.exec(before)?.[0];
      const isEpoch = epochUnit(Number(found[0])) !== undefined;
      if (key)
        return TIME_KEY.test(key) || isEpoch
          ? [{ ...searched(literal(key) + PLAIN), isVouchedFor: TIME_KEY.test(key) }]
          : [];
      if (!isEpoch && (found[1]?.length ?? 0) < 3) return [];
      // In a kernel trace, the names before `1583.765274:` may hold blanks, so its field varies.
      return cell === `${found[0]}:`
        ? [searched(`${PLAIN}:`)]
        : [searched(literal(cell.slice(0, found.index).replace(/.*\d/, '')) + PLAIN, [at])];
    }),
  );
  return [...leading, ...others].slice(0, FIELDS_SEARCHED);
}

/** After seconds a comma may also end a cell. A logger writes equally many decimals each time. */
export function commaDecimals({ patterns, finds }: Evidence): 'sure' | 'unsure' | 'no' {
  if (!patterns[0].endsWith(',%f')) return 'sure';
  const contexts = finds.map((find) => find.context()).filter(({ text }) => /,\d+$/.test(text));
  const decimals = contexts.map(({ text }) => text.slice(text.lastIndexOf(',') + 1));
  if (!contexts.every(({ after }) => /^(,|$)/.test(after))) return 'sure';
  const isEven = decimals.every(({ length }) => length === decimals[0].length);
  // A status, such as 200, takes few values.
  if (8 * new Set(decimals).size <= decimals.length) return 'no';
  if (isEven) return decimals[0]?.length % 3 ? 'unsure' : 'sure';
  return decimals.some((each) => each.length > 1 && each.endsWith('0')) ? 'no' : 'unsure';
}

export const commaNote = ({ finds }: Evidence): Finding =>
  warning(
    'comma-in-time',
    `the digits after the comma in ${show(finds[0].context().text)} are read as decimals`,
    ['if they are a second column, say so', { format: 'table', separator: ',', column: 1 }],
  );

const keyOf = ({ columns, patterns }: Candidate): string => `${columns} ${patterns}`;

function weighAll(table: SampledTable, candidates: Candidate[]): Evidence[] {
  const distinct = new Map(candidates.map((each) => [keyOf(each), each]));
  return [...distinct.values()].slice(0, MOST_CANDIDATES).map((each) => weigh(table, each));
}

function patternedTimes({ table, given }: Search): Evidence[] {
  const likely = table.rows.filter(({ cells }) =>
    MAY_HOLD_TIME.test(cells.slice(0, 64).join(' ').slice(0, BYTES_SEARCHED)),
  );
  const proposed = [...likely.slice(0, 4), ...spread(likely, LINES_PROPOSING)].flatMap((line) =>
    patternCandidates(line, given),
  );
  const withoutCommas = proposed.map((each) => ({
    ...each,
    patterns: [each.patterns[0].replace(/,%f$/, '')],
  }));
  return weighAll(table, [...proposed, ...withoutCommas]).filter(
    (time) => commaDecimals(time) !== 'no' && !(time.isInComments && time.finds.length < 2),
  );
}

function countedTimes({ table, given, taken }: Search): Evidence[] {
  const lines = table.rows.filter((row) => !isComment(row));
  const proposing = spread(lines, LINES_PROPOSING);
  const all = proposing.flatMap(numberCandidates);
  // A footer's number must not make a looser pattern than that of the lines above it.
  const isUsual = (candidate: Candidate): boolean =>
    2 * all.filter((other) => keyOf(other) === keyOf(candidate)).length >= proposing.length;
  const proposed = given.length ? [searched(PLAIN, given)] : all.filter(isUsual);
  const share = lines.length / table.rows.length;
  return weighAll(
    table,
    proposed.filter(({ columns }) => taken === undefined || columns[0] !== taken),
  )
    .filter(({ finds }) => 2 * finds.length > share * Math.min(table.rows.length, examinedRows(table).length))
    .filter(
      (time) =>
        given.length || time.columns[0] === 0 || time.isVouchedFor || time.isInOrder || isSinceEpoch(time),
    )
    .map((time) => ({
      ...time,
      isVouchedFor: isSinceEpoch(time) && (time.isVouchedFor || time.columns[0] === 0),
    }));
}

/** The earlier in the line comes first. */
export function candidatesInLines(search: Search): Evidence[] {
  const { table, options, given } = search;
  if (options.timeFormats.length) {
    const place = { columns: given, patterns: options.timeFormats, isSearched: true };
    const time = weigh(table, place);
    return [time.finds.length ? time : weigh(table, { ...place, isInComments: true })];
  }
  const spelled = patternedTimes(search);
  const counted = given.length && spelled.length ? [] : countedTimes(search);
  const placeOf = ({ finds }: Evidence): number => finds[finds.length >> 1]?.start ?? 0;
  const fullness = ({ patterns }: Evidence): number => patterns[0].length;
  return [...spelled, ...counted].sort((a, b) => placeOf(a) - placeOf(b) || fullness(b) - fullness(a));
}
