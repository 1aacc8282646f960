// Which class reads a file: the first kind as which its sample plainly reads.
import { JumbledError } from '../base/errors.js';
import type { FileKind } from '../base/trace-types.js';
import type { Choices } from './choices.js';
import type { TraceReading } from './family.js';
import { type Preview, preview } from './preview.js';
import type { Sample } from './sample.js';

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

/** Where no kind reads it, that of symbols, whose reader says why. */
export function previewAnyKind(sample: Sample, choices: Choices): Preview {
  if (choices.weights !== undefined) return preview(sample, choices, 'series');
  if (isOnlySymbols(sample, choices)) return preview(sample, choices, 'symbols');
  const symbols = isAboutTimes(choices) ? undefined : attempt(sample, choices, 'symbols');
  if (symbols && !symbols.refusal) return symbols;
  const series = attempt(sample, choices, 'series');
  const isAsked = choices.every !== undefined || choices.times.length > 0;
  if (series && (isAsked || (series.reading as TraceReading).isPlainlySeries)) return series;
  const events = attempt(sample, choices, 'events');
  if (events && (events.reading as TraceReading).time) return events;
  if (series && choices.by !== undefined && (series.reading as TraceReading).value !== undefined)
    return series;
  return (
    symbols ??
    preview(sample, choices, isAboutTimes(choices) || choices.format === 'log' ? 'events' : 'symbols')
  );
}
