import digits from '../../wasm/jumbled.wasm';
import { compile } from './compile.js';
import { Instance } from './instance.js';

let compiled: WebAssembly.Module | undefined;
let shared: Instance | undefined;

export function wasmModule(): WebAssembly.Module {
  compiled ??= compile(digits);
  return compiled;
}

export function sharedInstance(): Instance {
  shared ??= new Instance(wasmModule());
  return shared;
}

/** Below this, a job costs little more than making an instance. */
const OWN_INSTANCE_FROM_BYTES = 2 ** 20;

/** Linear memory never shrinks, so a large job gets an instance whose memory goes when the job does. */
export function instanceFor(bytes: number): Instance {
  if (bytes < OWN_INSTANCE_FROM_BYTES) return sharedInstance();
  const module = wasmModule();
  try {
    return new Instance(module);
  } catch {
    // Each instance reserves address space, and platforms limit that long before memory runs out.
    return sharedInstance();
  }
}
