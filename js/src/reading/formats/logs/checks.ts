// Checks each line of a log against what the sample showed: that a numbered field has not moved, and that the line
// does not stand for several.

import { spread } from '../../../base/arrays.js';
import { show } from '../../../base/checks.js';
import { textEncoder } from '../../../base/codec.js';
import { atLine, type Finding, type Remedy, warning } from '../../../base/diagnostics.js';
import { textBetween } from '../../bytes/encoding.js';
import { fieldsIn, type Row } from '../../rows/row.js';
import { isNamedField, type SampledTable } from '../../rows/table.js';
import type { Anchor, LineChecks } from '../../rows/tokenizer.js';
import type { ReaderOptions } from '../../sample/options.js';

/** What syslog writes in place of equal lines. */
const REPEATED = 'message repeated ';
const REPEATED_TIMES = /message repeated \d+ times?/;
/** A log has many kinds of line, so even the commonest word beside a field may be in few of them. */
const ANCHOR_FROM_SHARE = 0.2;
const ROWS_EXAMINED = 400;

interface Watched extends Anchor {
  word: string;
  /** The field that it vouches for, and the option that chose that field. */
  field: number;
  option: string;
}

/** The commonest item, or the first of equally common ones, and its count. */
function commonest<Item>(items: Item[]): [Item | undefined, number] {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0] ?? [undefined, 0];
}

type Found = Pick<Watched, 'column' | 'word' | 'test'>;

/** The words that usually stand before and after the field. A number would be found elsewhere by chance. */
function wordsBeside(lines: string[][], field: number): Found[] {
  const having = lines.filter((fields) => field < fields.length);
  return [field - 1, field + 1].flatMap((column): Found[] => {
    const [word, count] = commonest(
      having.map((fields) => fields[column]).filter((each) => /\p{L}/u.test(each ?? '')),
    );
    const isUsual =
      word && count >= Math.max(ANCHOR_FROM_SHARE * having.length, Math.min(2, having.length - 1));
    return isUsual ? [{ column, word, test: 'is word' }] : [];
  });
}

/** In an access log, the bracket of the time and the quote that ends the request show where the other fields are. */
function marksAround(lines: string[][], field: number): Found[] {
  const usualPlace = (mark: RegExp): number =>
    commonest(lines.map((fields) => fields.findIndex((each) => mark.test(each))).sort((a, b) => a - b))[0] ??
    -1;
  const time: Found = { column: usualPlace(/^\[/), word: '[', test: 'starts with' };
  const request: Found = { column: usualPlace(/."$/), word: '"', test: 'ends with' };
  return (field > time.column + 1 ? [time, request] : [time]).filter(({ column }) => column >= 0);
}

/** Horspool's search, which looks at few of a line's bytes. */
function searchFor(text: Uint8Array): (row: Row) => boolean {
  const shifts = new Uint8Array(256).fill(text.length);
  for (let at = 0; at < text.length - 1; at++) shifts[text[at]] = text.length - 1 - at;
  return ({ bytes, start, end }) => {
    for (let last = start + text.length - 1; last < end; last += shifts[bytes[last]]) {
      let same = 0;
      while (same < text.length && bytes[last - same] === text[text.length - 1 - same]) same++;
      if (same === text.length) return true;
    }
    return false;
  };
}

export class LineChecker implements LineChecks {
  anchors: Watched[];
  stopText: Uint8Array | undefined;
  #table: SampledTable;
  #notes: Finding[];
  #hasStopText = searchFor(textEncoder().encode(REPEATED));

  constructor(
    table: SampledTable,
    isAccessLog: boolean,
    { by, columns, amount }: ReaderOptions,
    notes: Finding[],
  ) {
    this.#table = table;
    this.#notes = notes;
    this.stopText = isAccessLog ? undefined : textEncoder().encode(REPEATED);
    const chosen = Object.entries({ column: columns.length === 1 && columns[0], by, amount }).filter(
      ([, column]) => /^\d+$/.test(String(column)),
    );
    const lines = chosen.length ? spread(table.rows, ROWS_EXAMINED).map(fieldsIn) : [];
    this.anchors = chosen.flatMap(([option, column]) => {
      const field = Number(column) - 1;
      // The first field of other logs is first whatever follows it.
      const found = isAccessLog ? marksAround(lines, field) : field ? wordsBeside(lines, field) : [];
      return found.map((each) => ({ ...each, text: textEncoder().encode(each.word), field, option }));
    });
  }

  /** How many fields it looks at. */
  get fieldsNeeded(): number {
    return Math.max(0, ...this.anchors.map(({ column }) => column + 1));
  }

  checkRepeats(row: Row): void {
    if (!this.stopText || !this.#hasStopText(row)) return;
    const [text] = REPEATED_TIMES.exec(textBetween(row.bytes, row.start, row.end)) ?? [];
    if (!text) return;
    this.stopText = undefined;
    const cause = `line ${row.line} says ${show(text)}, but each such line counts once`;
    this.#notes.push(atLine(row.line, warning('lines-repeated', cause)));
  }

  checkFields(row: Row): void {
    const moved = this.anchors.find((anchor) => this.#hasMoved(row, anchor));
    if (!moved) return;
    this.anchors = this.anchors.filter(({ field }) => field !== moved.field);
    const { field, option } = moved;
    const name = this.#nameOf(field);
    const advice: Remedy = name
      ? ['choose it by its name', { [option]: name }]
      : ['find it by the text around it', 'pattern'];
    const cause = `the fields of line ${row.line} are not in their usual places, so field ${field + 1} is ${show(row.rawText(field))} there`;
    this.#notes.push(atLine(row.line, warning('field-moves', cause, advice)));
  }

  #hasMoved(row: Row, { column, text, word, test }: Watched): boolean {
    if (test !== 'is word')
      return (
        row.isEmpty(column) ||
        row.bytes[test === 'starts with' ? row.starts[column] : row.ends[column] - 1] !== text[0]
      );
    if (row.holds(column, text)) return false;
    const line = textBetween(row.bytes, row.start, row.end);
    return line.includes(word) && line.split(/[ \t]+/).includes(word);
  }

  /** The named field that is the same as a numbered one in most rows. */
  #nameOf(field: number): string | undefined {
    const table = this.#table;
    const same = spread(table.rows, ROWS_EXAMINED).flatMap(({ cells }) => {
      const text = cells[field]?.replace(/^["[]|[",\]]$/g, '');
      return table.names.filter(
        (_, at) => isNamedField(table, at) && text && text !== '-' && cells[at] === text,
      );
    });
    // Of two that are equally common, the later is the field on lines that have no blank too many.
    return commonest(same.sort((a, b) => table.names.indexOf(b) - table.names.indexOf(a)))[0];
  }
}
