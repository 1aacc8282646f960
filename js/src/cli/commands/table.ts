// The commands that print rows of the table. Each returns whether there was a row.

import { tidy } from '../../base/numbers.js';
import { say } from '../messages.js';
import { printByPart, type Row } from '../output.js';
import type { InputFile } from '../source.js';
import { fullTerms, type Listing, type QuestionFlags, type Scope, type Subject } from '../subject.js';

export const TABLE_HEADER = ['length', 'min', 'max'];
const ROWS_PER_CALL = 2 ** 16;

const cell = (bound: number | undefined): number | null => (bound === undefined ? null : tidy(bound));

export const rowOf = (scope: Listing, length: number): Row => ({
  length,
  min: cell(scope.min(length)),
  max: cell(scope.max(length)),
});

export function explainNoWindow({ longestWindow }: { longestWindow: number }, length: number): void {
  if (length > longestWindow) say(`no window has length ${length}; the longest has ${longestWindow}`);
}

/** Records that are asked in turn may differ in the rows that a duration means. */
export function explainLengths<Asked extends Listing>(subject: Subject<Asked>, texts: string[]): void {
  const { whole, columns } = subject;
  if (columns.length && 'uneven' in whole && whole.uneven) return;
  for (const text of texts) explainNoWindow(whole, subject.lengthIn(whole, text));
}

export async function range(file: InputFile, texts: string[], flags: QuestionFlags): Promise<boolean> {
  const subject = await (await fullTerms(file, flags)).open(file, flags, texts, texts.length);
  explainLengths(subject, texts);
  let hasWindow = false;
  const rowsOf = (scope: Scope): Row[] => {
    const rows = texts.map((text) => rowOf(scope, subject.lengthIn(scope, text)));
    hasWindow ||= rows.some(({ max }) => max !== null);
    return rows;
  };
  await printByPart(subject, TABLE_HEADER, rowsOf, flags.json);
  return hasWindow;
}

/** As in the library, `to` is excluded; unlike there, it may lie past the table's end. */
export async function profile(
  file: InputFile,
  flags: QuestionFlags & { from?: number; to?: number; step?: number },
): Promise<boolean> {
  const { from = 0, to: stop = (flags.exactUpTo ?? Number.POSITIVE_INFINITY) + 1, step = 1 } = flags;
  const longest = flags.to === undefined ? [] : [String(Math.max(0, stop - 1))];
  const subject = await (await fullTerms(file, flags)).open(file, flags, longest, (stop - from) / step);
  let hasRow = false;
  function* rowsOf(scope: Scope): Generator<Row> {
    const to = Math.min(stop, scope.longestWindow + 1);
    for (let first = from; first < to; first += ROWS_PER_CALL * step) {
      const { min, max } = scope.profile({
        from: first,
        to: Math.min(to, first + ROWS_PER_CALL * step),
        step,
      });
      hasRow = true;
      for (let at = 0; at < min.length; at++)
        yield { length: first + at * step, min: tidy(min[at]), max: tidy(max[at]) };
    }
  }
  explainNoWindow(subject.whole, from);
  await printByPart(subject, TABLE_HEADER, rowsOf, flags.json);
  return hasRow;
}
