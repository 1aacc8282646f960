// The windows of a track of events. Their bounds are worked out here, on the file's own clock, and C counts the
// events between them. Bounds are bigints in billionths of a tick, so that a step such as 0.1 never drifts.

import { badArgument } from '../base/checks.js';
import { JumbledError } from '../base/errors.js';
import { tidy } from '../base/numbers.js';
import type { Stretch } from '../base/types.js';
import { type Clock, type OffsetPeriod, UTC } from '../reading/timestamps/clock.js';
import { clampTicks, type Scale } from '../reading/timestamps/ticks.js';
import { BATCH } from '../wasm/instance.js';
import { STRETCH_WORDS } from './batches.js';
import type { SumsView } from './sums-view.js';

const MOST_WINDOWS = 1e8;
const PER_TICK = 10n ** 9n;
/** So many windows fill the scratch memory, with two 64-bit bounds and a `jumbled_stretch` each. */
const WINDOWS_PER_CALL = BATCH / 4;

type Period = Record<keyof OffsetPeriod, bigint>;

const floorDivide = (a: bigint, b: bigint): bigint => a / b - (a % b < 0n ? 1n : 0n);

/** @internal */
export function checkWindowCount(count: number): void {
  if (count > MOST_WINDOWS)
    throw new JumbledError('TOO_LARGE', `the track would have ${count} windows, and the limit is 10^8`, {
      advice: [['take a longer duration or step']],
    });
}

/** @internal */
export class Histogram implements Iterable<Stretch> {
  /** The number of windows. */
  readonly length: number;
  readonly #view: SumsView;
  readonly #scale: Scale;
  readonly #clock: Clock;
  readonly #periods: Period[];
  readonly #duration: bigint;
  readonly #step: bigint;
  /** Whether bounds follow a change of offset. A step no longer than the change stays even in UTC instead. */
  readonly #followsClock: boolean;
  /** The first window's start on the clock. */
  readonly #first: bigint = 0n;

  constructor(
    view: SumsView,
    { scale, clock = UTC }: { scale: Scale; clock?: Clock },
    duration: unknown,
    step: unknown,
  ) {
    this.#view = view;
    this.#scale = scale;
    this.#clock = clock;
    this.#duration = this.#positive('duration', duration);
    this.#step = this.#positive('step', step);
    this.#periods = clock.periods.map(({ earliest, latest, offset }) => ({
      earliest: this.#fine(earliest),
      latest: this.#fine(latest),
      offset: this.#fine(offset),
    }));
    const [one, other = one] = clock.periods;
    this.#followsClock = this.#step > this.#fine(Math.abs(one.offset - other.offset));
    this.length = 0;
    if (view.length === 0) return;
    const [first, last] = [0, view.length - 1].map((number) =>
      floorDivide(this.#localTime(number), this.#step),
    );
    this.#first = first * this.#step;
    this.length = Number(last - first) + 1;
    checkWindowCount(this.length);
  }

  /** The time at which the first window starts. */
  get start(): number | undefined {
    const period = this.#periodAt(this.#first);
    return this.length ? this.#toNumber(this.#first - period.offset) : undefined;
  }

  /** A window's start on the file's clock, as a number. */
  localStart(window: number): number {
    return this.#toNumber(this.#first + BigInt(window) * this.#step);
  }

  /** A window's start as the file's clock shows it. */
  label(window: number): string {
    const local = this.#first + BigInt(window) * this.#step;
    const { offset: counted } = this.#periodAt(local);
    const { offset } = this.#followsClock ? this.#periodAt(local) : this.#periodOf(local - counted);
    return this.#clock.format(this.#toNumber(local - counted + offset), this.#toNumber(offset));
  }

  /** Each window as the numbers of its events in the record. */
  *[Symbol.iterator](): Generator<Stretch> {
    const view = this.#view;
    for (let done = 0; done < this.length; done += WINDOWS_PER_CALL) {
      const count = Math.min(WINDOWS_PER_CALL, this.length - done);
      const bounds = new BigInt64Array(2 * count);
      for (
        let at = 0, local = this.#first + BigInt(done) * this.#step;
        at < count;
        at++, local += this.#step
      ) {
        bounds[at] = this.#ticksAt(local);
        bounds[count + at] = this.#ticksAt(local + this.#duration);
      }
      const [pointer, { instance }] = [view.pointer(), view];
      const [starts, ends, windows] = [0, 8, 16].map((bytes) => instance.scratch + bytes * count);
      instance.bytes(starts, bounds.byteLength).set(new Uint8Array(bounds.buffer));
      instance.check(instance.c.jumbled_events_track(pointer, starts, ends, count, windows));
      const words = instance.copyWords(windows, STRETCH_WORDS * count);
      for (let at = 0; at < words.length; at += STRETCH_WORDS)
        yield { start: view.from + words[at + 1], end: view.from + words[at + 2] };
    }
  }

  #fine(value: number | bigint): bigint {
    const isWhole = typeof value === 'bigint' || Number.isInteger(value);
    return this.#scale.toTicks(isWhole ? BigInt(value) * PER_TICK : tidy(value * 1e9), Math.round);
  }

  #toNumber(fine: bigint): number {
    return this.#scale.toNumber(fine / PER_TICK) + (Number(fine % PER_TICK) / 1e9) * this.#scale.resolution;
  }

  #positive(name: string, value: unknown): bigint {
    const fine = typeof value === 'bigint' || Number.isFinite(value) ? this.#fine(value as number) : 0n;
    if (fine > 0n) return fine;
    throw badArgument(name, 'a finite number above 0', value);
  }

  #localTime(number: number): bigint {
    const { instance, pointer } = this.#view.sums.handle;
    const time =
      PER_TICK * (this.#scale.origin + instance.c.jumbled_events_time(pointer, this.#view.offset + number));
    return time + (this.#followsClock ? this.#periodOf(time) : this.#periods[0]).offset;
  }

  /** The period of a time in UTC: the first that has a row from then on. */
  #periodOf(time: bigint): Period {
    return this.#periods.find(({ latest }) => time <= latest) ?? this.#periods[this.#periods.length - 1];
  }

  /** The period whose offset turns a time on the clock into UTC: the first that has a row from then on. */
  #periodAt(local: bigint): Period {
    const periods = this.#periods;
    if (!this.#followsClock || periods.length === 1) return periods[0];
    return periods.find(({ latest, offset }) => local - offset <= latest) ?? periods[periods.length - 1];
  }

  /** A time on the clock as a bound for C. An hour that the clock skips or repeats must not move it back. */
  #ticksAt(local: bigint): bigint {
    const period = this.#periodAt(local);
    const time = local - period.offset;
    const bound = period !== this.#periods[0] && time < period.earliest ? period.earliest : time;
    return clampTicks(-floorDivide(-bound, PER_TICK) - this.#scale.origin);
  }
}
