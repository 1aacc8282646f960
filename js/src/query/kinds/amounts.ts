// The adapter for a duration over the rows of a series that are not evenly spaced. That is the events' question, with
// each row's value as its amount.

import { badArgument } from '../../base/checks.js';
import { badRequest } from '../../base/errors.js';
import { type Bounds, EventIndex } from '../../index.js';
import { parseBounds, parseTotal } from '../../parsing/bounds.js';
import type { EventFile } from '../../reading/columns/events.js';
import type { SeriesOrEvents } from '../../reading/files/rows.js';
import { Pacer } from '../../running/jobs/pacer.js';
import { planTable } from '../../running/series-build.js';
import type { DataKind } from '../core/flags.js';
import type { Request } from '../core/request.js';
import type { Adapter } from '../core/target.js';
import { datasetOf, type EventTarget } from './events.js';
import { parseRowsOrDuration, seriesFileOf, takeSeriesFile } from './series.js';

/** A file's kind, once its rows and the question's lengths are known. */
export type AskedKind = DataKind | 'amounts';

/** Whether some record that is asked has no step. Records that are asked together must have the same. */
function isUneven(
  { times, records = [], values }: SeriesOrEvents,
  { flags }: Request,
  isByRecord: boolean,
): boolean {
  const lacksStep = (record?: number): boolean => times?.spacingOf?.(record).step === undefined;
  const chosen =
    typeof flags.record === 'number'
      ? flags.record
      : records.findIndex(({ name }, at) =>
          [name, `@${at + 1}`].includes(String(flags.record ?? flags.region?.replace(/:[^:]*$/, ''))),
        );
  if (chosen >= 0) return lacksStep(chosen);
  return (
    values.length > 0 && (isByRecord && records.length ? records.some((_, at) => lacksStep(at)) : lacksStep())
  );
}

/** Without `lengths`, as in a picture, durations are wanted wherever the file's times allow them. */
export async function askedKind(
  request: Request,
  kind: DataKind,
  lengths?: string[],
  isByRecord = Boolean(request.flags.byRecord ?? request.flags.bed),
): Promise<AskedKind> {
  const durations = kind === 'series' ? lengths?.filter((text) => 'ms' in parseRowsOrDuration(text)) : [];
  if (durations?.length === 0) return kind;
  const file = await seriesFileOf(request, durations !== undefined);
  if (!file.asEvents || file.facts?.fault || !isUneven(file, request, isByRecord)) return kind;
  if (!durations) return file.times?.spacingOf?.(undefined).uneven ? 'amounts' : kind;
  if (durations.length === lengths?.length) return 'amounts';
  throw badRequest('the rows are not evenly spaced, so a number of rows is no duration', [
    'ask for durations and for numbers of rows apart',
  ]);
}

/** A window starts on a row, and the last ones are cut short, so an upper bound would say little. */
function parseLeastSum(text: string): Bounds {
  const bounds = parseBounds(text);
  if (bounds.atMost === undefined) return bounds;
  throw badArgument('over uneven rows, a sum', 'open at its upper end, as in 250..', text);
}

export const amounts: Adapter<EventIndex, EventTarget> = {
  measure: 'sum',
  parseCount: parseLeastSum,
  parseTotal,
  async open(request, plan) {
    const file = (await takeSeriesFile(request, true)).asEvents?.() as EventFile;
    return datasetOf(
      request,
      await EventIndex.fromFile(file, planTable({ table: false }, new Pacer())),
      plan,
    );
  },
};
