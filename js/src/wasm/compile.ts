import { JumbledError } from '../base/errors.js';

/** Synchronous, because `Grammar.parse` is. */
export function compile(digits: string): WebAssembly.Module {
  const digitAt = (at: number): number => (digits.charCodeAt(at) & 15) + 9 * (digits.charCodeAt(at) >> 6);
  const bytes = new Uint8Array(digits.length / 2);
  for (let at = 0; at < bytes.length; at++) bytes[at] = 16 * digitAt(2 * at) + digitAt(2 * at + 1);
  try {
    return new WebAssembly.Module(bytes);
  } catch (cause) {
    throw new JumbledError('UNSUPPORTED', `WebAssembly with SIMD is not available here: ${cause}`, { cause });
  }
}
