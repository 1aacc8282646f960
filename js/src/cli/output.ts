// Standard output.
import { fstatSync, writeFileSync } from 'node:fs';
import { isatty } from 'node:tty';
import { systemCause, UserError } from './messages.js';

/** Node's stream for a file takes a short write for a whole one, so files are written directly. */
function write(text: string | Uint8Array): void | Promise<void> {
  const stats = fstatSync(1);
  if (stats.isFile() || (stats.isCharacterDevice() && !isatty(1))) return writeFileSync(1, text);
  return new Promise((resolve, reject) =>
    process.stdout.write(text, (error) => (error ? reject(error) : resolve())),
  );
}

/** False once a reader such as `head` has all that it wants. That changes no answer, and so no status. */
export async function print(text: string | Uint8Array): Promise<boolean> {
  try {
    await write(text);
    return true;
  } catch (error) {
    if (/^(EPIPE|ECONNRESET|ERR_STREAM_DESTROYED)$/.test((error as NodeJS.ErrnoException).code ?? ''))
      return false;
    throw new UserError(`cannot write the results: ${systemCause(error)}`);
  }
}
