// Morphisms as text. One whose first letter begins its own image is a cycle as a grammar, so no file is both.
import type { Sample } from '../../sample/sample.js';
import { type Family, FIT } from '../family.js';
import { LONGEST_SHOWN, wholeTextReader } from './describe.js';
import { tailOf } from './morphism.js';
import { type Clause, clausesOf, parseMorphism } from './morphism-text.js';

/** Such as a -> ab, also after a comma or within SageMath's WordMorphism('. */
const BEGINS_WITH_IMAGE = /^(WordMorphism\W+|["']|(.\s*=\s*[01]\s*[,;]\s*)*).\s*(->|→|↦)/u;
/** So many lines that give bits may come before the first image. */
const MOST_BITS = 256;

/** True even if a rule has a typo, so that the error is about the morphism. */
function isMorphism({ text, lines }: Sample): boolean {
  if (!lines.slice(0, MOST_BITS).some((line) => BEGINS_WITH_IMAGE.test(line.text))) return false;
  const clauses = clausesOf(text);
  const rules = clauses.filter(
    (clause): clause is Clause & { letter: string; image: string } => clause.image !== undefined,
  );
  const hasLongName = clauses.some((clause) => !clause.letter && /->|→|::=/.test(clause.text));
  if (2 * rules.length < clauses.filter(({ bit }) => !bit).length || rules.length === 0 || hasLongName)
    return false;
  const [first] = rules;
  const letters = new Set(rules.map(({ letter }) => letter));
  const isClosed = rules.every(({ image }) => [...image].every((letter) => letters.has(letter)));
  const hasBlanksInImages = lines.some((line) => /(->|→)\s*[^\s,;#]+ +[^\s,;#]/.test(line.text));
  const isUnlikeRules = /\d/.test(first.letter) || rules[1]?.line === first.line;
  const beginsItsImage = first.image.startsWith(first.letter) && first.image !== first.letter;
  const comesAgain = rules.some(({ image }) => image.includes(first.letter) && image !== first.letter);
  return (
    isUnlikeRules ||
    (beginsItsImage && (isClosed || !hasBlanksInImages)) ||
    (comesAgain && isClosed && !hasBlanksInImages)
  );
}

/** Whether it is meant as a word of 0s and 1s. */
const hasBits = (clauses: Clause[]): boolean =>
  clauses.some(({ bit }) => bit) || clauses.every(({ letter }) => letter === '0' || letter === '1');

export const morphisms: Family = {
  formats: ['morphism'],
  symbols: (sample, { columns, ones, prefix, exactUpTo }) => ({
    fit: columns.length === 0 && isMorphism(sample) ? FIT.marked : FIT.none,
    describe: () => ({
      options: { format: 'morphism', ones, prefix, exactUpTo },
      notes: [],
      columns: [{ name: '', type: hasBits(clausesOf(sample.text)) ? 'bit' : 'text' }],
      reader: (contents) =>
        wholeTextReader((text) => {
          contents.morphism = parseMorphism(text);
        }),
      firstRows() {
        if (sample.isWhole) tailOf(parseMorphism(sample.text));
        return clausesOf(sample.text).map(({ line, text }) => ({
          line,
          value: text.slice(0, LONGEST_SHOWN),
        }));
      },
    }),
  }),
};
