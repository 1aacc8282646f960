import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../js/scripts/project.mjs';
import { currentRecord, MODULES, RECORD } from '../../wasm/staleness.mjs';

const exportsOf = (path) =>
  WebAssembly.Module.exports(new WebAssembly.Module(readFileSync(join(root, path))))
    .map(({ name }) => name)
    .sort();

test('the committed modules come from these sources', () => {
  assert.equal(readFileSync(join(root, RECORD), 'utf8'), currentRecord(), 'run `npm run build:wasm`');
});

test('the sources compile with Emscripten, without warnings, to the same exports', () => {
  execFileSync('emcmake', ['cmake', '-S', '.', '-B', 'build/wasm', '-DJUMBLED_STRICT=ON'], {
    cwd: root,
    stdio: 'pipe',
  });
  execFileSync('cmake', ['--build', 'build/wasm'], { cwd: root, stdio: 'pipe' });
  for (const path of MODULES) assert.deepEqual(exportsOf(`build/wasm/${path}`), exportsOf(path));
});
