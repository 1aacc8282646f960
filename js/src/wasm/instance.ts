// The only code that knows that growing linear memory detaches its views, and that pointers above 2 GiB
// arrive negative.

import { copyOf } from '../base/checks.js';
import { JumbledError, type JumbledErrorCode } from '../base/errors.js';
import type { WasmModule } from '../base/web-types.js';
import type { Basics, Exports, Pointer, Status } from './exports.js';

/** In the order of the C enum `jumbled_status`, from 1. */
const CODES: readonly JumbledErrorCode[] = [
  'BAD_ARGUMENT',
  'BAD_INPUT',
  'BAD_GRAMMAR',
  'CORRUPT_INDEX',
  'UNSUPPORTED',
  'TOO_LARGE',
  'OUT_OF_MEMORY',
  'NO_TEXT',
];

/** Answers pass through linear memory this many at a time, since it never shrinks. They stay in the cache. */
export const BATCH = 16384;

const RESULT_BYTES = 128;
const ARGUMENT_WORDS = 8;
const ERROR_WORDS = 3;
const PAGE_BYTES = 2 ** 16;
/** Spare pages are never touched, so they take address space only. */
const SPARE_DIVISOR = 4;

export class Instance<Functions extends Basics = Exports> {
  readonly c: Functions;
  /** Where a call writes its result handle or structure. */
  readonly result: Pointer;
  /** Where a call finds the structures that it is given. */
  readonly argument: Pointer;
  /** Where a call writes its `jumbled_error`. */
  readonly error: Pointer;
  /** Space for two batches of words and one of bytes, so that an index still answers when memory has run out. */
  readonly scratch: Pointer;
  /** Why an import gave a failing status. It may not throw, since C has to clean up. */
  failure: Error | undefined;
  #buffer: ArrayBuffer;
  #resultView: Uint32Array = new Uint32Array(0);
  #argumentView: Uint32Array = new Uint32Array(0);

  constructor(module: WasmModule, env?: object) {
    try {
      const imports = { env: { ...env, emscripten_notify_memory_growth: (): void => this.#onGrowth() } };
      this.c = new WebAssembly.Instance(module, imports).exports as unknown as Functions;
    } catch (cause) {
      const advice = globalThis.process?.versions?.node
        ? '; under a limit on address space, start Node (20.15 or later) with --disable-wasm-trap-handler'
        : '';
      throw new JumbledError('OUT_OF_MEMORY', `WebAssembly is out of memory${advice}`, { cause });
    }
    this.#buffer = this.c.memory.buffer;
    this.c._initialize();
    this.result = this.allocate(RESULT_BYTES);
    this.argument = this.allocate(4 * ARGUMENT_WORDS);
    this.error = this.allocate(4 * ERROR_WORDS);
    this.scratch = this.allocate(9 * BATCH);
    this.words(this.error, ERROR_WORDS).fill(0);
  }

  /** A view that is valid only until the next call into the module. */
  bytes(pointer: Pointer, count: number): Uint8Array {
    return new Uint8Array(this.#buffer, pointer >>> 0, count);
  }

  /** A view that is valid only until the next call into the module. */
  words(pointer: Pointer, count: number): Uint32Array {
    return new Uint32Array(this.#buffer, pointer >>> 0, count);
  }

  /** A view that is valid only until the next call into the module. */
  doubles(pointer: Pointer, count: number): Float64Array {
    return new Float64Array(this.#buffer, pointer >>> 0, count);
  }

  double(pointer: Pointer): number {
    return new DataView(this.#buffer).getFloat64(pointer >>> 0, true);
  }

  copyBytes(pointer: Pointer, count: number): Uint8Array {
    return copyOf(this.bytes(pointer, count));
  }

  copyWords(pointer: Pointer, count: number): Uint32Array {
    return new Uint32Array(this.copyBytes(pointer, 4 * count).buffer);
  }

  allocate(size: number): Pointer {
    const pointer = size < 2 ** 32 ? this.c.malloc(Math.max(size, 1)) >>> 0 : 0;
    if (pointer === 0) throw new JumbledError('OUT_OF_MEMORY', 'WebAssembly is out of memory');
    return pointer;
  }

  /** Throws unless a call succeeded. */
  check(status: Status): void {
    if (status === 0) return;
    const { failure } = this;
    this.failure = undefined;
    if (failure) throw failure;
    const [cause, unit, place] = this.words(this.error, ERROR_WORDS);
    this.words(this.error, ERROR_WORDS).fill(0);
    const message = cause
      ? `${this.#string(unit)} ${place}: ${this.#string(cause)}`
      : this.#string(this.c.jumbled_status_message(status));
    const code = CODES[status - 1];
    throw new JumbledError(code, message, {
      advice: code === 'NO_TEXT' ? [['build it', 'listing', 'without']] : [],
    });
  }

  /** The word that a call wrote to `result`, if it succeeded. */
  take(status: Status): number {
    this.check(status);
    if (this.#resultView.length === 0) this.#resultView = this.words(this.result, 1);
    return this.#resultView[0];
  }

  /** The words at `argument`. Making a view for each call would cost as much as a query. */
  get argumentWords(): Uint32Array {
    if (this.#argumentView.length === 0) this.#argumentView = this.words(this.argument, ARGUMENT_WORDS);
    return this.#argumentView;
  }

  /** The allocator grows memory by just what it lacks, and each growth can cost a whole garbage collection. */
  #onGrowth(): void {
    const { memory } = this.c;
    try {
      memory.grow(Math.ceil(memory.buffer.byteLength / PAGE_BYTES / SPARE_DIVISOR));
    } catch {
      // Near the limit of 4 GB, the spare memory cannot be had.
    }
    this.#buffer = memory.buffer;
  }

  #string(pointer: Pointer): string {
    const rest = new Uint8Array(this.#buffer, pointer >>> 0);
    return String.fromCharCode(...rest.subarray(0, rest.indexOf(0)));
  }
}
