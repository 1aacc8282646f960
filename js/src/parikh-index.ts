/// <reference lib="esnext.disposable" preserve="true" />

import { type LetterQuery, readComposition, readConditions } from './answering/conditions.js';
import { LetterScan, type Peptide } from './answering/letter-scan.js';
import { ParikhTable } from './answering/parikh-table.js';
import { allocate, checkChoice, checkOptions } from './base/checks.js';
import { type Finding, publish } from './base/diagnostics.js';
import { badRequest } from './base/errors.js';
import { unknownOptions } from './base/option-names.js';
import type { AllReadOptions, Diagnostic } from './base/reading-types.js';
import type {
  Composition,
  Conditions,
  MassOptions,
  RecordStretch,
  Source,
  WatchOptions,
} from './base/types.js';
import { readLetterText, textOfString } from './reading/files/letter-text.js';
import { readArray, readString, readTree } from './reading/symbols/labelled.js';
import { Pacer } from './running/jobs/pacer.js';
import { buildParikh, type Labelled } from './running/parikh-build.js';
import { readWatchers } from './running/settings.js';

/** A composition, or a length with conditions. */
type Wanted = [composition: Composition] | [m: number, counts: Conditions];

const hasConditions = (wanted: Wanted): wanted is [number, Conditions] =>
  typeof wanted[0] === 'number' && wanted.length > 1;

/** Finds the substrings, subtrees or boxes that have a given number of each letter. */
export class ParikhIndex {
  /** Empty for a tree or an array. */
  readonly records: readonly { readonly name: string; readonly length: number }[];
  /** Each guess about the file, and each option that had no effect. */
  readonly diagnostics: readonly Diagnostic[];
  /** The same findings as sentences, advice included. */
  readonly notes: readonly string[];
  readonly #table: ParikhTable | undefined;
  readonly #scan: LetterScan | undefined;

  private constructor(table: ParikhTable | undefined, scan: LetterScan | undefined, notes: Finding[]) {
    if (!(table instanceof ParikhTable || scan instanceof LetterScan))
      throw badRequest('make an index with `await ParikhIndex.fromString(text)` or the like');
    this.#table = table;
    this.#scan = scan;
    this.records = scan?.records ?? Object.freeze([]);
    ({ diagnostics: this.diagnostics, notes: this.notes } = publish(notes));
  }

  /** Any sequence file or morphism, plain or gzipped. It keeps the letters and builds no table. */
  static async read(source: Source, options?: WatchOptions & AllReadOptions): Promise<ParikhIndex> {
    const [text, pacer] = await readLetterText(source, options);
    return pacer.deliver(new ParikhIndex(undefined, LetterScan.of(text), text.notes));
  }

  /** A subtree is a node with all its descendants. A root's parent is -1, and there may be several roots. */
  static async fromTree(
    tree: { parents: ArrayLike<number>; labels: ArrayLike<string> },
    options?: WatchOptions,
  ): Promise<ParikhIndex> {
    return ParikhIndex.#build(readTree(tree), options);
  }

  /** Letters and positions are code points. With `table: false` each question is a scan, as after `read`. */
  static async fromString(
    text: string,
    options?: WatchOptions & { maxLength?: number; table?: boolean },
  ): Promise<ParikhIndex> {
    const { maxLength, table = true } = checkOptions(options);
    const input = readString(text, maxLength);
    if (checkChoice('table', table, [true, false])) return ParikhIndex.#build(input, options);
    return new Pacer(readWatchers(options)).deliver(
      new ParikhIndex(undefined, LetterScan.of(textOfString(input)), unknownOptions(options)),
    );
  }

  /** The labels are in row-major order. Only boxes with no side over `maxExtent` are found. */
  static async fromArray(
    labels: ArrayLike<string>,
    shape: number[],
    options?: WatchOptions & { maxExtent?: number },
  ): Promise<ParikhIndex> {
    return ParikhIndex.#build(readArray(labels, shape, checkOptions(options).maxExtent), options);
  }

  static async #build(input: Labelled, options: WatchOptions | undefined): Promise<ParikhIndex> {
    const table = new ParikhTable(await buildParikh(input, new Pacer(readWatchers(options))), input);
    try {
      const scan = input.kind === 'string' ? LetterScan.of(textOfString(input)) : undefined;
      return new ParikhIndex(table, scan, unknownOptions(options));
    } catch (error) {
      table.dispose();
      throw error;
    }
  }

  has(composition: Composition): boolean;
  has(m: number, counts: Conditions): boolean;
  has(...wanted: Wanted): boolean {
    return this.#isForTable(wanted)
      ? this.count(wanted[0] as Composition) > 0
      : !this.#text('has').search(this.#query(wanted), false).next().done;
  }

  /** With a table, a composition takes time that follows the alphabet alone. */
  count(composition: Composition): number;
  count(m: number, counts: Conditions): number;
  count(...wanted: Wanted): number {
    const table = this.#isForTable(wanted) && this.#table;
    return table ? table.count(wanted[0] as Composition) : this.#text('count').count(this.#query(wanted));
  }

  /** Ascending nodes or starts. In an array of d dimensions, 2d numbers per box: its corner, then its extents. */
  locate(composition: Composition): Uint32Array {
    if (this.#table) return this.#table.locate(composition);
    if (this.records.length > 1)
      throw badRequest(
        `a start alone does not say in which of the ${this.records.length} records it lies; ask for matches instead`,
      );
    const starts = allocate(Uint32Array, this.count(composition));
    let count = 0;
    for (const { start } of this.matches(composition)) starts[count++] = start;
    return starts;
  }

  /** The windows that are a rearrangement of a word, or that meet conditions. Lazy, and in the order of the text. */
  matches(composition: Composition): IterableIterator<RecordStretch>;
  matches(m: number, counts: Conditions): IterableIterator<RecordStretch>;
  matches(...wanted: Wanted): IterableIterator<RecordStretch> {
    return this.#text('matches').search(this.#query(wanted), false);
  }

  /** The windows of length m that meet every condition, merged where they overlap or touch. */
  regions(m: number, counts: Conditions): IterableIterator<RecordStretch> {
    const text = this.#text('regions');
    return text.search(readConditions(text.alphabet, m, counts), true);
  }

  /** The peptides, of any length, whose neutral monoisotopic mass with its water is close to one of these. */
  withMass(masses: number | readonly number[], options?: MassOptions): IterableIterator<Peptide> {
    return this.#text('withMass').withMass(masses, options);
  }

  /** The stretch's letters, as they are written in the file. */
  letters(stretch: RecordStretch): string {
    return this.#text('letters').letters(stretch);
  }

  /** The number of different compositions that have `size` letters: a word's abelian complexity. */
  distinct(size: number): number {
    return (this.#table ?? this.#text('distinct')).distinct(size);
  }

  /** Frees the index now rather than on collection. A second call does nothing. */
  dispose(): void {
    this.#table?.dispose();
    this.#scan?.dispose();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  #isForTable(wanted: Wanted): boolean {
    return this.#table !== undefined && !hasConditions(wanted);
  }

  #query(wanted: Wanted): LetterQuery {
    const { alphabet } = this.#text('a length with conditions');
    return hasConditions(wanted) ? readConditions(alphabet, ...wanted) : readComposition(alphabet, wanted[0]);
  }

  #text(question: string): LetterScan {
    if (this.#scan) return this.#scan;
    throw badRequest(`${question} is asked of a string or a file, and not of a tree or an array`);
  }
}
