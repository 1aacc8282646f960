// The built modules are committed, so that installing needs no C toolchain. This record ties them to their sources.
import { filesUnder, hashFiles } from '../js/scripts/project.mjs';

export const MODULES = ['wasm/jumbled.wasm', 'wasm/files.wasm', 'wasm/parikh.wasm', 'wasm/series.wasm'];
export const RECORD = 'wasm/modules.sha256';

/** @returns {string} what RECORD must hold */
export function currentRecord() {
  const sources = filesUnder('CMakeLists.txt', 'c', 'wasm').filter((file) => /\.(c|h|txt)$/.test(file));
  return `sources ${hashFiles(sources)}\nmodules ${hashFiles(MODULES)}\n`;
}
