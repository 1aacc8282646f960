// A file's way to symbols: describe its sample, and read it so.

import { type Finding, ignoredOption } from '../../base/diagnostics.js';
import type { FileFormat } from '../../base/formats.js';
import { LONE_NAME } from '../../base/records.js';
import type { Pieces } from '../../running/jobs/batch.js';
import type { Pacer } from '../../running/jobs/pacer.js';
import type { TextData } from '../../wasm/text.js';
import { afterEach, gather } from '../bytes/chunks.js';
import type { OpenSource } from '../bytes/source.js';
import { feed, isSavedIndex, unpack } from '../bytes/stream.js';
import { columnsOf, withColumns } from '../rows/table.js';
import type { ReaderOptions } from '../sample/options.js';
import { hasBounds } from '../sample/options.js';
import { describeSample } from '../sniffing/formats.js';
import { examine, type Text } from '../sniffing/text.js';
import { Contents } from '../symbols/contents.js';
import type { KeptLetters } from '../symbols/kept-letters.js';
import type { readerWithinPeriod } from './period.js';

export type ReadFile = { notes: Finding[]; columns?: string[] } & (
  | { format: 'saved'; bytes: Uint8Array }
  | { format: Exclude<FileFormat, 'saved'>; contents: Contents }
);

/** The file and the index that is made from it share an instance's 4 GB. */
const MAX_SAVED_BYTES = 2 ** 31 - 1;

export function grammarFile(text: TextData, notes: Finding[]): ReadFile & { contents: Contents } {
  const contents = new Contents();
  contents.beginRecord(LONE_NAME);
  contents.addText(text);
  return { format: 'grammar', contents, notes };
}

async function readText(
  { sample, chunks }: Text,
  callerOptions: ReaderOptions,
): Promise<ReadFile & { contents: Contents }> {
  const reading = describeSample(sample, callerOptions, 'symbols');
  const { options, notes, table } = reading;
  const withinPeriod = callerOptions.periodReader as typeof readerWithinPeriod | undefined;
  let { reader } = reading;
  if (hasBounds(callerOptions)) {
    const bound = callerOptions.since === undefined ? 'until' : 'since';
    if (withinPeriod) reader = withinPeriod(sample, reading, callerOptions);
    else notes.push(ignoredOption(bound, 'only a series and events have times, so all rows are read'));
  }
  const contents = new Contents(callerOptions.circular);
  const { onGroup } = callerOptions;
  const groups: Pieces[] = [];
  if (onGroup) contents.groups = groups;
  const handOver = async (): Promise<void> => {
    for (const group of groups.splice(0)) await onGroup?.(group);
  };
  try {
    await feed(afterEach(chunks, handOver), reader(contents), () => {
      contents.checkSize();
      return contents.found;
    });
  } catch (error) {
    throw withColumns(table, error);
  }
  if (!contents.morphism && (callerOptions.prefix ?? callerOptions.exactUpTo) !== undefined)
    notes.push(
      ignoredOption(
        callerOptions.prefix === undefined ? 'exactUpTo' : 'prefix',
        'the file is no morphism, so all of it is read',
      ),
    );
  contents.finish();
  await handOver();
  return {
    format: options.format as Exclude<FileFormat, 'saved'>,
    contents,
    notes,
    columns: columnsOf(table),
  };
}

export interface LetterFile extends Pick<Contents, 'records' | 'morphism'> {
  /** Missing if the file is a morphism. */
  letters: KeptLetters;
  notes: Finding[];
}

/** `options.lettersAsked` must be set. */
export async function readLetters(text: Text, options: ReaderOptions): Promise<LetterFile> {
  const { contents, notes } = await readText(text, { ...options, circular: false });
  return {
    letters: contents.letters as KeptLetters,
    records: contents.records,
    morphism: contents.morphism,
    notes,
  };
}

export async function readFile(source: OpenSource, options: ReaderOptions, pacer: Pacer): Promise<ReadFile> {
  const { head, chunks } = await unpack(source, pacer);
  if (isSavedIndex(head))
    return {
      format: 'saved',
      bytes: await gather(chunks, 'the saved index', MAX_SAVED_BYTES),
      notes: options.notes,
    };
  return readText(await examine(head, chunks, options), options);
}
