// What the page shows of a whole index.
import type { Blocks, Summary } from '../protocol.js';
import type { Opened } from './open.js';
import { menuOf } from './scope.js';

/** Up to here the bits themselves are shown. */
const SHORT_TEXT = 256;
const BLOCKS_SHOWN = 200;

const increments = (column: Uint32Array): string =>
  column
    .subarray(1)
    .map((value, at) => value - column[at])
    .join('');

function bedNotes({ records }: Opened['collection']): string[] {
  const dropped = records.find(({ name }) => /^(#|track|browser)/.test(name));
  const cause = 'BED readers such as bedtools drop lines that begin with #, track or browser';
  return dropped ? [`${cause}; rename the record '${dropped.name}'`] : [];
}

export function summarise({ collection, grammar, exactUpTo }: Opened, ms: number): Summary {
  const { length, unknown, ones, entropy, longestWindow, tolerance, stats } = collection;
  const table =
    length > 0 && length <= SHORT_TEXT && longestWindow === length ? collection.profile() : undefined;
  return {
    kind: 'symbols',
    ...menuOf(collection),
    circular: collection.circular,
    length,
    unknown,
    ones,
    entropy,
    longestWindow,
    tolerance,
    stats,
    notes: exactUpTo === undefined ? [...collection.notes, ...bedNotes(collection)] : [],
    exactUpTo,
    columns: collection.columns,
    ms: collection.format === 'saved' ? undefined : ms,
    rules: grammar?.size,
    vectors: table && { min: increments(table.min), max: increments(table.max) },
  };
}

export function describeBlocks({ grammar }: Opened, blockLength: number): Blocks {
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
