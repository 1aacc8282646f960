// Queries on the table that have many answers.

import {
  allocate,
  badArgument,
  checkOptions,
  checkWhole,
  isArrayLike,
  isWhole,
  typeName,
} from '../base/checks.js';
import { textDecoder } from '../base/codec.js';
import { badRequest, JumbledError } from '../base/errors.js';
import type { Profile, ProfileRows } from '../base/types.js';
import type { Basics, Pointer, Status } from '../wasm/exports.js';
import type { Handle } from '../wasm/handle.js';
import { BATCH, type Instance } from '../wasm/instance.js';

/** Larger numbers mean the same as this: more than any text has. */
export const BEYOND = 2 ** 32 - 1;

/** A whole number, cut down to fit a C argument. */
export function checkWord(name: string, value: unknown, least = 0): number {
  return Math.min(checkWhole(name, value, least), BEYOND);
}

function toWords(name: string, values: ArrayLike<number>): Uint32Array {
  if (typeName(values) === 'Uint32Array') return values as Uint32Array;
  if (!isArrayLike(values)) throw badArgument(name, 'an array of whole numbers', values);
  const words = allocate(Uint32Array, values.length);
  for (let at = 0; at < words.length; at++) {
    const value = values[at];
    words[at] = Math.min(isWhole(value) ? value : checkWhole(`${name}[${at}]`, value), BEYOND);
  }
  return words;
}

export function hasMany(handle: Handle, lengths: ArrayLike<number>, ones: ArrayLike<number>): Uint8Array {
  const columns = [toWords('lengths', lengths), toWords('ones', ones)];
  const total = columns[0].length;
  if (columns[1].length !== total)
    throw badRequest(`lengths has ${total} elements, but ones has ${columns[1].length}`);

  const { instance, pointer } = handle;
  const answers = allocate(Uint8Array, total);
  const [m, c, out] = [0, 4, 8].map((offset) => instance.scratch + offset * BATCH);
  for (let at = 0; at < total; at += BATCH) {
    const count = Math.min(BATCH, total - at);
    instance.words(m, count).set(columns[0].subarray(at, at + count));
    instance.words(c, count).set(columns[1].subarray(at, at + count));
    instance.c.jumbled_index_has_many(pointer, m, c, count, out);
    answers.set(instance.bytes(out, count), at);
  }
  return answers;
}

/** Iterators fetch one answer first and then ever more, so that a few cost only their own search. */
export const nextBatchSize = (size: number, most: number): number => Math.min(4 * size, most);

/** Gives each answer's words. `fetch` writes up to `size` answers to the scratch, and returns their number. */
export function* inBatches(
  handle: Handle<Basics>,
  width: number,
  most: number,
  fetch: (size: number) => number,
): Generator<Uint32Array> {
  for (let size = 1; ; size = nextBatchSize(size, most)) {
    const count = fetch(size);
    const words = handle.instance.copyWords(handle.instance.scratch, width * count);
    for (let at = 0; at < words.length; at += width) {
      handle.checkAlive();
      yield words.subarray(at, at + width);
    }
    if (count < size) return;
  }
}

export interface Rows {
  from: number;
  step: number;
  count: number;
}

export function readRows(rows: ProfileRows | undefined, longest: number): Rows {
  const { from = 0, to = longest + 1, step = 1 } = checkOptions(rows);
  checkWhole('to', to, 0, longest + 1);
  checkWhole('from', from, 0, to);
  return { from, step: checkWord('step', step, 1), count: Math.ceil((to - from) / step) };
}

export function profile(
  instance: Instance,
  rows: Rows,
  writeRows: (from: number, count: number, min: Pointer, max: Pointer) => Status,
): Profile {
  const columns = { min: allocate(Uint32Array, rows.count), max: allocate(Uint32Array, rows.count) };
  const [min, max] = [instance.scratch, instance.scratch + 4 * BATCH];
  for (let at = 0; at < rows.count; at += BATCH) {
    const count = Math.min(BATCH, rows.count - at);
    instance.check(writeRows(rows.from + at * rows.step, count, min, max));
    columns.min.set(instance.words(min, count), at);
    columns.max.set(instance.words(max, count), at);
  }
  return columns;
}

export function characters(
  instance: Instance,
  from: number,
  to: number,
  write: (first: number, count: number, characters: Pointer) => Status,
): string {
  const decoder = textDecoder();
  const { scratch } = instance;
  let text = '';
  // An empty range is asked for too, so that it fails like any other.
  for (let at = from; at < to || at === from; at += BATCH) {
    const count = Math.min(BATCH, to - at);
    instance.check(write(at, count, scratch));
    try {
      text += decoder.decode(instance.bytes(scratch, count));
    } catch (cause) {
      throw new JumbledError('TOO_LARGE', `a string cannot hold ${to - from} symbols`, { cause });
    }
  }
  return text;
}

/** Checks a range of a text, and reads it. On a ring it may run past the end, for up to one turn. */
export function excerpt(
  { length, circular }: { length: number; circular: boolean },
  from: number,
  to: number,
  read: (first: number, end: number) => string,
): string {
  checkWhole('to', to, 0, circular ? length + checkWhole('from', from, 0, length) : length);
  checkWhole('from', from, 0, to);
  return to > length ? read(from, length) + read(0, to - length) : read(from, to);
}

/** The size of a `jumbled_stretch`, in 32-bit words. */
export const STRETCH_WORDS = 4;

/** Windows of length m from `first` on, or their regions. `fetch` writes starts, or stretches if they are merged. */
export function* windowsInBatches(
  handle: Handle<Basics>,
  { m, first, isMerged }: { m: number; first: number; isMerged: boolean },
  fetch: (from: number, size: number) => number,
): Generator<[start: number, end: number]> {
  let from = first;
  for (const words of inBatches(handle, isMerged ? STRETCH_WORDS : 1, BATCH / 2, (size) =>
    fetch(from, size),
  )) {
    const start = words[isMerged ? 1 : 0];
    const end = isMerged ? words[2] : start + m;
    from = isMerged ? end : start + 1;
    yield [start, end];
  }
}
