// A query and its answer in words.
import type { Count, Share } from 'jumbled-index';
import { counted, grouped, percent } from '../numbers.js';
import type { Answer, Query, Summary, Survey } from '../protocol.js';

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
  { m, c, isFound, min, max }: Answer,
  { tolerance, stats }: Summary,
  longestWindow: number,
): [string, string] {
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

export function totalInWords(
  { mode, m, side, share }: Query,
  { windows, stretches, covered }: Survey,
): string {
  if (mode === 'best')
    return `${counted(stretches, 'window')} of length ${grouped(m)} with the ${side === 'max' ? 'most' : 'fewest'} ones, without overlap:`;
  if (mode === 'longest')
    return `The longest stretch with ${shareInWords(share)} ones has length ${grouped(covered)}:`;
  return `${counted(windows, 'matching window')} in ${counted(stretches, 'region')}, of total length ${grouped(covered)}:`;
}
