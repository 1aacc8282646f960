// Each command returns whether it found what was asked for.
import type { JumbledCollection, ReadOptions } from '../index.js';
import type { Count } from './arguments.js';
import { openCollection, sequenceFileOf } from './input.js';
import { say, UserError } from './messages.js';
import { formatFacts, print, printRows, type Row, toJson } from './output.js';
import { checkTarget, isStandardOutput, saveFile } from './save.js';

export interface Flags extends ReadOptions {
  json?: boolean;
}

const TABLE_HEADER = ['length', 'min', 'max'];
const SUMMARY_LENGTHS = [10, 100, 1000, 10000];
const ROWS_PER_CALL = 2 ** 16;

function rowOf(collection: JumbledCollection, length: number): Row {
  return { length, min: collection.min(length) ?? null, max: collection.max(length) ?? null };
}

function explainNoWindow({ longestWindow }: JumbledCollection, length: number): void {
  if (length > longestWindow) say(`no window has length ${length}; the longest has ${longestWindow}`);
}

/** An approximate table only bounds the extreme, so this steps inward until a window has the count. */
function exactExtreme(collection: JumbledCollection, m: number, side: 'min' | 'max'): number | undefined {
  let count = collection[side](m);
  while (collection.tolerance && count !== undefined && !collection.find(m, count))
    count += side === 'min' ? 1 : -1;
  return count;
}

/** Warns once of a record whose lines readers of BED take for comments. */
function bedNameWarner(): (name: string) => void {
  let hasWarned = false;
  return (name) => {
    if (hasWarned || !/^(#|track|browser)/.test(name)) return;
    hasWarned = true;
    say(
      `BED readers such as bedtools drop lines that begin with #, track or browser; rename the record '${name}'`,
    );
  };
}

function factsOf(collection: JumbledCollection): Row {
  const { records, length, unknown, ones, longestWindow, tolerance, stats } = collection;
  const { grammar, ...sizes } = stats;
  const entropy = Number(collection.entropy.toFixed(6));
  return {
    records: records.length,
    length,
    unknown,
    ones,
    entropy,
    longestWindow,
    tolerance,
    ...sizes,
    ...grammar,
  };
}

async function timedOpen(file: string, flags: Flags): Promise<[JumbledCollection, number]> {
  const began = performance.now();
  return [await openCollection(file, flags), Number(((performance.now() - began) / 1000).toFixed(3))];
}

export async function range(file: string, lengths: number[], flags: Flags): Promise<boolean> {
  const collection = await openCollection(file, flags);
  for (const length of lengths) explainNoWindow(collection, length);
  await printRows(
    lengths.map((length) => rowOf(collection, length)),
    TABLE_HEADER,
    flags.json,
  );
  return lengths.some((length) => length <= collection.longestWindow);
}

export async function has(file: string, length: number, ones: number, flags: Flags): Promise<boolean> {
  const collection = await openCollection(file, flags);
  const found = collection.has(length, ones);
  await print(`${flags.json ? toJson({ length, ones, found }) : found ? 'yes' : 'no'}\n`);
  return found;
}

export async function locate(
  file: string,
  length: number,
  count: Count,
  flags: Flags & { limit?: number },
): Promise<boolean> {
  const collection = await openCollection(file, flags);
  explainNoWindow(collection, length);
  const ones = typeof count === 'number' ? count : (exactExtreme(collection, length, count) ?? 0);
  const matches = collection.matches(length, ones);
  let printed = 0;
  const warnOfName = bedNameWarner();
  function* rows(): Generator<Row> {
    for (const { record, start } of matches) {
      if (printed === flags.limit) return;
      printed++;
      if (!flags.json) warnOfName(record);
      yield { record: record || (flags.json ? '' : 'unnamed'), start, end: start + length };
    }
  }
  await printRows(rows(), [], flags.json);
  return printed > 0;
}

/** As in the library, `to` is excluded; unlike there, it may lie past the table's end. */
export async function profile(
  file: string,
  flags: Flags & { from?: number; to?: number; step?: number },
): Promise<boolean> {
  const collection = await openCollection(file, flags);
  const { from = 0, step = 1 } = flags;
  const to = Math.min(flags.to ?? Number.POSITIVE_INFINITY, collection.longestWindow + 1);
  function* rows(): Generator<Row> {
    for (let first = from; first < to; first += ROWS_PER_CALL * step) {
      const { min, max } = collection.profile({
        from: first,
        to: Math.min(to, first + ROWS_PER_CALL * step),
        step,
      });
      for (let at = 0; at < min.length; at++) yield { length: first + at * step, min: min[at], max: max[at] };
    }
  }
  explainNoWindow(collection, from);
  await printRows(rows(), TABLE_HEADER, flags.json);
  return from < to;
}

export async function build(file: string, flags: Flags & { output: string }): Promise<boolean> {
  const { output } = flags;
  const isPrinted = isStandardOutput(output);
  if (!isPrinted) checkTarget(output, file === '-' ? [0] : [file, sequenceFileOf(file) ?? file]);
  const [collection, seconds] = await timedOpen(file, flags);
  const bytes = collection.save();
  if (!isPrinted) await saveFile(output, bytes);
  else if (!(await print(bytes)))
    throw new UserError('cannot write the index: its reader has closed the pipe');
  const summary = formatFacts(
    { ...factsOf(collection), seconds, output, savedBytes: bytes.length },
    flags.json,
  );
  if (isPrinted) process.stderr.write(summary);
  else await print(summary);
  return true;
}

export async function info(file: string, flags: Flags): Promise<boolean> {
  await print(formatFacts(factsOf(await openCollection(file, flags)), flags.json));
  return true;
}

export async function summary(file: string, flags: Flags): Promise<boolean> {
  const [collection, seconds] = await timedOpen(file, flags);
  const { length, records, longestWindow, stats } = collection;
  const fitting = SUMMARY_LENGTHS.filter((each) => each <= longestWindow);
  const rows = (fitting.length ? fitting : [longestWindow]).map((each) => rowOf(collection, each));
  if (flags.json) {
    await print(`${toJson({ ...factsOf(collection), seconds, rows })}\n`);
    return true;
  }
  await printRows(rows, TABLE_HEADER, false);
  const input = `${length} symbols in ${records.length} record${records.length === 1 ? '' : 's'}`;
  await print(
    `\n${input}, read and built in ${Math.round(1000 * seconds)} ms by ${stats.engine}; the table takes ${stats.tableBytes} bytes\n`,
  );
  return true;
}
