// Standard output.
import { write } from './descriptors.js';
import { systemCause, UserError } from './messages.js';

/** False once a reader such as `head` has all that it wants. That changes no answer, and so no status. */
export async function print(text: string | Uint8Array): Promise<boolean> {
  try {
    await write(1, text);
    return true;
  } catch (error) {
    if (/^(EPIPE|ECONNRESET|ERR_STREAM_DESTROYED)$/.test((error as NodeJS.ErrnoException).code ?? ''))
      return false;
    throw new UserError(`cannot write the results: ${systemCause(error)}`);
  }
}
