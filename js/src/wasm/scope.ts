import type { Basics, Exports, Pointer } from './exports.js';
import type { Instance } from './instance.js';

/** What one job holds in linear memory, released together in reverse order. */
export class Scope<Functions extends Basics = Exports> {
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

export function withScope<Result, Functions extends Basics>(
  instance: Instance<Functions>,
  job: (scope: Scope<Functions>) => Result,
): Result {
  const scope = new Scope(instance);
  try {
    return job(scope);
  } finally {
    scope.release();
  }
}

export async function withAsyncScope<Result>(
  instance: Instance,
  job: (scope: Scope) => Promise<Result>,
): Promise<Result> {
  const scope = new Scope(instance);
  try {
    return await job(scope);
  } finally {
    scope.release();
  }
}
