// Which of a table's columns of numbers is likeliest to be what was measured.

import { knownCells, type SampledTable } from '../rows/table.js';
import { bitOf } from '../sample/cells.js';
import { isNumber } from '../sample/numbers.js';
import { areMostly } from '../sample/sample.js';
import { isNameOfDateField, isTimeName } from '../timestamps/in-cells.js';

/** What names a row, a place or the quality of a value. */
const LABEL =
  /^(\w?id|date|timestamp|no|nr|num|number|n|index|idx|rownames|unnamed|code|station|stn|site|sensor|device|port|zip|fips|lat\w*|lon\w*|lng|elev\w*|flags?|qc|quality|status|season|weekday|dow|week|quarter|version|seq\w*)$/;
const MEASURED =
  /^(close|value|val|temp\w*|tavg|tmax|mean|average|avg|precip\w*|prcp|rain\w*|flow|discharge|level|load|power|watts?|[km]wh?|energy|demand|consumption|count|cnt|total|amount|price|sales|cases|mag\w*|glucose|elapsed|duration|latency|bytes)$/;
/** A cell this long, with blanks in it, is a message and makes the table a log. */
const MESSAGE = /^(?=.* .* ).{30}/;
const ROWS_EXAMINED = 200;

/** `LineId` is "line" and "id". */
const wordsIn = (name: string): string[] =>
  name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .match(/\p{L}+/gu) ?? [];

const isNamedAsMeasured = (name: string): boolean => wordsIn(name).some((word) => MEASURED.test(word));

/** Whether each number is above the one before, as a row's number or a time is. */
const onlyRises = (cells: string[]): boolean =>
  cells.length > 2 && cells.every((cell, at) => at === 0 || Number(cell) > Number(cells[at - 1]));

function isMeasurement(table: SampledTable, column: number): boolean {
  const [name, cells] = [table.names[column], knownCells(table, column)];
  const words = wordsIn(name);
  const isDateField = isNameOfDateField(name) && cells.every((cell) => Number.isInteger(Number(cell)));
  const isLabel =
    isDateField || LABEL.test(words.at(-1) ?? '') || (LABEL.test(words[0] ?? '') && !isNamedAsMeasured(name));
  const isCounter = (!name || isTimeName(name)) && onlyRises(cells);
  const varies = cells.length === 1 || cells.some((cell) => cell !== cells[0]);
  return !isLabel && !isCounter && varies && !cells.every((cell) => bitOf(cell) !== undefined);
}

/** In turn, each test drops the columns that fail it, unless all do. */
const PREFERENCES: ((table: SampledTable, column: number) => boolean)[] = [
  (table, column) => knownCells(table, column).every(isNumber),
  (table, column) => 2 * knownCells(table, column).length > Math.min(table.rows.length, ROWS_EXAMINED),
  ({ names }, column) => isNamedAsMeasured(names[column]),
];

/** Undefined where each of `numbers` is constant, is 0s and 1s, or labels the rows. Of equals, the first. */
export function likeliestMeasurement(table: SampledTable, numbers: number[]): number | undefined {
  let left = numbers.filter((column) => isMeasurement(table, column));
  for (const isPreferred of PREFERENCES) {
    const kept = left.filter((column) => isPreferred(table, column));
    if (kept.length) left = kept;
  }
  return left[0];
}

/** Whether the table is a log, in which that column is only one more detail. */
export const isDetailOfLog = (table: SampledTable, column: number): boolean =>
  !isNamedAsMeasured(table.names[column]) &&
  table.names.some((_, at) => areMostly(knownCells(table, at), (cell) => MESSAGE.test(cell)));
