/// <reference lib="esnext.disposable" preserve="true" />

import { EventQueries, type EventTimes, EventView, timeOf } from './answering/event-view.js';
import { SumsView } from './answering/sums-view.js';
import { allocate, badArgument, checkOptions, isArrayLike, show } from './base/checks.js';
import { publish } from './base/diagnostics.js';
import { badInput, badRequest } from './base/errors.js';
import { unknownOptions } from './base/option-names.js';
import type { AllReadOptions, Diagnostic } from './base/reading-types.js';
import type { EventOptions, EventReadOptions, TableOptions } from './base/series-types.js';
import type { Source } from './base/types.js';
import type { EventFile } from './reading/columns/events.js';
import { lossNote, lostDigits } from './reading/columns/precision.js';
import { timeFacts } from './reading/columns/reading.js';
import { readEvents } from './reading/files/rows.js';
import { type Ticks, ticksOfArray } from './reading/timestamps/ticks.js';
import { Pacer } from './running/jobs/pacer.js';
import { buildEvents, planTable, type TablePlan } from './running/series-build.js';
import { readWatchers } from './running/settings.js';

/** The numbers of the earliest and of the latest event. */
function endsOf({ sums }: SumsView): number[] {
  const { instance, pointer } = sums.handle;
  const ticksOf = (number: number): bigint => instance.c.jumbled_events_time(pointer, number);
  let [earliest, latest] = [0, 0];
  for (const [at, { length }] of sums.names.records.entries()) {
    const [first, last] = [sums.starts[at], sums.starts[at] + length - 1];
    if (ticksOf(first) < ticksOf(earliest)) earliest = first;
    if (ticksOf(last) > ticksOf(latest)) latest = last;
  }
  return [earliest, latest];
}

function readAmounts(given: unknown, count: number): Float64Array | undefined {
  if (given === undefined) return undefined;
  if (!isArrayLike(given)) throw badArgument('amounts', 'an array of numbers', given);
  if (given.length !== count) throw badRequest(`there are ${count} times, but ${given.length} amounts`);
  return allocate(Float64Array, count).map((_, at) => {
    const amount = given[at];
    if (typeof amount === 'number' && Math.abs(amount) !== Infinity) return amount;
    throw badInput(`amounts, position ${at}: found ${show(amount)} where a finite number was expected`);
  });
}

/** The most and the fewest events in a window of every duration. No window holds events of two records. */
export class EventIndex extends EventQueries {
  readonly first: number | undefined;
  readonly last: number | undefined;
  /** One named 'sequence', unless the file was read with `by`. */
  readonly records: readonly { readonly name: string; readonly length: number }[];
  /** Each guess about the file, and each option that had no effect. */
  readonly diagnostics: readonly Diagnostic[];
  /** The same findings as sentences, advice included. */
  readonly notes: readonly string[];
  readonly columns: readonly string[];
  readonly #view: SumsView;
  readonly #times: EventTimes;

  private constructor(view: unknown, file: Ticks & Partial<EventFile>) {
    if (!(view instanceof SumsView)) throw badRequest('make an index with `await EventIndex.build(times)`');
    const times = {
      scale: file.scale,
      unit: file.unit,
      timestampAt: file.timestampAt,
      clock: file.clock,
      hasAmounts: file.amounts !== undefined,
    };
    super(view, times);
    this.#view = view;
    this.#times = times;
    [this.first, this.last] = this.length
      ? endsOf(view).map((number) => timeOf(view, file.scale, number))
      : [];
    this.records = view.sums.names.records;
    ({ diagnostics: this.diagnostics, notes: this.notes } = publish(file.notes ?? []));
    this.columns = Object.freeze(file.columns ?? []);
    if (file.facts) timeFacts.set(this, file.facts);
  }

  /** @internal */
  static async fromFile(file: Ticks & Partial<EventFile>, plan: TablePlan): Promise<EventIndex> {
    const { offsets, amounts, records } = file;
    const built = await buildEvents(
      offsets,
      amounts,
      records?.map(({ length }) => length) ?? [offsets.length],
      plan,
    );
    return new EventIndex(SumsView.whole(built, offsets.length, records), file);
  }

  /** In any order. Equal times all count. Numbers keep their own unit; a Date is milliseconds. */
  static async build(times: ArrayLike<number | bigint | Date>, options?: EventOptions): Promise<EventIndex> {
    const pacer = new Pacer(readWatchers(options));
    const file = { ...ticksOfArray(times), notes: unknownOptions(options) };
    const amounts = readAmounts(checkOptions(options).amounts, times.length);
    const loss = amounts && lostDigits(amounts);
    if (loss) file.notes.push(lossNote(amounts, loss, (at) => `at position ${at}`));
    Object.assign(file, { amounts });
    return pacer.deliver(await EventIndex.fromFile(file, planTable(options, pacer)));
  }

  /** A list of times, a table or a log, plain or gzipped. Dates give milliseconds. */
  static async read(
    source: Source,
    options?: EventReadOptions | (TableOptions & AllReadOptions),
  ): Promise<EventIndex> {
    const [file, pacer, building] = await readEvents(source, options);
    return pacer.deliver(await EventIndex.fromFile(file, planTable(options, building)));
  }

  /** The same queries within one record: by its name, its place in `records`, or a stretch that lies in it. */
  record(which: string | number | { record?: string }): EventView {
    return new EventView(this.#view.ofRecord(which), this.#times);
  }

  /** Frees the index now rather than on collection. A second call does nothing. */
  dispose(): void {
    this.#view.sums.handle.dispose();
    this.#times.timestampAt = undefined;
  }

  [Symbol.dispose](): void {
    this.dispose();
  }
}
