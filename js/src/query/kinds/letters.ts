// The adapter for letters of any alphabet. Their questions are their own, so they need no Target.

import { readComposition } from '../../answering/conditions.js';
import { LetterScan } from '../../answering/letter-scan.js';
import type { RecordStretch } from '../../index.js';
import { readLetterText } from '../../reading/files/letter-text.js';
import { type Selected, select } from '../core/selection.js';
import type { Adapter } from '../core/target.js';
import { prefixFor } from './symbols.js';

export type LetterIndex = LetterScan;
export type LetterTarget = Selected<LetterScan>;

export const letters: Pick<Adapter<LetterScan, LetterTarget>, 'open'> = {
  async open(request, plan) {
    const options = { ...request.options, ...(await prefixFor(request, plan.lengths)) };
    const [text] = await request.read('letters', (watch) =>
      readLetterText(request.file.bytes(), { ...options, ...watch }),
    );
    request.report(...text.notes);
    const index = LetterScan.of(text);
    return { index, select: (flags, intervals) => select(index, flags, intervals, (each) => each) };
  },
};

/** A stretch with its letters, as a line of BED. */
export const withLetters = (scan: LetterScan, found: RecordStretch): RecordStretch & { letters: string } => ({
  record: found.record,
  start: found.start,
  end: found.end,
  letters: scan.letters(found),
});

/** The rearrangements of each word in turn. A letter that the text cannot have is refused at once. */
export function wordFinder(
  index: LetterScan,
  words: string[],
): (scan: LetterScan) => Iterable<RecordStretch> {
  const queries = words.map((word) => readComposition(index.alphabet, word));
  return function* (scan) {
    for (const query of queries) yield* scan.search(query, false);
  };
}
