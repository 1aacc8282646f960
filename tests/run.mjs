// The C tests under the sanitizers, then those on Node's test runner. With --slow, the ones that these leave out.
import { availableParallelism } from 'node:os';
import { filesUnder, run } from '../js/scripts/project.mjs';

const SLOW_FILES = [
  'tests/browser/long-builds.test.mjs',
  'tests/node/limits.test.mjs',
  'tests/node/released-output.test.mjs',
  'tests/package/clients.test.mjs',
  'tests/package/install.test.mjs',
];

const isSlow = process.argv.includes('--slow');
const tier = isSlow ? 'slow' : 'quick';
const jobs = String(availableParallelism());
run('cmake', ['-S', '.', '-B', 'build/native', '-DJUMBLED_TESTS=ON', '-DJUMBLED_STRICT=ON']);
run('cmake', ['--build', 'build/native', '--parallel', jobs, '--target', `${tier}_tests`]);
run('ctest', ['--test-dir', 'build/native', '--output-on-failure', '--parallel', jobs, '-L', tier]);
if (isSlow) run(process.execPath, ['tests/fuzz/run.mjs', '--brief']);
const files = filesUnder('tests').filter(
  (file) => file.endsWith('.test.mjs') && SLOW_FILES.includes(file) === isSlow,
);
run(process.execPath, ['--test', '--test-reporter=spec', `--test-concurrency=${jobs}`, ...files]);
