// From FILE to a collection.
import { readFile } from 'node:fs/promises';
import {
  type CollectionFacts,
  JumbledCollection,
  JumbledError,
  type ReadOptions,
  type RePairFiles,
} from '../index.js';
import { flagOf, say, systemCause, UserError, withFlags } from './messages.js';
import { type InputFile, sequenceFileOf } from './source.js';

export interface Flags extends ReadOptions {
  json?: boolean;
}

const BUILD_FLAGS = [
  'engine',
  'listing',
  'layout',
  'tolerance',
  'ones',
  'unknown',
  'alphabet',
  'matchCase',
  'column',
  'header',
  'separator',
  'skip',
  'missing',
] as const;

async function readRePair(path: string, sequencePath: string): Promise<RePairFiles> {
  const rules = await readFile(path);
  const sequence = await readFile(sequencePath).catch((error) => {
    throw new UserError(`${path} needs ${sequencePath} beside it: ${systemCause(error)}`);
  });
  return { rules, sequence };
}

function warn(collection: CollectionFacts): void {
  for (const note of collection.notes) say(withFlags(note));
  const names = new Set<string>();
  const repeated = collection.records.find(({ name }) => names.size === names.add(name).size);
  if (repeated) say(`several records are named '${repeated.name}'; each is indexed on its own`);
  if (collection.length === 0) say('the input holds no symbols');
  if (collection.tolerance) {
    say(
      `answers are approximate: min and max are outer bounds, within ${collection.tolerance} of the window's length`,
    );
  }
}

const OTHER_COMMANDS = {
  series: 'this looks like a series of numbers, for `jumbled sums`',
  events: 'this looks like the times of events, for `jumbled events`',
};

type Read<Result> = (
  source: AsyncIterable<Uint8Array> | RePairFiles,
  options: ReadOptions,
) => Promise<Result>;

async function readSymbols<Result>(
  file: InputFile,
  options: ReadOptions,
  read: Read<Result>,
): Promise<Result> {
  const sequencePath = sequenceFileOf(file.path);
  if (sequencePath) return read(await readRePair(file.path, sequencePath), options);
  return read(file.bytes(), options).catch(async (error) => {
    const described =
      error?.code === 'BAD_INPUT' ? await file.describe(options).catch(() => undefined) : undefined;
    const kind = described?.kind ?? 'symbols';
    if (kind === 'symbols') throw error;
    throw new JumbledError(
      'BAD_INPUT',
      `${OTHER_COMMANDS[kind]}. As 0s and 1s it is refused: ${error.message}`,
    );
  });
}

/** With progress, and with all that there is to say of the file. */
export async function readWith<Result extends CollectionFacts>(
  file: InputFile,
  flags: ReadOptions,
  read: Read<Result>,
): Promise<Result> {
  const onSlow = flags.tolerance
    ? undefined
    : (minutesLeft: number) => file.progress.suggestTolerance(minutesLeft);
  const collection = await file.run((watch) => readSymbols(file, { ...flags, ...watch, onSlow }, read));
  if (flags.circular && !collection.circular)
    throw new UserError(`${file.name} was saved without --circular; build it again with that flag`);
  const ignored = BUILD_FLAGS.filter((flag) => flags[flag] !== undefined).map(flagOf);
  if (collection.format === 'saved' && ignored.length) {
    say(`a saved index opens as it was built, so this has no effect: ${ignored.join(', ')}`);
  }
  warn(collection);
  return collection;
}

/** Seeking costs several times more per row, so for many rows a file up to this size is loaded. */
const MANY_LENGTHS = 2 ** 20;
const LOADED_UP_TO_BYTES = 2 ** 30;

export const countOf = (lengths = Number.POSITIVE_INFINITY): number | undefined =>
  Number.isFinite(lengths) ? Math.max(0, Math.ceil(lengths)) : undefined;

/** `lengths` is how many the command asks about. It is left out where the table itself is wanted. */
export function openCollection(
  file: InputFile,
  flags: ReadOptions,
  lengths?: number,
): Promise<JumbledCollection> {
  return readWith(file, flags, async (source, options) => {
    const saved = file.saved();
    if (saved && ((lengths ?? 0) < MANY_LENGTHS || saved.size > LOADED_UP_TO_BYTES))
      return JumbledCollection.open(saved, options);
    saved?.close?.();
    return JumbledCollection.read(source, { ...options, expectedLengths: countOf(lengths) });
  });
}
