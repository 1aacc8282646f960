import { type Explanation, explain, fixIn, type Remedy } from './diagnostics.js';
import type { Fix } from './reading-types.js';

export type JumbledErrorCode =
  | 'BAD_ARGUMENT'
  | 'BAD_INPUT'
  | 'BAD_GRAMMAR'
  | 'CORRUPT_INDEX'
  | 'UNSUPPORTED'
  | 'TOO_LARGE'
  | 'OUT_OF_MEMORY'
  | 'NO_TEXT'
  | 'DISPOSED';

interface ErrorDetails {
  cause?: unknown;
  /** @internal */
  line?: number;
  /** @internal */
  subject?: string;
  /** @internal */
  advice?: Remedy[];
}

/** Every failure of this package. The message names the cause and the place. */
export class JumbledError extends Error {
  override readonly name = 'JumbledError';
  readonly code: JumbledErrorCode;
  /** Where the input is a table: the names of its columns, as in `JumbledCollection.columns`. */
  declare readonly columns?: readonly string[];

  /** Where the fault lies in a file, counted from 1. */
  declare readonly line?: number;
  /** Options with which the file can be read, ready to merge into the caller's own. */
  declare readonly fix?: Fix;
  readonly #explanation: Explanation;

  constructor(code: JumbledErrorCode, message: string, options?: ErrorDetails) {
    const { subject, line, advice = [] } = options ?? {};
    const [explanation, fix] = [{ subject, cause: message, advice }, fixIn(advice)];
    super(explain(explanation), options);
    this.code = code;
    this.#explanation = explanation;
    Object.assign(this, line !== undefined && { line }, fix && { fix });
  }

  /** The message before it is put into words. @internal */
  get explanation(): Explanation {
    return this.#explanation;
  }
}

/** @internal */
export const badInput = (cause: string, ...advice: Remedy[]): JumbledError =>
  new JumbledError('BAD_INPUT', cause, { advice });

/** @internal */
export const badLine = (line: number, cause: string, ...advice: Remedy[]): JumbledError =>
  new JumbledError('BAD_INPUT', `line ${line}: ${cause}`, { line, advice });

/** A question or a combination of options that cannot be answered. @internal */
export const badRequest = (cause: string, ...advice: Remedy[]): JumbledError =>
  new JumbledError('BAD_ARGUMENT', cause, { advice });

/** @internal */
export const tooLarge = (cause: string, line?: number): JumbledError =>
  new JumbledError('TOO_LARGE', line ? `line ${line}: ${cause}` : cause, { line });

/** The same error with one more remedy. @internal */
export function withAdvice(error: JumbledError, remedy: Remedy): JumbledError {
  const { subject, cause, advice } = error.explanation;
  const details = { subject, line: error.line, advice: [...advice, remedy] };
  return Object.assign(
    new JumbledError(error.code, cause, details),
    error.columns && { columns: error.columns },
  );
}
