// From what a reader found to a `jumbled_collection`, and back to its records.

import { allocate } from '../base/checks.js';
import { textDecoder, textEncoder } from '../base/codec.js';
import type { Pointer } from '../wasm/exports.js';
import { Handle } from '../wasm/handle.js';
import type { Instance } from '../wasm/instance.js';
import { instanceFor } from '../wasm/module.js';
import { withScope } from '../wasm/scope.js';
import { buildInto, SHARED_FROM_LENGTH } from './index-build.js';
import { type Batch, type Pieces, withRing } from './jobs/batch.js';
import type { Pacer } from './jobs/pacer.js';
import type { Steps } from './jobs/steps.js';
import type { Settings } from './settings.js';
import { share } from './threads/share.js';
import { BatchWork } from './work/batch-work.js';

/** Longer pieces are built one after another by all threads, which bounds the workspace that is in use at once. */
const LONGEST_IN_BATCH = 2 ** 22;
/** So is a piece with this part of all symbols, which would keep one thread busy after the rest. */
const DOMINANT_PART = 8;

const BYTES_PER_PIECE = 500;
/** Records or pieces added in about a millisecond. */
const ADDED_PER_STEP = 1024;

/** Fills `indexes` in, by piece. */
async function buildPieces(
  instance: Instance,
  pieces: Pieces,
  indexes: Uint32Array,
  settings: Settings,
  pacer: Pacer,
): Promise<void> {
  const { records, pieceRecords, known } = pieces;
  const ringsIn = ({ first, lengths }: Batch): boolean[] =>
    lengths.map((length, at) => length === records[pieceRecords[first + at]].length);
  const batches = settings.circular
    ? pieces.batches.map((batch) => ({ ...batch, rings: ringsIn(batch) }))
    : pieces.batches;
  const longest = Math.max(SHARED_FROM_LENGTH, Math.min(LONGEST_IN_BATCH, known / DOMINANT_PART));
  const isLong = ({ lengths }: Batch): boolean => lengths.length === 1 && lengths[0] >= longest;
  let done = 0;
  for (const { first, text, rings } of batches.filter(isLong)) {
    const part = pacer.part(done / known, (done + text.length) / known);
    indexes[first] = await buildInto(
      instance,
      text,
      { ...settings, words: withRing(settings.words, rings?.[0]) },
      part,
    );
    done += text.length;
  }
  const work = new BatchWork(
    instance,
    batches.filter((batch) => !isLong(batch)),
    settings.words,
    indexes,
  );
  const demand = { total: work.size, longest, threads: settings.threads };
  await share(work, { options: settings.words }, demand, pacer.part(done / (known || 1), 1));
}

/** Hands the indexes over one by one, leaving 0 in their place. */
function* fill({ instance, pointer }: Handle, pieces: Pieces, indexes: Uint32Array): Steps<undefined> {
  const { c } = instance;
  const encoder = textEncoder();
  for (const [at, { name, length }] of pieces.records.entries()) {
    const bytes = encoder.encode(name);
    withScope(instance, (scope) =>
      instance.check(
        c.jumbled_collection_add_record(pointer, scope.words([scope.bytes(bytes), bytes.length, length])),
      ),
    );
    if (at % ADDED_PER_STEP === 0) yield 1;
  }
  const { pieceRecords, pieceOffsets } = pieces;
  const order = Array.from(indexes.keys()).sort(
    (a, b) => pieceRecords[a] - pieceRecords[b] || pieceOffsets[a] - pieceOffsets[b],
  );
  for (const at of order) {
    const index = indexes[at];
    indexes[at] = 0;
    instance.check(c.jumbled_collection_add_piece(pointer, pieceRecords[at], pieceOffsets[at], index));
    if (at % ADDED_PER_STEP === 0) yield 1;
  }
  instance.check(c.jumbled_collection_seal(pointer));
  return undefined;
}

export async function assemble(pieces: Pieces, settings: Settings, pacer: Pacer): Promise<Handle> {
  const indexes = allocate(Uint32Array, pieces.pieceRecords.length);
  const instance = instanceFor(pieces.known / 2 + BYTES_PER_PIECE * indexes.length);
  const { c } = instance;
  const collection: Pointer = instance.take(c.jumbled_collection_create(instance.result));
  const handle = new Handle(instance, collection, c.jumbled_collection_free);
  try {
    if (settings.circular) instance.check(c.jumbled_collection_make_circular(collection));
    await buildPieces(instance, pieces, indexes, settings, pacer);
    await pacer.run(fill(handle, pieces, indexes));
    return handle;
  } catch (error) {
    for (const index of indexes) c.jumbled_index_free(index);
    handle.dispose();
    throw error;
  }
}

export function readRecords(
  { instance, pointer }: Handle,
  count: number,
): { name: string; length: number }[] {
  const decoder = textDecoder();
  return Array.from({ length: count }, (_, number) => {
    instance.c.jumbled_collection_record(pointer, number, instance.result);
    const [name, size, length] = instance.words(instance.result, 3);
    return Object.freeze({ name: decoder.decode(instance.bytes(name, size)), length });
  });
}
