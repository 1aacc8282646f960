// The questions that print rows of the table: the fewest and the most at each length.

import { isBareDuration, parsePositive, tidy } from '../../base/numbers.js';
import type { Row } from '../core/answer.js';
import { FILE_KINDS } from '../core/flags.js';
import { tableByItem } from '../core/selection.js';
import { openTargets, type Target } from '../core/target.js';
import { adapterOf, type LinearTarget, linearAdapterOf, timedAdapterOf } from '../kinds/adapters.js';
import { askedKind } from '../kinds/amounts.js';
import type { EventTarget } from '../kinds/events.js';
import { checkLengths, type Question, reportNoWindow } from './question.js';

export const RANGE_HEADER = ['length', 'min', 'max'];
/** A profile of any size is fetched so many rows at a time. */
const ROWS_PER_CALL = 2 ** 16;

export const cellOf = (value: number | undefined): number | null =>
  value === undefined || Number.isNaN(value) ? null : tidy(value);

export const hasMax = ({ max }: Row): boolean => max !== null;

export const rangeRow = ({ view }: Target, length: number): Row => ({
  length,
  min: cellOf(view.min(length)),
  max: cellOf(view.max(length)),
});

/** The duration is shown as it was typed. */
export function durationRow(target: EventTarget, text: string, isJson: boolean | undefined): Row {
  const duration = target.durationOf(text);
  return {
    duration: isJson && isBareDuration(text) ? Number(text) : text,
    min: cellOf(target.view.min(duration)),
    max: cellOf(target.view.max(duration)),
  };
}

export const range: Question = {
  name: 'range',
  summary: 'the fewest and most at these lengths',
  kinds: FILE_KINDS,
  parameters: { '<M...>': 'window lengths, or durations such as 15min' },
  examples: {
    'range genome.fa.gz 500 10k': 'the fewest and most G and C',
    'range contigs.fa 1k --by-record': 'the same for each contig',
    'range days.csv 7 --column rain': 'the driest and wettest week',
    'range app.log 1min': 'the quietest and busiest minute',
  },
  async answer(request, lengths, kind) {
    const plan = { lengths, count: lengths.length };
    const timed = timedAdapterOf(await askedKind(request, kind, lengths));
    if (timed) {
      const targets = await openTargets(timed, request, plan);
      const rowsOf = (target: EventTarget): Row[] =>
        lengths.map((text) => durationRow(target, text, request.flags.json));
      return {
        blocks: [tableByItem(targets, ['duration', 'min', 'max'], rowsOf)],
        isFound: targets.index.length > 0,
      };
    }
    const targets = await openTargets(adapterOf(kind), request, plan);
    checkLengths(request, targets, lengths);
    const rowsOf = (target: Target): Row[] => lengths.map((text) => rangeRow(target, target.lengthOf(text)));
    return { blocks: [tableByItem(targets, RANGE_HEADER, rowsOf, hasMax)] };
  },
};

/** As in the library, `to` is excluded; unlike there, it may lie past the table's end. */
export function* profileRows(
  { view }: LinearTarget,
  from: number,
  stop: number,
  step: number,
): Generator<Row> {
  const end = Math.min(stop, view.longestWindow + 1);
  for (let first = from; first < end; first += ROWS_PER_CALL * step) {
    const { min, max } = view.profile({ from: first, to: Math.min(end, first + ROWS_PER_CALL * step), step });
    for (let at = 0; at < min.length; at++)
      yield { length: first + at * step, min: tidy(min[at]), max: tidy(max[at]) };
  }
}

export const profile: Question = {
  name: 'profile',
  summary: 'the fewest and most at every length',
  kinds: ['symbols', 'series'],
  examples: { 'profile word.txt --to 101': 'the lengths up to 100' },
  async answer(request, _, kind) {
    const { flags } = request;
    const { from = 0, to = (flags.exactUpTo ?? Infinity) + 1 } = flags;
    const step = parsePositive(flags.step ?? '1', 'step');
    const lengths = flags.to === undefined ? [] : [String(Math.max(0, to - 1))];
    const targets = await openTargets(linearAdapterOf(kind), request, { lengths, count: (to - from) / step });
    reportNoWindow(request, targets.whole, from);
    return { blocks: [tableByItem(targets, RANGE_HEADER, (target) => profileRows(target, from, to, step))] };
  },
};
