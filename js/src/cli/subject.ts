// A file of any kind, opened for a question. Each kind has its own words for M and C, and its own last columns.

import type { SeriesQueries } from '../answering/series-view.js';
import { show } from '../base/checks.js';
import { isBareDuration, tidy, wholeIn } from '../base/numbers.js';
import {
  type Count,
  type EventIndex,
  type EventView,
  type FileKind,
  type ProfileRows,
  parseCount,
  parseDuration,
  parseLength,
  parseShare,
  type Share,
  type Stretch,
  type TopOptions,
} from '../index.js';
import { parseBounds, parseEventCount, parseMean, parseTotal } from '../reading/typed.js';
import { firstLook } from './commands/describe.js';
import type { ReadingFlags } from './flags.js';
import { forLengths } from './infinite.js';
import { type Flags, openCollection } from './input.js';
import { say, UserError } from './messages.js';
import type { Row } from './output.js';
import { type PartFlags, type Parts, partsOf } from './parts.js';
import type { InputFile } from './source.js';
import { durationOf, openEvents, openSeries, readLength, rowCounter, unitOf } from './traces.js';

export type QuestionFlags = Flags & ReadingFlags & PartFlags;
export type Side = 'min' | 'max';

/** A match of symbols has no end. */
export type Found = { record?: string; start: number; end?: number; ones?: number; sum?: number };

/** What every kind answers. */
export interface Listing {
  longestWindow: number;
  min(m: number): number | undefined;
  max(m: number): number | undefined;
  has(m: number, c: Count): boolean;
  matches(m: number, c: Count): Iterable<Found>;
  regions(m: number, c: Count): Iterable<Found>;
  top(m: number, options: TopOptions): Found[];
}

/** What symbols and series answer. */
export interface Scope extends Listing {
  profile(rows: ProfileRows): { min: ArrayLike<number>; max: ArrayLike<number> };
  longest(bound: Share): Found | undefined;
  shortest(total: number): Found | undefined;
}

export interface Subject<Asked = Scope> extends Parts<Asked> {
  /** What is counted in a window. */
  measure: 'ones' | 'sum' | 'events';
  isApproximate: boolean;
  /** The length that a text means there. */
  lengthIn(scope: Asked, text: string): number;
  /** A line of BED, with the kind's further columns. */
  rowOf(found: Found & Stretch): Row;
  /** The length of its record, if that is a ring. */
  ringLength?(found: Found): number;
}

/** `lengths` is how many are asked about. It is left out where the table itself is wanted. */
type Open<Asked> = (
  file: InputFile,
  flags: QuestionFlags,
  texts: string[],
  lengths?: number,
) => Promise<Subject<Asked>>;

/** The readers are called before the file is opened, so that a slip costs no build. */
interface Terms<Asked> {
  open: Open<Asked>;
  readCount(text: string, length: string): Count;
}

interface FullTerms extends Terms<Scope> {
  readMean(text: string): Share;
  readTotal(text: string): number;
  /** The lengths that `longest` and `shortest` ask about; undefined where they need the table. */
  lengthsOfSearch?: number;
}

export function symbolLength(text: string): number {
  const length = wholeIn(text);
  if (length !== undefined) return length;
  throw new UserError(
    `M counts symbols in this file, so it must be a whole number such as 500 or 10k, not ${text}`,
  );
}

const SYMBOLS: FullTerms = {
  async open(file, flags, texts, lengths) {
    const wanted = new Map(texts.map((text) => [text, symbolLength(text)]));
    const longest = texts.length ? [...wanted.values()].reduce((a, b) => Math.max(a, b)) : undefined;
    const collection = await openCollection(file, await forLengths(file, flags, longest), lengths);
    return {
      ...(await partsOf(collection, flags)),
      measure: 'ones',
      isApproximate: collection.tolerance > 0,
      lengthIn: (_, text) => wanted.get(text) as number,
      rowOf: (found) => ({ ...found }),
      ringLength: collection.circular
        ? (found) => collection.record(found as { record: string }).length
        : undefined,
    };
  },
  readCount(text, length) {
    const m = symbolLength(length);
    try {
      return parseCount(text, m);
    } catch (error) {
      throw new UserError((error as Error).message.replace(/^a count must be/, "C must be 'min' or 'max',"));
    }
  },
  readMean: parseShare,
  readTotal(text) {
    const ones = parseLength(text);
    if (ones === 0) throw new UserError('C must be at least 1');
    return ones;
  },
};

