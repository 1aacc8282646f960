// A query and its answer in words.

import type { Count, Share } from '../../../js/src/index.js';
import { counted, grouped, percent } from '../numbers.js';
import type { Answer, Axis, Query, Survey } from '../protocol.js';
import { figure, sizeInWords } from './duration-plots.js';
import type { Shown } from './selection.js';

export const canList = (summary: Shown['summary']): boolean =>
  summary.kind !== 'symbols' || summary.stats.textBytes > 0;

function boundsInWords(c: Count): string {
  const { atLeast, atMost } = typeof c === 'number' ? { atLeast: c, atMost: c } : c;
  if (atLeast === undefined) return `at most ${figure(atMost ?? 0)}`;
  if (atMost === undefined) return `at least ${figure(atLeast)}`;
  return atLeast === atMost ? `exactly ${figure(atLeast)}` : `from ${figure(atLeast)} to ${figure(atMost)}`;
}

/** `m` counts the rows of a series, which last a step each. */
export const windowInWords = (m: number, axis: Axis): string =>
  axis.kind === 'events'
    ? sizeInWords(m, axis)
    : axis.axis === 'ms'
      ? sizeInWords(m * axis.shortest, axis)
      : counted(m, 'row');

function timedAnswerInWords(
  { m, c, isFound, min, max }: Answer,
  axis: Axis,
  longestWindow: number,
): [string, string] {
  if (max === undefined && axis.hasAmounts)
    return ['No.', `Each window of ${windowInWords(m, axis)} holds an unknown value.`];
  if (max === undefined)
    return ['No.', `No window has ${counted(m, 'row')}; the longest has ${grouped(longestWindow)}.`];
  const has =
    axis.kind === 'events' && !axis.hasAmounts
      ? `${boundsInWords(c)} events`
      : `a sum of ${boundsInWords(c)}`;
  const range = `The most is ${figure(max)}${min === undefined ? '' : `, and the least ${figure(min)}`}.`;
  return [
    isFound ? 'Yes.' : 'No.',
    `${isFound ? 'Some' : 'No'} window of ${windowInWords(m, axis)} has ${has}. ${range}`,
  ];
}

function timedTotalInWords(
  { mode, m, side, share }: Query,
  { windows, stretches, covered }: Survey,
  axis: Axis,
): string {
  if (mode === 'best')
    return `${counted(stretches, 'window')} of ${windowInWords(m, axis)} with the ${side === 'max' ? 'most' : 'least'}, without overlap:`;
  if (mode === 'longest')
    return `The longest stretch with a mean of ${boundsInWords(share)} has ${counted(covered, 'row')}:`;
  if (mode === 'shortest') return `The first of the shortest runs of ${counted(covered, 'event')}:`;
  const found = counted(windows, 'matching window');
  return axis.kind === 'events' && !axis.hasAmounts
    ? `${found}, in ${counted(stretches, 'region')} with ${counted(covered, 'event')} in all:`
    : `${found} in ${counted(stretches, 'region')}, of ${counted(covered, 'row')} in all:`;
}

function countInWords(c: Count, m: number): string {
  const { atLeast, atMost } = typeof c === 'number' ? { atLeast: c, atMost: c } : c;
  const ones = (count = 0): string => `${counted(count, 'one')} (${percent(count / m)})`;
  if (atLeast === atMost) return `exactly ${ones(atLeast)}`;
  if (atMost === undefined) return (atLeast ?? 0) > m ? 'a count in that range' : `at least ${ones(atLeast)}`;
  return atLeast === undefined
    ? `at most ${ones(atMost)}`
    : `from ${grouped(atLeast)} to ${counted(atMost, 'one')}`;
}

const shareInWords = (share: Share): string =>
  'atLeast' in share ? `at least ${percent(share.atLeast)}` : `at most ${percent(share.atMost)}`;

/** The verdict, and the rest. */
export function answerInWords(
  answer: Answer,
  { summary, chosen: { axis, longestWindow } }: Shown,
): [string, string] {
  if (summary.kind !== 'symbols') return timedAnswerInWords(answer, axis as Axis, longestWindow);
  const { m, c, isFound, min, max } = answer;
  const { tolerance, stats } = summary;
  if (min === undefined || max === undefined)
    return ['No.', `No window has length ${grouped(m)}; the longest has ${grouped(longestWindow)}.`];
  const asked = `window of length ${grouped(m)} has ${countInWords(c, m)}`;
  const range = tolerance
    ? `The count at this length is at least ${grouped(min)} and at most ${grouped(max)}.`
    : `The fewest at this length is ${grouped(min)}, and the most is ${grouped(max)}.`;
  if (!isFound) return ['No.', `No ${asked}. ${range}`];
  if (stats.textBytes) return ['Yes.', `Some ${asked}. ${range}`];
  const unlisted = 'This index was saved without its text, so matches cannot be listed.';
  return tolerance ? ['Perhaps.', `${range} ${unlisted}`] : ['Yes.', `Some ${asked}. ${range} ${unlisted}`];
}

export function totalInWords(query: Query, survey: Survey, { chosen: { axis } }: Shown): string {
  if (axis) return timedTotalInWords(query, survey, axis);
  const [{ mode, m, side, share }, { windows, stretches, covered }] = [query, survey];
  if (mode === 'best')
    return `${counted(stretches, 'window')} of length ${grouped(m)} with the ${side === 'max' ? 'most' : 'fewest'} ones, without overlap:`;
  if (mode === 'longest')
    return `The longest stretch with ${shareInWords(share)} ones has length ${grouped(covered)}:`;
  return `${counted(windows, 'matching window')} in ${counted(stretches, 'region')}, of total length ${grouped(covered)}:`;
}
