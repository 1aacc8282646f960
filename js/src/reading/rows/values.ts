// Turns values, from a column or a list, into symbols.

import { show } from '../../base/checks.js';
import { type Finding, warning } from '../../base/diagnostics.js';
import { badLine } from '../../base/errors.js';
import { LONE_NAME } from '../../base/records.js';
import { bitOf, cleanCell, keyOf, missingTest, onesOf } from '../sample/cells.js';
import { ACCEPT_UNKNOWN, type ReaderOptions } from '../sample/options.js';
import type { Contents } from '../symbols/contents.js';
import { UNKNOWN } from '../symbols/letters.js';

/** A column of few values is read through a cache of their meanings; one of many must not fill the memory. */
const CACHED_VALUES = 4096;
const VALUES_SHOWN = 6;

export class ValueWriter {
  #contents: Contents;
  #options: ReaderOptions;
  #line: () => number;
  #isMissing: (value: string) => boolean;
  #ones: Map<string, string>;
  #unseen: Map<string, string>;
  #meanings = new Map<string, number>();

  constructor(contents: Contents, options: ReaderOptions, line: () => number) {
    contents.beginRecord(LONE_NAME);
    this.#contents = contents;
    this.#options = options;
    this.#line = line;
    this.#isMissing = missingTest(options);
    this.#ones = onesOf(options);
    this.#unseen = new Map(this.#ones);
  }

  write(cell: string): void {
    const meaning = this.#meanings.get(cell) ?? this.#learn(cell);
    if (meaning === UNKNOWN) this.#contents.skipUnknown(1);
    else this.#contents.writer.write(meaning, 1);
  }

  end(notes: Finding[]): void {
    if (this.#unseen.size === 0) return;
    const seen = [...new Set([...this.#meanings.keys()].map(cleanCell))];
    const examples =
      seen.slice(0, VALUES_SHOWN).map(show).join(', ') + (seen.length > VALUES_SHOWN ? ', …' : '');
    const unseen = [...this.#unseen.values()].map(show).join(' or ');
    notes.push(
      warning('ones-not-found', `no value is ${unseen}${examples && ` (there is ${examples})`}`, [
        'name whole values, between commas,',
        'ones',
      ]),
    );
  }

  #learn(cell: string): number {
    const meaning = this.#meaningOf(cleanCell(cell));
    // A slice would keep its whole chunk alive.
    if (this.#meanings.size < CACHED_VALUES && cell.length < 256)
      this.#meanings.set([...cell].join(''), meaning);
    return meaning;
  }

  #meaningOf(value: string): number {
    const { columns, missing, unknown, matchCase } = this.#options;
    const key = keyOf(value, matchCase);
    this.#unseen.delete(key);
    if (this.#ones.has(key)) return 1;
    if (this.#isMissing(value)) {
      const found = value ? `found ${show(value)}` : 'the cell is empty';
      if (columns.length === 0 && missing.length === 0)
        throw badLine(this.#line(), found, ['to take such cells as unknown, name the column', 'column']);
      if (unknown === 'error') throw badLine(this.#line(), found, ACCEPT_UNKNOWN);
      return unknown === 'zero' ? 0 : UNKNOWN;
    }
    const bit = this.#ones.size ? 0 : bitOf(value);
    if (bit !== undefined) return bit;
    throw badLine(this.#line(), `found ${show(value)} where 0 or 1 was expected`, [
      'name the values that count as 1',
      'ones',
    ]);
  }
}
