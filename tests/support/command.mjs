// The command, run in a folder of its own.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../js/scripts/project.mjs';

export const COMMAND = join(root, 'dist/cli.js');

export function commandIn(cwd) {
  function run(command, args, input) {
    const { status, stdout, stderr } = spawnSync(command, args, {
      cwd,
      input,
      encoding: 'utf8',
      maxBuffer: 2 ** 26,
    });
    return { status, out: stdout, err: stderr };
  }
  const argumentsOf = (words) => (Array.isArray(words) ? words : words.split(' ').filter(Boolean));
  return {
    cwd,
    write: (name, contents) => writeFileSync(join(cwd, name), contents),
    jumbled: (words, input) => run(process.execPath, [COMMAND, ...argumentsOf(words)], input),
    shell: (script) =>
      run('bash', ['-c', `N=$0 J=$1; jumbled() { "$N" "$J" "$@"; }; ${script}`, process.execPath, COMMAND]),
  };
}
