// Parts of a record and the values along it, alike for symbols and for numbers.

import { allocate, checkOptions, checkWhole } from '../base/checks.js';
import { badRequest } from '../base/errors.js';
import type { Stretch, TrackOptions } from '../base/types.js';
import type { Basics, Pointer, Status } from '../wasm/exports.js';
import { BATCH, type Instance } from '../wasm/instance.js';
import { checkWord } from './batches.js';

/** A subrange may be empty, and must lie within `outer`. */
export function checkSubrange(from: number, to: number, outer: Stretch): Stretch {
  checkWhole('from', from, outer.start, outer.end);
  checkWhole('to', to, outer.start, outer.end);
  if (from <= to) return { start: from, end: to };
  throw badRequest(`the part from ${from} to ${to} is reversed; give ${to} first`);
}

export function track(
  instance: Instance<Basics>,
  { start, end }: Stretch,
  length: number,
  options: TrackOptions | undefined,
  write: (m: number, from: number, step: number, count: number, values: Pointer) => Status,
): Float64Array {
  const m = checkWord('m', length, 1);
  const step = checkWord('step', checkOptions(options).step ?? m, 1);
  const values = allocate(Float64Array, Math.ceil((end - start) / step));
  for (let at = 0; at < values.length; at += BATCH) {
    const count = Math.min(BATCH, values.length - at);
    instance.check(write(m, start + at * step, step, count, instance.scratch));
    values.set(instance.doubles(instance.scratch, count), at);
  }
  return values;
}
