// Which class reads a file: the first kind as which its sample plainly reads.

import { JumbledError } from '../../base/errors.js';
import type { FileKind } from '../../base/trace-types.js';
import type { TraceReading } from '../columns/reading.js';
import type { Choices } from '../sample/choices.js';
import type { Sample } from '../sample/sample.js';
import { type Preview, preview } from './preview.js';

/** A slip in a text of bits must not turn its lines into numbers. */
const RUN_OF_BITS = /^0[01]{3,}$/;

const RULE_WITH_ARROW = /^\w+'* *(->|→|::=)/;

/** Undefined where the sample cannot even be described as that kind. */
function attempt(sample: Sample, choices: Choices, kind: FileKind): Preview | undefined {
  try {
    return preview(sample, choices, kind);
  } catch (error) {
    if (error instanceof JumbledError) return undefined;
    throw error;
  }
}

const isOnlySymbols = ({ lines, origin }: Sample, { ones, alphabet }: Choices): boolean =>
  Boolean(ones || alphabet || origin) ||
  lines[0]?.text[0] === '>' ||
  lines.some(({ text }) => RUN_OF_BITS.test(text) || RULE_WITH_ARROW.test(text));

const isAboutTimes = ({ times, timeFormats, unit, every, by }: Choices): boolean =>
  times.length > 0 || timeFormats.length > 0 || [unit, every, by].some((option) => option !== undefined);

type Attempt = (kind: FileKind) => Preview | undefined;

const rowsOf = (found: Preview | undefined): Partial<TraceReading> => (found?.reading as TraceReading) ?? {};

/** In order. Each gives the preview that it is sure of, if there is one. */
const STEPS: ((tried: Attempt, choices: Choices) => Preview | false | undefined)[] = [
  function readsAsSymbols(tried, choices) {
    return !isAboutTimes(choices) && !tried('symbols')?.refusal && tried('symbols');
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

/** Where no kind reads it, that of symbols, whose reader says why. */
export function previewAnyKind(sample: Sample, choices: Choices): Preview {
  if (choices.weights !== undefined) return preview(sample, choices, 'series');
  if (isOnlySymbols(sample, choices)) return preview(sample, choices, 'symbols');
  const previews = new Map<FileKind, Preview | undefined>();
  const tried: Attempt = (kind) =>
    (previews.has(kind) ? previews : previews.set(kind, attempt(sample, choices, kind))).get(kind);
  for (const step of STEPS) {
    const found = step(tried, choices);
    if (found) return found;
  }
  const isTimed = isAboutTimes(choices) || choices.format === 'log';
  return previews.get('symbols') ?? preview(sample, choices, isTimed ? 'events' : 'symbols');
}
