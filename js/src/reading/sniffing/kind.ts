// Which class reads a file: the first kind as which its sample plainly reads.

import { JumbledError } from '../../base/errors.js';
import type { FileKind } from '../../base/series-types.js';
import type { ColumnReading } from '../columns/reading.js';
import type { ReaderOptions } from '../sample/options.js';
import type { Sample } from '../sample/sample.js';
import { areMostly } from '../sample/sample.js';
import { type Preview, preview } from './preview.js';

/** Such as 00101. A typo in a text of bits must not turn its lines into numbers. */
const RUN_OF_BITS = /^0[01]{3,}$/;

const RULE_WITH_ARROW = /^\w+'* *(->|→|::=)/;

function unlessRefused(describe: () => Preview): Preview | undefined {
  try {
    return describe();
  } catch (error) {
    if (error instanceof JumbledError) return undefined;
    throw error;
  }
}

const isOnlySymbols = ({ lines, origin }: Sample, { ones, alphabet }: ReaderOptions): boolean =>
  Boolean(ones || alphabet || origin) ||
  lines[0]?.text[0] === '>' ||
  lines.some(({ text }) => RUN_OF_BITS.test(text)) ||
  // A log may have a line such as `pending -> running` too.
  areMostly(lines, ({ text }) => RULE_WITH_ARROW.test(text));

const isAboutTimes = ({ times, timeFormats, unit, every, by }: ReaderOptions): boolean =>
  times.length > 0 || timeFormats.length > 0 || [unit, every, by].some((option) => option !== undefined);

type Attempt = (kind: FileKind) => Preview | undefined;

const rowsOf = (found: Preview | undefined): Partial<ColumnReading> =>
  (found?.reading as ColumnReading) ?? {};

/** The steps are tried in order, and the first that gives a preview settles the kind. */
const STEPS: ((tried: Attempt, options: ReaderOptions) => Preview | false | undefined)[] = [
  function readsAsSymbols(tried, options) {
    return !isAboutTimes(options) && !tried('symbols')?.refusal && tried('symbols');
  },
  function hasValues(tried, { every, times }) {
    return (
      (every !== undefined || times.length > 0 || rowsOf(tried('series')).isPlainlySeries) && tried('series')
    );
  },
  function hasTimes(tried) {
    return rowsOf(tried('events')).time && tried('events');
  },
  function hasGroupedValues(tried, { by }) {
    return by !== undefined && rowsOf(tried('series')).value !== undefined && tried('series');
  },
];

/** Undefined where no kind can even describe the sample. */
export const tryAnyKind = (sample: Sample, options: ReaderOptions): Preview | undefined =>
  unlessRefused(() => previewAnyKind(sample, options));

/** If no step settles the kind, the file is taken for symbols, whose reader then says what is wrong. */
export function previewAnyKind(sample: Sample, options: ReaderOptions): Preview {
  if (options.weights !== undefined) return preview(sample, options, 'series');
  if (options.amount !== undefined) return preview(sample, options, 'events');
  if (isOnlySymbols(sample, options)) return preview(sample, options, 'symbols');
  const previews = new Map<FileKind, Preview | undefined>();
  const tried: Attempt = (kind) =>
    (previews.has(kind)
      ? previews
      : previews.set(
          kind,
          unlessRefused(() => preview(sample, options, kind)),
        )
    ).get(kind);
  for (const step of STEPS) {
    const found = step(tried, options);
    if (found) return found;
  }
  const isTimed = isAboutTimes(options) || options.format === 'log';
  return previews.get('symbols') ?? preview(sample, options, isTimed ? 'events' : 'symbols');
}
