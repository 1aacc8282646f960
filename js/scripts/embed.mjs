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
 * Leaves the modules as imports of the files beside the bundle. It goes before `embed`.
 * @type {import('esbuild').Plugin}
 */
export const importModules = {
  name: 'import modules',
  setup(bundler) {
    bundler.onResolve({ filter: /\.wasm$/ }, ({ path }) => ({ path: `./${basename(path)}`, external: true }));
  },
};

/** @type {import('esbuild').Plugin} */
export const embed = {
  name: 'embed',
  setup(bundler) {
    bundler.onLoad({ filter: /\.wasm$/ }, ({ path }) => ({
      contents: readFileSync(path, 'hex'),
      loader: 'text',
    }));
    bundler.onResolve({ filter: /^embedded:worker$/ }, () => ({ path: 'worker', namespace: 'embedded' }));
    bundler.onLoad({ filter: /^worker$/, namespace: 'embedded' }, () => ({
      contents: worker.outputFiles?.[0].text,
      loader: 'text',
    }));
  },
};
