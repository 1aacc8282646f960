import { checkOptions, checkWhole } from '../base/checks.js';
import type { Count, Profile, ProfileRows, Share, Stretch, TopOptions, TrackOptions } from '../base/types.js';
import { readLimit, readWindows } from './arguments.js';
import { checkWord, excerpt, readRows } from './batches.js';
import { checkSubrange } from './track.js';
import { BEGINNING, type View } from './view.js';

const asWindow = (_: number, start: number, end: number, ones: number): Stretch & { ones: number } => ({
  start,
  end,
  ones,
});

/** What an index and a part of it both answer. */
export abstract class IndexQueries {
  abstract readonly length: number;
  abstract readonly circular: boolean;
  readonly #view: View;

  /** @internal */
  constructor(view: View) {
    this.#view = view;
  }

  /** Rows of the table. By default all of them, so that `profile().max[m]` is `max(m)`. */
  profile(rows?: ProfileRows): Profile {
    return this.#view.profile(readRows(rows, this.length));
  }

  /** The start of the first matching window. */
  find(m: number, c: Count): number | undefined {
    return this.#view.fetch(readWindows(m, c), BEGINNING, 1)[0][0];
  }

  /** The starts of matching windows, ascending: at most `limit` of them, from position `from` on. */
  locate(m: number, c: Count, options?: { from?: number; limit?: number }): Uint32Array {
    const windows = readWindows(m, c);
    const { from = 0, limit } = checkOptions(options);
    return this.#view.locate(windows, { record: 0, start: checkWord('from', from) }, readLimit(limit))[0];
  }

  /** The same starts, lazily and in constant memory. */
  matches(m: number, c: Count): IterableIterator<number> {
    return this.#view.matches(readWindows(m, c), (_, start) => start);
  }

  count(m: number, c: Count): number {
    return this.#view.count(readWindows(m, c));
  }

  /** The matching windows, merged where they overlap or touch. Lazy and ascending. */
  regions(m: number, c: Count): IterableIterator<Stretch> {
    return this.#view.regions(readWindows(m, c), BEGINNING, (_, start, end) => ({ start, end }));
  }

  /** The best window, then the best that overlaps none taken, and so on. Ties go to the leftmost. */
  top(m: number, options?: TopOptions): (Stretch & { ones: number })[] {
    return this.#view.top(m, options, asWindow);
  }

  /** The longest window whose `ones / length` is at least, or at most, a share. Of several, the leftmost. */
  longest(share: Share): (Stretch & { ones: number }) | undefined {
    return this.#view.longest(share, asWindow);
  }

  /** The shortest window that holds that many ones. Of several, the leftmost. */
  shortest(ones: number): (Stretch & { ones: number }) | undefined {
    return this.#view.shortest(ones, asWindow);
  }

  /** The same queries of the windows inside that part. Positions stay those of the text. */
  within(from: number, to: number): IndexView {
    return new IndexView(this.#view.within(this.#extent, from, to));
  }

  /** The share of ones in each window. The last ones are cut short by the end. */
  track(m: number, options?: TrackOptions): Float64Array {
    return this.#view.track(this.#extent, m, options);
  }

  /** Symbols `from` to `to` of the text, as '0' and '1'. */
  extract(from: number, to: number): string {
    this.#view.handle.checkAlive();
    if (this.#view.subrange) checkSubrange(from, to, this.#extent);
    const shape = { length: this.#extent.end, circular: this.circular };
    return excerpt(shape, from, to, (start, end) => this.#view.extract(start, end));
  }

  get #extent(): Stretch {
    const start = this.#view.subrange?.from ?? 0;
    return { start, end: start + this.length };
  }
}

/** A part of an index. It lives as long as the index, and has nothing to dispose. */
export class IndexView extends IndexQueries {
  readonly length: number;
  readonly circular: boolean = false;
  readonly #view: View;

  /** @internal */
  constructor(view: View) {
    super(view);
    const { from = 0, to = 0 } = view.subrange ?? {};
    this.length = to - from;
    this.#view = view;
  }

  get ones(): number {
    return this.#view.totals().ones;
  }

  has(m: number, c: Count): boolean {
    return this.#view.has(m, c);
  }

  min(m: number): number {
    return this.#view.row(checkWhole('m', m, 0, this.length))[0];
  }

  max(m: number): number {
    return this.#view.row(checkWhole('m', m, 0, this.length))[1];
  }
}
