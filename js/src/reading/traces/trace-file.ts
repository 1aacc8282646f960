// What reading a series and reading events have in common.

import type { Finding } from '../../base/diagnostics.js';
import type { TimeUnit } from '../../base/trace-types.js';
import type { WatchOptions } from '../../base/types.js';
import type { Pacer } from '../../running/jobs/pacer.js';
import { checkTableOptions } from '../../running/series-build.js';
import type { Choices } from '../choices.js';
import type { TraceReading } from '../family.js';
import { describeSample } from '../formats.js';
import { withColumns } from '../rows/sheet.js';
import { feed, type Text } from '../text.js';
import { earliestAndLatest, type Timeline } from '../times/timeline.js';
import { withText } from '../with-text.js';
import { TraceReader } from './reader.js';
import type { Spacing } from './spacing.js';

/** What the command needs to know of a file's times, beyond what the classes show. */
export interface TimeFacts extends Pick<Spacing, 'months'> {
  /** What a duration without a unit counts in, as a number of the index's own. */
  bareUnit: number;
  /** Of plain numbers that seem to count from 1970. */
  likelyUnit?: TimeUnit;
  hasSums?: boolean;
  /** The earliest and the latest time, as the file writes them. */
  first?: string;
  last?: string;
}

export const timeFacts = new WeakMap<object, TimeFacts>();

export interface TraceFile {
  notes: Finding[];
  columns: string[];
  /** Undefined where all rows are one. */
  records?: { name: string; length: number }[];
  facts?: TimeFacts;
}

export function timeFactsOf(timeline: Timeline): TimeFacts {
  const { kind, scaledBy, likelyUnit, length } = timeline;
  const [earliest, latest] = earliestAndLatest(timeline);
  const ends = length ? { first: timeline.label(earliest), last: timeline.label(latest) } : {};
  return { bareUnit: kind === 'number' ? scaledBy : 1000, likelyUnit, ...ends };
}

/** Returns what `finish` makes of the rows. */
export async function readRows<File extends TraceFile>(
  { sample, chunks }: Text,
  choices: Choices,
  kind: 'series' | 'events',
  finish: (reader: TraceReader, reading: TraceReading, choices: Choices) => File,
): Promise<File> {
  const reading = describeSample(sample, choices, kind);
  const { sheet } = reading;
  try {
    const reader = new TraceReader(reading, choices);
    await feed(chunks, reader, () => reader.count).finally(() => reader.release());
    reader.settle();
    return finish(reader, reading, choices);
  } catch (error) {
    throw withColumns(sheet, error);
  }
}

export const readTrace = <File>(
  source: unknown,
  options: WatchOptions | undefined,
  read: (text: Text, choices: Choices) => Promise<File>,
): Promise<[File, Pacer, Pacer]> =>
  withText(source, options, (text, choices) => {
    // Before the long work, so that a slip costs none.
    checkTableOptions(options);
    return read(text, choices);
  });
