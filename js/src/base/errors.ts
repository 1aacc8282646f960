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

/** Every failure of this package. The message names the cause and the place. */
export class JumbledError extends Error {
  override readonly name = 'JumbledError';
  readonly code: JumbledErrorCode;
  /** Where the input is a table: the names of its columns, as in `JumbledCollection.columns`. */
  declare readonly columns?: readonly string[];

  constructor(code: JumbledErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}
