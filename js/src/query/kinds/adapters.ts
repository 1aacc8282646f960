// Which kind a file is, and its adapter.

import { type Finding, type Remedy, warning } from '../../base/diagnostics.js';
import type { Records } from '../../base/records.js';
import type { Description, FileKind } from '../../index.js';
import type { DataKind } from '../core/flags.js';
import type { Request } from '../core/request.js';
import type { Adapter } from '../core/target.js';
import { type AskedKind, amounts } from './amounts.js';
import { type EventTarget, events } from './events.js';
import { type SeriesTarget, series } from './series.js';
import { type SymbolTarget, symbols } from './symbols.js';

export const ADAPTERS = { symbols, series, events, amounts };

/** For a question that asks each kind alike. */
export const adapterOf = (kind: AskedKind): Adapter => ADAPTERS[kind as FileKind];

/** Undefined unless the kind's windows are durations. */
export const timedAdapterOf = (kind: AskedKind): typeof events | undefined =>
  kind === 'events' || kind === 'amounts' ? ADAPTERS[kind] : undefined;

/** Of the two kinds whose windows are so many positions long. */
export type LinearTarget = SymbolTarget | SeriesTarget;

export type AnyTarget = LinearTarget | EventTarget;

export const linearAdapterOf = (kind: DataKind): Adapter<{ records: Records }, LinearTarget> =>
  kind === 'series' ? series : symbols;

const DURATION = /^[\d.]+ ?(ms|s|min|h|d|w)$/;
/** Numbers from here on are seconds since 1970, in 2001 or later. */
const EPOCH_FROM = 1e9;

/** A file of events may have been meant as a series, and the same questions work on both. */
function otherReading({ columns, rows, options }: Description): Finding | undefined {
  const keep: Remedy = ['keep this reading', { as: 'events' }];
  const numbers = columns.find(({ name, type }) => name && type === 'number');
  if (numbers)
    return warning(
      'kind-guessed',
      'each row is read as one event',
      ['add up a column instead', { column: numbers.name }],
      keep,
    );
  const arePlainNumbers = !options.unit && columns.length <= 1 && Number(rows[0]?.time) < EPOCH_FROM;
  return arePlainNumbers
    ? warning(
        'kind-guessed',
        'the numbers rise, so they are read as times',
        ['add them up instead', { as: 'series' }],
        keep,
      )
    : undefined;
}

/** As the flags say, or else as the file's start does. What no class reads is 'symbols', whose reader says why. */
export async function kindOfFile(request: Request, words: string[] = []): Promise<FileKind> {
  const { flags, file } = request;
  const stated = flags.as ?? (flags.weights === undefined ? undefined : 'series');
  if (stated) return stated;
  const description = file.isIndexOrGrammar ? undefined : await request.look();
  // Symbols have no durations, but a table's 0s and 1s are numbers too.
  const isColumnOfBits =
    description?.kind === 'symbols' && description.options.column !== undefined && !flags.ones;
  if (isColumnOfBits && DURATION.test(words[0] ?? '')) return 'series';
  const other = description?.kind === 'events' && flags.column === undefined && otherReading(description);
  if (other) request.report(other);
  return description?.kind ?? 'symbols';
}
