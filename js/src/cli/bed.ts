// Stretches as lines of BED.
import { say } from './messages.js';
import { printRows, type Row } from './output.js';

/** Returns whether there was a row. */
export async function printBed(rows: Iterable<Row>, isJson: boolean | undefined): Promise<boolean> {
  let [hasRow, hasWarned] = [false, false];
  function* named(): Generator<Row> {
    for (const row of rows) {
      hasRow = true;
      if (!isJson && !hasWarned && /^(#|track|browser)/.test(row.record as string)) {
        hasWarned = true;
        say(
          `BED readers such as bedtools drop lines that begin with #, track or browser; rename the record '${row.record}'`,
        );
      }
      if (!isJson) row.record ||= 'unnamed';
      yield row;
    }
  }
  await printRows(named(), [], isJson);
  return hasRow;
}
