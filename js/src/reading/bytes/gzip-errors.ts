import { badInput, type JumbledError, tooLarge } from '../../base/errors.js';

/** A member with no text takes 20 bytes or so, and a writer has no reason for more than a few in a row. */
const MOST_BYTES_WITHOUT_OUTPUT = 2 ** 26;

export function damaged(offset: number, cause: string): JumbledError {
  return badInput(`gzip, byte ${offset}: ${cause}`);
}

export function checkSilence(offset: number, lastOutputOffset: number): void {
  if (offset - lastOutputOffset > MOST_BYTES_WITHOUT_OUTPUT)
    throw tooLarge(`gzip, byte ${offset}: over ${MOST_BYTES_WITHOUT_OUTPUT} bytes in a row hold no text`);
}
