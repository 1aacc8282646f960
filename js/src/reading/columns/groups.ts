// A table may hold several series, such as one for each station, which must not be joined in silence.

import { show } from '../../base/checks.js';
import { atLine, type Finding, warning } from '../../base/diagnostics.js';
import type { Row } from '../rows/row.js';
import { knownCells, optionFor, placeOf, type SampledTable, typeOf } from '../rows/table.js';
import type { ColumnReading } from './reading.js';

const MOST_WATCHED = 4;
const GROUP_NAME = /(^|[^a-z])(id|no|site|station|stn|sensor|device|meter|chr(om)?)($|[^a-z])/i;

/** Whether a column looks like a group key: its cells repeat, and are words or stand under a name such as "id". */
export function isGroupKey(table: SampledTable, column: number): boolean {
  const cells = knownCells(table, column);
  const isNaming = typeOf(table, column) === 'text' || GROUP_NAME.test(table.names[column]);
  return isNaming && cells.length > 1 && 2 * new Set(cells).size <= cells.length + 1;
}

/** Whether each key has one run of rows, as chromosomes have. */
function comesInRuns(table: SampledTable, column: number): boolean {
  const cells = knownCells(table, column);
  return cells.filter((cell, at) => cell !== cells[at - 1]).length === new Set(cells).size;
}

/** Warns of the first row whose group key differs from that of the first row. */
export class GroupWatch {
  #table: SampledTable;
  #notes: Finding[];
  #columns: number[];
  #first: { bytes: Uint8Array; text: string }[] = [];

  constructor({ table, time, value }: ColumnReading, notes: Finding[]) {
    this.#table = table;
    this.#notes = notes;
    const others = [...table.names.keys()].filter((at) => at !== value && !time?.columns.includes(at));
    const suspects = time ? others : others.filter((at) => at === 0 && comesInRuns(table, at));
    const texts = table.options.format === 'table' ? suspects.filter((at) => isGroupKey(table, at)) : [];
    this.#columns = texts.slice(0, MOST_WATCHED);
  }

  /** Each column that is still watched, with its key in the first row. */
  get watched(): [column: number, label: Uint8Array][] {
    return this.#columns.map((column, at) => [column, this.#first[at].bytes]);
  }

  /** With times, it need only see the first row and those whose time does not move on. */
  see(row: Row): void {
    const columns = this.#columns;
    if (this.#first.length < columns.length)
      this.#first = columns.map((at) => ({
        bytes: row.bytes.slice(row.starts[at], row.ends[at]),
        text: row.text(at),
      }));
    for (let at = 0; at < columns.length; at++) {
      const { bytes, text } = this.#first[at];
      if (row.holds(columns[at], bytes) || row.text(columns[at]) === text) continue;
      const change = `changes from ${show(text)} to ${show(row.text(columns[at]))} at line ${row.line}`;
      const cause = `${placeOf(this.#table, [columns[at]])} ${change}, but all rows are read as one series`;
      const by = optionFor(this.#table, columns[at]);
      this.#notes.push(atLine(row.line, warning('several-series', cause, ['keep them apart', { by }])));
      this.#columns = [];
      return;
    }
  }
}
