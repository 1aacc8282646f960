// The adapter for the times of events. A window's length is a duration, and a window starts on an event.

import { badRequest } from '../../base/errors.js';
import { isBareDuration, parsePositive, tidy } from '../../base/numbers.js';
import { type Count, EventIndex, type EventView, parseDuration, type TopOptions } from '../../index.js';
import { parseEventCount } from '../../parsing/bounds.js';
import { noUnitError } from '../../reading/columns/slots.js';
import type { Row } from '../core/answer.js';
import type { Request } from '../core/request.js';
import { type Selected, select } from '../core/selection.js';
import {
  type Adapter,
  type Dataset,
  expectedLengths,
  type Found,
  type Plan,
  type Side,
  Target,
} from '../core/target.js';
import { reportRows, timesOf, unitOf } from './times.js';

type View = EventIndex | EventView;

/** Only the busiest windows can be asked for by their exact count, and for those it is also a lower bound. */
const atLeast = (c: Count): { atLeast: number } => ({
  atLeast: typeof c === 'number' ? c : (c.atLeast ?? 0),
});

const counted = (found: Found & { amount?: number }): Found =>
  Object.assign(
    found,
    found.amount === undefined ? { events: found.end - found.start } : { sum: found.amount },
  );

export class EventTarget extends Target<View> {
  readonly index: EventIndex;
  readonly longestWindow = Infinity;
  readonly #request: Request;

  /** Shared by all targets of an index, since 100,000 records may each be asked for the same durations. */
  readonly #durations: Map<string, number | bigint>;

  constructor(
    selected: Selected<View>,
    index: EventIndex,
    request: Request,
    durations: Map<string, number | bigint>,
  ) {
    super(selected);
    this.#durations = durations;
    this.index = index;
    this.#request = request;
  }

  /** What a duration without a unit counts, in the index's own unit: the file's unit, or for dates a second. */
  get bareUnit(): number {
    return timesOf(this.index)?.bareUnit ?? 1;
  }

  /** A bigint keeps all the digits of a long whole number. */
  durationOf(text: string): number | bigint {
    const duration = this.#durations.get(text) ?? this.#parse(text);
    this.#durations.set(text, duration);
    return duration;
  }

  #parse(text: string): number | bigint {
    if (isBareDuration(text)) {
      if (this.index.unit) return tidy(this.bareUnit * Number(text));
      return /^\d+$/.test(text) ? BigInt(text) : Number(text);
    }
    const ms = parseDuration(text);
    const unit = unitOf(this.#request, this.index);
    // With no events, as when a search of a log finds nothing, any unit gives the same answer.
    if (unit || this.index.length === 0) return tidy(ms / (unit ?? 1));
    throw noUnitError(text);
  }

  lengthOf(text: string): number {
    return Number(this.durationOf(text));
  }

  rowOf(found: Found): Row {
    const { start, end, events, sum } = found;
    const record = this.index.record(found);
    return {
      record: record.name,
      start,
      end,
      ...(events !== undefined && { events }),
      ...(sum !== undefined && { sum: tidy(sum) }),
      time: record.label(found) ?? null,
    };
  }

  override extreme(m: number, side: Side): number {
    if (side === 'min') throw this.#onlyGreatest();
    return this.view.max(m) || 0;
  }

  #onlyGreatest(): Error {
    if (!this.index.hasAmounts)
      return badRequest('a window of events starts on one, so only the busiest are found', [
        'for the fewest, ask `jumbled range`',
      ]);
    return badRequest(
      'over uneven rows a window starts on a row, so only the greatest sums are listed',
      ['for the least, ask `jumbled sums`'],
      ['make the rows even', 'every'],
    );
  }

  override has(m: number, c: Count): boolean {
    return this.view.has(m, atLeast(c));
  }

  matches(m: number, c: Count): Iterable<Found> {
    return this.view.matches(m, atLeast(c));
  }

  override regions(m: number, c: Count): Iterable<Found> {
    return this.view.regions(m, atLeast(c));
  }

  override top(m: number, options?: TopOptions): Found[] {
    if (options?.side === 'min' && this.index.hasAmounts) throw this.#onlyGreatest();
    return this.view.top(m, options).map(counted);
  }

  override shortest(total: number): Found | undefined {
    const run = this.view.shortest(total);
    return run && counted(run);
  }
}

export function datasetOf(
  request: Request,
  index: EventIndex,
  { lengths = [], usesTimes }: Plan,
): Dataset<EventIndex, EventTarget> {
  reportRows(request, index, usesTimes ?? 'durations');
  if (!lengths.every(isBareDuration)) unitOf(request, index);
  const durations = new Map();
  return {
    index,
    select: (flags, intervals) =>
      select(index, flags, intervals, (each) => new EventTarget(each, index, request, durations)),
  };
}

export const events: Adapter<EventIndex, EventTarget> = {
  measure: 'events',
  parseCount: parseEventCount,
  parseTotal: (text) => parsePositive(text, 'C'),
  async open(request, plan) {
    // A typo is refused before the file is read.
    for (const text of plan.lengths ?? []) if (!isBareDuration(text)) parseDuration(text);
    const table = { expectedLengths: plan.count === 'search' ? 0 : expectedLengths(plan.count) };
    const index = await request.read('events', (watch) =>
      EventIndex.read(request.file.bytes(), { ...request.options, ...table, ...watch }),
    );
    return datasetOf(request, index, plan);
  },
};
