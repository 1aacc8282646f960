// The manual's examples print what it says, and its links lead somewhere.
import assert from 'node:assert/strict';
import { existsSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { test } from 'node:test';
import { filesUnder, root } from '../../js/scripts/project.mjs';
import { output, writeFiles } from '../support/checkout.mjs';
import { blocksOf, pageText } from '../support/manual.mjs';

const PAGES = filesUnder('README.md', 'docs').filter((page) => page.endsWith('.md'));

for (const page of PAGES) {
  const blocks = blocksOf(page);
  for (const [at, { language, text }] of blocks.entries()) {
    if (language === 'js') {
      test(`${page}: the program in block ${at + 1}`, () => {
        assert.equal(
          output(root, process.execPath, ['--input-type=module', '-e', text], {
            NO_COLOR: '1',
            FORCE_COLOR: undefined,
          }),
          blocks[at + 1].text,
        );
      });
    } else if (language === 'console') {
      test(`${page}: the commands in block ${at + 1}`, () => {
        const commands = Array.from(text.matchAll(/^\$ (.*)\n/gm), ([, command]) => command);
        const script = ['jumbled() { node dist/cli.js "$@"; }', ...commands].join('\n');
        assert.equal(output(root, 'sh', ['-ec', script]), text.replace(/^\$ .*\n/gm, ''));
      });
    }
  }
}

test("the manual's programs pass the strict type checker", () => {
  // Within the project, so that they find the package by its name.
  const folder = join(root, 'build/manual');
  const programs = PAGES.flatMap((page) =>
    blocksOf(page).flatMap(({ language, text }, at) =>
      language === 'js' ? [[`${basename(page, '.md')}-${at + 1}.mts`, text]] : [],
    ),
  );
  rmSync(folder, { recursive: true, force: true });
  writeFiles(folder, Object.fromEntries(programs));
  const flags = [
    '--ignoreConfig',
    '--strict',
    '--noEmit',
    '--module',
    'nodenext',
    '--target',
    'esnext',
    '--types',
    'node',
  ];
  output(folder, join(root, 'node_modules/.bin/tsc'), [...flags, ...programs.map(([name]) => name)]);
});

test('every link leads to a file, and to a heading in it', () => {
  const anchorsOf = (page) =>
    pageText(page)
      .match(/^#+ .*/gm)
      .map((heading) =>
        heading
          .toLowerCase()
          .replace(/^#+ |[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
  for (const page of PAGES) {
    for (const [link, path, anchor] of pageText(page).matchAll(/\]\(([^)#]*)(?:#([^)]*))?\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      assert.ok(
        existsSync(join(root, target)) && (!anchor || anchorsOf(target).includes(anchor)),
        `${page}: ${link}`,
      );
    }
  }
});
