// From what a reader found to a `jumbled_collection`, and back to its records.

import { allocate } from '../base/checks.js';
import { textDecoder, textEncoder } from '../base/codec.js';
import { withArena } from '../wasm/arena.js';
import type { Pointer } from '../wasm/exports.js';
import { Handle } from '../wasm/handle.js';
import type { Instance } from '../wasm/instance.js';
import { instanceFor, wasmModule } from '../wasm/module.js';
import { createText } from '../wasm/text.js';
import { buildInto, SHARED_FROM_LENGTH } from './index-build.js';
import { type Batch, type Pieces, textsOf, withRing } from './jobs/batch.js';
import type { Pacer } from './jobs/pacer.js';
import type { Steps } from './jobs/steps.js';
import { unlessSlower } from './jobs/table-choice.js';
import type { Settings } from './settings.js';
import { share } from './threads/share.js';
import { BatchWork } from './work/batch-work.js';

/** Longer pieces are built one after another by all threads, which bounds the workspace that is in use at once. */
const LONGEST_IN_BATCH = 2 ** 22;
/** So is a piece with this part of all symbols, which would keep one thread busy after the rest. */
const DOMINANT_DIVISOR = 8;

/** A shorter piece takes longer to come back from a worker than to build. */
const SENT_FROM_MEAN_LENGTH = 1024;

/** For both sides of one length, per symbol, on the tied texts whose tables are slow. */
const PASS_NANOSECONDS = 0.3;

const BYTES_PER_PIECE = 500;
const MANY_PIECES = 10000;
/** The most, in UTF-8. */
const BYTES_PER_CHARACTER = 3;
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
  const longest = Math.max(SHARED_FROM_LENGTH, Math.min(LONGEST_IN_BATCH, known / DOMINANT_DIVISOR));
  const isLong = ({ lengths }: Batch): boolean => lengths.length === 1 && lengths[0] >= longest;
  let done = 0;
  const long = batches.filter(isLong);
  const workspace = settings.workspace ?? (long.length ? instanceFor(known / 2) : undefined);
  for (const { first, text, rings } of long) {
    const part = pacer.part(done / known, (done + text.length) / known);
    indexes[first] = await buildInto(
      instance,
      text,
      {
        ...settings,
        workspace,
        words: withRing(settings.words, rings?.[0]),
        isFollowed: settings.isFollowed || text !== long.at(-1)?.text,
      },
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
  const isWorthSending = work.size / (indexes.length - long.length) >= SENT_FROM_MEAN_LENGTH;
  const demand = { total: work.size, longest, threads: settings.threads ?? (isWorthSending ? undefined : 1) };
  await share(
    work,
    { module: wasmModule(), options: settings.words },
    demand,
    pacer.part(done / (known || 1), 1),
  );
}

/** `addPiece` gets each piece's number, in the order of the text. */
function* fill(
  { instance, pointer }: Handle,
  pieces: Pieces,
  addPiece: (at: number) => void,
): Steps<undefined> {
  const { c } = instance;
  const encoder = textEncoder();
  for (const [at, { name, length }] of pieces.records.entries()) {
    const nameBytes = BYTES_PER_CHARACTER * name.length;
    const bytes = instance.allocate(nameBytes);
    const { written } = encoder.encodeInto(name, instance.bytes(bytes, nameBytes));
    instance.argumentWords.set([bytes, written, length]);
    const status = c.jumbled_collection_add_record(pointer, instance.argument);
    c.free(bytes);
    instance.check(status);
    if (at % ADDED_PER_STEP === 0) yield 1;
  }
  const { pieceRecords, pieceOffsets } = pieces;
  const order = Array.from(pieceRecords.keys()).sort(
    (a, b) => pieceRecords[a] - pieceRecords[b] || pieceOffsets[a] - pieceOffsets[b],
  );
  for (const at of order) {
    addPiece(at);
    if (at % ADDED_PER_STEP === 0) yield 1;
  }
  instance.check(c.jumbled_collection_seal(pointer));
  return undefined;
}

/** Memory is grown once, since each growth can cost a garbage collection, which is expensive with many records. */
export function instanceForPieces({ known, pieceRecords }: Pieces): Instance {
  const bytes = known / 2 + BYTES_PER_PIECE * pieceRecords.length;
  const instance = instanceFor(bytes);
  if (pieceRecords.length > MANY_PIECES && bytes < 2 ** 31) instance.c.free(instance.c.malloc(bytes));
  return instance;
}

async function create(
  instance: Instance,
  { circular }: Settings,
  complete: (handle: Handle) => Promise<unknown>,
): Promise<Handle> {
  const { c } = instance;
  const collection: Pointer = instance.take(c.jumbled_collection_create(instance.result));
  const handle = new Handle(instance, collection, c.jumbled_collection_free);
  try {
    if (circular) instance.check(c.jumbled_collection_make_circular(collection));
    await complete(handle);
    return handle;
  } catch (error) {
    handle.dispose();
    throw error;
  }
}

export function assemble(
  pieces: Pieces,
  settings: Settings,
  pacer: Pacer,
  instance = instanceForPieces(pieces),
): Promise<Handle> {
  const { pieceRecords, pieceOffsets } = pieces;
  const { c } = instance;
  const indexes = allocate(Uint32Array, pieceRecords.length);
  return create(instance, settings, async (handle) => {
    const handOver = (at: number): void => {
      const index = indexes[at];
      indexes[at] = 0;
      instance.check(
        c.jumbled_collection_add_piece(handle.pointer, pieceRecords[at], pieceOffsets[at], index),
      );
    };
    try {
      await buildPieces(instance, pieces, indexes, settings, pacer);
      await pacer.run(fill(handle, pieces, handOver));
    } catch (error) {
      for (const index of indexes) c.jumbled_index_free(index);
      throw error;
    }
  });
}

function assembleWithoutTables(pieces: Pieces, settings: Settings, pacer: Pacer): Promise<Handle> {
  const instance = instanceForPieces(pieces);
  const texts = pieces.batches.flatMap((batch) => [...textsOf(batch)]);
  return create(instance, settings, (handle) => {
    const add = (at: number): void =>
      withArena(instance, (arena) => {
        const [record, offset] = [pieces.pieceRecords[at], pieces.pieceOffsets[at]];
        const text = createText(arena, texts[at]);
        instance.check(instance.c.jumbled_collection_add_text(handle.pointer, record, offset, text));
      });
    return pacer.run(fill(handle, pieces, add));
  });
}

/** Builds the tables, unless one pass for each of the expected lengths would be quicker. */
export async function assembleFor(
  lengths: number,
  pieces: Pieces,
  settings: Settings,
  pacer: Pacer,
): Promise<Handle> {
  const withTables = await unlessSlower(lengths, PASS_NANOSECONDS * pieces.known, pacer, (own) =>
    assemble(pieces, settings, own),
  );
  return withTables ?? assembleWithoutTables(pieces, settings, pacer);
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
