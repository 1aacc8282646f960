// Logs: lines of free text, each with a time somewhere, and with fields between blanks.

import { spread } from '../../../base/arrays.js';
import { show } from '../../../base/checks.js';
import { badLine, type JumbledError } from '../../../base/errors.js';
import { describeEvents, describeSeries, type SupportedReading } from '../../columns/describe.js';
import type { Locator } from '../../columns/time.js';
import { IN_CELLS } from '../../columns/time.js';
import { fieldsIn, Row } from '../../rows/row.js';
import { describeColumn } from '../../rows/symbol-column.js';
import { holdsNumbers, type SampledTable } from '../../rows/table.js';
import { isSameName } from '../../sample/cells.js';
import type { Column, ReaderOptions } from '../../sample/options.js';
import { areMostly } from '../../sample/sample.js';
import { type Evidence, isComplete, isSinceEpoch, lengthOf } from '../../timestamps/evidence.js';
import { type Family, FIT, type Fit } from '../family.js';
import { candidatesInLines, commaDecimals, commaNote, isComment, patternsIn } from './in-lines.js';
import { logTable } from './table.js';

const LINES_EXAMINED = 12;

const IN_LINES: Locator = {
  candidates: candidatesInLines,
  // A time within a line that has none of its own is likelier to be part of a message.
  patternIn(line, time) {
    const [first] =
      isComment(line) || time.columns.length || time.isInComments ? [] : patternsIn(Row.of(line));
    const isInPlace = first?.start <= Math.max(1, time.finds[0].start);
    return isInPlace && /%[HI]/.test(first.pattern) === time.hasClock ? first.pattern : undefined;
  },
  isExpected: ({ columns, isVouchedFor }) => columns[0] === 0 || Boolean(isVouchedFor),
  warnings: (time) => (commaDecimals(time) === 'unsure' ? [commaNote(time)] : []),
};

/** A named field holds a time as a table's cell does. */
const IN_NAMED_FIELDS: Locator = { ...IN_CELLS, isExpected: () => true };

/** Where the time is sought: in the group named `time`, in named fields that the caller chose, or in the line. */
function timeSearch(table: SampledTable, options: ReaderOptions, chosen: Column[]): [ReaderOptions, Locator] {
  const hasGroup = chosen.length === 0 && options.expression !== undefined && table.names.includes('time');
  if (hasGroup) return [{ ...options, times: ['time'] }, IN_NAMED_FIELDS];
  return [options, chosen.some((column) => isName(table, column)) ? IN_NAMED_FIELDS : IN_LINES];
}

function fitOf(time: Evidence | undefined): Fit {
  if (!time) return FIT.lastResort;
  if (time.kind === 'number') return isSinceEpoch(time) ? FIT.plausible : FIT.weak;
  return isComplete(time) ? FIT.likely : FIT.plausible;
}

const isName = ({ names }: SampledTable, column: Column | undefined): boolean =>
  names.some((name) => name && isSameName(name, String(column)));

const namesField = (table: SampledTable, { columns, times, by, amount }: ReaderOptions): boolean =>
  [...columns, ...times, by, amount].some((column) => isName(table, column));

/** An access log's fields have names, and a wrong one is best refused by listing those. */
const mayBeFields = (table: SampledTable, { columns, times, separator }: ReaderOptions): boolean =>
  !separator &&
  (table.names.some(Boolean) || [...columns, ...times].every((column) => /^\d+$/.test(String(column))));

function noTimeError(
  { rows: [first] }: SampledTable,
  { timeFormats: [pattern] }: ReaderOptions,
): JumbledError {
  const sought = pattern ? `no time like ${show(pattern)}` : 'no time';
  const cause = `${sought} is found in ${show(fieldsIn(first).join(' '))} or in the lines that follow`;
  return badLine(first.number, cause, ["give a pattern such as '%d.%m.%Y %H:%M'", 'timeFormat']);
}

export const logs: Family = {
  formats: ['log'],
  symbols(sample, options) {
    const hasTimes = (): boolean =>
      areMostly(
        spread(logTable(sample, options).rows, LINES_EXAMINED),
        (row) => patternsIn(Row.of(row)).length,
      );
    const isAsked =
      options.columns.length > 0 && mayBeFields(logTable(sample, options), options) && hasTimes();
    return {
      fit: !isAsked ? FIT.none : namesField(logTable(sample, options), options) ? FIT.marked : FIT.strong,
      describe: () => describeColumn(logTable(sample, options), [], options),
    };
  },
  series(sample, options) {
    const table = logTable(sample, options);
    const [column] = options.columns;
    const isAsked =
      column !== undefined &&
      mayBeFields(table, options) &&
      (table.names.some(Boolean) || holdsNumbers(table, Number(column) - 1));
    const describe = (): SupportedReading =>
      describeSeries(table, [], ...timeSearch(table, options, options.times));
    if (!isAsked) return { fit: FIT.none, describe: () => describe().reading };
    const { reading, evidence } = describe();
    return {
      fit: table.names.some(Boolean) ? FIT.asked : FIT.plausible,
      timestampLength: lengthOf(evidence),
      describe: () => reading,
    };
  },
  events(sample, options) {
    const table = logTable(sample, options);
    const [sought, locator] = timeSearch(table, options, [...options.columns, ...options.times]);
    const { reading, evidence } = describeEvents(table, [], sought, locator);
    if (reading.refusal && reading.isEvents && options.columns.length === 0 && locator === IN_LINES)
      reading.refusal = noTimeError(table, options);
    return {
      fit: !mayBeFields(table, options) ? FIT.none : namesField(table, options) ? FIT.asked : fitOf(evidence),
      describe: () => reading,
    };
  },
};
