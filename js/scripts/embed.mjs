// Puts the WebAssembly modules and the worker's program inside a bundle, as strings.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';
import { root } from './project.mjs';

/** @type {import('esbuild').BuildOptions} */
export const base = { absWorkingDir: root, bundle: true, target: 'es2022', logLevel: 'warning' };

const worker = await build({
  ...base,
  entryPoints: ['js/src/running/threads/worker.ts'],
  minify: true,
  write: false,
});

/**
 * Bytes as the text that js/src/wasm/compile.ts reads. One character for most bytes lets gzip find as much in it
 * as in the bytes themselves; hexadecimal costs a tenth more, and base 64 a third.
 * @param {Uint8Array} bytes
 * @returns {string}
 */
function spell(bytes) {
  const counts = new Array(256).fill(0);
  for (const byte of bytes) counts[byte]++;
  const order = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const words = new Map(
    order.map((byte, rank) => [
      byte,
      ['', ' ', '!'][Math.floor(rank / 87)] + String.fromCharCode(40 + (rank % 87)),
    ]),
  );
  return Buffer.from(order).toString('hex') + Array.from(bytes, (byte) => words.get(byte)).join('');
}

/**
 * Leaves the modules as imports of the files beside the bundle. It goes before `embed`.
 * @type {import('esbuild').Plugin}
 */
export const importModules = {
  name: 'import modules',
  setup(bundler) {
    bundler.onResolve({ filter: /\.wasm$/ }, ({ path }) => ({ path: `./${basename(path)}`, external: true }));
  },
};

/**
 * For the command: each module is read from the file beside the bundle when it is first needed, which is quicker
 * than to decode it from text. It goes before `embed`.
 * @type {import('esbuild').Plugin}
 */
export const readModules = {
  name: 'read modules',
  setup(bundler) {
    bundler.onLoad({ filter: /\.wasm$/ }, ({ path }) => ({
      contents: `export default () => require('node:fs').readFileSync(__dirname + '/${basename(path)}');`,
    }));
  },
};

/**
 * commander loads node:child_process for subcommands that are programs of their own. We have none, and loading it
 * takes longer than indexing a phage.
 * @type {import('esbuild').Plugin}
 */
export const withoutSubprocesses = {
  name: 'without subprocesses',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      importer.includes('commander') ? { path: 'nothing', namespace: 'empty' } : undefined,
    );
    bundler.onLoad({ filter: /^nothing$/, namespace: 'empty' }, () => ({ contents: '' }));
  },
};

/** @type {import('esbuild').Plugin} */
export const embed = {
  name: 'embed',
  setup(bundler) {
    bundler.onLoad({ filter: /\.wasm$/ }, ({ path }) => ({
      contents: spell(readFileSync(path)),
      loader: 'text',
    }));
    bundler.onResolve({ filter: /^embedded:worker$/ }, () => ({ path: 'worker', namespace: 'embedded' }));
    bundler.onLoad({ filter: /^worker$/, namespace: 'embedded' }, () => ({
      contents: worker.outputFiles?.[0].text,
      loader: 'text',
    }));
  },
};
