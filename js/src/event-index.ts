/// <reference lib="esnext.disposable" preserve="true" />

import { SIDES } from './answering/arguments.js';
import { checkWord } from './answering/batches.js';
import { badArgument } from './base/checks.js';
import { JumbledError } from './base/errors.js';
import type { AllReadOptions } from './base/reading-types.js';
import type { EventReadOptions, TableOptions } from './base/trace-types.js';
import type { Source } from './base/types.js';
import { type Scale, type Ticks, ticksOfArray, ticksOfTimeline } from './reading/times/ticks.js';
import { type EventFile, eventFile, readTrace, timeFacts } from './reading/traces/trace-file.js';
import { Pacer } from './running/jobs/pacer.js';
import { buildSeries, type SeriesHandle, wantsTable } from './running/series-build.js';
import { readWatchers } from './running/settings.js';
import { Handle } from './wasm/handle.js';

/** Further than any two times are apart. */
const FAR = 2n ** 62n;

const clamped = (ticks: bigint): bigint => (ticks > FAR ? FAR : ticks < -FAR ? -FAR : ticks);

/** The most and the fewest events in a window of every duration. */
export class EventIndex {
  readonly length: number;
  /** The earliest and the latest time; undefined without events. */
  readonly first: number | undefined;
  readonly last: number | undefined;
  /** 'ms' if the times are dates or their unit is given, and undefined for other numbers. */
  readonly unit: 'ms' | undefined;
  /** The finest digit of the times. */
  readonly resolution: number;
  /** Each guess about the file that could change an answer, with the option that settles it. */
  readonly notes: readonly string[];
  readonly columns: readonly string[];
  readonly #handle: SeriesHandle;
  readonly #scale: Scale;
  #spell: ((offset: bigint) => string) | undefined;

  private constructor(handle: unknown, { scale, offsets, unit }: Ticks, file?: EventFile) {
    if (!(handle instanceof Handle))
      throw new JumbledError('BAD_ARGUMENT', 'make an index with `await EventIndex.build(times)`');
    this.#handle = handle;
    this.#scale = scale;
    this.length = offsets.length;
    this.unit = unit;
    this.resolution = scale.toNumber(1n);
    [this.first, this.last] = [0, this.length - 1].map((number) =>
      this.length ? this.#timeOf(number) : undefined,
    );
    this.notes = Object.freeze(file?.notes ?? []);
    this.columns = Object.freeze(file?.columns ?? []);
    this.#spell = file && EventIndex.#speller(file.timeline.labels, offsets);
    if (file?.facts) timeFacts.set(this, file.facts);
  }

  static #speller(
    labels: EventFile['timeline']['labels'],
    offsets: BigInt64Array,
  ): (offset: bigint) => string {
    return (offset) => labels.at(offsets.indexOf(offset));
  }

  static async #create(ticks: Ticks, pacer: Pacer | undefined, file?: EventFile): Promise<EventIndex> {
    const bytes = new Uint8Array(ticks.offsets.buffer, 0, ticks.offsets.byteLength);
    const handle = await buildSeries(
      'events',
      ticks.offsets.length,
      (instance, items) => instance.bytes(items, bytes.length).set(bytes),
      pacer,
    );
    return new EventIndex(handle, ticks, file);
  }

  /** In any order. Equal times all count. Numbers keep their own unit; a Date is milliseconds. */
  static async build(times: ArrayLike<number | bigint | Date>, options?: TableOptions): Promise<EventIndex> {
    const pacer = new Pacer(readWatchers(options));
    return pacer.deliver(
      await EventIndex.#create(ticksOfArray(times), wantsTable(options) ? pacer : undefined),
    );
  }

  /** A list of times, a table or a log, plain or gzipped. Dates give milliseconds. */
  static async read(
    source: Source,
    options?: EventReadOptions | (TableOptions & AllReadOptions),
  ): Promise<EventIndex> {
    const [file, pacer, building] = await readTrace(source, options, 'events', eventFile);
    return pacer.deliver(
      await EventIndex.#create(
        ticksOfTimeline(file.timeline),
        wantsTable(options) ? building : undefined,
        file,
      ),
    );
  }

  /** The most events in any [t, t + duration). */
  max(duration: number | bigint): number {
    const { instance, pointer } = this.#handle;
    return instance.c.jumbled_events_max(pointer, this.#ticks(duration, Math.ceil));
  }

  /** The fewest, where first < t and t + duration <= last. Undefined if no window fits. */
  min(duration: number | bigint): number | undefined {
    const { instance, pointer } = this.#handle;
    const fewest = instance.c.jumbled_events_min(pointer, this.#ticks(duration, Math.floor));
    return fewest < 0 ? undefined : fewest;
  }

  /** The time at which the first busiest window starts, on an event. */
  find(duration: number | bigint): number | undefined {
    const number = this.#busiest(duration);
    return number < 0 ? undefined : this.#timeOf(number);
  }

  /** The same time as the file spells it. Undefined for times that came from no file. */
  label(duration: number | bigint): string | undefined {
    const number = this.#busiest(duration);
    const { instance, pointer } = this.#handle;
    return number < 0 ? undefined : this.#spell?.(instance.c.jumbled_events_time(pointer, number));
  }

  /** The least time from the first to the last of k events in a row. */
  minSpan(k: number): number | undefined {
    return this.#span('min', k);
  }

  /** The greatest. */
  maxSpan(k: number): number | undefined {
    return this.#span('max', k);
  }

  /** The number of events in [from, to). */
  count(from: number | bigint, to: number | bigint): number {
    const { instance, pointer } = this.#handle;
    const [before, upTo] = Object.entries({ from, to }).map(([name, time]) => {
      if (typeof time !== 'bigint' && (typeof time !== 'number' || Number.isNaN(time)))
        throw badArgument(name, 'a time', time);
      return instance.c.jumbled_events_before(
        pointer,
        clamped(this.#scale.toTicks(time, Math.ceil) - this.#scale.origin),
      );
    });
    return Math.max(0, upTo - before);
  }

  /** Frees the index now rather than on collection. A second call does nothing. */
  dispose(): void {
    this.#handle.dispose();
    this.#spell = undefined;
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  #ticks(duration: number | bigint, round: (ticks: number) => number): bigint {
    if ((typeof duration !== 'number' && typeof duration !== 'bigint') || !(duration >= 0))
      throw badArgument('duration', 'a number of at least 0', duration);
    return clamped(this.#scale.toTicks(duration, round));
  }

  #busiest(duration: number | bigint): number {
    const { instance, pointer } = this.#handle;
    return instance.c.jumbled_events_find(pointer, this.#ticks(duration, Math.ceil));
  }

  #timeOf(number: number): number {
    const { instance, pointer } = this.#handle;
    return this.#scale.toNumber(this.#scale.origin + instance.c.jumbled_events_time(pointer, number));
  }

  #span(side: 'min' | 'max', k: number): number | undefined {
    const { instance, pointer } = this.#handle;
    const ticks = instance.c.jumbled_events_span(pointer, SIDES.indexOf(side), checkWord('k', k));
    return ticks < 0n ? undefined : this.#scale.toNumber(ticks);
  }
}
