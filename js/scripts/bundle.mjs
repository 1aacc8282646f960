// Writes dist/: the library for `import` and for `require`, its type declarations, and the command.
import { chmodSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { base, embed, importModules, readModules, withoutSubprocesses } from './embed.mjs';
import { licencesOf, root, run } from './project.mjs';

rmSync(join(root, 'dist'), { recursive: true, force: true });
// Before 20.10, Node cannot run bin/tsc, which has no extension.
run(process.execPath, ['node_modules/typescript/lib/tsc.js', '-p', 'js/tsconfig.types.json']);
cpSync(join(root, 'dist/esm'), join(root, 'dist/cjs'), { recursive: true });
// Node starts a CommonJS program sooner than a module, so all but dist/esm is CommonJS.
writeFileSync(join(root, 'dist/package.json'), '{ "type": "commonjs" }\n');
writeFileSync(join(root, 'dist/esm/package.json'), '{ "type": "module", "sideEffects": false }\n');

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
  outfile: 'dist/workerd.mjs',
});
for (const name of ['jumbled.wasm', 'files.wasm', 'parikh.wasm', 'series.wasm'])
  cpSync(join(root, 'wasm', name), join(root, 'dist', name));
const program = await build({
  ...library,
  plugins: [readModules, withoutSubprocesses, embed],
  entryPoints: ['js/src/cli/main.ts'],
  platform: 'node',
  format: 'cjs',
  // Each import() becomes a require at the same place, so that Node's modules are loaded only where they are used.
  supported: { 'dynamic-import': false },
  banner: { js: '(function (require, __dirname) {' },
  footer: { js: '})' },
  write: false,
});
// esbuild escapes other characters everywhere but in regular expressions. V8 holds and scans ASCII in half the bytes.
const inAscii = program.outputFiles[0].text.replace(
  /[^\0-\x7f]/g,
  (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`,
);
writeFileSync(join(root, 'dist/command.js'), inAscii);
await build({
  ...base,
  entryPoints: ['js/src/cli/launcher.ts'],
  platform: 'node',
  format: 'cjs',
  outfile: 'dist/cli.js',
});
run(process.execPath, ['js/scripts/code-cache.mjs'], { stdio: 'pipe' });
chmodSync(join(root, 'dist/cli.js'), 0o755);
writeFileSync(join(root, 'dist/THIRD-PARTY-LICENSES'), licencesOf(['commander', 'leven', 'pako']));
