// npm run coverage: lines and branches of the C library under the C tests, and of js/ under the Node tests.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { base, embed } from '../js/scripts/embed.mjs';
import { filesUnder, root, run } from '../js/scripts/project.mjs';

const FOLDER = 'build/coverage';
rmSync(join(root, FOLDER), { recursive: true, force: true });
run('cmake', ['-S', '.', '-B', FOLDER, '-DJUMBLED_TESTS=ON', '-DJUMBLED_COVERAGE=ON']);
run('cmake', ['--build', FOLDER, '--parallel', '4']);
run('ctest', ['--test-dir', FOLDER, '--output-on-failure', '--parallel', '2']);
run('gcovr', ['--filter', 'c/src/', '--print-summary', FOLDER]);

// c8 counts everything in a bundle as covered, so each source gets a file of its own until the next set-up.
rmSync(join(root, 'build/bundled'), { force: true });
const apart = {
  name: 'apart',
  setup: (bundler) => bundler.onResolve({ filter: /^\..*\.js$/ }, () => ({ external: true })),
};
await build({
  ...base,
  entryPoints: filesUnder('js/src').filter((file) => /(?<!\.d)\.ts$/.test(file)),
  plugins: [embed, apart],
  packages: 'external',
  format: 'esm',
  sourcemap: true,
  outdir: 'dist/esm',
});
writeFileSync(join(root, 'dist/cli.js'), "import('./esm/cli/main.js');\n");
const tests = filesUnder('tests/node').filter((file) => file.endsWith('.test.mjs'));
const scope = ['--include=js/src/**', '--exclude-after-remap', `--temp-directory=${FOLDER}/v8`];
run('tests/node_modules/.bin/c8', [
  ...scope,
  process.execPath,
  '--test',
  '--test-reporter=dot',
  '--test-concurrency=2',
  ...tests,
]);
