import { JumbledError } from '../base/errors.js';
import type { Basics, Exports, Pointer } from './exports.js';
import type { Instance } from './instance.js';

type Free = (pointer: Pointer) => void;

let forgotten: FinalizationRegistry<[Free, Pointer]> | undefined;

/** A long-lived C object. It is freed by `dispose`, or else when this is collected. */
export class Handle<Functions extends Basics = Exports> {
  /** 0 once disposed. */
  pointer: Pointer;
  #owner: { instance: Instance<Functions>; free: Free } | undefined;

  constructor(instance: Instance<Functions>, pointer: Pointer, free: Free) {
    this.pointer = pointer;
    this.#owner = { instance, free };
    // Some hosts of short-lived programs, such as workerd, have no such registry.
    if (typeof FinalizationRegistry === 'function')
      forgotten ??= new FinalizationRegistry(([release, held]) => release(held));
    forgotten?.register(this, [free, pointer], this);
  }

  /** Throws once disposed, so read this before `pointer`. */
  get instance(): Instance<Functions> {
    if (!this.#owner) throw new JumbledError('DISPOSED', 'the index has been disposed');
    return this.#owner.instance;
  }

  checkAlive(): void {
    void this.instance;
  }

  /** Also lets go of the instance, which returns its memory if nothing else lives there. */
  dispose(): void {
    forgotten?.unregister(this);
    this.#owner?.free(this.pointer);
    this.#owner = undefined;
    this.pointer = 0;
  }
}
