// Node reserves 10 GB of addresses for each WebAssembly memory, to save its bounds checks. Clusters often allow
// a job less (`ulimit -v`), and only a flag at Node's start changes that.

import { once } from 'node:events';
import { existsSync } from 'node:fs';

const FLAG = '--disable-wasm-trap-handler';

/** The shared instance, an index's own, its workspace, and a worker's. */
const MEMORIES_NEEDED = 4;

export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export function needsRestart(): boolean {
  try {
    Array.from({ length: MEMORIES_NEEDED }, () => new WebAssembly.Memory({ initial: 0 }));
    return false;
  } catch {
    return !process.execArgv.includes(FLAG) && process.allowedNodeEnvironmentFlags.has(FLAG);
  }
}

/** A child gets only the descriptors that it is given, and a shell passes `<(cat a.fa)` as /dev/fd/63. */
function descriptorsFor(words: string[]): (number | 'ignore')[] {
  const named = words
    .map((word) => /\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(word))
    .flatMap((found) => (found && existsSync(found[0]) ? [Number(found[1])] : []));
  const passed = [0, 1, 2, ...named];
  return Array.from({ length: Math.max(...passed) + 1 }, (_, at) => (passed.includes(at) ? at : 'ignore'));
}

/** Runs the command again with the flag, and ends as it does. */
export async function restart(): Promise<void> {
  const { spawn } = await import('node:child_process');
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: descriptorsFor(process.argv),
  });
  const pass = (signal: NodeJS.Signals): boolean => child.kill(signal);
  for (const signal of SIGNALS) process.on(signal, pass);
  const [status, endedBy] = await once(child, 'exit');
  for (const signal of SIGNALS) process.off(signal, pass);
  if (endedBy) process.kill(process.pid, endedBy);
  process.exitCode = status ?? 2;
}
