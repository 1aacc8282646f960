// The size of the table in each layout.
import { JumbledIndex } from 'jumbled-index';
import { generate, seeded } from '../support/families.mjs';
import { entropy } from '../support/oracle.mjs';
import { atMost, row, table, target, targets } from './measure.mjs';

const DENSITIES = [0, 0.001, 0.01, 0.05, 0.2, 0.3, 0.36, 0.37, 0.5, 0.64, 0.9];

export async function sizes() {
  table('Bits of table per symbol, random text of 2^20', 'density', '2H₀', 'table', 'excess (target: 0.25)');
  const random = seeded(1);
  for (const density of DENSITIES) {
    const { length, ones, stats } = await JumbledIndex.build(generate(2 ** 20, () => random() < density));
    const least = 2 * entropy(ones / length);
    const bits = (8 * stats.tableBytes) / length;
    row(density, least, bits, atMost(`excess at density ${density}`, bits - least, 0.25));
  }

  const n = 2 ** 22;
  const cuts = [0, n, ...Array.from({ length: 39 }, () => Math.floor(random() * n))].sort((a, b) => a - b);
  const runs = cuts.slice(1).map((cut, at) => cut - cuts[at]);
  const { stats } = await JumbledIndex.build(
    { runs, first: 1 },
    { engine: 'runs', layout: 'corners', listing: 'none' },
  );
  targets('Corners');
  target('bytes for 2^22 symbols in 40 runs', stats.tableBytes, { most: Math.floor(n / 100) });
}
