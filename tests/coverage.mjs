// npm run coverage: lines and branches of the C library under the C tests, and of js/ under the Node tests.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { filesUnder, root, run } from '../js/tools/project.mjs';

const FOLDER = 'build/coverage';
rmSync(join(root, FOLDER), { recursive: true, force: true });
run('cmake', ['-S', '.', '-B', FOLDER, '-DJUMBLED_TESTS=ON', '-DJUMBLED_COVERAGE=ON']);
run('cmake', ['--build', FOLDER, '--parallel', '4']);
run('ctest', ['--test-dir', FOLDER, '--output-on-failure', '--parallel', '2']);
run('gcovr', ['--filter', 'c/src/', '--print-summary', FOLDER]);

// The next set-up bundles again, without the source maps.
rmSync(join(root, 'build/bundled'), { force: true });
run(process.execPath, ['js/tools/bundle.mjs', '--source-maps']);
const tests = filesUnder('tests/node').filter((file) => file.endsWith('.test.mjs'));
const scope = ['--include=js/**/*.ts', '--exclude-after-remap', `--temp-directory=${FOLDER}/v8`];
run('node_modules/.bin/c8', [
  ...scope,
  process.execPath,
  '--test',
  '--test-reporter=dot',
  '--test-concurrency=2',
  ...tests,
]);
