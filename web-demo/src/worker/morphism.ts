// A prefix of a morphism's word, as 0s and 1s or as letters, and how far it speaks for the infinite word.
import {
  type Description,
  Grammar,
  JumbledCollection,
  JumbledError,
  ParikhIndex,
  type ReadOptions,
} from 'jumbled-index';
import { wholeNumber } from '../numbers.js';
import type { Input } from '../protocol.js';
import type { Letters } from './letters.js';
import { type Opened, textIn } from './open.js';

/** For a file, which has no field for it. */
const USUAL_PREFIX = 2 ** 16;
/** Each length takes a pass. */
const LENGTHS_DRAWN = 500;

/** The longest window for which a prefix of that length is proved to be enough. */
function exactUpTo(text: string, prefix: number, ones: string | undefined): number {
  const isEnough = (m: number): boolean => {
    try {
      return Grammar.fromMorphism(text, { exactUpTo: m, ones }).length <= prefix;
    } catch (error) {
      if (error instanceof JumbledError && error.code === 'TOO_LARGE') return false;
      throw error;
    }
  };
  let step = 1;
  while (isEnough(step)) step *= 2;
  let proved = Math.floor(step / 2);
  for (step /= 4; step >= 1; step /= 2) if (isEnough(proved + step)) proved += step;
  return proved;
}

export async function openMorphism(
  input: Input,
  file: Blob,
  { columns, rows }: Description,
  given: ReadOptions,
): Promise<Opened | Letters> {
  const prefix = input.kind === 'morphism' ? wholeNumber(input.prefix) : USUAL_PREFIX;
  if (prefix === undefined) throw new Error('the prefix length must be a whole number, such as 1000 or 2M');
  const options = { ...given, format: 'morphism' as const };
  const { ones } = options;
  const text = await textIn(file);
  if (ones || columns[0]?.type === 'bit') {
    const collection = await JumbledCollection.read(file, { ...options, prefix });
    return {
      collection,
      grammar: Grammar.fromMorphism(text, { prefix, ones }),
      exactUpTo: exactUpTo(text, prefix, ones),
    };
  }
  const index = await ParikhIndex.read(file, { ...options, prefix });
  // The proof is about the letters, so any bits do.
  const [anyLetter] = String(rows[0].value);
  const exact = exactUpTo(text, prefix, anyLetter);
  const drawn = Math.min(exact, LENGTHS_DRAWN);
  const shortest = await ParikhIndex.read(file, { ...options, exactUpTo: drawn });
  const complexity = Array.from({ length: drawn }, (_, at) => shortest.distinct(at + 1));
  shortest.dispose();
  return { index, complexity, exactUpTo: exact };
}
