// All tests: the C ones under the sanitizers, then those on Node's test runner.
import { availableParallelism } from 'node:os';
import { filesUnder, run } from '../js/tools/project.mjs';

const jobs = String(availableParallelism());
run('cmake', ['-S', '.', '-B', 'build/native', '-DJUMBLED_TESTS=ON', '-DJUMBLED_STRICT=ON']);
run('cmake', ['--build', 'build/native', '--parallel', jobs]);
run('ctest', ['--test-dir', 'build/native', '--output-on-failure', '--parallel', jobs]);
const files = filesUnder('tests').filter((file) => file.endsWith('.test.mjs'));
run(process.execPath, ['--test', '--test-reporter=spec', `--test-concurrency=${jobs}`, ...files]);
