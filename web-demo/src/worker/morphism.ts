// A prefix of a morphism's word, as 0s and 1s or as letters, and how far it speaks for the infinite word.
import { Grammar, JumbledError } from '../../../js/src/index.js';
import type { Flags } from '../../../js/src/query/core/flags.js';
import { Request } from '../../../js/src/query/core/request.js';
import type { Plan } from '../../../js/src/query/core/target.js';
import { letters } from '../../../js/src/query/kinds/letters.js';
import { bitsOrLetters } from '../../../js/src/query/questions/letters.js';
import { wholeNumber } from '../numbers.js';
import type { Input } from '../protocol.js';
import type { PageFile } from './input.js';
import { type Opened, type OpenedAs, openAs } from './open.js';

/** The prefix of a morphism from a file, for which the page has no field. */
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

export async function openMorphism(input: Input, file: PageFile, flags: Flags, plan: Plan): Promise<Opened> {
  const prefix = input.kind === 'morphism' ? wholeNumber(input.prefix) : USUAL_PREFIX;
  if (prefix === undefined) throw new Error('the prefix length must be a whole number, such as 1000 or 2M');
  const { ones } = flags;
  const [request, text] = [new Request(file, flags), await file.text()];
  // The page words what the prefix proves itself, so the reader's findings about that are dropped.
  const opened = {
    ...(await openAs(await bitsOrLetters(request), file, { ...flags, prefix }, plan)),
    findings: [],
  };
  if (opened.kind === 'symbols')
    return {
      ...opened,
      grammar: Grammar.fromMorphism(text, { prefix, ones }),
      exactUpTo: exactUpTo(text, prefix, ones),
    };
  // The proof is about the letters, so any bits do.
  const [anyLetter] = String((await request.look())?.rows[0].value);
  const exact = exactUpTo(text, prefix, anyLetter);
  const drawn = Math.min(exact, LENGTHS_DRAWN);
  const { index } = await letters.open(request, { lengths: [String(drawn)] });
  const complexity = Array.from({ length: drawn }, (_, at) => index.distinct(at + 1));
  index.dispose();
  return { ...(opened as OpenedAs<'letters'>), complexity, exactUpTo: exact };
}
