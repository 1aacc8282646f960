// The commands that look for windows. Each returns whether it found any.

import type { Count, Stretch } from '../../index.js';
import { isConditions } from '../../reading/typed.js';
import { printBed } from '../bed.js';
import { printVerdicts, type Row } from '../output.js';
import type { InputFile } from '../source.js';
import {
  type Found,
  fullTerms,
  type Listing,
  listingTerms,
  type QuestionFlags,
  type Side,
  type Subject,
} from '../subject.js';
import { withConditions } from './letters.js';
import { explainLengths } from './table.js';

/** `find` gives a part's stretches, and their length where these have no end. The limit is for each part. */
function printFound<Asked extends Listing>(
  subject: Subject<Asked>,
  { json, limit }: { json?: boolean; limit?: number },
  find: (scope: Asked) => [Iterable<Found | undefined>, number?],
): Promise<boolean> {
  function* rows(): Generator<Row> {
    for (const { scope } of subject.each()) {
      const [stretches, length = 0] = find(scope);
      let printed = 0;
      for (const found of stretches) {
        if (!found || printed++ === limit) break;
        found.end ??= found.start + length;
        const row = subject.rowOf(found as Found & Stretch);
        // BED has no rings.
        const last = (!json && subject.ringLength?.(found)) || found.end;
        if (found.end <= last) yield row;
        else
          yield* [
            { ...row, end: last },
            { ...row, start: 0, end: found.end - last },
          ];
      }
    }
  }
  return printBed(rows(), json);
}

/** Opens the file for a question with M and C, and gives what those mean in each part. */
async function openFor(
  file: InputFile,
  length: string,
  count: string,
  flags: QuestionFlags,
): Promise<[Subject<Listing>, (scope: Listing) => [number, Count]]> {
  const terms = await listingTerms(file, flags);
  const wanted = count === 'min' || count === 'max' ? count : terms.readCount(count, length);
  const subject = await terms.open(file, flags, [length], 1);
  const queryIn = (scope: Listing): [number, Count] => {
    const m = subject.lengthIn(scope, length);
    if (typeof wanted !== 'string') return [m, wanted];
    // An approximate table only bounds the extreme, but the best window has it.
    return [
      m,
      (subject.isApproximate && m ? scope.top(m, { side: wanted, limit: 1 })[0]?.ones : scope[wanted](m)) ??
        0,
    ];
  };
  return [subject, queryIn];
}

export async function has(
  file: InputFile,
  length: string,
  count: string,
  flags: QuestionFlags,
): Promise<boolean> {
  if (isConditions(count)) return withConditions('has', file, length, count, flags);
  const [subject, queryIn] = await openFor(file, length, count, flags);
  const ask = (scope: Listing): { found: boolean } => {
    const [m, c] = queryIn(scope);
    return { ...{ length: m, [subject.measure]: c }, found: scope.has(m, c) };
  };
  return printVerdicts(subject, ask, flags.json);
}

export async function locate(
  file: InputFile,
  length: string,
  count: string,
  flags: QuestionFlags & { limit?: number; merge?: boolean },
): Promise<boolean> {
  if (isConditions(count)) return withConditions('locate', file, length, count, flags);
  const [subject, queryIn] = await openFor(file, length, count, flags);
  explainLengths(subject, [length]);
  return printFound(subject, flags, (scope) => {
    const [m, c] = queryIn(scope);
    return [flags.merge ? scope.regions(m, c) : scope.matches(m, c), m];
  });
}

export async function top(
  file: InputFile,
  length: string,
  flags: QuestionFlags & { limit?: number; side?: Side },
): Promise<boolean> {
  const subject = await (await listingTerms(file, flags)).open(file, flags, [length], 1);
  explainLengths(subject, [length]);
  const { side, limit } = flags;
  return printFound(subject, flags, (scope) => [scope.top(subject.lengthIn(scope, length), { side, limit })]);
}

export async function longest(file: InputFile, text: string, flags: QuestionFlags): Promise<boolean> {
  const terms = await fullTerms(file, flags);
  const bound = terms.readMean(text);
  return printFound(await terms.open(file, flags, [], terms.lengthsOfSearch), flags, (scope) => [
    [scope.longest(bound)],
  ]);
}

/** A binary search among the lengths asks no more. */
const BISECTION_LENGTHS = 32;

export async function shortest(file: InputFile, text: string, flags: QuestionFlags): Promise<boolean> {
  const terms = await fullTerms(file, flags);
  const total = terms.readTotal(text);
  return printFound(
    await terms.open(file, flags, [], terms.lengthsOfSearch ?? BISECTION_LENGTHS),
    flags,
    (scope) => [[scope.shortest(total)]],
  );
}
