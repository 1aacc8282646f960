// The commands that print rows of the table. Each returns whether there was a row.

import { type Flags, openScope, type Scope } from '../input.js';
import { say } from '../messages.js';
import { printRows, type Row } from '../output.js';
import type { InputFile } from '../source.js';

export const TABLE_HEADER = ['length', 'min', 'max'];
const ROWS_PER_CALL = 2 ** 16;

export const rowOf = (scope: Scope, length: number): Row => ({
  length,
  min: scope.min(length) ?? null,
  max: scope.max(length) ?? null,
});

export function explainNoWindow({ longestWindow }: { longestWindow: number }, length: number): void {
  if (length > longestWindow) say(`no window has length ${length}; the longest has ${longestWindow}`);
}

export async function range(
  file: InputFile,
  lengths: number[],
  flags: Flags & { byRecord?: boolean },
): Promise<boolean> {
  const { collection, scope } = await openScope(file, flags, lengths.length);
  for (const length of lengths) explainNoWindow(scope, length);
  function* byRecord(): Generator<Row> {
    for (const number of 'number' in scope ? [scope.number] : collection.records.keys()) {
      const view = collection.record(number);
      for (const length of lengths) yield { record: view.name, ...rowOf(view, length) };
    }
  }
  if (flags.byRecord) await printRows(byRecord(), ['record', ...TABLE_HEADER], flags.json);
  else
    await printRows(
      lengths.map((length) => rowOf(scope, length)),
      TABLE_HEADER,
      flags.json,
    );
  return lengths.some((length) => length <= scope.longestWindow);
}

/** As in the library, `to` is excluded; unlike there, it may lie past the table's end. */
export async function profile(
  file: InputFile,
  flags: Flags & { from?: number; to?: number; step?: number },
): Promise<boolean> {
  const { from = 0, step = 1 } = flags;
  const { scope } = await openScope(file, flags, ((flags.to ?? Number.POSITIVE_INFINITY) - from) / step);
  const to = Math.min(flags.to ?? Number.POSITIVE_INFINITY, scope.longestWindow + 1);
  function* rows(): Generator<Row> {
    for (let first = from; first < to; first += ROWS_PER_CALL * step) {
      const { min, max } = scope.profile({
        from: first,
        to: Math.min(to, first + ROWS_PER_CALL * step),
        step,
      });
      for (let at = 0; at < min.length; at++) yield { length: first + at * step, min: min[at], max: max[at] };
    }
  }
  explainNoWindow(scope, from);
  await printRows(rows(), TABLE_HEADER, flags.json);
  return from < to;
}
