// A morphism's word is infinite, so the lengths that a command is asked about settle how much of it is read.
import type { PrefixOptions } from '../index.js';
import { firstLook } from './commands/describe.js';
import type { ReadingFlags } from './flags.js';
import { UserError } from './messages.js';
import type { InputFile } from './source.js';

/** `longest` is undefined for a question that names no length. */
export async function forLengths<Flags extends ReadingFlags & PrefixOptions>(
  file: InputFile,
  flags: Flags,
  longest: number | undefined,
): Promise<Flags> {
  const { prefix, exactUpTo } = flags;
  if (longest === undefined || prefix !== undefined || file.isSaved) return flags;
  if ((await firstLook(file, flags))?.options.format !== 'morphism') return flags;
  if (exactUpTo !== undefined && exactUpTo < longest)
    throw new UserError(
      `a window of ${longest} is beyond --exact-up-to ${exactUpTo}; raise that, or settle for a prefix's answers with --prefix`,
    );
  return { ...flags, exactUpTo: exactUpTo ?? longest };
}
