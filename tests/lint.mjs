// Formatters and linters on all code, and the type checker on the source. `--fix` applies the formatters.
import { filesUnder, run } from '../js/scripts/project.mjs';

const isFixing = process.argv.includes('--fix');
const cFiles = filesUnder('c', 'wasm', 'tests').filter((file) => /\.[ch]$/.test(file));

run('clang-format', [...(isFixing ? ['-i'] : ['--dry-run', '--Werror']), ...cFiles]);
run('tests/node_modules/.bin/biome', isFixing ? ['check', '--write'] : ['ci', '--error-on-warnings']);
run('node_modules/.bin/tsc', ['--strict']);
run('tests/node_modules/.bin/depcruise', ['--config', 'tests/import-rules.mjs', 'js/src', 'web-demo/src']);
if (!isFixing) {
  // boundary.c is only assertions about 32-bit layouts, which the module's build checks.
  const units = cFiles.filter((file) => file.endsWith('.c') && file !== 'wasm/boundary.c');
  run('clang-tidy', ['--quiet', ...units, '--', '-std=c11', '-Ic/include', '-Ic/src', '-Itests/c']);
}
