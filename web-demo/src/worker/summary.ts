// What the page shows of a whole index.

import type { Records } from '../../../js/src/base/records.js';
import { timesOf } from '../../../js/src/query/kinds/times.js';
import { bedNameFindings } from '../../../js/src/query/questions/question.js';
import type { Blocks, Summary, TimedSummary } from '../protocol.js';
import type { Opened, OpenedAs } from './open.js';

/** Up to here the bits themselves are shown. */
const SHORT_TEXT = 256;
const BLOCKS_SHOWN = 200;

const increments = (column: Uint32Array): string =>
  column
    .subarray(1)
    .map((value, at) => value - column[at])
    .join('');

const RECORDS_IN_MENU = 5000;

function menuOf(records: Records): Pick<Summary, 'records' | 'menu'> {
  const menu = [...records.keys()]
    .sort((a, b) => records[b].length - records[a].length)
    .slice(0, RECORDS_IN_MENU)
    .sort((a, b) => a - b)
    .map((number) => ({ number, ...records[number] }));
  return { records: records.length, menu };
}

export function summariseTimed({
  kind,
  dataset,
  findings,
}: Extract<Opened, { kind: 'series' | 'events' }>): TimedSummary {
  const { length, columns, records } = dataset.index;
  const { first, last } = timesOf(dataset.index) ?? {};
  return { kind, first, last, length, findings, columns, ...menuOf(records) };
}

export function summarise(
  { dataset, findings, grammar, exactUpTo }: OpenedAs<'symbols'>,
  ms: number,
): Summary {
  const collection = dataset.index;
  const { length, unknown, ones, entropy, longestWindow, tolerance, stats } = collection;
  const table =
    length > 0 && length <= SHORT_TEXT && longestWindow === length ? collection.profile() : undefined;
  return {
    kind: 'symbols',
    ...menuOf(collection.records),
    circular: collection.circular,
    length,
    unknown,
    ones,
    entropy,
    longestWindow,
    tolerance,
    stats,
    // An approximate index has a notice of its own.
    findings: [
      ...findings.filter(({ code }) => code !== 'approximate'),
      ...bedNameFindings(collection.records),
    ],
    exactUpTo,
    columns: collection.columns,
    ms: collection.format === 'saved' ? undefined : ms,
    rules: grammar?.size,
    vectors: table && { min: increments(table.min), max: increments(table.max) },
  };
}

export function describeBlocks({ grammar }: OpenedAs<'symbols'>, blockLength: number): Blocks {
  if (!grammar) throw new Error('the input is not a grammar');
  const { identities, lengths } = grammar.blocks(blockLength);
  const bits = grammar.length <= SHORT_TEXT ? [...grammar.expand()] : [];
  const numbers = new Map([...new Set(identities)].map((identity, at) => [identity, at + 1]));
  const shown = Array.from(lengths.subarray(0, BLOCKS_SHOWN), (length, at) => ({
    identity: numbers.get(identities[at]) as number,
    length,
    text: bits.splice(0, length).join(''),
  }));
  return { count: lengths.length, distinct: numbers.size, shown };
}
