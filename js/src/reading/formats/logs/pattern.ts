// A log whose columns are the named groups of a regular expression. Only the lines that match are rows.

import { show } from '../../../base/checks.js';
import { atLine, type Finding, info, warning } from '../../../base/diagnostics.js';
import { badRequest } from '../../../base/errors.js';
import { decode, textBetween } from '../../bytes/encoding.js';
import { Row, type SampleRow } from '../../rows/row.js';
import type { OnRow } from '../../rows/tokenizer.js';
import { isSameName } from '../../sample/cells.js';
import type { ReaderOptions } from '../../sample/options.js';
import { isPeriod } from '../../sample/options.js';
import { LogTokenizer, padFields } from './tokenizer.js';

/** The empty alternative matches any text, and so shows every group's name. */
export const groupsOf = ({ source, flags }: RegExp): string[] =>
  Object.keys(new RegExp(`${source}|`, flags).exec('')?.groups ?? {});

export function checkGroups(groups: string[], { columns, times, by, amount }: ReaderOptions): void {
  const absent = [...columns, ...times, amount, isPeriod(by) ? undefined : by].find(
    (name) => typeof name === 'string' && /\D/.test(name) && !groups.some((group) => isSameName(group, name)),
  );
  if (absent === undefined) return;
  const others = groups.length ? `it has ${groups.map(show).join(', ')}` : 'it has none';
  throw badRequest(`the pattern has no group named ${show(absent)} (${others})`, [
    'write a group as in (?<name>\\S+)',
  ]);
}

/** A row of the sample with named fields: `fields` are padded to `fieldCount`, and followed by `named`. */
export const withNamedFields = (
  number: number,
  fields: string[],
  fieldCount: number,
  named: (string | undefined)[],
): SampleRow => ({
  number,
  cells: [
    ...Array.from({ length: fieldCount }, (_, at) => fields[at] ?? ''),
    ...named.map((cell) => cell?.trim() ?? ''),
  ],
  fieldCount: Math.min(fields.length, fieldCount),
});

export interface PatternShape {
  expression: RegExp;
  fieldCount: number;
  /** How many fields between blanks are needed. */
  fieldsNeeded: number;
  linesToSkip: number;
}

export class PatternTokenizer extends LogTokenizer {
  #shape: PatternShape;
  #groups: string[];
  #notes: Finding[];
  /** The rows in hand as one string, if each byte is a character. That is quicker than decoding line by line. */
  #text: string | undefined;
  #matches = 0;
  #misses = 0;
  #firstMiss = 0;

  /** `onLine` sees every line, before the pattern does. */
  constructor(shape: PatternShape, onLine: OnRow, onRow: OnRow, notes: Finding[]) {
    const take: OnRow = (row) => {
      onLine(row);
      const matched = this.#match(row);
      if (matched) onRow(matched);
    };
    super(shape.fieldsNeeded, take, shape.linesToSkip);
    this.#shape = shape;
    this.#groups = groupsOf(shape.expression);
    this.#notes = notes;
  }

  /** Any number of lines may lie between two matches. */
  override get isInRow(): boolean {
    return true;
  }

  override end(): void {
    super.end();
    if (this.#misses === 0) return;
    const lines =
      this.#misses === 1
        ? '1 line does not match the pattern and is'
        : `${this.#misses} lines do not match the pattern and are`;
    const finding = this.#matches
      ? info('lines-without-match', `${lines} skipped, the first being line ${this.#firstMiss}`)
      : warning('lines-without-match', 'no line matches the pattern');
    this.#notes.push(atLine(this.#firstMiss, finding));
  }

  protected override begin(bytes: Uint8Array, end: number): void {
    const text = decode(bytes.subarray(0, end));
    this.#text = text.length === end ? text : undefined;
  }

  #match(row: Row): Row | undefined {
    const { expression, fieldCount } = this.#shape;
    const line = this.#text?.slice(row.start, row.end) ?? textBetween(row.bytes, row.start, row.end);
    const found = expression.exec(line);
    if (!found) {
      if (line.trim() && this.#misses++ === 0) this.#firstMiss = row.line;
      return undefined;
    }
    this.#matches++;
    if (line.length !== row.end - row.start) {
      const named = this.#groups.map((name) => found.groups?.[name]);
      return Row.of(withNamedFields(row.line, line.trim().split(/[ \t]+/), fieldCount, named));
    }
    padFields(row, fieldCount);
    for (const name of this.#groups) {
      const text = found.groups?.[name] ?? '';
      // Any place that has the group's text will do. Asking the expression for the place is several times slower.
      const near = line.indexOf(text, found.index);
      const start = row.start + (near < 0 ? line.indexOf(text) : near);
      row.add(start, start + text.length);
    }
    return row;
  }
}
