// Opens a file that must be text, for the classes that read no saved index.

import { badInput } from '../../base/errors.js';
import type { WatchOptions } from '../../base/types.js';
import { Pacer } from '../../running/jobs/pacer.js';
import { readWatchers } from '../../running/settings.js';
import { openSource } from '../bytes/source.js';
import { isSavedIndex, unpack } from '../bytes/stream.js';
import { type ReaderOptions, readOptions } from '../sample/options.js';
import { examine, type Text } from '../sniffing/text.js';

/** Reading takes this share of the progress bar, if the file's size is known. */
const READING_SHARE = 0.7;

/** Returns what `read` makes of the text, and the pacers of the whole job and of what is left of it. */
export async function withText<File>(
  source: unknown,
  options: WatchOptions | undefined,
  read: (text: Text, callerOptions: ReaderOptions) => Promise<File>,
): Promise<[File, Pacer, Pacer]> {
  // The source is opened first, so that it is let go of whatever fails.
  const opened = openSource(source, options?.signal);
  try {
    const callerOptions = readOptions(options);
    const pacer = new Pacer(readWatchers(options));
    const share = opened.size ? READING_SHARE : 0;
    const { head, chunks } = await unpack(opened, pacer.part(0, share));
    if (isSavedIndex(head))
      throw badInput('the file is a saved index of 0s and 1s, and holds no numbers, times or letters');
    return [
      await read(await examine(head, chunks, callerOptions), callerOptions),
      pacer,
      pacer.part(share, 1),
    ];
  } finally {
    opened.close();
  }
}
