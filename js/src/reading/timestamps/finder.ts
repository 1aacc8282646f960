// Takes the time out of a row, as the description says where and how it is written.

import { textEncoder } from '../../base/codec.js';
import { textBetween } from '../bytes/encoding.js';
import type { Row, SampleRow } from '../rows/row.js';
import { timeOfDay } from './calendar.js';
import {
  type Continuation,
  continuationAt,
  continuationsOf,
  type Surroundings,
  unknownZoneEnd,
} from './continuations.js';
import { Pattern } from './pattern.js';
import { type Template, templateOf } from './template.js';

export interface TimePlace {
  /** Counted from 0. Their cells are joined by blanks. In a log there may be none. */
  columns: number[];
  /** All read the same kind of time. Most files need only one. */
  patterns: string[];
  /** In a log the time need only begin in its field, or anywhere. Otherwise it fills its cells. */
  isSearched: boolean;
  /** Whether comments hold the times. Otherwise a date in a comment is no event. */
  isInComments?: boolean;
  /** Whether the rows are yet to say which of the first two numbers is the day. */
  isOrderOpen?: boolean;
  /** Set once a searched time has been chosen, so that each row can be checked against them. */
  surroundings?: Surroundings;
  /** Set where the patterns are guessed: the pattern of a row that none of them fits. */
  patternIn?(row: SampleRow): string | undefined;
}

/** A pattern, with the longer ones that rows have needed. */
interface Extensible {
  source: string;
  pattern: Pattern;
  continuations: Continuation[];
  extended: Map<Continuation, Extensible>;
}

/** The pattern of a time that is a plain number. */
export const PLAIN = '%#';

/** A time is near its line's start, so the rest of a longer line is not searched. */
const SEARCHED_BYTES = 2 ** 16;
/** No time is longer. */
const JOINED_BYTES = 256;
const HASH = 0x23;
const SPACE = 0x20;
const LF = 0x0a;

export class TimeFinder {
  /** After a find: the pattern that holds the timestamp's fields, and where its text lies. */
  pattern: Pattern;
  bytes: Uint8Array = new Uint8Array(0);
  start = 0;
  end = 0;
  /** After a find: what the pattern had to be extended by, if anything. */
  continuedBy: Continuation | undefined;
  /** After a find: where the name of an unknown zone ends, if one is expected after the pattern's match. */
  zoneEnd = 0;
  #place: TimePlace;
  #patterns: Extensible[];
  #found: Extensible;
  #foundAt = 0;
  #joined = new Uint8Array(JOINED_BYTES + 1);

  constructor(place: TimePlace) {
    this.#place = place;
    this.#patterns = place.patterns.map((source) => this.#compile(source));
    [this.#found] = this.#patterns;
    this.pattern = this.#found.pattern;
  }

  get patterns(): string[] {
    return this.#patterns.map(({ source }) => source);
  }

  /** Adds a pattern, which is tried last. */
  add(source: string): void {
    this.#patterns.push(this.#compile(source));
  }

  /** The last find as a template, if other rows can be read by that. */
  template(): Template | undefined {
    const { isOrderOpen = false, isSearched, columns } = this.#place;
    // The search for an earlier pattern comes first, and may succeed anywhere in a line.
    if (isSearched && (this.#foundAt > 0 || columns.length > 1)) return undefined;
    const search = isSearched ? { continuations: this.#found.continuations, end: this.zoneEnd } : undefined;
    return templateOf(this.pattern, this.bytes, isOrderOpen, search);
  }

  get label(): string {
    return textBetween(this.bytes, this.start, this.end);
  }

  /** The cells in which the time should be. */
  textIn(row: Row): string {
    return this.#place.columns.map((column) => row.text(column)).join(' ');
  }

  find(row: Row): boolean {
    const { columns, isSearched, isInComments } = this.#place;
    if (isSearched && !isInComments && row.bytes[row.start] === HASH) return false;
    if (columns.length === 0)
      return this.#search(row.bytes, row.start, Math.min(row.end, row.start + SEARCHED_BYTES), row.end);
    for (let at = 0; at < columns.length; at++) if (columns[at] >= row.count) return false;
    const start = row.starts[columns[0]];
    const end = row.ends[columns[0]];
    if (isSearched)
      return columns.length === 1
        ? this.#search(row.bytes, start, end, row.end)
        : this.#search(this.#joined, 0, Math.min(end - start, JOINED_BYTES), this.#join(row));
    if (
      columns.length === 1 ? this.#fill(row.bytes, start, end) : this.#fill(this.#joined, 0, this.#join(row))
    )
      return true;
    // Rare blanks, quotes and escapes are cleaned only where they are in the way.
    const cleaned = textEncoder().encode(`${this.textIn(row)}\n`);
    return this.#fill(cleaned, 0, cleaned.length - 1);
  }

  /** In a log the last field runs on, since a zone or PM may follow it. Returns the length. */
  #join(row: Row): number {
    const { columns, isSearched } = this.#place;
    const joined = this.#joined;
    let length = 0;
    for (let place = 0; place < columns.length; place++) {
      if (place && length < JOINED_BYTES) joined[length++] = SPACE;
      const end = isSearched && place === columns.length - 1 ? row.end : row.ends[columns[place]];
      for (let at = row.starts[columns[place]]; at < end && length < JOINED_BYTES; at++)
        joined[length++] = row.bytes[at];
    }
    joined[length] = LF;
    return length;
  }

  #compile(source: string): Extensible {
    const { isSearched, surroundings } = this.#place;
    const continuations = surroundings ? continuationsOf(source, surroundings) : [];
    return { source, pattern: Pattern.lenient(source, !isSearched), continuations, extended: new Map() };
  }

  #fill(bytes: Uint8Array, start: number, end: number): boolean {
    for (let at = 0; at < this.#patterns.length; at++) {
      const found = this.#patterns[at];
      if (found.pattern.match(bytes, start, end) === end) return this.#keep(found, bytes, start, end);
    }
    return false;
  }

  #search(bytes: Uint8Array, start: number, limit: number, end: number): boolean {
    for (let at = 0; at < this.#patterns.length; at++) {
      if (!this.#patterns[at].pattern.search(bytes, start, limit, end)) continue;
      this.#foundAt = at;
      this.continuedBy = undefined;
      const found = this.#extend(this.#patterns[at], bytes, end);
      const { matchEnd } = found.pattern;
      this.zoneEnd = this.#place.surroundings?.hasUnknownZone
        ? unknownZoneEnd(bytes, matchEnd, end)
        : matchEnd;
      return this.#keep(found, bytes, found.pattern.start, found.pattern.end);
    }
    return false;
  }

  /** Given a pattern that has just matched, returns the longest that matches at the same place. */
  #extend(found: Extensible, bytes: Uint8Array, end: number): Extensible {
    const { source, pattern, continuations, extended } = found;
    const next = pattern.hasZone ? undefined : continuationAt(continuations, bytes, pattern.matchEnd, end);
    if (!next) return found;
    const longer = extended.get(next) ?? this.#compile(source.trim() + next.codes);
    extended.set(next, longer);
    const isLonger = longer.pattern.match(bytes, pattern.from, end) > pattern.matchEnd;
    if (!isLonger || Number.isNaN(timeOfDay(longer.pattern))) return found;
    this.continuedBy = next;
    return this.#extend(longer, bytes, end);
  }

  #keep(found: Extensible, bytes: Uint8Array, start: number, end: number): true {
    this.#found = found;
    this.pattern = found.pattern;
    this.bytes = bytes;
    this.start = start;
    this.end = end;
    return true;
  }
}
