import { checkOptions } from './base/checks.js';
import { textEncoder } from './base/codec.js';
import { JumbledError } from './base/errors.js';
import type { FileKind } from './base/trace-types.js';
import type { ReadOptions, Source } from './base/types.js';
import { openSource } from './reading/bytes/source.js';
import { readChoices } from './reading/choices.js';
import { guessEvents } from './reading/guesses/events.js';
import { type Sample, wholeLines } from './reading/guesses/sample.js';
import { findColumn } from './reading/guesses/table.js';
import {
  countedTimes,
  guessTraceTable,
  isRising,
  numberColumns,
  numbersOf,
  spelledTimes,
} from './reading/guesses/trace-table.js';
import { readText } from './reading/read.js';
import { examine, isSavedIndex, unpack } from './reading/text.js';
import { readTraceChoices, type TraceChoices } from './reading/trace-choices.js';
import { sampleAsColumn } from './reading/traces/one-row.js';
import { Pacer } from './running/jobs/pacer.js';

/** Undefined where the job is refused. */
async function attempt<Result>(job: () => Result | Promise<Result>): Promise<Result | undefined> {
  try {
    return await job();
  } catch (error) {
    if (error instanceof JumbledError) return undefined;
    throw error;
  }
}

function traceKind(given: Sample, choices: TraceChoices): FileKind {
  const sample = sampleAsColumn(given, choices);
  // A slip in a text of bits must not turn its lines into numbers.
  if (sample.lines.some(({ text }) => /^0[01]{3,}$/.test(text))) return 'symbols';
  if (sample.lines[0]?.text[0] === '{') return guessEvents(sample, choices, []) && 'events';
  const table = guessTraceTable(sample, choices, []);
  const { names, onlyColumn, dialect } = table.shape;
  const spelled = spelledTimes(table);
  const numbers = numberColumns(table).filter((at) => numbersOf(table, at).some(Number.isFinite));
  const [column] = choices.columns;
  if (column !== undefined) {
    const at = findColumn(table, column, []);
    if (
      spelled.some(({ positions }) => positions.includes(at)) ||
      countedTimes(table, [])?.positions[0] === at
    )
      return 'events';
    return numbers.includes(at) ? 'series' : 'symbols';
  }
  if (onlyColumn !== undefined && numbers.length) {
    const isNamedOtherwise = names[onlyColumn] !== '' && !countedTimes(table, []);
    return isRising(numbersOf(table, onlyColumn)) && !isNamedOtherwise ? 'events' : 'series';
  }
  const isTable = names.some(Boolean)
    ? dialect.separator !== ' ' || numbers.length === names.length
    : spelled.length + numbers.length === names.length;
  const values = numbers.filter((at) => spelled.length || countedTimes(table, [])?.positions[0] !== at);
  const isLogLike =
    spelled.length > 0 && values.length !== 1 && names.length > spelled.length + values.length + 1;
  if (isTable && values.length && !isLogLike) return 'series';
  guessEvents(sample, choices, []);
  return 'events';
}

/**
 * Which class reads a file, judged by its first 64 KB: 0s and 1s or letters, then numbers, then times. A stream is
 * closed afterwards. What none of them reads is 'symbols', whose reader says why.
 */
export async function kindOf(source: Source, options?: ReadOptions): Promise<FileKind> {
  const opened = openSource(source, options?.signal);
  try {
    const choices = readChoices(options);
    const { column, header } = checkOptions(options);
    const { head, chunks } = (await attempt(() => unpack(opened, new Pacer()))) ?? {};
    if (!head || !chunks || isSavedIndex(head) || choices.ones || choices.alphabet) return 'symbols';
    const { sample } = (await attempt(() => examine(head, chunks, choices))) ?? {};
    if (
      !sample ||
      sample.lines[0]?.text[0] === '>' ||
      wholeLines(sample).some(({ text }) => /^\w+'* *(->|→|::=)/.test(text))
    )
      return 'symbols';
    async function* start(): AsyncGenerator<Uint8Array> {
      const { text, isWhole } = sample as Sample;
      yield textEncoder().encode(isWhole ? text : text.slice(0, text.lastIndexOf('\n') + 1));
    }
    if (await attempt(() => readText({ sample, chunks: start() }, choices))) return 'symbols';
    return (await attempt(() => traceKind(sample, readTraceChoices({ column, header })))) ?? 'symbols';
  } finally {
    opened.close();
  }
}
