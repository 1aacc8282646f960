// Logs: lines of free text, each with a time somewhere, and with fields between blanks.

import { show } from '../../../base/checks.js';
import { badLine, type JumbledError } from '../../../base/errors.js';
import { describeEvents, describeSeries } from '../../columns/describe.js';
import type { Locator } from '../../columns/time.js';
import { Row } from '../../rows/row.js';
import { describeColumn } from '../../rows/symbol-column.js';
import { holdsNumbers, type SampledTable } from '../../rows/table.js';
import type { ReaderOptions } from '../../sample/options.js';
import { areMostly, perSample, type Sample, spread, wholeLines } from '../../sample/sample.js';
import { type Evidence, isComplete, isSinceEpoch } from '../../timestamps/evidence.js';
import { type Family, FIT, type Fit } from '../family.js';
import { candidatesInLines, commaDecimals, commaNote, isComment, patternsIn } from './in-lines.js';
import { LogTokenizer } from './tokenizer.js';

/** A field further on than this is not what anyone counts to. */
const MOST_FIELDS = 256;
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

const logTable = perSample((sample: Sample, { header }: ReaderOptions): SampledTable => {
  const skip = header ? (sample.lines[0]?.number ?? 0) : 0;
  const rows = [...wholeLines(sample), ...sample.comments]
    .filter(({ number }) => number > skip)
    .sort((a, b) => a.number - b.number)
    .map(({ number, text }) => ({ number, cells: text.split(/[ \t]+/, MOST_FIELDS) }));
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  return {
    options: { format: 'log', skip },
    names: new Array<string>(width).fill(''),
    rows,
    reader: (needed, onRow, _, fastPath) =>
      new LogTokenizer(Math.max(-1, ...needed) + 1, onRow, skip, fastPath),
  };
});

function fitOf(time: Evidence | undefined): Fit {
  if (!time) return FIT.lastResort;
  if (time.kind === 'number') return isSinceEpoch(time) ? FIT.plausible : FIT.weak;
  return isComplete(time) ? FIT.likely : FIT.plausible;
}

/** Fields have no names. */
const countsFields = ({ columns, times }: ReaderOptions): boolean =>
  [...columns, ...times].every((column) => /^\d+$/.test(String(column)));

function noTimeError(
  { rows: [first] }: SampledTable,
  { timeFormats: [pattern] }: ReaderOptions,
): JumbledError {
  const sought = pattern ? `no time like ${show(pattern)}` : 'no time';
  const cause = `${sought} is found in ${show(first.cells.join(' '))} or in the lines that follow`;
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
    const isAsked = options.columns.length > 0 && countsFields(options) && !options.separator && hasTimes();
    return {
      fit: isAsked ? FIT.strong : FIT.none,
      describe: () => describeColumn(logTable(sample, options), [], options),
    };
  },
  series(sample, options) {
    const table = logTable(sample, options);
    const [column] = options.columns;
    const isAsked =
      column !== undefined &&
      countsFields(options) &&
      !options.separator &&
      holdsNumbers(table, Number(column) - 1);
    return {
      fit: isAsked ? FIT.plausible : FIT.none,
      describe: () => describeSeries(table, [], options, IN_LINES).reading,
    };
  },
  events(sample, options) {
    const table = logTable(sample, options);
    const { reading, evidence } = describeEvents(table, [], options, IN_LINES);
    if (reading.refusal && options.columns.length === 0) reading.refusal = noTimeError(table, options);
    return {
      fit: countsFields(options) && !options.separator ? fitOf(evidence) : FIT.none,
      describe: () => reading,
    };
  },
};
