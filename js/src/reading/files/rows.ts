// What reading a series and reading events have in common.

import type { WatchOptions } from '../../base/types.js';
import type { Pacer } from '../../running/jobs/pacer.js';
import { checkTableOptions } from '../../running/series-build.js';
import { feed } from '../bytes/stream.js';
import { type EventFile, eventFile } from '../columns/events.js';
import { TraceReader } from '../columns/reader.js';
import type { TraceFile, TraceReading } from '../columns/reading.js';
import { type SeriesFile, seriesFile } from '../columns/series.js';
import { withColumns } from '../rows/sheet.js';
import type { Choices } from '../sample/choices.js';
import { describeSample } from '../sniffing/formats.js';
import type { Text } from '../sniffing/text.js';
import { choicesOfLetters, weighed } from '../symbols/weights.js';
import { readLetters } from './symbols.js';
import { withText } from './with-text.js';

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

export const readEvents = (
  source: unknown,
  options: WatchOptions | undefined,
): Promise<[EventFile, Pacer, Pacer]> =>
  readTrace(source, options, (text, choices) => readRows(text, choices, 'events', eventFile));

async function weighedFile(text: Text, choices: Choices): Promise<SeriesFile> {
  const { letters, records, notes } = await readLetters(text, choicesOfLetters(choices));
  return { values: weighed(letters, records, choices, notes), records, notes, columns: [] };
}

export const readSeries = (
  source: unknown,
  options: WatchOptions | undefined,
): Promise<[SeriesFile, Pacer, Pacer]> =>
  readTrace(source, options, (text, choices) =>
    choices.weights === undefined
      ? readRows(text, choices, 'series', seriesFile)
      : weighedFile(text, choices),
  );
