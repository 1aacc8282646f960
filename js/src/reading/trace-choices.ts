// What the caller has settled about a series or a list of events.
import { badArgument, checkChoice, checkOptions, isWhole } from '../base/checks.js';
import type { EventReadOptions, SeriesReadOptions } from '../base/trace-types.js';
import { type Choices, readChoices } from './choices.js';

export type Column = string | number;

export interface TraceChoices extends Pick<SeriesReadOptions, 'every' | 'dayFirst' | 'decimal'> {
  /** For the table's reader, with the first of `columns`. */
  table: Choices;
  columns: Column[];
  times: Column[];
}

function listOf(name: string, given: unknown): Column[] {
  const columns: unknown[] = given === undefined ? [] : [given].flat();
  if (columns.length <= 2 && columns.every((each) => typeof each === 'string' || isWhole(each)))
    return columns as Column[];
  throw badArgument(name, 'a name or a number counted from 1, or two of them for a date and a time', given);
}

export function readTraceChoices(options: SeriesReadOptions | EventReadOptions | undefined): TraceChoices {
  const { column, header, unknown, time, every, dayFirst, decimal } = checkOptions(
    options as SeriesReadOptions,
  );
  const columns = listOf('column', column);
  if (dayFirst !== undefined) checkChoice('dayFirst', dayFirst, [true, false]);
  if (decimal !== undefined) checkChoice('decimal', decimal, ['.', ',']);
  return {
    table: readChoices({ column: columns[0], header, unknown }),
    columns,
    times: listOf('time', time),
    every,
    dayFirst,
    decimal,
  };
}
