// A column of symbols, such as rain or no rain, within `since` and `until`. The rows are read as events that are
// grouped by that column, so the times are found and bounded as they are for any other question.

import { ColumnReader } from '../columns/reader.js';
import { noTimesForBound } from '../columns/time.js';
import type { SymbolReading } from '../rows/reading.js';
import { ValueWriter } from '../rows/values.js';
import type { Column, ReaderOptions } from '../sample/options.js';
import type { Sample } from '../sample/sample.js';
import { describeSample } from '../sniffing/formats.js';
import { Contents } from '../symbols/contents.js';

export function readerWithinPeriod(
  sample: Sample,
  symbols: SymbolReading,
  options: ReaderOptions,
): SymbolReading['reader'] {
  if (!symbols.table || symbols.table.onlyColumn !== undefined) throw noTimesForBound(options);
  // Making the usual reader settles the column.
  symbols.reader(new Contents());
  const asEvents = { ...options, columns: [], by: symbols.options.column as Column, notes: [] };
  const events = describeSample(sample, asEvents, 'events');
  if (!events.time) throw noTimesForBound(options);
  return (contents) => {
    const rows = new ColumnReader(events, asEvents, { usesFastPath: false });
    return {
      read: (chunk) => rows.read(chunk),
      // No symbol is written until all times are known.
      isInRow: true,
      end() {
        rows.end();
        rows.settle();
        const { names = [], numbers = [] } = rows.records ?? {};
        let row = 0;
        const values = new ValueWriter(contents, options, () => rows.timeline?.lines.at(row) as number);
        for (; row < numbers.length; row++) values.write(names[numbers[row]]);
        values.end(symbols.notes);
        symbols.notes.push(...events.notes.filter(({ level }) => level === 'warning'));
      },
    };
  };
}
