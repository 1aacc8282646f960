// From a file's rows, or from its letters, to the values of a series, record by record.

import { allocate, checkCount, show } from '../../base/checks.js';
import type { Finding } from '../../base/diagnostics.js';
import { isBareDuration } from '../../base/numbers.js';
import { endToEnd } from '../../base/records.js';
import type { Lines } from '../rows/growing.js';
import { columnsOf } from '../rows/table.js';
import type { ReaderOptions } from '../sample/options.js';
import type { Clock } from '../timestamps/clock.js';
import { between, type Timeline, type Times } from '../timestamps/timeline.js';
import { dropOutlier } from './outliers.js';
import { lossNote, lostDigits } from './precision.js';
import type { ColumnReader } from './reader.js';
import { type ColumnReading, type RowFile, type TimeFacts, timeFactsOf } from './reading.js';
import { gathered, grouped } from './records.js';
import { intoSlots, type SlotGrid, slotLength } from './slots.js';
import { type Spacing, spacingOf } from './spacing.js';

export interface SeriesFile extends RowFile {
  /** The records end to end, with an unknown value between each two. */
  values: Float64Array;
  times?: RowTimes;
  /** For a series that turns out to be rounded: the warning, if digits that matter are lost. */
  lossNotes?(): Finding[];
}

interface RecordRows extends Spacing {
  values: Float64Array;
  label?(row: number): string;
  hasSums?: boolean;
  /** The time of its first row or slot, and whether the later ones are earlier. */
  first?: number;
  isFalling?: boolean;
  /** Its rows among the file's, unless it has them all. */
  rows?: Uint32Array;
}

function arrange(
  values: Float64Array,
  times: Times | undefined,
  slots: SlotGrid | undefined,
  options: ReaderOptions,
  notes: Finding[],
): RecordRows {
  if (!times) return { values };
  if (slots) return intoSlots(values, times, slots, options, notes);
  return {
    values,
    ...(times.faultyRow ? { uneven: times.faultyRow } : spacingOf(times, notes)),
    label: times.label,
    first: times.wholes[0],
    isFalling: times.wholes[1] < times.wholes[0],
  };
}

function timesOf(timeline: Timeline, rows: Uint32Array): Times {
  const { kind, isInMs, scaledBy, hasZone, firstYear, wholes, billionths, faultyRow } = timeline;
  const own = { wholes: gathered(wholes, rows), billionths: billionths && gathered(billionths, rows) };
  return {
    ...{ kind, isInMs, scaledBy, hasZone, firstYear, faultyRow, length: rows.length, ...own },
    between: (a, b) => between(own, a, b),
    label: (row) => timeline.label(rows[row]),
    describe: (row) => timeline.describe(rows[row]),
    mark: (row, finding) => timeline.mark(rows[row], finding),
  };
}

/** Of the findings with one code, only the first record's is kept, with the number of others. */
function addRecordNotes(notes: Finding[], byRecord: [name: string, note: Finding][]): void {
  const byCode = new Map<string, { name: string; note: Finding; others: number }>();
  for (const [name, note] of byRecord) {
    const first = byCode.get(note.code);
    if (first) first.others++;
    else byCode.set(note.code, { name, note, others: 0 });
  }
  for (const { name, note, others } of byCode.values())
    notes.push({
      ...note,
      cause: `in record ${show(name)}${others ? `, as in ${others} more` : ''}, ${note.cause}`,
    });
}

/** Records have one spacing only if all have the same. */
function commonSpacing(all: RecordRows[], names: string[]): Spacing {
  const first = all.find(({ step, months, uneven }) => step ?? months ?? uneven);
  const { step, months } = first ?? {};
  const uneven = all.find((each) => each.uneven)?.uneven;
  const other = all.findIndex(
    (each) => (each.step ?? each.months) && (each.step !== step || each.months !== months),
  );
  return uneven ? { uneven } : other < 0 ? { step, months } : { uneven: `record ${show(names[other])}` };
}

function joinedValues(all: RecordRows[]): Float64Array {
  if (all.length === 1) return all[0].values;
  const { starts, length } = endToEnd(
    all.map(({ values }) => values),
    1,
  );
  checkCount('values', length);
  const joined = allocate(Float64Array, length).fill(Number.NaN);
  for (const [at, { values }] of all.entries()) joined.set(values, starts[at]);
  return joined;
}

