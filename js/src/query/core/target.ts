// The one interface through which 0s and 1s, numbers and events are asked. Each has its adapter in kinds/.

import type { Records } from '../../base/records.js';
import type { Count, Stretch, TopOptions } from '../../index.js';
import type { Row } from './answer.js';
import type { Interval } from './region.js';
import type { Request } from './request.js';
import { readIntervals, type Selected, type Selection, type SelectionFlags } from './selection.js';

export type Side = 'min' | 'max';

/** A window or a region. A ranked one also has its `ones`, its `sum` or its `events`. */
export interface Found extends Stretch {
  record?: string;
  ones?: number;
  sum?: number;
  events?: number;
}

/** What the public classes and their views have in common. */
interface Queries {
  readonly length: number;
  min(m: number): number | undefined;
  max(m: number): number | undefined;
  has(m: number, c: Count): boolean;
  regions(m: number, c: Count): Iterable<Found>;
  top(m: number, options?: TopOptions): Found[];
  shortest(total: number): Found | undefined;
}

/** All of an index, a record or a region. Its `m` is a number of symbols or of rows, or a duration. */
export abstract class Target<View extends Queries = Queries> implements Selected<View> {
  readonly view: View;
  readonly interval: Interval | undefined;
  readonly place: Row;
  abstract readonly longestWindow: number;

  constructor({ view, interval, place }: Selected<View>) {
    this.view = view;
    this.interval = interval;
    this.place = place;
  }

  /** The m that a text such as `10k` or `15min` means here. */
  abstract lengthOf(text: string): number;

  /** A line of BED, with the kind's further columns. */
  abstract rowOf(found: Found): Row;

  abstract matches(m: number, c: Count): Iterable<Found>;

  /** Its record's length if that is a ring, past whose end a stretch may run. */
  ringLength(_found: Found): number | undefined {
    return undefined;
  }

  /** The count that 'min' or 'max' stands for. */
  extreme(m: number, side: Side): number {
    return this.view[side](m) ?? 0;
  }

  has(m: number, c: Count): boolean {
    return this.view.has(m, c);
  }

  regions(m: number, c: Count): Iterable<Found> {
    return this.view.regions(m, c);
  }

  top(m: number, options?: TopOptions): Found[] {
    return this.view.top(m, options);
  }

  shortest(total: number): Found | undefined {
    return this.view.shortest(total);
  }
}

/** What a question is going to ask, which settles how much of a table is built and of a morphism's word is read. */
export interface Plan {
  /** The windows' lengths as they were typed, where those are known. */
  lengths?: string[];
  /** How many lengths are asked, or 'search' for a search among all. Left out where the table itself is wanted. */
  count?: number | 'search';
  /** Where the answer depends on the times by more than `lengths` shows: on the time between rows, or on their dates. */
  usesTimes?: 'durations' | 'dates';
}

/** An opened file. */
export interface Dataset<Index, Item> {
  index: Index;
  select(flags: SelectionFlags, intervals?: Interval[]): Selection<Item>;
}

/** How one kind of file is opened, and what C means for it. The parsers need no file, so a typo costs no build. */
export interface Adapter<Index = { records: Records }, Item = Target> {
  /** What is counted in a window. */
  measure: 'ones' | 'sum' | 'events';
  /** For `has` and `locate`, whose M is `length`. */
  parseCount(text: string, length: string): Count;
  /** For `shortest`. */
  parseTotal(text: string): number;
  open(request: Request, plan: Plan): Promise<Dataset<Index, Item>>;
}

/** Opens the file, and selects what the flags name. */
export async function openTargets<Index extends { records: Records }, Item>(
  { open }: Pick<Adapter<Index, Item>, 'open'>,
  request: Request,
  plan: Plan,
  byRecord = request.flags.byRecord,
): Promise<Selection<Item> & { index: Index }> {
  const { index, select } = await open(request, plan);
  return { index, ...select({ ...request.flags, byRecord }, await readIntervals(request, index.records)) };
}

/** A plan's count as the option `expectedLengths`. */
export const expectedLengths = (count = Infinity): number | undefined =>
  Number.isFinite(count) ? Math.max(0, Math.ceil(count)) : undefined;
