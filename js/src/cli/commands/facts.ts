// The commands that describe or save a whole index.
import { type CollectionFacts, JumbledCollection } from '../../index.js';
import { type Flags, openCollection, readWith } from '../input.js';
import { say, UserError } from '../messages.js';
import { formatFacts, print, printRows, type Row, toJson } from '../output.js';
import { checkOutput, deliver, isStandardOutput } from '../save.js';
import type { InputFile } from '../source.js';
import { checkKind } from '../subject.js';
import { firstLook, inOneLine } from './describe.js';
import { complexity } from './letters.js';
import { rowOf, TABLE_HEADER } from './table.js';
import { events, sums, type TraceFlags } from './traces.js';

const SUMMARY_LENGTHS = [10, 100, 1000, 10000];

/** A proof for longer windows may need more than the longest text. */
const FIRST_LOOK_AT_WORD = 100;

/** A first look tells of the table, if that takes no longer than passes for so many lengths. */
const WORTH_OF_TABLE = 2000;

function factsOf(collection: CollectionFacts): Row {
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
    ...(collection.circular && { shape: 'circular' }),
  };
}

async function timed<Result>(job: () => Promise<Result>): Promise<[Result, number]> {
  const began = performance.now();
  return [await job(), Number(((performance.now() - began) / 1000).toFixed(3))];
}

export async function build(file: InputFile, flags: Flags & { output: string }): Promise<boolean> {
  const { output } = flags;
  checkOutput(output, file.path);
  const [written, seconds] = await timed(() =>
    deliver(output, (sink) =>
      readWith(file, flags, (source, options) => JumbledCollection.write(source, sink, options)),
    ),
  );
  const summary = formatFacts(
    { ...factsOf(written), seconds, output, savedBytes: written.savedBytes },
    flags.json,
  );
  if (isStandardOutput(output)) process.stderr.write(summary);
  else await print(summary);
  return true;
}

export async function info(file: InputFile, flags: Flags & { verify?: boolean }): Promise<boolean> {
  const collection = await openCollection(file, flags);
  if (flags.verify && collection.format !== 'saved')
    throw new UserError(`${file.name} is not a saved index, so there is nothing to verify`);
  if (flags.verify) await file.run(async () => collection.verify());
  await print(formatFacts({ ...factsOf(collection), ...(flags.verify && { verified: 'yes' }) }, flags.json));
  return true;
}

export async function summary(file: InputFile, flags: Flags & TraceFlags): Promise<boolean> {
  const description = await firstLook(file, flags);
  if (description) say(inOneLine(file, description));
  const kind = description?.kind ?? flags.as ?? 'symbols';
  checkKind(file, flags, kind);
  if (kind !== 'symbols') return (kind === 'series' ? sums : events)(file, [], flags);
  const isMorphism = description?.options.format === 'morphism';
  const lengths = SUMMARY_LENGTHS.filter(
    (each) => !isMorphism || each <= (flags.exactUpTo ?? FIRST_LOOK_AT_WORD),
  );
  if (isMorphism) return complexity(file, [1, ...lengths], flags);
  const [collection, seconds] = await timed(() =>
    openCollection(file, flags, flags.engine ? undefined : WORTH_OF_TABLE),
  );
  const { length, records, longestWindow, stats } = collection;
  const fitting = SUMMARY_LENGTHS.filter((each) => each <= longestWindow);
  const rows = (fitting.length ? fitting : [longestWindow]).map((each) => rowOf(collection, each));
  if (flags.json) {
    await print(`${toJson({ ...factsOf(collection), seconds, rows })}\n`);
    return true;
  }
  await printRows(rows, TABLE_HEADER, false);
  const input = `${length} symbols in ${records.length} record${records.length === 1 ? '' : 's'}`;
  const ms = Math.round(1000 * seconds);
  await print(
    stats.tableBytes || !longestWindow
      ? `\n${input}, read and built in ${ms} ms by ${stats.engine}; the table takes ${stats.tableBytes} bytes\n`
      : `\n${input}, read in ${ms} ms; the table would be slow to build, so each length took a pass\n`,
  );
  return true;
}
