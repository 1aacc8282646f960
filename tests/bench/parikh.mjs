// ParikhIndex on trees at two sizes, and on a protein.
import { ParikhIndex } from 'jumbled-index';
import { seeded } from '../support/families.mjs';
import { bestMs, row, table } from './measure.mjs';

const SHAPES = {
  path: (node) => node - 1,
  'random tree': (node, random) => (node ? Math.floor(random() * node) : -1),
};

export async function parikh() {
  const random = seeded(1);
  const letters = (length, size) => Array.from({ length }, () => String.fromCharCode(65 + random() * size));
  table('ParikhIndex', 'input', 'parts', 'milliseconds', 'nanoseconds per part');
  const measure = async (what, parts, build) => {
    const ms = await bestMs(async () => (await build()).dispose());
    row(what, parts, ms, (1e6 * ms) / parts);
  };
  for (const [name, parentOf] of Object.entries(SHAPES)) {
    for (const n of [1e5, 1e6, 4e6]) {
      const tree = {
        labels: letters(n, 32),
        parents: Int32Array.from({ length: n }, (_, node) => parentOf(node, random)),
      };
      await measure(`${name}, 32 letters`, n, () => ParikhIndex.fromTree(tree));
    }
  }
  const protein = letters(35000, 20).join('');
  await measure('35,000 residues, `maxLength: 50`', 50 * 35000 - (50 * 49) / 2, () =>
    ParikhIndex.fromString(protein, { maxLength: 50 }),
  );
}
