import type { WasmModule } from '../base/web-types.js';
import { compile, type Embedded } from './compile.js';
import type { Basics } from './exports.js';
import { Instance } from './instance.js';

/** Below this, a job costs little more than making an instance. */
const OWN_INSTANCE_FROM_BYTES = 2 ** 20;

/** One embedded module, compiled on first use, and its instances. */
export class Host<Functions extends Basics> {
  #embedded: Embedded;
  #mark: string;
  #env: object | undefined;
  #module: WasmModule | undefined;
  #shared: Instance<Functions> | undefined;

  constructor(embedded: Embedded, mark: keyof Functions & string, env?: object) {
    this.#env = env;
    this.#embedded = embedded;
    this.#mark = mark;
  }

  get module(): WasmModule {
    this.#module ??= compile(this.#embedded, this.#mark);
    return this.#module;
  }

  /** Linear memory never shrinks, so a large job gets an instance whose memory goes when the job does. */
  instanceFor(bytes: number): Instance<Functions> {
    const { module } = this;
    try {
      if (bytes >= OWN_INSTANCE_FROM_BYTES) return new Instance(module, this.#env);
    } catch {
      // Each instance reserves address space, and platforms limit that long before memory runs out.
    }
    this.#shared ??= new Instance(module, this.#env);
    return this.#shared;
  }
}
