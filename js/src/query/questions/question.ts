// The shape of a question, and the steps that several questions share.

import { badArgument, show } from '../../base/checks.js';
import { type Finding, warning } from '../../base/diagnostics.js';
import type { Records } from '../../base/records.js';
import type { Stretch } from '../../index.js';
import { type Answer, type Row, tableOf } from '../core/answer.js';
import type { DataKind, Flags } from '../core/flags.js';
import type { Interval } from '../core/region.js';
import type { Request } from '../core/request.js';
import { type Selection, tableByItem } from '../core/selection.js';
import type { Target } from '../core/target.js';

export interface Question {
  name: string;
  /** One line for the help. */
  summary: string;
  /** What it can be asked of. */
  kinds: DataKind[];
  /** After FILE: each as the help shows it, such as `<M>` or `[M...]`, with what it means. */
  parameters?: Record<string, string>;
  /** Words after `jumbled`, with what they give. */
  examples: Record<string, string>;
  /** Whether it tells of the file itself, and so also prints findings that are only information. */
  printsInfo?: boolean;
  /** Where the kind depends on more than the file. Undefined leaves it to the file. */
  kindOf?(request: Request, words: string[]): DataKind | undefined | Promise<DataKind | undefined>;
  /** Every finding is reported before this returns, so that `strict` can hold back all of the answer. */
  answer(request: Request, words: string[], kind: DataKind, write: Sink): Promise<Answer>;
}

/** Takes the bytes of the file that `--output` names. */
export type Sink = (bytes: Uint8Array) => Promise<void>;

export function refuseZero(...lengths: string[]): void {
  const zero = lengths.find((text) => Number.parseFloat(text) === 0);
  if (zero !== undefined) throw badArgument('a length', 'at least 1', zero);
}

export function reportNoWindow(request: Request, { longestWindow }: Target, length: number): void {
  if (length > longestWindow)
    request.report(warning('no-window', `no window has length ${length}; the longest has ${longestWindow}`));
}

/** Refuses a length that has no meaning, and reports one that is too long. */
export function checkLengths(request: Request, { whole, columns }: Selection<Target>, texts: string[]): void {
  // Records that are asked in turn may differ in the rows that a duration means.
  if (columns.length && 'uneven' in whole.view && whole.view.uneven) return;
  for (const text of texts) reportNoWindow(request, whole, whole.lengthOf(text));
}

/** A prefix that holds every window of a morphism's word still has only the first places at which each occurs. */
export function reportPositionsInPrefix(request: Request): void {
  const isChosenHere = request.flags.exactUpTo === undefined;
  if (isChosenHere && request.findings.some(({ code }) => code === 'prefix-proved'))
    request.report(
      warning(
        'prefix-listed',
        'the word is infinite, and only a prefix that has each kind of window is listed',
        ['choose its length', 'prefix'],
      ),
    );
}

/** Of a name that BED readers take for a comment or a header. */
export function bedNameFindings(records: Records): Finding[] {
  const dropped = records.find(({ name }) => /^(#|track|browser)/.test(name));
  const cause = 'BED readers such as bedtools drop lines that begin with #, track or browser';
  return dropped ? [warning('bed-name', cause, [`rename the record ${show(dropped.name)}`])] : [];
}

/** Lines of BED: the rows of each item in turn, up to the limit for each. */
export function bedAnswer<Item extends { interval?: Interval }>(
  request: Request,
  { index, whole, each }: Selection<Item> & { index: { records: Records } },
  rowsOf: (item: Item) => Iterable<Row>,
): Answer {
  const { json } = request.flags;
  if (!json)
    request.report(
      ...bedNameFindings(whole.interval ? [index.records[whole.interval.record]] : index.records),
    );
  function* rows(): Generator<Row> {
    for (const item of each())
      for (const row of rowsOf(item)) {
        if (!json) row.record ||= 'unnamed';
        yield row;
      }
  }
  return { blocks: [tableOf(rows())] };
}

/** The first `limit` stretches as rows. BED has no rings, so a stretch across the origin is two lines. */
export function* bedRows<Item extends Stretch>(
  target: { rowOf(found: Item): Row; ringLength?(found: Item): number | undefined },
  stretches: Iterable<Item | undefined>,
  { json, limit }: Pick<Flags, 'json' | 'limit'>,
): Generator<Row> {
  let count = 0;
  for (const found of stretches) {
    if (!found || count++ === limit) return;
    const row = target.rowOf(found);
    const last = (!json && target.ringLength?.(found)) || found.end;
    if (found.end <= last) yield row;
    else
      yield* [
        { ...row, end: last },
        { ...row, start: 0, end: found.end - last },
      ];
  }
}

/** Yes or no, alone or for each item. `ask` gives the question with its answer, which is what JSON shows. */
export function verdicts<Item extends { place: Row }>(
  { flags }: Request,
  selection: Selection<Item>,
  ask: (item: Item) => { found: boolean },
): Answer {
  if (selection.columns.length === 0) {
    const json = ask(selection.whole);
    return { blocks: [json.found ? 'yes\n' : 'no\n'], json, isFound: json.found };
  }
  const [yes, no] = flags.json ? [true, false] : ['yes', 'no'];
  const rowsOf = (item: Item): Row[] => [{ found: ask(item).found ? yes : no }];
  return { blocks: [tableByItem(selection, ['found'], rowsOf, ({ found }) => found === yes)] };
}
