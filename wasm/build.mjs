// Compiles the module with Emscripten and records the sources it came from.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from '../js/tools/project.mjs';
import { currentRecord, MODULE, RECORD } from './staleness.mjs';

run('emcmake', ['cmake', '-S', '.', '-B', 'build/wasm', '-DJUMBLED_STRICT=ON']);
run('cmake', ['--build', 'build/wasm', '--parallel', '4']);
writeFileSync(join(root, MODULE), readFileSync(join(root, 'build/wasm/wasm/jumbled.wasm')));
writeFileSync(join(root, RECORD), currentRecord());
