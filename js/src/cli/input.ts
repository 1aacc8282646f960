// From FILE to a collection.
import { open, readFile } from 'node:fs/promises';
import { JumbledCollection, JumbledError, type ReadOptions, type RecordView } from '../index.js';
import { flagOf, say, systemCause, UserError, withFlags } from './messages.js';
import { Progress } from './progress.js';

export interface Flags extends ReadOptions {
  json?: boolean;
  record?: string;
}

/** What a question is asked of. */
export type Scope = JumbledCollection | RecordView;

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
] as const;

async function* counted(
  stream: AsyncIterable<Uint8Array>,
  size: number,
  progress: Progress,
): AsyncGenerator<Uint8Array> {
  let bytes = 0;
  for await (const chunk of stream) {
    bytes += chunk.length;
    progress.reading(bytes, size);
    yield chunk;
  }
}

export const sequenceFileOf = (path: string): string | undefined =>
  path.endsWith('.R') ? `${path.slice(0, -1)}C` : undefined;

async function readRePair(
  path: string,
  sequencePath: string,
  options: ReadOptions,
): Promise<JumbledCollection> {
  const rules = await readFile(path);
  const sequence = await readFile(sequencePath).catch((error) => {
    throw new UserError(`${path} needs ${sequencePath} beside it: ${systemCause(error)}`);
  });
  return JumbledCollection.read({ rules, sequence }, options);
}

async function readStream(
  path: string,
  options: ReadOptions,
  progress: Progress,
): Promise<JumbledCollection> {
  if (path === '-') return JumbledCollection.read(counted(process.stdin, 0, progress), options);
  const file = await open(path);
  const stats = await file.stat();
  if (stats.isDirectory()) {
    await file.close();
    throw new UserError(`${path} is a folder; name a file in it`);
  }
  const stream = file.createReadStream({ highWaterMark: 2 ** 20 });
  return JumbledCollection.read(counted(stream, stats.size, progress), options);
}

function warn(collection: JumbledCollection): void {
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

export async function openCollection(path: string, flags: ReadOptions): Promise<JumbledCollection> {
  const progress = new Progress();
  const options = {
    ...flags,
    onProgress: (fraction: number) => progress.building(fraction),
    onSlow: flags.tolerance ? undefined : (minutesLeft: number) => progress.suggestTolerance(minutesLeft),
  };
  const sequencePath = sequenceFileOf(path);
  let collection: JumbledCollection;
  try {
    collection = await (sequencePath
      ? readRePair(path, sequencePath, options)
      : readStream(path, options, progress));
  } catch (error) {
    const name = path === '-' ? 'standard input' : path;
    if (error instanceof JumbledError) throw new UserError(`${name}: ${withFlags(error.message)}`);
    throw (error as NodeJS.ErrnoException).syscall ? new UserError(`${name}: ${systemCause(error)}`) : error;
  } finally {
    progress.clear();
  }
  if (flags.circular && !collection.circular)
    throw new UserError(`${path} was saved without --circular; build it again with that flag`);
  const ignored = BUILD_FLAGS.filter((flag) => flags[flag] !== undefined).map(flagOf);
  if (collection.format === 'saved' && ignored.length) {
    say(`a saved index opens as it was built, so this has no effect: ${ignored.join(', ')}`);
  }
  warn(collection);
  return collection;
}

/** `@2` is the second record, unless one has that name. */
function chooseRecord(collection: JumbledCollection, name: string): RecordView {
  const { records } = collection;
  const places = records.flatMap((record, at) => (record.name === name ? [`--record @${at + 1}`] : []));
  if (places.length > 1)
    throw new UserError(
      `several records are named '${name}'; choose one by its place, as in ${places[0]} or ${places[1]}`,
    );
  if (places.length === 1 || !/^@\d+$/.test(name)) return collection.record(name);
  const place = Number(name.slice(1));
  if (place >= 1 && place <= records.length) return collection.record(place - 1);
  throw new UserError(`there is no record ${name}; the places are @1 to @${records.length}`);
}

export async function openScope(
  path: string,
  flags: Flags,
): Promise<{ collection: JumbledCollection; scope: Scope }> {
  const collection = await openCollection(path, flags);
  return {
    collection,
    scope: flags.record === undefined ? collection : chooseRecord(collection, flags.record),
  };
}
