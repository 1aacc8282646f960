import base64 from '../../wasm/jumbled.wasm';
import { JumbledError } from '../errors.js';
import { Instance } from './instance.js';

let compiled: WebAssembly.Module | undefined;
let shared: Instance | undefined;

/** Compiled on first use, and synchronously, because `Grammar.parse` is. */
export function wasmModule(): WebAssembly.Module {
  if (compiled) return compiled;
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  try {
    compiled = new WebAssembly.Module(bytes);
  } catch (cause) {
    throw new JumbledError('UNSUPPORTED', `WebAssembly with SIMD is not available here: ${cause}`, { cause });
  }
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
