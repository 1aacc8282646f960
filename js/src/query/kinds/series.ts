// The adapter for a series of numbers.

import type { Remedy } from '../../base/diagnostics.js';
import { badRequest } from '../../base/errors.js';
import { tidy } from '../../base/numbers.js';
import {
  type Count,
  parseDuration,
  parseLength,
  SeriesIndex,
  type SeriesView,
  type WatchOptions,
} from '../../index.js';
import { parseBounds, parseTotal } from '../../parsing/bounds.js';
import { noUnitError } from '../../reading/columns/slots.js';
import { readSeries, type SeriesOrEvents } from '../../reading/files/rows.js';
import { Pacer } from '../../running/jobs/pacer.js';
import { planTable } from '../../running/series-build.js';
import { readWatchers } from '../../running/settings.js';
import type { Row } from '../core/answer.js';
import type { Request } from '../core/request.js';
import { type Selected, select } from '../core/selection.js';
import { type Adapter, expectedLengths, type Found, Target } from '../core/target.js';
import { reportRows, timesOf, unitOf } from './times.js';

type View = SeriesIndex | SeriesView;

/** A small m could mean millions or minutes, so it means neither. */
const ROWS = /\d$|\d ?[kKMG](bp?)?$/;

export const parseRowsOrDuration = (text: string): { rows: number } | { ms: number } =>
  ROWS.test(text) ? { rows: parseLength(text) } : { ms: parseDuration(text) };

export class SeriesTarget extends Target<View> {
  readonly index: SeriesIndex;
  readonly #request: Request;

  constructor(selected: Selected<View>, index: SeriesIndex, request: Request) {
    super(selected);
    this.index = index;
    this.#request = request;
  }

  get longestWindow(): number {
    return this.view.longestWindow;
  }

  /** Whether the slots of `every` add up several rows. */
  get hasSums(): boolean {
    return Boolean(timesOf(this.index)?.hasSums);
  }

  lengthOf(text: string): number {
    const length = parseRowsOrDuration(text);
    if ('rows' in length) return length.rows;
    const step = this.#stepFor(text);
    const rows = tidy(length.ms / step);
    if (Number.isInteger(rows) && rows > 0) return rows;
    throw badRequest(`${text} is ${Number(rows.toPrecision(4))} rows of ${tidy(step / 1000)} s`, [
      'give a whole number of them',
    ]);
  }

  rowOf(found: Found): Row {
    const { start, end, sum } = found;
    const record = this.index.record(found);
    const time = record.label(start);
    return {
      record: record.name,
      start,
      end,
      ...(sum !== undefined && { sum: tidy(sum) }),
      ...(time !== undefined && { time }),
    };
  }

  matches(m: number, c: Count): Iterable<Found> {
    return this.view.matches(m, c);
  }

  /** The milliseconds from row to row, or else the reason why a duration has no meaning here. */
  #stepFor(duration: string): number {
    const { uneven, step } = this.view;
    const { fault } = timesOf(this.index) ?? {};
    const inRows: Remedy = [`give a number of rows in place of ${duration}`];
    if (fault) throw fault;
    if (uneven)
      throw badRequest(
        `${duration} needs evenly spaced times here, and ${uneven} is out of step`,
        ['sum the rows into slots', 'every'],
        inRows,
      );
    if (!step)
      throw badRequest(
        `${duration} needs a column of times, and none is found`,
        ['name it', 'time'],
        ['give its pattern', 'timeFormat'],
        inRows,
      );
    const unit = unitOf(this.#request, this.index);
    if (!unit) throw noUnitError(duration);
    return step * unit;
  }
}

const files = new WeakMap<Request, SeriesOrEvents>();

/** The file is read once, since only its rows show whether a duration means so many rows or a time. */
export async function seriesFileOf(request: Request, needsTimes: boolean): Promise<SeriesOrEvents> {
  const read = async (watch: WatchOptions): Promise<SeriesOrEvents> =>
    (await readSeries(request.file.bytes(), { ...request.options, ...watch }, needsTimes))[0];
  const file = files.get(request) ?? (await request.read('series', read));
  files.set(request, file);
  return file;
}

/** The same for the last time, so that the rows' memory is free once the index has been built. */
export async function takeSeriesFile(request: Request, needsTimes: boolean): Promise<SeriesOrEvents> {
  const file = await seriesFileOf(request, needsTimes);
  files.delete(request);
  return file;
}

export const series: Adapter<SeriesIndex, SeriesTarget> = {
  measure: 'sum',
  parseCount: parseBounds,
  parseTotal,
  async open(request, plan) {
    const lengths = (plan.lengths ?? []).map(parseRowsOrDuration);
    const hasDuration = lengths.some((length) => 'ms' in length);
    const longest = lengths.reduce((most, length) => Math.max(most, 'rows' in length ? length.rows : 0), 1);
    const table = {
      expectedLengths: plan.count === 'search' ? 0 : expectedLengths(plan.count),
      maxLength: lengths.length && !hasDuration ? longest : undefined,
    };
    const file = await takeSeriesFile(request, hasDuration);
    const index = await request.file.run((watch) =>
      SeriesIndex.fromFile(
        file,
        planTable({ ...request.options, ...table }, new Pacer(readWatchers({ ...watch, onSlow: undefined }))),
      ),
    );
    const isTimed = hasDuration || plan.usesTimes || request.flags.every !== undefined;
    reportRows(request, index, isTimed ? 'durations' : 'order');
    if (hasDuration) unitOf(request, index);
    return {
      index,
      select: (flags, intervals) =>
        select(index, flags, intervals, (each) => new SeriesTarget(each, index, request)),
    };
  },
};
