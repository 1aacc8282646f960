import embedded from '../../../wasm/parikh.wasm';
import { JumbledError } from '../base/errors.js';
import { withArena } from '../wasm/arena.js';
import type { ParikhExports, Pointer } from '../wasm/exports.js';
import { Handle } from '../wasm/handle.js';
import { Host } from '../wasm/host.js';
import type { Instance } from '../wasm/instance.js';
import type { Pacer } from './jobs/pacer.js';
import { stepThrough } from './jobs/stepping.js';

/** A `jumbled_labelled`, with the names that errors use. */
export interface Labelled {
  kind: 'tree' | 'string' | 'array';
  letters: Map<string, number>;
  labels: Uint8Array;
  parents: Uint32Array;
  shape: number[];
  /** 0 for no limit. */
  maxExtent: number;
}

/** A module of its own, which a bundle that has no use for it leaves out. */
export const parikhHost = new Host<ParikhExports>(embedded, 'jumbled_parikh_create');

/** JUMBLED_MAX_PARIKH_BYTES. */
const MAX_BYTES = 2 ** 31;
const BYTES_PER_PART = 14;

function tooLarge(
  { kind, shape }: Labelled,
  bytes: number,
  bytesWith: (limit: number) => number,
): JumbledError {
  let [fitting, tooLong] = [0, Math.max(0, ...shape)];
  while (fitting + 1 < tooLong) {
    const middle = Math.floor((fitting + tooLong) / 2);
    if (bytesWith(middle) <= MAX_BYTES) fitting = middle;
    else tooLong = middle;
  }
  const option = kind === 'string' ? 'maxLength' : 'maxExtent';
  const advice = fitting
    ? `set ${option} to ${fitting} or less${kind === 'string' ? ', or scan it with table: false' : ''}`
    : `index the ${kind} in parts, or use fewer letters`;
  const estimate = Number((bytes / 2 ** 30).toPrecision(3));
  return new JumbledError(
    'TOO_LARGE',
    `the table would take about ${estimate} GiB, and the limit is 2 GiB; ${advice}`,
  );
}

function create(instance: Instance<ParikhExports>, input: Labelled): Pointer {
  const { c, result, error } = instance;
  return withArena(instance, (arena) => {
    const { labels, parents, shape, maxExtent } = input;
    const head = [arena.bytes(labels), labels.length, arena.words(parents), arena.words(shape), shape.length];
    const bytesWith = (limit: number): number => c.jumbled_parikh_bytes(arena.words([...head, limit]));
    const bytes = bytesWith(maxExtent);
    if (bytes > MAX_BYTES) throw tooLarge(input, bytes, bytesWith);
    return instance.take(c.jumbled_parikh_create(arena.words([...head, maxExtent]), result, error));
  });
}

export async function buildParikh(input: Labelled, pacer: Pacer): Promise<Handle<ParikhExports>> {
  const mostParts = input.shape.reduce(
    (parts, size) => parts * Math.min(size, input.maxExtent || size),
    input.labels.length,
  );
  const instance = parikhHost.instanceFor(BYTES_PER_PART * mostParts);
  const handle = new Handle(instance, create(instance, input), instance.c.jumbled_parikh_free);
  return pacer.deliver(await stepThrough(handle, instance.c.jumbled_parikh_step, pacer));
}
