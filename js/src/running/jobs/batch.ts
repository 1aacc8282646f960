import type { TextData } from '../../wasm/text.js';

/** Consecutive pieces, which travel and are built together. */
export interface Batch {
  /** The number of the first piece. */
  first: number;
  lengths: number[];
  /** One piece in any form, or several packed ones that each begin at a byte. */
  text: TextData;
}

export function* piecesOf({ lengths, text }: Batch): Generator<TextData> {
  if (text.form !== 'packed') {
    yield text;
    return;
  }
  let at = 0;
  for (const length of lengths) {
    const end = at + Math.ceil(length / 8);
    yield { form: 'packed', length, packed: text.packed.subarray(at, end) };
    at = end;
  }
}

/** Records, and the pieces of known symbols in them, ready to be built. */
export interface Pieces {
  readonly records: { name: string; length: number }[];
  /** Per piece. */
  readonly pieceRecords: number[];
  readonly pieceOffsets: number[];
  readonly batches: Batch[];
  /** The symbols in all pieces. */
  readonly known: number;
}
