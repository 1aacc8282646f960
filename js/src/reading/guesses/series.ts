// Which column of a table holds a series, and which its times.
import { badArgument } from '../../base/checks.js';
import type { NumberStyle } from '../formats/numbers.js';
import type { TraceChoices } from '../trace-choices.js';
import { isDoubleSpaced, type Sample } from './sample.js';
import { columnError, findColumn, labelOf, type Table } from './table.js';
import {
  countedTimes,
  guessTraceTable,
  namedTimes,
  numberColumns,
  spelledTimes,
  type TimeColumns,
} from './trace-table.js';

export interface SeriesGuess {
  table: Table;
  position: number;
  times: TimeColumns | undefined;
  style: NumberStyle;
  isDoubleSpaced: boolean;
}

/** Those who write a decimal comma separate with semicolons, and only thousands need quotes between commas. */
function usualComma({ text }: Sample, { shape }: Table): NumberStyle['usualComma'] {
  if (shape.dialect.separator === ';') return 'decimal';
  return shape.dialect.separator === ',' || /"[-+]?\d+,\d{3}"/.test(text) ? 'thousands' : undefined;
}

export function guessSeries(sample: Sample, choices: TraceChoices, notes: string[]): SeriesGuess {
  if (choices.columns.length > 1) throw badArgument('column', 'one column of values', choices.columns);
  const table = guessTraceTable(sample, choices, notes);
  const { names, linesToSkip, dialect } = table.shape;
  const named = choices.columns.map((column) => findColumn(table, column, notes));
  const numbers = numberColumns(table);
  const times = choices.times.length
    ? namedTimes(table, choices.times, notes)
    : (spelledTimes(table)[0] ?? (numbers.length > 1 ? countedTimes(table, named) : undefined));
  if (times?.kind === 'number' && choices.times.length === 0)
    notes.push(`column ${labelOf(names, times.positions[0])} is read as the times; choose another with time`);
  const others = numbers.filter((at) => !times?.positions.includes(at));
  const position = named[0] ?? (others.length === 1 ? others[0] : table.body.length === 0 ? 0 : undefined);
  if (position === undefined) {
    const mayBeOne =
      names.length === 2 && dialect.separator === ',' && !names.some(Boolean) && others.length === 2;
    const advice = mayBeOne
      ? "choose one by its number, or if the comma is a decimal mark, say so with decimal: ','"
      : 'choose one with column';
    throw columnError(
      table,
      others.length ? 'Several hold numbers' : 'None holds numbers beside the times',
      advice,
    );
  }
  const spaced = linesToSkip ? [{ number: linesToSkip }, ...table.body] : table.body;
  const style = {
    decimal: choices.decimal,
    usualComma: usualComma(sample, table),
    unknown: choices.table.unknown,
  };
  return {
    table,
    position,
    times,
    style,
    isDoubleSpaced: isDoubleSpaced(spaced) || isDoubleSpaced(table.body),
  };
}
