// What the adapters for numbers and for events share: the unit of the times, and which findings matter.

import { type Finding, findingsOf, warning } from '../../base/diagnostics.js';
import type { EventIndex, SeriesIndex } from '../../index.js';
import { type TimeFacts, timeFacts } from '../../reading/columns/reading.js';
import { hasBounds, isPeriod, TIME_UNITS } from '../../reading/sample/options.js';
import type { Clock } from '../../reading/timestamps/clock.js';
import { likelyUnitNote } from '../../reading/timestamps/timeline.js';
import type { Request } from '../core/request.js';

/** Findings that can change no answer unless the question depends on the times. */
const ABOUT_TIMES = [
  ...['comma-in-time', 'time-guessed', 'time-partly-read', 'year-position-guessed', 'milliseconds-guessed'],
  ...[
    'times-rounded',
    'time-unreadable',
    'time-extended',
    'day-order-open',
    'zones-mixed',
    'zone-unknown',
    'midnight-passed',
    'new-year-passed',
    'leap-year-guessed',
  ],
];

/** What it takes to show an index's times as dates. */
export type DateScale = Pick<Clock, 'kind' | 'origin'>;

/** What reading found out about an index's times, if it has any. */
export const timesOf = (index: object): TimeFacts | undefined => timeFacts.get(index);

/** What an answer depends on: only the order of the rows, the time between them, or their dates as well. */
export type TimeUse = 'order' | 'durations' | 'dates';

function levelOf({ code, level }: Finding, use: TimeUse): Finding['level'] {
  if (use === 'order' && ABOUT_TIMES.includes(code)) return 'info';
  return use === 'dates' && code === 'day-order-open' ? 'warning' : level;
}

export function reportRows(request: Request, index: SeriesIndex | EventIndex, wanted: TimeUse): void {
  const use = isPeriod(request.flags.by) || hasBounds(request.flags) ? 'dates' : wanted;
  request.report(...findingsOf(index).map((finding) => ({ ...finding, level: levelOf(finding, use) })));
  if (index.length === 0) request.report(warning('empty-input', 'the input holds no rows'));
}

/** The milliseconds in one unit of the index's times. A unit that must be guessed is reported. */
export function unitOf(request: Request, index: SeriesIndex | EventIndex): number | undefined {
  const likely = timesOf(index)?.likelyUnit;
  if (index.unit || !likely) return index.unit && 1;
  if (!request.findings.some(({ code }) => code === 'unit-guessed')) request.report(likelyUnitNote(likely));
  return TIME_UNITS[likely];
}
