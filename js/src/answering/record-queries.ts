import { checkOptions, checkWhole } from '../base/checks.js';
import type { RecordNames } from '../base/record-names.js';
import type {
  Count,
  Match,
  MatchPage,
  Place,
  Profile,
  ProfileRows,
  RecordStretch,
  Share,
  TopOptions,
} from '../base/types.js';
import { readLimit, readWindows } from './arguments.js';
import { checkWord, readRows } from './batches.js';
import { BEGINNING, type View } from './view.js';

type Window = RecordStretch & { ones: number };

const readPlace = (from: Place): Place => ({
  record: checkWord('from.record', from?.record),
  start: checkWord('from.start', from?.start),
});

/** What a collection and a view of one of its records both answer. */
export abstract class RecordQueries {
  /** The longest stretch of known symbols, and so the last row of the table. */
  abstract readonly longestWindow: number;
  readonly #view: View;
  readonly #names: RecordNames;

  /** @internal */
  constructor(view: View, names: RecordNames) {
    this.#view = view;
    this.#names = names;
  }

  /** Counts between `min` and `max` need not all occur, so this asks the pieces. */
  has(m: number, c: Count): boolean {
    return this.#view.has(m, c);
  }

  /** Undefined where no window of that length exists. */
  min(m: number): number | undefined {
    return this.#row(m)?.[0];
  }

  /** Undefined where no window of that length exists. */
  max(m: number): number | undefined {
    return this.#row(m)?.[1];
  }

  /** Rows of the table, by default from 0 to `longestWindow`. */
  profile(rows?: ProfileRows): Profile {
    return this.#view.profile(readRows(rows, this.longestWindow));
  }

  /** The first matching window. */
  find(m: number, c: Count): Match | undefined {
    return this.matches(m, c).next().value;
  }

  /** A page of matches. Records are given by their place in `records`, which tells repeated names apart. */
  locate(m: number, c: Count, options?: { from?: Place; limit?: number }): MatchPage {
    const windows = readWindows(m, c);
    const { from = BEGINNING, limit } = checkOptions(options);
    const [starts, records] = this.#view.locate(windows, readPlace(from), readLimit(limit));
    return { records, starts };
  }

  /** Matches in the order of the file, lazily and in constant memory. */
  matches(m: number, c: Count): IterableIterator<Match> {
    const names = this.#names;
    return this.#view.matches(readWindows(m, c), (number, start) =>
      names.mark({ record: names.records[number].name, start }, number),
    );
  }

  count(m: number, c: Count): number {
    return this.#view.count(readWindows(m, c));
  }

  /** The matching windows that start at `from` or later, merged where they overlap or touch. Lazy and ascending. */
  regions(m: number, c: Count, options?: { from?: Place }): IterableIterator<RecordStretch> {
    const names = this.#names;
    const { from = BEGINNING } = checkOptions(options);
    return this.#view.regions(readWindows(m, c), readPlace(from), (number, start, end) =>
      names.mark({ record: names.records[number].name, start, end }, number),
    );
  }

  /** The best window, then the best that overlaps none taken, and so on. Ties go to the leftmost. */
  top(m: number, options?: TopOptions): Window[] {
    return this.#view.top(m, options, this.#asWindow);
  }

  /** The longest window whose `ones / length` is at least, or at most, a share. Of several, the leftmost. */
  longest(share: Share): Window | undefined {
    return this.#view.longest(share, this.#asWindow);
  }

  /** The shortest window that holds that many ones. Of several, the leftmost. */
  shortest(ones: number): Window | undefined {
    return this.#view.shortest(ones, this.#asWindow);
  }

  #asWindow = (number: number, start: number, end: number, ones: number): Window =>
    this.#names.mark({ record: this.#names.records[number].name, start, end, ones }, number);

  #row(m: number): Uint32Array | undefined {
    this.#view.handle.checkAlive();
    return checkWhole('m', m) > this.longestWindow ? undefined : this.#view.row(m);
  }
}
