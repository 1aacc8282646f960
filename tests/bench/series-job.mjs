// One build of a series, described by JSON in the first argument. Prints its memory as JSON.
import { SeriesIndex } from 'jumbled-index';
import { seeded } from '../support/families.mjs';
import { seriesFamilies } from '../support/series-families.mjs';
import { addedMemory } from './resident.mjs';

const { family, n } = JSON.parse(process.argv[2]);
const values = seriesFamilies[family](n, seeded(1));
console.log(
  JSON.stringify({ peak: (await addedMemory(() => SeriesIndex.build(values, { threads: 1 }))).peak }),
);
