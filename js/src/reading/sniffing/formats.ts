// The one step that looks at a sample and decides how a file is read. A new family of formats is a folder, and
// a line here. The formats that are only named are in foreign.ts.

import { badInput } from '../../base/errors.js';
import type { FileKind } from '../../base/series-types.js';
import type { ColumnReading } from '../columns/reading.js';
import { addRecords } from '../columns/records.js';
import { bits } from '../formats/bits/describe.js';
import { type Family, FIT, type Offer, type Readings } from '../formats/family.js';
import { grammars } from '../formats/grammars/describe.js';
import { morphisms } from '../formats/grammars/describe-morphism.js';
import { jsonLines } from '../formats/json/describe.js';
import { logs } from '../formats/logs/describe.js';
import { sequences } from '../formats/sequences/describe.js';
import { tables } from '../formats/tables/describe.js';
import type { ReaderOptions } from '../sample/options.js';
import type { Sample } from '../sample/sample.js';
import { neighbourNotes } from './foreign.js';

/** Where two families fit equally well, the earlier one reads the file. */
const FAMILIES: Family[] = [sequences, jsonLines, morphisms, grammars, tables, logs, bits];

const HOLDS: Record<FileKind, string> = { symbols: '0s and 1s', series: 'numbers', events: 'times' };

/** A line has one timestamp, whichever question is asked. The format that reads more of it has found it whole. */
const isBetter = (offer: Offer<unknown>, best: Offer<unknown> | undefined): boolean =>
  offer.fit > (best?.fit ?? FIT.none) || (offer.timestampLength ?? 0) > (best?.timestampLength ?? Infinity);

function describeAnew<Kind extends FileKind>(
  sample: Sample,
  options: ReaderOptions,
  kind: Kind,
): Readings[Kind] {
  const { format } = options;
  let best: Offer<Readings[Kind]> | undefined;
  for (const family of FAMILIES) {
    if (best?.fit === FIT.marked || (format && !family.formats.includes(format))) continue;
    const offer = family[kind]?.(sample, options) as typeof best;
    if (offer && (format || isBetter(offer, best))) best = offer;
  }
  if (!best) throw badInput(`the format '${format}' holds no ${HOLDS[kind]}`, ['name another', 'format']);
  const reading = best.describe();
  if (
    options.lettersAsked !== undefined &&
    !(
      sequences.formats.includes(reading.options.format) ||
      (reading.options.format === 'morphism' && !options.weights)
    )
  )
    throw badInput(
      `a sequence of letters is needed, but the file has the format '${reading.options.format}'`,
      ['to take each character for a letter, say so', { alphabet: 'letters' }],
    );
  if (!('reader' in reading)) addRecords(reading, options);
  reading.notes.push(...neighbourNotes(sample), ...options.notes);
  const skip = Math.max(reading.options.skip ?? -1, options.skip ?? -1);
  if (skip >= 0) reading.options.skip = skip;
  return reading;
}

/** By a file's key, and then by the kind and the options. */
const earlierReadings = new WeakMap<object, Map<string, ColumnReading>>();

/** A reader adds to the notes and the options of its reading, so each gets its own. */
const copyOf = (reading: ColumnReading): ColumnReading => ({
  ...reading,
  notes: [...reading.notes],
  options: { ...reading.options },
});

export function describeSample<Kind extends FileKind>(
  sample: Sample,
  options: ReaderOptions,
  kind: Kind,
): Readings[Kind] {
  const { fileKey, needsTimes = false, ...others } = options;
  // These readings are tied to one pass through the file: to its reader's notes, or to those of the conversion.
  if (!fileKey || kind === 'symbols' || sample.jsonNotes) return describeAnew(sample, options, kind);
  const readings = earlierReadings.get(fileKey) ?? new Map<string, ColumnReading>();
  const key = JSON.stringify([kind, needsTimes, others]);
  const reading = readings.get(key) ?? describeAnew<'series' | 'events'>(sample, options, kind);
  earlierReadings.set(fileKey, readings.set(key, reading));
  return copyOf(reading) as Readings[Kind];
}
