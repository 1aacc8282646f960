import { checkChoice, checkOptions } from './base/checks.js';
import { JumbledError } from './base/errors.js';
import type { DescribeOptions, Description } from './base/reading-types.js';
import type { FileKind } from './base/series-types.js';
import type { ReadOptions, Source } from './base/types.js';
import { openSource } from './reading/bytes/source.js';
import { isSavedIndex, unpack } from './reading/bytes/stream.js';
import { readOptions } from './reading/sample/options.js';
import { previewAnyKind } from './reading/sniffing/kind.js';
import { descriptionOf, type Preview, preview } from './reading/sniffing/preview.js';
import { examine } from './reading/sniffing/text.js';
import { Pacer } from './running/jobs/pacer.js';

const KINDS = ['symbols', 'series', 'events'] as const;

async function look(
  source: Source,
  options: DescribeOptions | undefined,
): Promise<Pick<Preview, 'description' | 'refusal'>> {
  const opened = openSource(source, options?.signal);
  try {
    const callerOptions = readOptions(options);
    const { kind } = checkOptions(options);
    if (kind !== undefined) checkChoice('kind', kind, KINDS);
    const { head, chunks } = await unpack(opened, new Pacer());
    if (isSavedIndex(head)) return { description: descriptionOf('saved', callerOptions.notes) };
    const { sample } = await examine(head, chunks, callerOptions);
    return kind ? preview(sample, callerOptions, kind) : previewAnyKind(sample, callerOptions);
  } finally {
    opened.close();
  }
}

/**
 * How a file is read, judged by its first 64 KB. A stream is closed afterwards. It rejects if the file is of no
 * format that is read. What an option or a mended row would put right is the last of the notes.
 */
export async function describe(source: Source, options?: DescribeOptions): Promise<Description> {
  const { description, refusal } = await look(source, options);
  if (refusal && description.options.format === 'bits' && description.rows.length === 0) throw refusal;
  return { ...description };
}

/** Which class reads a file, as `describe` finds it. What none of them reads is 'symbols', whose reader says why. */
export async function kindOf(source: Source, options?: ReadOptions): Promise<FileKind> {
  try {
    return (await look(source, { ...checkOptions(options), kind: undefined })).description.kind;
  } catch (error) {
    const isCallers = !(error instanceof JumbledError) || (error.code === 'BAD_ARGUMENT' && !options?.ones);
    if (isCallers) throw error;
    return 'symbols';
  }
}
