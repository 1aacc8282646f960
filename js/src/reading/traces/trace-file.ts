// What reading a series and reading events share.
import { show } from '../../base/checks.js';
import { JumbledError } from '../../base/errors.js';
import type { WatchOptions } from '../../base/types.js';
import { Pacer } from '../../running/jobs/pacer.js';
import { readWatchers } from '../../running/settings.js';
import { openSource } from '../bytes/source.js';
import { cleanCell, isMissing } from '../formats/cells.js';
import { Spelling, type TimeParts } from '../formats/spellings.js';
import type { TimeColumns } from '../guesses/trace-table.js';
import { examine, isSavedIndex, type Text, unpack } from '../text.js';
import { Timeline } from './timeline.js';

/** Of the progress, where the file's size is known. */
const READING_SHARE = 0.7;

/** Returns what `read` makes of the text, and the pacers of the whole job and of what is left of it. */
export async function readTrace<Result>(
  source: unknown,
  options: WatchOptions | undefined,
  prepare: () => (text: Text) => Promise<Result>,
): Promise<[Result, Pacer, Pacer]> {
  // The source is opened first, so that it is let go of whatever fails.
  const opened = openSource(source, options?.signal);
  try {
    const read = prepare();
    const pacer = new Pacer(readWatchers(options));
    const share = opened.size ? READING_SHARE : 0;
    const { head, chunks } = await unpack(opened, pacer.part(0, share));
    if (isSavedIndex(head))
      throw new JumbledError(
        'BAD_INPUT',
        'the file is a saved index of 0s and 1s, and holds no numbers or times',
      );
    return [await read(await examine(head, chunks, {})), pacer, pacer.part(share, 1)];
  } finally {
    opened.close();
  }
}

/** Takes the times out of a table's rows. */
export class TimeReader {
  readonly timeline: Timeline;
  #positions: number[];
  #spelling: Spelling;

  constructor({ positions, kind }: TimeColumns, dayFirst: boolean | undefined, notes: string[]) {
    this.timeline = new Timeline(kind, dayFirst, notes);
    this.#positions = positions;
    this.#spelling = new Spelling(kind, false);
  }

  /** False if the row has none. */
  take(cells: string[], line: number): boolean {
    const [first, second] = this.#positions;
    let text = second === undefined ? (cells[first] ?? '') : `${cells[first]} ${cells[second]}`;
    if (this.timeline.pushPlain(text, line)) return true;
    let found = this.#spelling.find(text);
    if (!found) {
      const cleaned = this.#positions.map((at) => cleanCell(cells[at] ?? ''));
      if (cleaned.some(isMissing)) return false;
      text = cleaned.join(' ');
      found = this.#spelling.find(text);
    }
    if (!found)
      throw new JumbledError(
        'BAD_INPUT',
        `line ${line}: ${show(text)} is not a time like those of the other rows; mend it, or choose another column with column`,
      );
    this.timeline.push(found.groups as TimeParts, text, line);
    return true;
  }
}

/** A failure in a table carries its columns, for a menu. */
export async function withColumns(columns: string[], reading: Promise<void>): Promise<void> {
  await reading.catch((error) => {
    throw error instanceof JumbledError ? Object.assign(error, { columns }) : error;
  });
}
