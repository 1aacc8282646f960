import type { TextData } from '../../wasm/text.js';

/** Consecutive pieces, which travel and are built together. */
export interface Batch {
  /** The number of the first piece. */
  first: number;
  lengths: number[];
  /** One piece in any form, or several packed ones that each begin at a byte. */
  text: TextData;
  /** By piece, in a circular collection: whether it is its whole record, and so a ring itself. */
  rings?: boolean[];
}

export function* textsOf({ lengths, text }: Batch): Generator<TextData> {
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

/** The word of a `jumbled_options` that holds `circular`. */
const CIRCULAR_WORD = 6;

export const withRing = (options: number[], isRing = false): number[] =>
  options.map((word, at) => (at === CIRCULAR_WORD ? Number(isRing) : word));

/** Each piece, with its own options. */
export function* piecesOf(batch: Batch, options: number[]): Generator<[TextData, number[]]> {
  let at = 0;
  for (const text of textsOf(batch))
    yield [text, batch.rings ? withRing(options, batch.rings[at++]) : options];
}

/** Records, and the pieces of known symbols in them, ready to be built. */
export interface Pieces {
  readonly records: { name: string; length: number }[];
  /** The record of each piece. On a ring, a record's first piece may come after its others. */
  readonly pieceRecords: number[];
  readonly pieceOffsets: number[];
  readonly batches: Batch[];
  /** The symbols in all pieces. */
  readonly known: number;
}
