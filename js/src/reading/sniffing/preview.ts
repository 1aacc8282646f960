// Runs the real reader on the sample, to show its first rows as understood and to hear what the reader has to say.

import { spread } from '../../base/arrays.js';
import { type Finding, info, publish } from '../../base/diagnostics.js';
import { JumbledError } from '../../base/errors.js';
import type { FileFormat } from '../../base/formats.js';
import type { Description } from '../../base/reading-types.js';
import type { FileKind } from '../../base/series-types.js';
import { CR, LF, lineEnd } from '../bytes/encoding.js';
import { eventFile } from '../columns/events.js';
import { ColumnReader } from '../columns/reader.js';
import type { ColumnReading } from '../columns/reading.js';
import { seriesFile } from '../columns/series.js';
import type { Readings } from '../formats/family.js';
import type { SymbolReading } from '../rows/reading.js';
import { isNamedField, knownCells, offeredColumns, type SampledTable, typeOf } from '../rows/table.js';
import type { ReaderOptions } from '../sample/options.js';
import { areMostly, type Sample } from '../sample/sample.js';
import { BitWriter } from '../symbols/bit-writer.js';
import { Contents } from '../symbols/contents.js';
import { optionsForLetters, readWeights, weigher } from '../symbols/weights.js';
import { inIso } from '../timestamps/calendar.js';
import { DAY_ORDERS } from '../timestamps/day-order.js';
import { isDateOrClock } from '../timestamps/recognise.js';
import { describeSample } from './formats.js';

export interface Preview {
  reading: Readings[FileKind];
  description: Description;
  /** What stops the sample from being read. */
  refusal?: JumbledError;
}

const ROWS_SHOWN = 5;
const SYMBOLS_SHOWN = 60;
/** A log's later fields are its message. */
const FIELDS_SHOWN = 20;

/** Keeps as text what a reader writes. */
class Transcript extends Contents {
  text = '';
  override readonly writer: BitWriter;

  constructor() {
    super();
    const add = (symbols: () => string): void => this.#add(symbols);
    this.writer = new (class extends BitWriter {
      override write(bits: number, count: number): void {
        super.write(bits, count);
        add(() => Array.from({ length: count }, (_, at) => (bits >>> at) & 1).join(''));
      }
    })();
  }

  override skipUnknown(count: number): void {
    super.skipUnknown(count);
    this.#add(() => '?'.repeat(Math.min(count, SYMBOLS_SHOWN)));
  }

  #add(symbols: () => string): void {
    if (this.text.length < SYMBOLS_SHOWN) this.text += symbols();
  }
}

function previewSymbols(
  sample: Sample,
  reading: SymbolReading,
  rows: Description['rows'],
  transcript = new Transcript(),
): void {
  const { bytes, isWhole } = sample;
  if (reading.firstRows) {
    rows.push(...reading.firstRows().slice(0, ROWS_SHOWN));
    return;
  }
  const reader = reading.reader(transcript);
  const addRow = (line: number): void => {
    const { text } = transcript;
    if (text && rows.length < ROWS_SHOWN)
      rows.push(
        text === '?'
          ? { line }
          : { line, value: text.length === 1 ? Number(text) : text.slice(0, SYMBOLS_SHOWN) },
      );
    if (rows.length < ROWS_SHOWN) transcript.text = '';
  };
  let [at, line] = [0, 1];
  for (; at < bytes.length && rows.length < ROWS_SHOWN; line++) {
    const end = lineEnd(bytes, at);
    // With one kind of line end, a reader need not wait to see what follows it.
    reader.read(bytes.subarray(at, end));
    if (end < bytes.length || isWhole) reader.read(Uint8Array.of(LF));
    at = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
    addRow(line);
  }
  reader.read(bytes.subarray(at));
  if (isWhole) reader.end();
}

/** The first letters of the first line, each as a row. */
function weighedRows(
  sample: Sample,
  reading: SymbolReading,
  { weights, matchCase }: ReaderOptions,
): Description['rows'] {
  const [lines, transcript]: [Description['rows'], Transcript] = [[], new Transcript()];
  previewSymbols(sample, reading, lines, transcript);
  const { letters, records } = transcript;
  if (!letters || lines.length === 0) return [];
  const weigh = weigher(letters.kind, readWeights(weights, matchCase), matchCase);
  const { line, value } = lines[0];
  const first = letters.read(0, 0, records.length && Math.min(ROWS_SHOWN, String(value).length));
  return Array.from(first, weigh).map((weight) =>
    Number.isNaN(weight) ? { line } : { line, value: weight },
  );
}

