// A file's way to a series or to the times of events.
import { JumbledError } from '../../base/errors.js';
import type { TimeUnit } from '../../base/trace-types.js';
import type { WatchOptions } from '../../base/types.js';
import { Pacer } from '../../running/jobs/pacer.js';
import { wantsTable } from '../../running/series-build.js';
import { readWatchers } from '../../running/settings.js';
import { openSource } from '../bytes/source.js';
import { type Choices, readChoices, TIME_UNITS } from '../choices.js';
import type { TraceReading } from '../family.js';
import { describeSample } from '../formats.js';
import { columnsOf, type Sheet, withColumns } from '../rows/sheet.js';
import { examine, feed, isSavedIndex, unpack } from '../text.js';
import { epochUnit } from '../times/evidence.js';
import type { Timeline } from '../times/timeline.js';
import { TraceReader } from './reader.js';
import { intoSlots, isBareDuration, slotLength } from './slots.js';
import { disorderNotes, type Spacing, spacingOf } from './spacing.js';

/** What the command needs to know of a file's times, beyond what the classes show. */
export interface TimeFacts extends Pick<Spacing, 'months'> {
  /** What a duration without a unit counts in, as a number of the index's own. */
  bareUnit: number;
  /** Of plain numbers that seem to count from 1970. */
  likelyUnit?: TimeUnit;
  hasSums?: boolean;
}

export const timeFacts = new WeakMap<object, TimeFacts>();

interface TraceFile {
  notes: string[];
  columns: string[];
  facts?: TimeFacts;
}

export interface EventFile extends TraceFile {
  timeline: Timeline;
}

export interface SeriesFile extends TraceFile, Spacing {
  values: Float64Array;
  unit?: 'ms';
  label?(row: number): string;
}

/** Of the progress, where the file's size is known. */
const READING_SHARE = 0.7;

export const likelyUnitNote = (unit: TimeUnit): string =>
  `the times are plain numbers, and are taken to count ${unit} since 1970; name their unit with unit: '${unit}'`;

function factsOf(timeline: Timeline): TimeFacts {
  const { kind, isInMs, scaledBy, wholes } = timeline;
  const [first, last] = [wholes[0], wholes[wholes.length - 1]].map(epochUnit);
  return {
    bareUnit: kind === 'number' ? scaledBy : 1000,
    likelyUnit: !isInMs && first === last ? first : undefined,
  };
}

export function eventFile({ timeline: times }: TraceReader, { notes, sheet }: TraceReading): EventFile {
  const timeline = times as Timeline;
  notes.push(...disorderNotes(timeline));
  return { timeline, notes, columns: columnsOf(sheet), facts: factsOf(timeline) };
}

export function seriesFile(
  { timeline, numbers }: TraceReader,
  { notes, sheet }: TraceReading,
  choices: Choices,
): SeriesFile {
  const file = { values: numbers?.values.items as Float64Array, notes, columns: columnsOf(sheet) };
  if (!timeline) return file;
  const { every } = choices;
  const { likelyUnit } = factsOf(timeline);
  if (likelyUnit && typeof every === 'string' && !isBareDuration(every)) {
    notes.push(likelyUnitNote(likelyUnit));
    timeline.scale(TIME_UNITS[likelyUnit]);
  }
  const facts = factsOf(timeline);
  const unit = timeline.isInMs ? 'ms' : undefined;
  if (every === undefined) {
    const spacing = spacingOf(timeline, notes);
    const { labels } = timeline;
    return {
      ...file,
      ...spacing,
      unit,
      label: labels.at.bind(labels),
      facts: { ...facts, months: spacing.months },
    };
  }
  const step = slotLength(every, timeline.isInMs || timeline.length === 0, facts.bareUnit);
  const { hasSums, ...slots } = intoSlots(file.values, timeline, step, choices, notes);
  return { ...file, ...slots, unit, facts: { ...facts, hasSums } };
}

/** In a list, each value is read as a line of its own. */
export const inItsTerms = ({ isList }: Sheet, message: string): string =>
  isList ? message.replace(/\bline (?=\d)/g, 'value ') : message;

/** Returns what `finish` makes of the rows, and the pacers of the whole job and of what is left of it. */
export async function readTrace<File extends TraceFile>(
  source: unknown,
  options: WatchOptions | undefined,
  kind: 'series' | 'events',
  finish: (reader: TraceReader, reading: TraceReading, choices: Choices) => File,
): Promise<[File, Pacer, Pacer]> {
  // The source is opened first, so that it is let go of whatever fails.
  const opened = openSource(source, options?.signal);
  let sheet: Sheet | undefined;
  try {
    const choices = readChoices(options);
    wantsTable(options);
    const pacer = new Pacer(readWatchers(options));
    const share = opened.size ? READING_SHARE : 0;
    const { head, chunks } = await unpack(opened, pacer.part(0, share));
    if (isSavedIndex(head))
      throw new JumbledError(
        'BAD_INPUT',
        'the file is a saved index of 0s and 1s, and holds no numbers or times',
      );
    const text = await examine(head, chunks, choices);
    const reading = describeSample(text.sample, choices, kind);
    sheet = reading.sheet;
    const reader = new TraceReader(reading, choices);
    await feed(text.chunks, reader, () => reader.count).finally(() => reader.release());
    reader.settle();
    const file = finish(reader, reading, choices);
    file.notes = file.notes.map((note) => inItsTerms(reading.sheet, note));
    return [file, pacer, pacer.part(share, 1)];
  } catch (error) {
    if (sheet && error instanceof JumbledError) error.message = inItsTerms(sheet, error.message);
    throw withColumns(sheet, error);
  } finally {
    opened.close();
  }
}
