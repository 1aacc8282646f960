import type { Row } from '../../rows/row.js';
import { type FastPath, type OnRow, Tokenizer } from '../../rows/tokenizer.js';

const SPACE = 0x20;
const TAB = 0x09;

/** Fills the row up to that many cells, so that named fields come at their columns. */
export function padFields(row: Row, fieldCount: number): void {
  while (row.count < fieldCount) row.add(0, 0);
}

/** Cuts a log's line into fields between blanks, as awk does, and no further than they are needed. */
export class LogTokenizer extends Tokenizer {
  #fields: number;

  constructor(fields: number, onRow: OnRow, linesToSkip: number, fastPath?: FastPath) {
    super(onRow, linesToSkip, fastPath);
    this.#fields = fields;
  }

  protected cut(bytes: Uint8Array, start: number): number {
    const end = this.lineEnd(start);
    for (let at = start, left = this.#fields; left > 0; left--) {
      while (bytes[at] === SPACE || bytes[at] === TAB) at++;
      if (at === end) break;
      const first = at;
      while (at < end && bytes[at] !== SPACE && bytes[at] !== TAB) at++;
      this.row.add(first, at);
    }
    return end;
  }
}
