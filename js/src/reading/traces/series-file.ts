// A series and its times, from a list or a table.
import { JumbledError } from '../../base/errors.js';
import { NumberColumn } from '../formats/numbers.js';
import { TableReader } from '../formats/table.js';
import { guessSeries } from '../guesses/series.js';
import { feed, type Text } from '../text.js';
import type { TraceChoices } from '../trace-choices.js';
import { intoSlots, type Rows, spacingOf } from './spacing.js';
import { TimeReader, withColumns } from './trace-file.js';

export interface SeriesFile extends Rows {
  notes: string[];
  columns: string[];
}

export async function readSeries({ sample, chunks }: Text, choices: TraceChoices): Promise<SeriesFile> {
  const notes: string[] = [];
  const { table, position, times, style, isDoubleSpaced } = guessSeries(sample, choices, notes);
  const { shape } = table;
  if (choices.every !== undefined && !times)
    throw Object.assign(
      new JumbledError('BAD_INPUT', 'slots need times, and no column is plainly that; choose one with time'),
      { columns: shape.names },
    );
  const numbers = new NumberColumn(style);
  const clock = times && new TimeReader(times, choices.dayFirst, notes);
  let firstBlank = 0;
  const reader: TableReader = new TableReader(shape, notes, (cells, blankRowsBefore) => {
    const { line } = reader.rows;
    // In a single column an empty row is an empty cell. In a wider table it is spacing.
    const blanks = numbers.values.length ? (isDoubleSpaced ? blankRowsBefore >> 1 : blankRowsBefore) : 0;
    if (shape.onlyColumn !== undefined)
      for (let left = blanks; left > 0; left--) numbers.push('', line - left);
    else if (blanks) firstBlank ||= line;
    if (clock && !clock.take(cells, line))
      throw reader.rows.error('the row has no time; fill it in, or choose another column with time');
    numbers.push(cells[position] ?? '', line);
  });
  await withColumns(
    shape.names,
    feed(chunks, reader, () => numbers.values.length),
  );
  numbers.end(notes);
  clock?.timeline.end();
  if (firstBlank) notes.push(`empty rows are skipped, the first above line ${firstBlank}`);
  const values = numbers.values.items;
  const rows = !clock
    ? { values }
    : choices.every === undefined
      ? spacingOf(values, clock.timeline, notes)
      : intoSlots(values, clock.timeline, choices.every, style.unknown, notes);
  return { ...rows, notes, columns: shape.names };
}
