// The project as others get it, outside this checkout.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root } from '../../js/scripts/project.mjs';

const NOT_COMMITTED = ['.git', 'build', 'dist', 'node_modules'];
const isSource = (path) => !NOT_COMMITTED.includes(basename(path));

/** `npm test` describes this project to its children, and a hook of git's does the same. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_(local_)?prefix)|INIT_CWD|GIT_|NODE_TEST)/.test(name),
  ),
);

/** Returns what a command prints, and fails the test if it fails. */
export function output(cwd, command, args, changes = {}) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env: { ...env, ...changes },
    encoding: 'utf8',
  });
  assert.equal(status, 0, `${command} ${args.join(' ')}\n${error ?? stdout + stderr}`);
  return stdout;
}

/** A git repository of the working tree's sources. */
export function copyProject(folder) {
  for (const name of readdirSync(root)) {
    if (isSource(name)) cpSync(join(root, name), join(folder, name), { recursive: true, filter: isSource });
  }
  const identity = [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'commit.gpgsign=false',
  ];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Copy']])
    output(folder, 'git', args);
  return folder;
}

export function writeFiles(folder, files) {
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}
