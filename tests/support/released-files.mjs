// What the files in tests/data/format-* were built from. They stand for users' saved files: never write them again.
import { families, seeded } from './families.mjs';

const text = (family, n) => families[family](n, seeded(1));

/** File name -> [bits, options]. */
export const INDEXES = {
  empty: [new Uint8Array(0), {}],
  plain: [text('random', 1000), {}],
  coded: [text('sparse', 5000), {}],
  none: [text('halves', 777), { listing: 'none' }],
  segments: [text('jitter', 9000), { listing: 'segments' }],
  grammar: [text('paperfolding', 3000), { engine: 'grammar' }],
  corners: [text('longRuns', 6000), { engine: 'runs', layout: 'corners' }],
  tolerance: [text('sigmaDelta', 3000), { tolerance: 0.05 }],
};
