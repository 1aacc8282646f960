// Each command in docs/installing.md, run by the package manager that it is written for.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { copyProject, output, writeFiles } from '../support/checkout.mjs';
import { scratchFolder } from '../support/files.mjs';
import { LAMBDA_PATH } from '../support/genomes.mjs';
import { pageText } from '../support/manual.mjs';

const folder = scratchFolder();
const source = copyProject(join(folder, 'source'));
const places = {
  TARBALL: join(source, output(source, 'npm', ['pack', '--silent']).trim()),
  URL: `git+${pathToFileURL(source)}#${output(source, 'git', ['rev-parse', 'HEAD']).trim()}`,
};
const emptyProject = (name) => writeFiles(join(folder, name), { 'package.json': '{ "private": true }' });

/** The folder with that package manager's command. */
function installClient(name, major) {
  const holder = emptyProject(`${name}-${major}`);
  const commands = join(holder, 'node_modules/.bin');
  if (!existsSync(commands))
    output(holder, 'npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', `${name}@${major}`]);
  return commands;
}

const rows = [...pageText('docs/installing.md').matchAll(/^\| \w+ (\d+) \| `(.*)` \|$/gm)];

test('the manual has a command for a tarball and one for git, for five package managers', () => {
  assert.equal(rows.length, 10);
});

for (const [at, [, major, line]] of rows.entries()) {
  const [name, ...args] = line.split(' ').map((word) => word.replace(/TARBALL|URL/, (key) => places[key]));
  test(`${name} ${major}: ${line}`, () => {
    const app = emptyProject(`app-${at}`);
    const env = {
      PATH: installClient(name, major) + delimiter + process.env.PATH,
      // Yarn would otherwise take a tarball of the same name from an earlier run.
      YARN_CACHE_FOLDER: join(folder, 'yarn-cache'),
    };
    assert.match(output(app, name, ['--version'], env), new RegExp(`^${major}\\.`));
    output(app, name, args, env);
    // The scripts are not in the package, so an install that ran one from there has failed by now.
    assert.ok(!existsSync(join(app, 'node_modules/jumbled-index/js')) || line.includes('URL'));
    assert.equal(output(app, 'node_modules/.bin/jumbled', ['has', LAMBDA_PATH, '1k', '614']), 'yes\n');
    const program =
      "require('jumbled-index').JumbledIndex.build('0110').then((i) => console.log(String(i.max(2))))";
    assert.equal(output(app, process.execPath, ['-e', program]), '2\n');
  });
}