export function refuseRing({ circular }: QuestionFlags): void {
  if (circular) throw new UserError('only 0s and 1s can be a ring, so leave out --circular');
}

const SERIES: FullTerms = {
  async open(file, flags, texts, lengths = Number.POSITIVE_INFINITY) {
    texts.forEach(readLength);
    refuseRing(flags);
    const index = await openSeries(file, flags, lengths, texts);
    const rowsIn = rowCounter(index, texts);
    return {
      ...(await partsOf(index, flags)),
      measure: 'sum',
      isApproximate: false,
      lengthIn: (scope, text) => rowsIn(scope as SeriesQueries, text),
      rowOf(found) {
        const { start, end, sum } = found;
        const record = index.record(found);
        const time = record.label(start);
        return {
          record: record.name,
          start,
          end,
          ...(sum !== undefined && { sum: tidy(sum) }),
          ...(time !== undefined && { time }),
        };
      },
    };
  },
  readCount: parseBounds,
  readMean: parseMean,
  readTotal: parseTotal,
  lengthsOfSearch: 0,
};

/** Its m is a duration. */
function listingOf(events: EventIndex | EventView): Listing {
  const atLeast = (c: Count): { atLeast: number } => ({
    atLeast: typeof c === 'number' ? c : (c.atLeast ?? 0),
  });
  const refuse = (cause: string) => (): never => {
    throw new UserError(cause);
  };
  return {
    longestWindow: Number.POSITIVE_INFINITY,
    min: refuse(
      'a window of events starts on one, so only the busiest are found; `jumbled events` gives the fewest',
    ),
    max: (m) => events.max(m),
    has: (m, c) => events.max(m) >= atLeast(c).atLeast,
    matches: refuse('windows of events are listed as regions; add --merge'),
    regions: (m, c) => events.regions(m, atLeast(c)),
    top: (m, options) => events.top(m, options).map((found) => ({ ...found, sum: found.end - found.start })),
  };
}

const EVENTS: Terms<Listing> = {
  async open(file, flags, texts) {
    for (const text of texts) if (!isBareDuration(text)) parseDuration(text);
    refuseRing(flags);
    const index = await openEvents(file, flags, 0);
    const unit = unitOf(index, !texts.every(isBareDuration));
    const { whole, columns, each } = await partsOf(index, flags);
    return {
      whole: listingOf(whole),
      columns,
      *each() {
        for (const part of each()) yield { ...part, scope: listingOf(part.scope) };
      },
      measure: 'events',
      isApproximate: false,
      lengthIn: (_, text) => Number(durationOf(index, text, unit)),
      rowOf(found) {
        const { start, end, sum } = found;
        const record = index.record(found);
        return {
          record: record.name,
          start,
          end,
          ...(sum !== undefined && { events: sum }),
          time: record.label(found) ?? null,
        };
      },
    };
  },
  readCount: parseEventCount,
};

export function checkKind(file: InputFile, flags: QuestionFlags, kind: FileKind): void {
  if (kind === 'symbols' && flags.by !== undefined)
    throw new UserError(
      `--by makes records of numbers or times, but ${file.name} is read as 0s and 1s; for each of its own records, use --by-record`,
    );
}

export async function kindOfFile(file: InputFile, flags: QuestionFlags): Promise<FileKind> {
  const stated = flags.as ?? (flags.weights === undefined ? undefined : 'series');
  const described = stated || file.isSaved ? undefined : await firstLook(file, flags);
  const kind = stated ?? described?.kind ?? 'symbols';
  const numbers =
    kind === 'events' ? described?.columns.find(({ name, type }) => name && type === 'number') : undefined;
  if (numbers)
    say(
      `each row is read as one event; to add up a column such as ${show(numbers.name)} instead, name it with --column, or else say --as events`,
    );
  checkKind(file, flags, kind);
  return kind;
}

export async function listingTerms(file: InputFile, flags: QuestionFlags): Promise<Terms<Listing>> {
  return { symbols: SYMBOLS, series: SERIES, events: EVENTS }[await kindOfFile(file, flags)];
}

export async function fullTerms(file: InputFile, flags: QuestionFlags): Promise<FullTerms> {
  const kind = await kindOfFile(file, flags);
  if (kind !== 'events') return kind === 'series' ? SERIES : SYMBOLS;
  // The file may have been meant as symbols, whose reader says what it lacks.
  if (flags.by === undefined && !flags.as) await openCollection(file, flags, 0);
  throw new UserError(
    `${file.name} is read as the times of events, which are for \`jumbled events\`, top, has and locate; for a series, name its numbers with --column`,
  );
}