/** Without `lines`, the values are slots. */
function lossIn(
  { values, rows, label }: RecordRows,
  lines: Lines | undefined,
  options: ReaderOptions,
): Finding | undefined {
  const loss = lostDigits(values);
  if (!loss) return undefined;
  if (!lines) return lossNote(values, loss, (slot) => `at ${label?.(slot)}`);
  const lineOf = (at: number): number => lines.at(rows?.[at] ?? at);
  const note = lossNote(values, loss, (at) => `on ${lines.name(lineOf(at))}`);
  return lines.mark(lineOf(loss.first), {
    ...note,
    advice: dropOutlier(values, values[loss.largest], options),
  });
}

export function seriesFile(
  { timeline, numbers, records, start: since }: ColumnReader,
  { notes, table }: ColumnReading,
  options: ReaderOptions,
): SeriesFile {
  const values = numbers?.values.items as Float64Array;
  const { every } = options;
  if (typeof every === 'string' && !isBareDuration(every)) timeline?.assumeUnit();
  const facts = timeline && timeFactsOf(timeline);
  const step =
    timeline && facts && every !== undefined
      ? slotLength(every, timeline.isInMs || timeline.length === 0, facts.bareUnit)
      : undefined;
  const slots = step === undefined ? undefined : { step, start: since };
  const grouping = records && grouped(records);
  const byRecord: [string, Finding][] = [];
  let [start, count] = [0, 0];
  const all = grouping?.records.map((record) => {
    const rows = grouping.rows.subarray(start, start + record.length);
    start += record.length;
    const own: Finding[] = [];
    const arranged = arrange(
      gathered(values, rows),
      timeline && timesOf(timeline, rows),
      slots,
      options,
      own,
    );
    record.length = arranged.values.length;
    count += record.length;
    checkCount('slots', count);
    for (const note of own) byRecord.push([record.name, note]);
    return { ...arranged, rows };
  }) ?? [arrange(values, timeline, slots, options, notes)];
  addRecordNotes(notes, byRecord);
  const common = commonSpacing(all, records?.names ?? []);
  return {
    values: joinedValues(all),
    records: grouping?.records,
    notes,
    columns: columnsOf(table),
    lossNotes() {
      if (notes.some(({ code }) => code === 'missing-code')) return [];
      const lines = step === undefined ? numbers?.lines : undefined;
      for (const record of all) {
        const note = lossIn(record, lines, options);
        if (note) return [note];
      }
      return [];
    },
    times: timeline && rowTimes(all, common, timeline.isInMs),
    facts: facts && {
      ...facts,
      hasSums: all.some(({ hasSums }) => hasSums),
      localTimeOf: localTimes(all, facts.clock),
    },
  };
}

function localTimes(all: RecordRows[], { periods: [{ offset }] }: Clock): TimeFacts['localTimeOf'] {
  const lines = all.map(({ first = 0, step = 0, isFalling }) => [first + offset, isFalling ? -step : step]);
  return (record, row) => lines[record][0] + row * lines[record][1];
}

/** The result keeps none of the values alive. A record with one row gets the step of the other records. */
function rowTimes(all: RecordRows[], common: Spacing, isInMs: boolean): RowTimes {
  const texts = all.map(({ label }) => label);
  const usual = { step: all.find(({ step }) => step)?.step };
  const spacings = all.map(({ values, step, months, uneven }) =>
    values.length > 1 ? { step, months, uneven } : usual,
  );
  return { unit: isInMs ? 'ms' : undefined, ...lookUps(texts, spacings, common) };
}

const lookUps = (texts: RecordRows['label'][], spacings: Spacing[], common: Spacing): RowTimes => ({
  spacingOf: (record) => spacings[record ?? -1] ?? common,
  label: (record, row) => texts[record]?.(row) as string,
});

/** What is known of the rows' times. @internal */
export interface RowTimes {
  unit?: 'ms';
  /** The spacing of one record, or with undefined of all. */
  spacingOf?(record: number | undefined): Spacing;
  label?(record: number, row: number): string;
}
