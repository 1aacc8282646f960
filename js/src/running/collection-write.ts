// Builds groups of records as they are read, and writes each out before it is forgotten.
import { Handle } from '../wasm/handle.js';
import type { Instance } from '../wasm/instance.js';
import { instanceFor } from '../wasm/module.js';
import { assemble, instanceForPieces } from './collection-build.js';
import type { Pieces } from './jobs/batch.js';
import type { Pacer } from './jobs/pacer.js';
import type { Settings } from './settings.js';

const SLICE_BYTES = 2 ** 22;

/** One group is built and written while the next is read. All share an instance, and so its memory. */
export class CollectionWriter {
  savedBytes = 0;
  #sink: (bytes: Uint8Array) => unknown;
  #onBuilt: (collection: Handle) => void;
  #saver: Handle | undefined;
  #workspace: Instance | undefined;
  #busy: Promise<void> = Promise.resolve();

  constructor(sink: (bytes: Uint8Array) => unknown, onBuilt: (collection: Handle) => void) {
    this.#sink = sink;
    this.#onBuilt = onBuilt;
  }

  /** Waits only for the group before. */
  async begin(group: Pieces, settings: Settings, pacer: Pacer): Promise<void> {
    await this.#busy;
    const { instance } = this.#saverIn(() => instanceForPieces(group));
    this.#workspace ??= instanceFor(group.known / 2);
    this.#busy = assemble(group, { ...settings, workspace: this.#workspace }, pacer, instance).then((built) =>
      this.add(built),
    );
    // A failure is reported by the next call.
    this.#busy.catch(() => {});
  }

  /** Takes the collection over. */
  async add(collection: Handle): Promise<void> {
    try {
      const { instance, pointer } = this.#saverIn(() => collection.instance);
      this.#onBuilt(collection);
      do instance.check(instance.c.jumbled_saver_add(pointer, collection.pointer, instance.result));
      while (await this.#flush());
    } finally {
      collection.dispose();
    }
  }

  async finish(): Promise<void> {
    await this.#busy;
    const { instance, pointer } = this.#saver as Handle;
    instance.check(instance.c.jumbled_saver_finish(pointer, instance.result));
    await this.#flush();
  }

  async release(): Promise<void> {
    await this.#busy.catch(() => {});
    this.#saver?.dispose();
  }

  #saverIn(choose: () => Instance): Handle {
    if (this.#saver) return this.#saver;
    const instance = choose();
    const { c, result } = instance;
    this.#saver = new Handle(instance, instance.take(c.jumbled_saver_create(result)), c.jumbled_saver_free);
    return this.#saver;
  }

  /** Returns how many bytes the last call gave. */
  async #flush(): Promise<number> {
    const { instance } = this.#saver as Handle;
    const [bytes, size] = instance.words(instance.result, 2);
    for (let at = 0; at < size; at += SLICE_BYTES)
      await this.#sink(instance.copyBytes(bytes + at, Math.min(SLICE_BYTES, size - at)));
    this.savedBytes += size;
    return size;
  }
}
