/// <reference lib="esnext.disposable" preserve="true" />

import { SeriesQueries, SeriesView } from './answering/series-view.js';
import { SumsView } from './answering/sums-view.js';
import {
  badArgument,
  checkChoice,
  checkCount,
  checkOptions,
  isArrayLike,
  show,
  typeName,
} from './base/checks.js';
import { publish } from './base/diagnostics.js';
import { badInput, badRequest } from './base/errors.js';
import { unknownOptions } from './base/option-names.js';
import type { AllReadOptions, Diagnostic } from './base/reading-types.js';
import type { SeriesOptions, SeriesReadOptions } from './base/series-types.js';
import type { Source } from './base/types.js';
import { lossNote, lostDigits } from './reading/columns/precision.js';
import { timeFacts } from './reading/columns/reading.js';
import type { RowTimes, SeriesFile } from './reading/columns/series.js';
import { readSeries } from './reading/files/rows.js';
import { UNKNOWN_CHOICES } from './reading/sample/options.js';
import { Pacer } from './running/jobs/pacer.js';
import { buildRecords, buildSeries, planTable, type TablePlan } from './running/series-build.js';
import { readWatchers } from './running/settings.js';

function copyValues(values: ArrayLike<unknown>, copy: Float64Array, unknown: SeriesOptions['unknown']): void {
  if (typeName(values) === 'Float64Array' && unknown === 'split') {
    copy.set(values as Float64Array);
    return;
  }
  for (let at = 0; at < copy.length; at++) {
    const value = values[at];
    if (typeof value !== 'number' || (unknown === 'error' && Number.isNaN(value)))
      throw badInput(`position ${at}: found ${show(value)} where a number was expected`);
    copy[at] = unknown === 'zero' && Number.isNaN(value) ? 0 : value;
  }
}

/** The least and the greatest sum of m values in a row, for every m. No window crosses a record's end. */
export class SeriesIndex extends SeriesQueries {
  readonly longestWindow: number;
  /** One named 'sequence', unless the file was read with `by` or `weights`. */
  readonly records: readonly { readonly name: string; readonly length: number }[];
  /** Each guess about the file, and each option that had no effect. */
  readonly diagnostics: readonly Diagnostic[];
  /** The same findings as sentences, advice included. */
  readonly notes: readonly string[];
  readonly columns: readonly string[];
  readonly #view: SumsView;
  readonly #times: RowTimes;

  private constructor(view: unknown, file: Partial<SeriesFile>) {
    if (!(view instanceof SumsView)) throw badRequest('make an index with `await SeriesIndex.build(values)`');
    const times = { ...file.times };
    super(view, times);
    this.#view = view;
    this.#times = times;
    this.longestWindow = view.instance.c.jumbled_series_longest(view.pointer());
    this.records = view.sums.names.records;
    ({ diagnostics: this.diagnostics, notes: this.notes } = publish(file.notes ?? []));
    this.columns = Object.freeze(file.columns ?? []);
    if (file.facts) timeFacts.set(this, file.facts);
  }

  /** Copies the values before it returns. An infinite one is an error. */
  static async build(values: ArrayLike<number>, options?: SeriesOptions): Promise<SeriesIndex> {
    const unknown = checkChoice('unknown', checkOptions(options).unknown ?? 'split', UNKNOWN_CHOICES);
    if (!isArrayLike(values)) throw badArgument('values', 'an array of numbers', values);
    const { length } = values;
    checkCount('values', length);
    const pacer = new Pacer(readWatchers(options));
    const plan = planTable(options, pacer);
    const notes = unknownOptions(options);
    const building = buildSeries(
      length,
      (copy) => copyValues(values, copy, unknown),
      plan,
      () => {
        const loss = lostDigits(values);
        if (loss) notes.push(lossNote(values, loss, (at) => `at position ${at}`));
      },
    );
    return pacer.deliver(new SeriesIndex(SumsView.whole(await building, length), { notes }));
  }

  /** A list of numbers, a table's column or, with `weights`, a sequence; plain or gzipped. */
  static async read(
    source: Source,
    options?: SeriesReadOptions | (SeriesOptions & AllReadOptions),
  ): Promise<SeriesIndex> {
    const [file, pacer, building] = await readSeries(source, options);
    return pacer.deliver(await SeriesIndex.fromFile(file, planTable(options, building)));
  }

  /** @internal */
  static async fromFile(file: SeriesFile, plan: TablePlan): Promise<SeriesIndex> {
    const { values, records } = file;
    const onRounded = (): unknown => file.notes.push(...(file.lossNotes?.() ?? []));
    const built = await (records && records.length > 1
      ? buildRecords(values, plan, onRounded)
      : buildSeries(values.length, (copy) => copy.set(values), plan, onRounded));
    return new SeriesIndex(SumsView.whole(built, values.length, records), file);
  }

  /** The same queries within one record: by its name, its place in `records`, or a stretch that lies in it. */
  record(which: string | number | { record?: string }): SeriesView {
    return new SeriesView(this.#view.ofRecord(which), this.#times);
  }

  /** Frees the index now rather than on collection. A second call does nothing. */
  dispose(): void {
    this.#view.sums.handle.dispose();
    this.#times.label = undefined;
  }

  [Symbol.dispose](): void {
    this.dispose();
  }
}
