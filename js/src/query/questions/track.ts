// The value of each window along each record, as bedGraph, and the same for events as a histogram.

import { checkWindowCount } from '../../answering/histogram.js';
import { ignoredOption, warning } from '../../base/diagnostics.js';
import { badRequest } from '../../base/errors.js';
import type { RecordView, SeriesView } from '../../index.js';
import type { Answer, Row } from '../core/answer.js';
import { FILE_KINDS, type Flags } from '../core/flags.js';
import type { Interval } from '../core/region.js';
import type { Request } from '../core/request.js';
import { openTargets } from '../core/target.js';
import { type LinearTarget, linearAdapterOf, timedAdapterOf } from '../kinds/adapters.js';
import { askedKind } from '../kinds/amounts.js';
import type { EventTarget, events } from '../kinds/events.js';
import { bedAnswer, type Question, refuseZero, reportPositionsInPrefix } from './question.js';
import { cellOf } from './table.js';

/** So many are asked at a time, so that any track takes little memory. */
const WINDOWS_PER_CALL = 2 ** 16;
/** A smaller value has fewer than three significant digits among six decimals. */
const SMALL = 0.0000995;

type Style = Pick<Flags, 'labels' | 'center' | 'json'>;

const formatValue = (value: number): string =>
  value && Math.abs(value) < SMALL ? value.toPrecision(6) : value.toFixed(6);

const isRing = ({ view }: LinearTarget): boolean => 'circular' in view && view.circular;

/** The values of the windows at `from`, `from + step` and so on, in batches. */
function* batches(
  target: LinearTarget,
  m: number,
  step: number,
): Generator<[from: number, values: Float64Array]> {
  const { start, end } = target.interval as Interval;
  const record = target.view as RecordView | SeriesView;
  // A subrange of a ring is no ring.
  if (isRing(target)) return yield [start, record.track(m, { step })];
  // Each call also gives the windows that its subrange cuts short, so it must take at least as many whole ones.
  const count = Math.max(WINDOWS_PER_CALL, Math.ceil(m / step));
  for (let from = start; from < end; from += count * step) {
    const subrange = record.within(from, Math.min(end, from + (count - 1) * step + m));
    yield [from, subrange.track(m, { step }).subarray(0, count)];
  }
}

function labelOf({ view, interval, place }: LinearTarget, start: number): string | null {
  if ('start' in place) return interval?.name ?? null;
  return ('label' in view && start < (interval as Interval).end ? view.label(start) : undefined) ?? null;
}

/** The target must be one record or lie in one. Without `labels`, a window with nothing known is left out. */
export function* trackRows(
  target: LinearTarget,
  m: number,
  step: number,
  { labels, center, json }: Style,
): Generator<Row> {
  const { start: first, end: last } = target.interval as Interval;
  const { record } = target.place;
  const lastFullStart = isRing(target) && m <= last ? last : last - m;
  const [shift, width] = center ? [Math.floor((m - step) / 2), step] : [0, m];
  if (labels && first === last)
    yield { record, start: first, end: last, value: null, label: labelOf(target, first) };
  for (const [from, values] of batches(target, m, step))
    for (let at = 0; at < values.length; at++) {
      const window = from + at * step;
      const start = window + shift;
      if (center && (window > lastFullStart || start >= last)) return;
      const text = Number.isNaN(values[at]) ? null : formatValue(values[at]);
      const row: Row = {
        record,
        start,
        end: Math.min(last, start + width),
        value: json && text ? Number(text) : text,
      };
      if (labels) row.label = labelOf(target, window);
      if (labels || text) yield row;
    }
}

export function* histogramRows(
  { view, place }: EventTarget,
  duration: number | bigint,
  step: number | bigint,
): Generator<Row> {
  const histogram = view.histogram(duration, step);
  let window = 0;
  for (const { start, end } of histogram) {
    const total: Row = view.hasAmounts ? { sum: cellOf(view.total(start, end)) } : { events: end - start };
    yield { record: place.record, start, end, ...total, time: histogram.label(window++) };
  }
}

