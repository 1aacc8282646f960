import { badArgument, typeName } from '../base/checks.js';
import { JumbledError } from '../base/errors.js';
import type { WasmModule } from '../base/web-types.js';

/** A module encoded as text, a function that reads its file, or one that the host has compiled from an import. */
export type Embedded = string | (() => Uint8Array<ArrayBuffer>) | WasmModule;

const given: WasmModule[] = [];

/** For hosts that forbid compiling bytes: hands over one of the package's .wasm files, before its first use. */
export function useModule(module: object): void {
  if (typeName(module) !== 'WebAssembly.Module') throw badArgument('module', 'a WebAssembly.Module', module);
  given.push(module);
}

/** The 256 byte values in hexadecimal, commonest first, then each byte's rank: 87 for ' ' or 174 for '!', if
 * any, and a character from '(' on. */
function bytesOf(text: string): Uint8Array<ArrayBuffer> {
  const byRank = Array.from({ length: 256 }, (_, at) => Number.parseInt(text.slice(2 * at, 2 * at + 2), 16));
  const bytes = new Uint8Array(text.length);
  let size = 0;
  for (let at = 512; at < text.length; at++) {
    const code = text.charCodeAt(at);
    bytes[size++] = byRank[code < 40 ? 87 * (code - 31) + text.charCodeAt(++at) - 40 : code - 40];
  }
  return bytes.subarray(0, size);
}

/** Synchronous, because `Grammar.parse` is. `mark` is a function that only this module exports. */
export function compile(embedded: Embedded, mark: string): WasmModule {
  if (typeof embedded === 'object') return embedded;
  const ready = given.find((module) => WebAssembly.Module.exports(module).some(({ name }) => name === mark));
  if (ready) return ready;
  const bytes = typeof embedded === 'string' ? bytesOf(embedded) : embedded();
  try {
    return new WebAssembly.Module(bytes);
  } catch (cause) {
    const advice =
      "if the host only forbids compiling bytes, import the package's .wasm files and call useModule";
    throw new JumbledError(
      'UNSUPPORTED',
      `WebAssembly with SIMD is not available here (${cause}); ${advice}`,
      { cause },
    );
  }
}
