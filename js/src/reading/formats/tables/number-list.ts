// Numbers that stand in one row, or in one pair of brackets, are a list and not a table.

import { show } from '../../../base/checks.js';
import { warning } from '../../../base/diagnostics.js';
import { badInput } from '../../../base/errors.js';
import { CR, isDigit, LF, lineEnd } from '../../bytes/encoding.js';
import type { Reader } from '../../bytes/stream.js';
import type { SampledTable } from '../../rows/table.js';
import type { FastPath, OnRow } from '../../rows/tokenizer.js';
import { isMissing } from '../../sample/cells.js';
import { isNumber } from '../../sample/numbers.js';
import { NO_SEPARATOR, type ReaderOptions } from '../../sample/options.js';
import type { Sample } from '../../sample/sample.js';
import { areMostly } from '../../sample/sample.js';
import { TableTokenizer } from './tokenizer.js';

const VALUES_EXAMINED = 200;
const BRACKETED = /^[[(]([^[\]()]*)[\])]?$/;
/** As in `1,5 2,25`, and not in `1, 5`. */
const hasDecimalCommas = (row: string): boolean => /\d\s+[-\d]/.test(row) && !/,\s/.test(row);

/** As in `1,5, 2,25, 3,0`, where only a comma before a blank ends a value. */
function hasCommasInAndBetween(row: string): boolean {
  const values = row.split(/,\s+/, VALUES_EXAMINED);
  return values.length > 2 && areMostly(values, (value) => value.includes(',') && isNumber(value));
}

/** Takes out each comma that no digit follows. */
function withoutSeparatingCommas(values: Reader): Reader {
  let isCommaWaiting = false;
  return {
    read(chunk) {
      const kept = new Uint8Array(chunk.length + 1);
      let length = 0;
      for (const byte of chunk) {
        if (isCommaWaiting && isDigit(byte)) kept[length++] = COMMA;
        isCommaWaiting = byte === COMMA;
        if (!isCommaWaiting) kept[length++] = byte;
      }
      values.read(kept.subarray(0, length));
    },
    end: () => values.end(),
  };
}

const [SPACE, HASH, COMMA, ...BRACKETS] = [...' #,[(])'].map((each) => each.charCodeAt(0));

/** Gives each value as a line of its own to a reader of one column. */
class ListReader implements Reader {
  #values: TableTokenizer;
  #separator: number;
  #state: 'before' | 'in a row' | 'in brackets' | 'after' = 'before';
  #isInComment = false;
  /** Whether a value is open: after a separator, one is due even if it is empty. */
  #isInValue = false;

  constructor(separator: string, onRow: OnRow, fastPath?: FastPath) {
    this.#separator = separator.charCodeAt(0);
    this.#values = new TableTokenizer(
      { separator: NO_SEPARATOR, escape: undefined, isAligned: false },
      onRow,
      0,
      fastPath,
    );
  }

  read(chunk: Uint8Array): void {
    const lines = new Uint8Array(chunk.length);
    let length = 0;
    for (let at = this.#isInComment ? lineEnd(chunk, 0) : 0; at < chunk.length; at++) {
      const byte = chunk[at];
      const isOpen = this.#state === 'in a row' || this.#state === 'in brackets';
      if (byte === this.#separator && byte !== SPACE && isOpen) {
        lines[length++] = LF;
        this.#isInValue = true;
      } else if (byte > 0x29 && byte < 0x5b && isOpen) {
        lines[length++] = byte;
        this.#isInValue = true;
      } else if (byte === HASH) {
        this.#isInComment = true;
        at = lineEnd(chunk, at) - 1;
      } else {
        const written = this.#takeRare(byte);
        if (written) lines[length++] = written;
      }
    }
    this.#values.read(lines.subarray(0, length));
  }

  end(): void {
    if (this.#state === 'in brackets')
      throw badInput('the bracket is never closed, so the file may be cut off');
    if (this.#isInValue) this.#values.read(Uint8Array.of(LF));
  }

  /** Returns the byte that stands for it, or 0. */
  #takeRare(byte: number): number {
    if (byte === LF || byte === CR) this.#isInComment = false;
    if (byte <= SPACE) {
      if (this.#state === 'in a row' && (byte === LF || byte === CR)) this.#state = 'after';
      if (!this.#isInValue || this.#separator !== SPACE) return SPACE;
      this.#isInValue = false;
      return LF;
    }
    // A byte-order mark, or a blank beyond ASCII.
    if (
      byte > 0x7f &&
      (this.#state === 'before' || this.#state === 'after') &&
      byte !== 0xe2 &&
      !this.#isInValue
    )
      return 0;
    if (this.#state === 'after' && byte <= 0x7f)
      throw badInput('more follows the row of numbers', [
        'if the file is a table, choose its column',
        'column',
      ]);
    const bracket = BRACKETS.indexOf(byte);
    if (this.#state === 'before') this.#state = bracket === 0 || bracket === 1 ? 'in brackets' : 'in a row';
    else if (this.#state === 'in brackets' && bracket > 1) this.#state = 'after';
    else return this.#state === 'after' ? 0 : this.#open(byte);
    return bracket >= 0 ? 0 : this.#open(byte === this.#separator ? LF : byte);
  }

  #open(byte: number): number {
    this.#isInValue = true;
    return byte;
  }
}

/** Undefined unless the sample is such a list, and no option makes it a table. */
export function listTable({ lines, isWhole }: Sample, options: ReaderOptions): SampledTable | undefined {
  const { columns, times, header, format, decimal } = options;
  if (
    columns.length ||
    times.length ||
    header ||
    (format && header === false) ||
    options.separator === NO_SEPARATOR
  )
    return undefined;
  const all = lines.map(({ text }) => text).join(' ');
  const row = BRACKETED.exec(all)?.[1].trim() ?? (lines.length === 1 ? all : '');
  const hasBoth = (options.separator ?? ' ') === ' ' && hasCommasInAndBetween(row);
  const isCommaSeparator = row.includes(',') && decimal !== ',' && !hasDecimalCommas(row) && !hasBoth;
  const separator = options.separator ?? (row.includes(';') ? ';' : isCommaSeparator ? ',' : ' ');
  const values = row
    .split(separator === ' ' ? (hasBoth ? /,?\s+/ : /\s+/) : separator, VALUES_EXAMINED)
    .map((value) => value.trim());
  if (!isWhole && values.length < VALUES_EXAMINED) values.pop();
  const known = values.filter((value) => !isMissing(value));
  // A lone line of a log has words among its numbers, and a lone pair may be a time and its value.
  const share = known.every((value) => /\d/.test(value)) ? 0.5 : 0.9;
  if (known.filter(isNumber).length <= share * known.length || (values.length < 3 && row === all))
    return undefined;
  return {
    options: { format: 'table', separator, skip: 0 },
    names: [''],
    rows: values.map((value, at) => ({ number: at + 1, cells: [value] })),
    onlyColumn: 0,
    rowNoun: 'value',
    reader(_, onRow, notes, fastPath) {
      const reader = new ListReader(separator, onRow, fastPath);
      if (hasBoth && !decimal && !options.separator) {
        const cause = `a comma without a blank after it is read as part of a number, as in ${show(values.find((value) => value.includes(',')))}`;
        notes.push(
          warning(
            'commas-guessed',
            cause,
            ['if each comma ends a value, say so', { separator: ',' }],
            ['confirm it', { separator: ' ' }],
          ),
        );
      }
      return hasBoth ? withoutSeparatingCommas(reader) : reader;
    },
  };
}
