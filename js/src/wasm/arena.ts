import type { Basics, Exports, Pointer } from './exports.js';
import type { Instance } from './instance.js';

/** What one job holds in linear memory, released together in reverse order. */
export class Arena<Functions extends Basics = Exports> {
  readonly instance: Instance<Functions>;
  #held: [Pointer, (pointer: Pointer) => void][] = [];

  constructor(instance: Instance<Functions>) {
    this.instance = instance;
  }

  hold(pointer: Pointer, free: (pointer: Pointer) => void): Pointer {
    this.#held.push([pointer, free]);
    return pointer;
  }

  allocate(size: number): Pointer {
    return this.hold(this.instance.allocate(size), this.instance.c.free);
  }

  bytes(bytes: Uint8Array, spare = 0): Pointer {
    const pointer = this.allocate(bytes.length + spare);
    this.instance.bytes(pointer, bytes.length).set(bytes);
    return pointer;
  }

  words(words: ArrayLike<number>): Pointer {
    const pointer = this.allocate(4 * words.length);
    this.instance.words(pointer, words.length).set(words);
    return pointer;
  }

  release(): void {
    for (const [pointer, free] of this.#held.splice(0).reverse()) free(pointer);
  }
}

export function withArena<Result, Functions extends Basics>(
  instance: Instance<Functions>,
  job: (arena: Arena<Functions>) => Result,
): Result {
  const arena = new Arena(instance);
  try {
    return job(arena);
  } finally {
    arena.release();
  }
}

export async function withAsyncArena<Result>(
  instance: Instance,
  job: (arena: Arena) => Promise<Result>,
): Promise<Result> {
  const arena = new Arena(instance);
  try {
    return await job(arena);
  } finally {
    arena.release();
  }
}
