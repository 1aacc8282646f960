import { JumbledError } from '../base/errors.js';
import type { Basics, Exports, Pointer } from './exports.js';
import type { Instance } from './instance.js';
import { SubrangeCache } from './subrange-cache.js';

type Free = (pointer: Pointer) => void;

interface Held {
  free: Free;
  pointer: Pointer;
  subranges?: SubrangeCache;
}

let forgotten: FinalizationRegistry<Held> | undefined;

function release({ free, pointer, subranges }: Held): void {
  subranges?.clear();
  free(pointer);
}

/** A long-lived C object. It is freed by `dispose`, or else when this is collected. */
export class Handle<Functions extends Basics = Exports> {
  /** 0 once disposed. */
  pointer: Pointer;
  #owner: (Held & { instance: Instance<Functions> }) | undefined;

  constructor(instance: Instance<Functions>, pointer: Pointer, free: Free) {
    this.pointer = pointer;
    this.#owner = { instance, free, pointer };
    // Some hosts of short-lived programs, such as workerd, have no such registry.
    if (typeof FinalizationRegistry === 'function') forgotten ??= new FinalizationRegistry(release);
    forgotten?.register(this, this.#owner, this);
  }

  /** Throws once disposed, so read this before `pointer`. */
  get instance(): Instance<Functions> {
    return this.#alive.instance;
  }

  /** What it holds is freed with the object. */
  get subranges(): SubrangeCache {
    const owner = this.#alive;
    owner.subranges ??= new SubrangeCache();
    return owner.subranges;
  }

  checkAlive(): void {
    void this.#alive;
  }

  /** Also lets go of the instance, which returns its memory if nothing else lives there. */
  dispose(): void {
    forgotten?.unregister(this);
    if (this.#owner) release(this.#owner);
    this.#owner = undefined;
    this.pointer = 0;
  }

  get #alive(): Held & { instance: Instance<Functions> } {
    if (!this.#owner) throw new JumbledError('DISPOSED', 'the index has been disposed');
    return this.#owner;
  }
}
