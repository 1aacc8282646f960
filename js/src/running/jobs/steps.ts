// The C library's pausable work as generators, which the calling thread paces and a worker runs straight through.

import { Arena } from '../../wasm/arena.js';
import type { Basics, Pointer, Status } from '../../wasm/exports.js';
import type { Instance } from '../../wasm/instance.js';
import { createText, type TextData } from '../../wasm/text.js';

/** Yields the share that is done. Closing it early frees what it holds. */
export type Steps<Result> = Generator<number, Result | undefined, undefined>;

/** Effort per call into C: about a millisecond, since the clock is read only between calls. */
export const STEP_EFFORT = 1000;

export type Step = (pointer: Pointer, effort: number, progress: Pointer) => Status;

/** Steps a C object until its progress is 1. */
export function* progressSteps(instance: Instance<Basics>, pointer: Pointer, step: Step): Steps<undefined> {
  for (;;) {
    instance.check(step(pointer, STEP_EFFORT, instance.result));
    const progress = instance.double(instance.result);
    if (progress === 1) return undefined;
    yield progress;
  }
}

export function createBuilder(arena: Arena, text: TextData, options: number[]): Pointer {
  const { c, result } = arena.instance;
  const status = c.jumbled_builder_create(createText(arena, text), arena.words(options), result);
  return arena.hold(arena.instance.take(status), c.jumbled_builder_free);
}

/** The caller owns the index. */
export function* builderSteps(instance: Instance, builder: Pointer): Steps<Pointer> {
  for (;;) {
    const index = instance.take(instance.c.jumbled_builder_step(builder, STEP_EFFORT, instance.result));
    if (index) return index;
    yield instance.c.jumbled_builder_progress(builder);
  }
}

export function* indexSteps(instance: Instance, text: TextData, options: number[]): Steps<Pointer> {
  const arena = new Arena(instance);
  try {
    return yield* builderSteps(instance, createBuilder(arena, text, options));
  } finally {
    arena.release();
  }
}

/** The caller owns the text. The compressor does not know its progress. */
export function* compressorSteps(instance: Instance, compressor: Pointer): Steps<Pointer> {
  for (;;) {
    const text = instance.take(instance.c.jumbled_compressor_step(compressor, STEP_EFFORT, instance.result));
    if (text) return text;
    yield 0;
  }
}

export function runThrough<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value as Result;
  }
}