async function histogram(adapter: typeof events, request: Request, lengths: string[]): Promise<Answer> {
  for (const flag of ['center', 'labels'] as const)
    if (request.flags[flag])
      request.report(ignoredOption(flag, 'the rows are not evenly spaced, so the track is a histogram'));
  const targets = await openTargets(adapter, request, { lengths, count: 0, usesTimes: 'dates' }, true);
  const [duration, step = duration] = lengths.map((text) => targets.whole.durationOf(text));
  let windows = 0;
  for (const { view } of targets.each()) windows += view.histogram(duration, step).length;
  checkWindowCount(windows);
  return bedAnswer(request, targets, (target) => histogramRows(target, duration, step));
}

/** Each interval as one window. */
function wholeRows(target: LinearTarget, style: Style): Row[] {
  const { start, end } = target.interval as Interval;
  return [...trackRows(target, end - start, end - start, style)];
}

function reportLeftOut(request: Request, targets: LinearTarget[]): void {
  if (targets.length === 0) return;
  const { record, start, end } = targets[0].place;
  const which = targets.length === 1 ? '1 interval has' : `${targets.length} intervals have`;
  const cause = `${which} nothing known and so no line, the first being ${record} ${start} ${end}`;
  request.report(warning('intervals-left-out', cause, ['print a line for each', { labels: true }]));
}

function checkStep(request: Request, m: number, step: number): void {
  const { center, json } = request.flags;
  if (center && step > m)
    throw badRequest('windows that are further apart than they are long have no middle to share out', [
      'ask',
      'center',
      'without',
    ]);
  if (!center && !json && step < m)
    request.report(
      warning('overlapping-lines', 'the lines overlap, which bigWig does not allow', [
        'put each value at the middle of its window',
        { center: true },
      ]),
    );
}

export const track: Question = {
  name: 'track',
  summary: "each window's share, mean or events, as bedGraph",
  kinds: FILE_KINDS,
  parameters: { '[M]': "the windows' length; without it, each interval of --bed is one" },
  examples: {
    'track genome.fa.gz 1k > gc.bedgraph': 'the GC of each kilobase',
    'track genome.fa.gz --bed genes.bed --labels': 'and of each gene',
    'track genome.fa.gz 10k --weights G=1,C=-1': 'G less C, per base',
    'track app.log 1h': 'the lines in each hour',
  },
  async answer(request, words, kind) {
    const { flags } = request;
    const hasIntervals = kind !== 'events' && (flags.bed ?? flags.region) !== undefined;
    if (words.length === 0 && (flags.step !== undefined || flags.center || !hasIntervals))
      throw badRequest(
        'M is missing',
        ["give the windows' length, as in `jumbled track FILE 1k`"],
        ['make each interval one window', 'bed'],
      );
    const lengths = flags.step === undefined ? words : [...words, flags.step];
    refuseZero(...lengths);
    const timed = timedAdapterOf(await askedKind(request, kind, lengths, true));
    if (timed) return histogram(timed, request, lengths);
    const targets = await openTargets(linearAdapterOf(kind), request, { lengths, count: 0 }, true);
    const sizesIn = (target: LinearTarget): [number, number] => {
      const [m, step = m] = lengths.map((text) => target.lengthOf(text));
      return [m, step];
    };
    const [first] = targets.each();
    if (first && words.length) checkStep(request, ...sizesIn(first));
    reportPositionsInPrefix(request);
    // An interval's own value shows whether it will have a line.
    const needsWholes = words.length === 0 || (flags.bed && !flags.labels);
    const wholes = new Map(
      Array.from(needsWholes ? targets.each() : [], (target) => [
        target,
        wholeRows(target, { ...flags, center: false }),
      ]),
    );
    if (flags.bed)
      reportLeftOut(
        request,
        [...wholes.keys()].filter((target) => wholes.get(target)?.length === 0),
      );
    if (words.length)
      return bedAnswer(request, targets, (target) => trackRows(target, ...sizesIn(target), flags));
    return bedAnswer(
      request,
      { ...targets, each: () => wholes.keys() },
      (target) => wholes.get(target) as Row[],
    );
  },
};
