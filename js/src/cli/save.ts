// Writes -o so that the path holds the old file or the whole new one, whatever happens.

import {
  accessSync,
  type BigIntStats,
  constants,
  fstatSync,
  lstatSync,
  promises,
  readlinkSync,
  realpathSync,
  rmSync,
  statSync,
} from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { SIGNALS } from './address-space.js';
import { systemCause, UserError } from './messages.js';
import { print } from './output.js';
import { sequenceFileOf } from './source.js';

/** Makes a file by giving its parts to the sink, in order. */
type Producer<Result> = (sink: (bytes: Uint8Array) => Promise<void>) => Promise<Result>;

/** As bigints, since a file's number has 64 bits on Windows. */
const statOf = (path: string): BigIntStats | undefined =>
  statSync(path, { bigint: true, throwIfNoEntry: false });

/** Whether a path is a file that is given by its descriptor or another path. What cannot be seen is not. */
function isSameFile(path: string, other: number | string): boolean {
  try {
    const [a, b] = [
      statOf(path),
      typeof other === 'number' ? fstatSync(other, { bigint: true }) : statOf(other),
    ];
    return a !== undefined && a.ino === b?.ino && a.dev === b.dev;
  } catch {
    return false;
  }
}

export function isStandardOutput(path: string): boolean {
  return path === '-' || (path !== '/dev/null' && isSameFile(path, 1));
}

/** The file that a write to a path would make, also through links that lead to nothing yet. */
function targetOf(path: string): string {
  const folder = realpathSync.native(dirname(path));
  const target = join(folder, basename(path));
  if (!lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) return target;
  const next = readlinkSync(target);
  return targetOf(isAbsolute(next) ? next : folder + sep + next);
}

function cannotWrite(path: string, error: unknown): UserError {
  return error instanceof UserError ? error : new UserError(`cannot write ${path}: ${systemCause(error)}`);
}

function checkTarget(path: string, inputs: (number | string)[]): void {
  try {
    const old = statOf(path);
    if (old?.isDirectory() || path.endsWith(sep)) throw new UserError(`cannot write ${path}: it is a folder`);
    if (old?.isFile() && inputs.some((input) => isSameFile(path, input)))
      throw new UserError(`cannot write ${path}: it is the input`);

    if (old) accessSync(path, constants.W_OK);
    if (!old || old.isFile()) accessSync(dirname(targetOf(path)), constants.W_OK);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

async function fill<Result>(path: string, file: FileHandle, produce: Producer<Result>): Promise<Result> {
  return produce((bytes) =>
    file.writeFile(bytes).catch((error) => {
      throw cannotWrite(path, error);
    }),
  );
}

async function replace<Result>(
  path: string,
  produce: Producer<Result>,
  old: BigIntStats | undefined,
): Promise<Result> {
  const target = targetOf(path);
  const draft = join(dirname(target), `.${crypto.randomUUID()}.part`);
  const onSignal = (signal: NodeJS.Signals): void => {
    rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, onSignal);
  try {
    const file = await promises.open(draft, 'wx');
    let result: Result;
    try {
      if (old) await file.chmod(Number(old.mode) & 0o777);
      result = await fill(path, file, produce);
      await file.sync();
    } finally {
      await file.close();
    }
    await promises.rename(draft, target);
    return result;
  } finally {
    rmSync(draft, { force: true });
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}

async function saveFile<Result>(path: string, produce: Producer<Result>): Promise<Result> {
  try {
    const old = statOf(path);
    // A device or a pipe cannot be replaced, and a link is followed.
    if (!old || old.isFile()) return await replace(path, produce, old);
    const file = await promises.open(path, 'w');
    return await fill(path, file, produce).finally(() => file.close());
  } catch (error) {
    throw (error as NodeJS.ErrnoException).syscall ? cannotWrite(path, error) : error;
  }
}

/** Before the build, so that no work is lost to a mistyped path. */
export function checkOutput(output: string, input: string): void {
  if (!isStandardOutput(output))
    checkTarget(output, input === '-' ? [0] : [input, sequenceFileOf(input) ?? input]);
}

export function deliver<Result>(output: string, produce: Producer<Result>): Promise<Result> {
  if (!isStandardOutput(output)) return saveFile(output, produce);
  return produce(async (bytes) => {
    if (!(await print(bytes))) throw new UserError('cannot write the file: its reader has closed the pipe');
  });
}
