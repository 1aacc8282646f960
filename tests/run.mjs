// All tests: the C ones under the sanitizers, a brief round of fuzzing, then those on Node's test runner.
import { availableParallelism } from 'node:os';
import { filesUnder, run } from '../js/scripts/project.mjs';

const jobs = String(availableParallelism());
run('cmake', ['-S', '.', '-B', 'build/native', '-DJUMBLED_TESTS=ON', '-DJUMBLED_STRICT=ON']);
run('cmake', ['--build', 'build/native', '--parallel', jobs]);
run('ctest', ['--test-dir', 'build/native', '--output-on-failure', '--parallel', jobs]);
run(process.execPath, ['tests/fuzz/run.mjs', '--brief']);
const files = filesUnder('tests').filter((file) => file.endsWith('.test.mjs'));
run(process.execPath, ['--test', '--test-reporter=spec', `--test-concurrency=${jobs}`, ...files]);
