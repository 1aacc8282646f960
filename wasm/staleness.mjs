// The built module is committed, so that installing needs no C toolchain. This record ties it to its sources.
import { filesUnder, hashFiles } from '../js/tools/project.mjs';

export const MODULE = 'wasm/jumbled.wasm';
export const RECORD = 'wasm/jumbled.sha256';

/** @returns {string} what RECORD must hold */
export function currentRecord() {
  const sources = filesUnder('CMakeLists.txt', 'c', 'wasm').filter((file) => /\.(c|h|txt)$/.test(file));
  return `sources ${hashFiles(sources)}\nmodule ${hashFiles([MODULE])}\n`;
}
