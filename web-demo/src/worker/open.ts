// Opens an input of any kind, and keeps its grammar where it has one, for the page to show.

import type { Finding } from '../../../js/src/base/diagnostics.js';
import {
  type EventIndex,
  Grammar,
  type JumbledCollection,
  JumbledError,
  type ReadOptions,
  type SeriesIndex,
} from '../../../js/src/index.js';
import type { DataKind, Flags } from '../../../js/src/query/core/flags.js';
import { Request } from '../../../js/src/query/core/request.js';
import type { Dataset, Plan, Target } from '../../../js/src/query/core/target.js';
import { ADAPTERS, kindOfFile } from '../../../js/src/query/kinds/adapters.js';
import { amounts, askedKind } from '../../../js/src/query/kinds/amounts.js';
import { type LetterIndex, type LetterTarget, letters } from '../../../js/src/query/kinds/letters.js';
import { type SymbolTarget, symbols } from '../../../js/src/query/kinds/symbols.js';
import { bitsOrLetters } from '../../../js/src/query/questions/letters.js';
import type { PageFile } from './input.js';

export type Opened = { findings: Finding[]; exactUpTo?: number } & (
  | { kind: 'symbols'; dataset: Dataset<JumbledCollection, SymbolTarget>; grammar?: Grammar }
  | { kind: 'series' | 'events'; dataset: Dataset<SeriesIndex | EventIndex, Target> }
  | { kind: 'letters'; dataset: Dataset<LetterIndex, LetterTarget>; complexity?: number[] }
);

export type OpenedAs<Kind> = Extract<Opened, { kind: Kind }>;

/** Letters take a byte each, and a gzipped file has about four to its byte. */
const LETTERS_UP_TO_BYTES = 2 ** 28;

/** Undefined where the text is no one grammar's, as with records or unknown bases. */
async function grammarOf(
  file: PageFile,
  index: JumbledCollection,
  options: ReadOptions,
): Promise<Grammar | undefined> {
  try {
    const given = await file.grammar();
    if (!given) return index.format === 'grammar' ? Grammar.parse(await file.text()) : undefined;
    const grammar =
      given instanceof Grammar ? given : Grammar.fromRePair(given.rules, given.sequence, options);
    return grammar.length === index.length && grammar.ones === index.ones ? grammar : undefined;
  } catch (error) {
    if (error instanceof JumbledError) return undefined;
    throw error;
  }
}

export async function openAs(kind: DataKind, file: PageFile, flags: Flags, plan: Plan): Promise<Opened> {
  const request = new Request(file, { ...flags, keepLetters: file.blob.size <= LETTERS_UP_TO_BYTES });
  const { findings } = request;
  if (kind === 'letters') return { kind, findings, dataset: await letters.open(request, plan) };
  if (kind !== 'symbols') {
    // Rows that are not evenly spaced are shown as events, each with its amount.
    if ((await askedKind(request, kind)) === 'amounts')
      return { kind: 'events', findings, dataset: await amounts.open(request, plan) };
    return { kind, findings, dataset: await ADAPTERS[kind].open(request, plan) };
  }
  const dataset = await symbols.open(request, plan);
  return { kind, findings, dataset, grammar: await grammarOf(file, dataset.index, flags as ReadOptions) };
}

/** A protein, or any text for which nobody has said what counts as 1, is shown as its letters. */
export async function open(file: PageFile, flags: Flags, plan: Plan): Promise<Opened> {
  const request = new Request(file, flags);
  await request.chooseColumn();
  const kind = await kindOfFile(request);
  const opened = await openAs(kind, file, request.flags, plan).catch(async (error) => {
    const lacksOnes =
      error instanceof JumbledError && error.explanation.advice.some(([, option]) => option === 'ones');
    if (!lacksOnes || (await bitsOrLetters(request)) !== 'letters') throw error;
    return openAs('letters', file, flags, plan).catch(() => Promise.reject(error));
  });
  opened.findings.unshift(...request.findings);
  return opened;
}