function rowsOf({ timeline, numbers, count }: ColumnReader): Description['rows'] {
  const length = Math.min(ROWS_SHOWN, count, timeline?.length ?? count, numbers?.values.length ?? count);
  return Array.from({ length }, (_, row) => {
    const value = numbers?.values.items[row];
    const time =
      timeline?.isInMs && !Number.isNaN(timeline.wholes[row])
        ? inIso(timeline.kind, timeline.wholes[row], timeline.billionths?.[row] ?? 0)
        : timeline?.texts.at(row);
    return {
      line: (timeline ?? numbers)?.lines.at(row) as number,
      ...(time && { time }),
      ...(Number.isFinite(value) && { value }),
    };
  });
}

function previewColumns(
  sample: Sample,
  reading: ColumnReading,
  options: ReaderOptions,
  rows: Description['rows'],
): void {
  // Only a caller that goes on to read the file needs WebAssembly anyway. `describe` alone works without it.
  const reader = new ColumnReader(reading, options, { usesFastPath: options.fileKey !== undefined });
  const { timeline, numbers } = reader;
  try {
    reader.read(sample.bytes);
    if (sample.isWhole) reader.end();
    else reader.close();
    // Before settling, which moves times that have no year.
    rows.push(...rowsOf(reader));
    if (sample.isWhole) reader.settle();
    else if (reading.time?.isOrderOpen)
      reading.notes.push(
        info(
          'day-order-open',
          'the first rows may have the day or the month first, unless a later one settles it',
          ...DAY_ORDERS,
        ),
      );
    else reader.noteRows();
    if (reading.isEvents) eventFile(reader, reading);
    else if (sample.isWhole || options.every === undefined) seriesFile(reader, reading, options);
  } finally {
    reader.release();
    reader.close();
    if (rows.length === 0) rows.push(...rowsOf(reader));
    reading.options.decimal = numbers?.mark;
    if (reading.time?.isOrderOpen) reading.options.dayFirst = timeline?.isDayFirst;
  }
}

function columnsOf(reading: Readings[FileKind]): Description['columns'] {
  const { table } = reading;
  const times = 'time' in reading ? (reading.time?.columns ?? []) : [];
  const isShown = (of: SampledTable, at: number): boolean =>
    of.options.format !== 'log' || at < FIELDS_SHOWN || isNamedField(of, at);
  const typeIn = (of: SampledTable, at: number): Description['columns'][number]['type'] =>
    times.includes(at) || areMostly(spread(knownCells(of, at), ROWS_SHOWN), isDateOrClock)
      ? 'time'
      : typeOf(of, at);
  if (!table) return reading.columns ?? [];
  return offeredColumns(table)
    .filter((at) => isShown(table, at))
    .map((at) => ({ name: table.names[at], type: typeIn(table, at) }));
}

/** The options that are never guessed stay as they are given. */
function givenOptions(
  { unknown, matchCase, missing, every, combine, weights, since, until }: ReaderOptions,
  kind: FileKind,
): Description['options'] {
  return {
    missing: missing.length ? missing : undefined,
    since,
    until,
    unknown: unknown === 'split' ? undefined : unknown,
    ...((kind === 'symbols' || weights) && matchCase && { matchCase }),
    ...(kind === 'series' && { every, combine, weights }),
  };
}

/** The description of a file that has no rows to show, such as a saved index. */
export function descriptionOf(format: FileFormat, notes: Finding[] = []): Description {
  return { kind: 'symbols', options: { format }, columns: [], rows: [], ...publish(notes) };
}

export function preview(sample: Sample, callerOptions: ReaderOptions, kind: FileKind): Preview {
  const isWeighed = kind === 'series' && callerOptions.weights !== undefined;
  const reading = isWeighed
    ? describeSample(sample, optionsForLetters(callerOptions), 'symbols')
    : describeSample(sample, callerOptions, kind);
  const rows: Description['rows'] = [];
  let refusal: JumbledError | undefined;
  try {
    if (!('reader' in reading)) previewColumns(sample, reading, callerOptions, rows);
    else if (isWeighed) rows.push(...weighedRows(sample, reading, callerOptions));
    else previewSymbols(sample, reading, rows);
  } catch (error) {
    if (!(error instanceof JumbledError)) throw error;
    // A bound is wrong only for these times, and says nothing against reading the file as this kind.
    if (error.code === 'BAD_ARGUMENT' && !/^(since|until)$/.test(error.explanation.subject ?? ''))
      throw error;
    refusal = error;
  }
  const notes = [...reading.notes];
  if (refusal)
    notes.push({ ...refusal.explanation, code: 'unreadable', level: 'warning', line: refusal.line });
  const options = Object.entries({ ...reading.options, ...givenOptions(callerOptions, kind) }).filter(
    ([, value]) => value !== undefined,
  );
  const description = {
    kind,
    options: Object.fromEntries(options),
    get columns() {
      return columnsOf(reading);
    },
    rows,
    ...publish(notes),
  };
  return { reading, description, refusal };
}
