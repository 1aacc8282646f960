// Writes -o so that the path holds the old file or the whole new one, whatever happens.
import { randomUUID } from 'node:crypto';
import { accessSync, constants, realpathSync, rmSync, type Stats, statSync } from 'node:fs';
import { open, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { systemCause, UserError } from './messages.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const statOf = (path: string): Stats | undefined => statSync(path, { throwIfNoEntry: false });

function cannotWrite(path: string, error: unknown): UserError {
  return error instanceof UserError ? error : new UserError(`cannot write ${path}: ${systemCause(error)}`);
}

/** Before the build, so that no work is lost to a mistyped path. */
export function checkTarget(path: string, inputs: (Stats | undefined)[]): void {
  try {
    const old = statOf(path);
    if (old?.isDirectory()) throw new UserError(`cannot write ${path}: it is a folder`);
    if (old?.isFile() && inputs.some((input) => input?.ino === old.ino && input.dev === old.dev)) {
      throw new UserError(`cannot write ${path}: it is the input`);
    }
    if (old) accessSync(path, constants.W_OK);
    if (!old || old.isFile()) accessSync(dirname(old ? realpathSync(path) : path), constants.W_OK);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

async function replace(target: string, bytes: Uint8Array, old: Stats | undefined): Promise<void> {
  const draft = join(dirname(target), `.${randomUUID()}.part`);
  const onSignal = (signal: NodeJS.Signals): void => {
    rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, onSignal);
  try {
    const file = await open(draft, 'wx');
    try {
      if (old) await file.chmod(old.mode & 0o777);
      await file.writeFile(bytes);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, target);
  } finally {
    rmSync(draft, { force: true });
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}

export async function saveFile(path: string, bytes: Uint8Array): Promise<void> {
  try {
    const old = statOf(path);
    // A device or a pipe cannot be replaced, and a link is followed.
    if (old && !old.isFile()) await writeFile(path, bytes);
    else await replace(old ? realpathSync(path) : path, bytes, old);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}
