import { badArgument, typeName } from '../base/checks.js';
import { JumbledError } from '../base/errors.js';

/** Hexadecimal digits, or a module that the host has compiled from an import. */
export type Embedded = string | WebAssembly.Module;

const given: WebAssembly.Module[] = [];

/** For hosts that forbid compiling bytes: hands over `jumbled.wasm` or `parikh.wasm`, before their first use. */
export function useModule(module: object): void {
  if (typeName(module) !== 'WebAssembly.Module') throw badArgument('module', 'a WebAssembly.Module', module);
  given.push(module);
}

/** Synchronous, because `Grammar.parse` is. `mark` is a function that only this module exports. */
export function compile(digits: Embedded, mark: string): WebAssembly.Module {
  if (typeof digits !== 'string') return digits;
  const ready = given.find((module) => WebAssembly.Module.exports(module).some(({ name }) => name === mark));
  if (ready) return ready;
  const digitAt = (at: number): number => (digits.charCodeAt(at) & 15) + 9 * (digits.charCodeAt(at) >> 6);
  const bytes = new Uint8Array(digits.length / 2);
  for (let at = 0; at < bytes.length; at++) bytes[at] = 16 * digitAt(2 * at) + digitAt(2 * at + 1);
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
