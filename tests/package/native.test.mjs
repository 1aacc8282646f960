// The C library as docs/c-library.md installs and uses it.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { JumbledIndex } from 'jumbled-index';
import { root } from '../../js/scripts/project.mjs';
import { output, writeFiles } from '../support/checkout.mjs';
import { families, seeded } from '../support/families.mjs';
import { scratchFolder } from '../support/files.mjs';
import { blocksOf } from '../support/manual.mjs';
import { ENGINES, sha256 } from '../support/oracle.mjs';

const folder = scratchFolder();
const { sh, cmake, c, text } = Object.fromEntries(
  blocksOf('docs/c-library.md').map((block) => [block.language, block.text]),
);
output(root, 'sh', ['-ec', sh.replaceAll('build/release', '"$HOME/release"')], {
  HOME: folder,
  CFLAGS: '-Werror',
  CMAKE_BUILD_PARALLEL_LEVEL: '2',
});

const project = writeFiles(join(folder, 'project'), {
  'example.c': c,
  'CMakeLists.txt': `${cmake}
    add_executable(exchange "${root}tests/package/exchange.c" "${root}tests/c/support.c")
    target_include_directories(exchange PRIVATE "${root}tests/c")
    target_link_libraries(exchange PRIVATE jumbled::jumbled)`,
});
output(project, 'cmake', ['.', `-DCMAKE_PREFIX_PATH=${folder}/.local`]);
output(project, 'cmake', ['--build', '.']);

test('the example finds the installed library, and prints what the page says', () => {
  assert.equal(output(project, './example', []), text);
});

test('a project that asks for an earlier release finds this one', () => {
  for (const version of ['0.1', '0.2']) {
    const asking = writeFiles(join(folder, version), {
      'CMakeLists.txt': `cmake_minimum_required(VERSION 3.16)\nproject(asking C)\nfind_package(jumbled ${version} REQUIRED)`,
    });
    output(asking, 'cmake', ['.', `-DCMAKE_PREFIX_PATH=${folder}/.local`]);
  }
});

test('the header also compiles as C++', () => {
  output(folder, 'c++', ['-fsyntax-only', '-Wall', '-Werror', '-x', 'c++', '.local/include/jumbled.h']);
});

test('native code loads what WebAssembly saves, and saves the same bytes', async () => {
  const choices = [
    ...ENGINES.map((engine) => ({ engine })),
    { listing: 'segments' },
    { layout: 'corners' },
    { tolerance: 0.03 },
  ];
  for (const name of ['random', 'sparse', 'paperfolding']) {
    for (const options of choices) {
      const saved = (await JumbledIndex.build(families[name](50001, seeded(1)), options)).save();
      const digits = [
        ENGINES.indexOf(options.engine ?? 'auto'),
        +('listing' in options),
        +('layout' in options),
      ];
      const native = execFileSync(join(project, 'exchange'), digits.map(String), { input: saved });
      assert.equal(sha256(native), sha256(saved), `${name} ${JSON.stringify(options)}`);
    }
  }
});
