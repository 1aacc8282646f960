// Writes dist/: the library for `import` and for `require`, its type declarations, and the command.
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { root, run } from './project.mjs';

/** @type {import('esbuild').BuildOptions} */
const common = {
  absWorkingDir: root,
  bundle: true,
  target: 'es2022',
  loader: { '.wasm': 'base64' },
  logLevel: 'warning',
};

rmSync(join(root, 'dist'), { recursive: true, force: true });
run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'js/tsconfig.types.json']);
cpSync(join(root, 'dist/esm'), join(root, 'dist/cjs'), { recursive: true });
writeFileSync(join(root, 'dist/cjs/package.json'), '{ "type": "commonjs" }\n');

const library = { ...common, entryPoints: ['js/index.ts'] };
await build({ ...library, format: 'esm', outfile: 'dist/esm/index.js' });
await build({ ...library, format: 'cjs', outfile: 'dist/cjs/index.js' });
await build({
  ...common,
  entryPoints: ['js/cli/main.ts'],
  platform: 'node',
  format: 'esm',
  outfile: 'dist/cli.js',
});
