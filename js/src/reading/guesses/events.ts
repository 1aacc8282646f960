// Where the times of events are: in a table's column, or first on each line of a log.
import { JumbledError } from '../../base/errors.js';
import { Spelling, TIME_KINDS, type TimeParts } from '../formats/spellings.js';
import type { TraceChoices } from '../trace-choices.js';
import { type Sample, wholeLines } from './sample.js';
import { columnError, labelOf, type Table } from './table.js';
import {
  countedTimes,
  guessTraceTable,
  namedTimes,
  numberColumns,
  spelledTimes,
  type TimeColumns,
} from './trace-table.js';

export type EventsGuess = { table: Table; times: TimeColumns } | { spelling: Spelling };

const LINES_EXAMINED = 500;

/** After seconds a comma may also end a cell. A logger writes equally many decimals each time. */
function hasDecimalComma(found: RegExpExecArray[], notes: string[]): boolean {
  const commas = found.filter(([text]) => /\d,\d/.test(text));
  const decimals = commas.map(([text]) => /\d,(\d+)/.exec(text)?.[1] ?? '');
  if (commas.some(({ 0: text, index, input }) => /^[.\d]/.test(input.slice(index + text.length))))
    return false;
  const isEven = decimals.every(({ length }) => length === decimals[0].length);
  const isLast =
    commas.length > 0 &&
    commas.every(
      ({ 0: text, index, input }) => /,\d+$/.test(text) && /^(,|$)/.test(input.slice(index + text.length)),
    );
  if (isLast && !isEven && decimals.some((each) => each.length > 1 && each.endsWith('0'))) return false;
  if (isLast && !(isEven && decimals[0].length % 3 === 0))
    notes.push(
      'the digits after the comma are read as decimals; if they are a second column, say so with column: 1',
    );
  return true;
}

/** The kind of time that comes first on the most lines. Undefined if no line has one. */
export function guessSpelling(sample: Sample, notes: string[]): Spelling | undefined {
  const lines = wholeLines(sample).slice(0, LINES_EXAMINED);
  const spellings = TIME_KINDS.map((kind) => new Spelling(kind, true));
  const found: RegExpExecArray[][] = spellings.map(() => []);
  for (const { text } of lines) {
    const matches = spellings.map((spelling) => spelling.find(text));
    // A line's first number is its time only if it has no other, or is long enough to count from 1970.
    const isEpoch = /^\d{10}/.test((matches[3]?.groups as TimeParts | undefined)?.number ?? '');
    const places = matches.map((match, at) =>
      match ? (at === 3 && !isEpoch ? 1e9 : match.index) : Number.POSITIVE_INFINITY,
    );
    const first = places.indexOf(Math.min(...places));
    if (matches[first]) found[first].push(matches[first]);
  }
  const counts = found.map(({ length }, at) => (at === 3 && 2 * length <= lines.length ? 0 : length));
  const best = counts.indexOf(Math.max(...counts));
  if (counts[best] === 0) return undefined;
  return new Spelling(TIME_KINDS[best], true, hasDecimalComma(found[best], notes));
}

function timesOf(table: Table, notes: string[]): TimeColumns | undefined {
  const { names } = table.shape;
  const spelled = spelledTimes(table);
  const times = spelled[0] ?? countedTimes(table, []);
  if (times && (spelled.length !== 1 || times.kind === 'number'))
    notes.push(
      `column ${labelOf(names, times.positions[0])} is read as the times; choose another with column`,
    );
  return times;
}

export function guessEvents(sample: Sample, choices: TraceChoices, notes: string[]): EventsGuess {
  if (sample.lines.length === 0) return { spelling: new Spelling('number', true) };
  const inJson = /^\{\s*"/.test(sample.lines[0].text) && guessSpelling(sample, notes);
  if (inJson) return { spelling: inJson };
  const tableNotes: string[] = [];
  const table = guessTraceTable(sample, choices, tableNotes);
  const { names, onlyColumn, dialect } = table.shape;
  const inTable = (times: TimeColumns): EventsGuess => {
    notes.push(...tableNotes);
    return { table, times };
  };
  if (choices.columns.length) return inTable(namedTimes(table, choices.columns, tableNotes));
  const [spelled] = spelledTimes(table);
  const isAllNumbers = numberColumns(table).length === names.length;
  if (onlyColumn !== undefined && spelled) return inTable(spelled);
  if (
    onlyColumn !== undefined &&
    table.body.every(({ cells }) => !/\s|[a-df-z]{4}/i.test(cells[onlyColumn] ?? ''))
  )
    return inTable(namedTimes(table, [onlyColumn + 1], []));
  const hasHeader = names.filter(Boolean).length > 1 && !/\d:\d\d/.test(names.join());
  if (onlyColumn === undefined && (hasHeader || isAllNumbers)) {
    const times = timesOf(table, tableNotes);
    if (times) return inTable(times);
    if (dialect.separator !== ' ' || isAllNumbers)
      throw columnError(table, 'None is plainly the times', 'choose one with column');
  }
  const spelling = guessSpelling(sample, notes);
  if (spelling) return { spelling };
  throw new JumbledError(
    'BAD_INPUT',
    `line ${sample.lines[0].number}: no time is found here or in the lines that follow; a time is a number, or a date such as 2024-01-31 12:00:00`,
  );
}
