// What reading a series and reading events have in common.

import type { WatchOptions } from '../../base/types.js';
import type { Pacer } from '../../running/jobs/pacer.js';
import { checkTableOptions } from '../../running/series-build.js';
import { feed } from '../bytes/stream.js';
import { type EventFile, eventFile } from '../columns/events.js';
import { ColumnReader } from '../columns/reader.js';
import type { ColumnReading, RowFile } from '../columns/reading.js';
import { type SeriesFile, seriesFile } from '../columns/series.js';
import { withColumns } from '../rows/table.js';
import type { ReaderOptions } from '../sample/options.js';
import { describeSample } from '../sniffing/formats.js';
import type { Text } from '../sniffing/text.js';
import { optionsForLetters, weighed } from '../symbols/weights.js';
import { readLetters } from './symbols.js';
import { withText } from './with-text.js';

/** Returns what `finish` makes of the rows. */
export async function readRows<File extends RowFile>(
  { sample, chunks }: Text,
  options: ReaderOptions,
  kind: 'series' | 'events',
  finish: (reader: ColumnReader, reading: ColumnReading, options: ReaderOptions) => File,
): Promise<File> {
  const reading = describeSample(sample, options, kind);
  const { table } = reading;
  try {
    const reader = new ColumnReader(reading, options);
    await feed(chunks, reader, () => reader.count).finally(() => reader.release());
    reader.settle();
    return finish(reader, reading, options);
  } catch (error) {
    throw withColumns(table, error);
  }
}

export const readRowFile = <File>(
  source: unknown,
  options: WatchOptions | undefined,
  read: (text: Text, callerOptions: ReaderOptions) => Promise<File>,
): Promise<[File, Pacer, Pacer]> =>
  withText(source, options, (text, callerOptions) => {
    // Checked before the file is read, so that a typo costs no time.
    checkTableOptions(options);
    return read(text, callerOptions);
  });

export const readEvents = (
  source: unknown,
  options: WatchOptions | undefined,
): Promise<[EventFile, Pacer, Pacer]> =>
  readRowFile(source, options, (text, callerOptions) => readRows(text, callerOptions, 'events', eventFile));

async function weighedFile(text: Text, options: ReaderOptions): Promise<SeriesFile> {
  const { letters, records, notes } = await readLetters(text, optionsForLetters(options));
  return { values: weighed(letters, records, options, notes), records, notes, columns: [] };
}

/** `needsTimes` says that durations are going to be asked. */
export const readSeries = (
  source: unknown,
  options: WatchOptions | undefined,
  needsTimes = false,
): Promise<[SeriesOrEvents, Pacer, Pacer]> =>
  readRowFile(source, options, (text, callerOptions) =>
    callerOptions.weights === undefined
      ? readRows(text, { ...callerOptions, amount: undefined, needsTimes }, 'series', seriesOrEvents)
      : weighedFile(text, callerOptions),
  );

/** A series, of which the same rows can also be taken as events with amounts. That uses the series' times up. */
export type SeriesOrEvents = SeriesFile & { asEvents?(): EventFile };

function seriesOrEvents(
  reader: ColumnReader,
  reading: ColumnReading,
  options: ReaderOptions,
): SeriesOrEvents {
  // What is found about the spacing of the series says nothing about the events.
  const notes = [...reading.notes];
  const file = seriesFile(reader, reading, options);
  const hasRowTimes = reader.timeline && options.every === undefined;
  return hasRowTimes ? { ...file, asEvents: () => eventFile(reader, { ...reading, notes }) } : file;
}
