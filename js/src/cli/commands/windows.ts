// The commands that look for windows. Each returns whether it found any.
import {
  type Count,
  type JumbledCollection,
  parseCount,
  parseShare,
  type RecordStretch,
} from '../../index.js';
import { type Flags, openScope, type Scope } from '../input.js';
import { say, UserError } from '../messages.js';
import { print, printRows, type Row, toJson } from '../output.js';
import type { InputFile } from '../source.js';
import { explainNoWindow } from './table.js';

type Side = 'min' | 'max';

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

/** `length` is that of each match, where these have no end. */
async function printBed(
  collection: JumbledCollection,
  found: Iterable<Omit<RecordStretch, 'end'> & { end?: number }>,
  { json, limit }: Flags & { limit?: number },
  length = 0,
): Promise<boolean> {
  const warnOfName = bedNameWarner();
  let printed = 0;
  function* rows(): Generator<Row> {
    for (const stretch of found) {
      if (printed === limit) return;
      printed++;
      const row = { ...stretch, end: stretch.end ?? stretch.start + length };
      if (!json) {
        warnOfName(row.record);
        row.record ||= 'unnamed';
      }
      // BED has no rings.
      const last = collection.circular && !json ? collection.record(stretch).length : row.end;
      if (row.end <= last) yield row;
      else
        yield* [
          { ...row, end: last },
          { ...row, start: 0, end: row.end - last },
        ];
    }
  }
  await printRows(rows(), [], json);
  return printed > 0;
}

/** Before the file is read, so that a slip costs no build. */
function readCount(text: string, length: number): Count | Side {
  if (text === 'min' || text === 'max') return text;
  try {
    return parseCount(text, length);
  } catch (error) {
    throw new UserError((error as Error).message.replace(/^a count must be/, "C must be 'min' or 'max',"));
  }
}

/** An approximate table only bounds the extreme, but the best window has it. */
function countIn({ tolerance }: JumbledCollection, scope: Scope, length: number, count: Count | Side): Count {
  if (typeof count !== 'string') return count;
  return (
    (tolerance && length ? scope.top(length, { side: count, limit: 1 })[0]?.ones : scope[count](length)) ?? 0
  );
}

export async function has(file: InputFile, length: number, count: string, flags: Flags): Promise<boolean> {
  const wanted = readCount(count, length);
  const { collection, scope } = await openScope(file, flags, 1);
  const ones = countIn(collection, scope, length, wanted);
  const found = scope.has(length, ones);
  await print(`${flags.json ? toJson({ length, ones, found }) : found ? 'yes' : 'no'}\n`);
  return found;
}

export async function locate(
  file: InputFile,
  length: number,
  count: string,
  flags: Flags & { limit?: number; merge?: boolean },
): Promise<boolean> {
  const wanted = readCount(count, length);
  const { collection, scope } = await openScope(file, flags, 1);
  explainNoWindow(scope, length);
  const ones = countIn(collection, scope, length, wanted);
  return printBed(
    collection,
    flags.merge ? scope.regions(length, ones) : scope.matches(length, ones),
    flags,
    length,
  );
}

export async function top(
  file: InputFile,
  length: number,
  flags: Flags & { limit?: number; side?: Side },
): Promise<boolean> {
  const { collection, scope } = await openScope(file, flags, 1);
  explainNoWindow(scope, length);
  return printBed(collection, scope.top(length, { side: flags.side, limit: flags.limit }), flags);
}

export async function longest(file: InputFile, text: string, flags: Flags): Promise<boolean> {
  const share = parseShare(text);
  const { collection, scope } = await openScope(file, flags);
  const found = scope.longest(share);
  return printBed(collection, found ? [found] : [], flags);
}

export async function shortest(file: InputFile, ones: number, flags: Flags): Promise<boolean> {
  const { collection, scope } = await openScope(file, flags);
  const found = scope.shortest(ones);
  return printBed(collection, found ? [found] : [], flags);
}
