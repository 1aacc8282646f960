// Everything that goes to standard error.

import { explain } from '../base/diagnostics.js';
import type { JumbledError } from '../index.js';
import { plain } from '../query/core/answer.js';
import { AS_FLAGS } from '../query/core/command-line.js';
import { writeError } from './descriptors.js';

/** A failure that the user can put right; it is shown without a stack. */
export class UserError extends Error {}

export function say(message: string): void {
  writeError(`jumbled: ${plain(message)}\n`);
}

/** An error of the library, with its advice as flags. */
export const inCommandTerms = (error: JumbledError): string => explain(error.explanation, AS_FLAGS);

/** Node's message for a failed system call, less the code before it and the call after. */
export function systemCause(error: unknown): string {
  return String((error as Error).message).replace(/^E[A-Z]+: |, \w+( '.*)?$/gs, '');
}
