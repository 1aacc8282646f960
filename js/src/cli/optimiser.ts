// On a small file, V8's optimising compiler finishes too late to help, and Node even waits for it before it exits.

/** The V8 of Node 20. A flag's name and effect hold for one version only, and an unknown one prints an error. */
const TESTED_V8 = '11.3.';
/** How much JavaScript and WebAssembly a function runs before it is optimised: about ten times V8's defaults. */
const FLAGS = '--interrupt-budget=600000 --wasm-tiering-budget=20000000';

/** Node's own modules load more slowly once a flag has changed, which a large file's workers would feel. */
export async function delayOptimiser(): Promise<void> {
  if (!process.versions.v8.startsWith(TESTED_V8)) return;
  const { setFlagsFromString } = await import('node:v8');
  setFlagsFromString(FLAGS);
}
