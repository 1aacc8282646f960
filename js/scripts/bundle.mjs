// Writes dist/: the library for `import` and for `require`, its type declarations, and the command.
import { chmodSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { base, embed, importModules } from './embed.mjs';
import { licencesOf, root, run } from './project.mjs';

rmSync(join(root, 'dist'), { recursive: true, force: true });
// Before 20.10, Node cannot run bin/tsc, which has no extension.
run(process.execPath, ['node_modules/typescript/lib/tsc.js', '-p', 'js/tsconfig.types.json']);
cpSync(join(root, 'dist/esm'), join(root, 'dist/cjs'), { recursive: true });
writeFileSync(join(root, 'dist/cjs/package.json'), '{ "type": "commonjs" }\n');

// Names stay for stack traces, and lines stay short, since Node prints the one that throws.
const library = { ...base, plugins: [embed], minifySyntax: true, minifyWhitespace: true, lineLimit: 160 };
// A class that is an entry point gets a chunk of its own, which a user's bundler can leave out whole.
const classes = [
  'js/src/grammar.ts',
  'js/src/jumbled-index.ts',
  'js/src/jumbled-collection.ts',
  'js/src/parikh-index.ts',
  'js/src/picture.ts',
  'js/src/series-index.ts',
  'js/src/event-index.ts',
  'js/src/describe.ts',
];
await build({
  ...library,
  entryPoints: ['js/src/index.ts', ...classes],
  format: 'esm',
  splitting: true,
  outdir: 'dist/esm',
});
await build({ ...library, entryPoints: ['js/src/index.ts'], format: 'cjs', outfile: 'dist/cjs/index.js' });
// workerd compiles WebAssembly only from imports.
await build({
  ...base,
  plugins: [importModules, embed],
  entryPoints: ['js/src/index.ts'],
  format: 'esm',
  outfile: 'dist/workerd.js',
});
for (const name of ['jumbled.wasm', 'files.wasm', 'parikh.wasm', 'series.wasm'])
  cpSync(join(root, 'wasm', name), join(root, 'dist', name));
await build({
  ...library,
  entryPoints: ['js/src/cli/main.ts'],
  platform: 'node',
  format: 'esm',
  // commander is CommonJS, and asks for Node's modules with `require`.
  banner: {
    js: "import { createRequire } from 'node:module';\nconst require = createRequire(import.meta.url);",
  },
  outfile: 'dist/cli.js',
});
chmodSync(join(root, 'dist/cli.js'), 0o755);
writeFileSync(join(root, 'dist/THIRD-PARTY-LICENSES'), licencesOf(['commander', 'leven', 'pako']));
