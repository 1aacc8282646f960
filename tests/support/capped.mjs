import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { root } from '../../js/scripts/project.mjs';

/** Runs Node under a cap on time, and returns what it printed. The flags set the caps on memory. */
export function runCapped(flags, seconds) {
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, flags, {
    cwd: root,
    timeout: 1000 * seconds,
    encoding: 'utf8',
  });
  assert.deepEqual([status, signal], [0, null], stderr);
  return stdout.trimEnd();
}
