// Compiles the modules with Emscripten and records the sources they came from.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from '../js/scripts/project.mjs';
import { currentRecord, MODULES, RECORD } from './staleness.mjs';

run('emcmake', ['cmake', '-S', '.', '-B', 'build/wasm', '-DJUMBLED_STRICT=ON']);
run('cmake', ['--build', 'build/wasm', '--parallel', '4']);
for (const path of MODULES) writeFileSync(join(root, path), readFileSync(join(root, 'build/wasm', path)));
writeFileSync(join(root, RECORD), currentRecord());
