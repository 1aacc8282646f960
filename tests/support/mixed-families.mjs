// Inputs that are neither plain noise nor plain repetition. Same form as families.mjs.
import { families, generate } from './families.mjs';
import { tandem } from './tied-families.mjs';

const noiseThen = (density, family) => (n, random) => {
  const rest = families[family](n, random);
  return generate(n, (i) => (i < n / 2 ? random() < density : rest[i]));
};

/** A fixed point by plain rewriting. Letters are indexes into `images`. */
export function rewrite(images, coding, n) {
  const letters = new Uint8Array(n + Math.max(...images.map((image) => image.length)));
  letters.set(images[0]);
  for (let from = 1, length = images[0].length; length < n; from++) {
    for (const letter of images[letters[from]]) letters[length++] = letter;
  }
  return generate(n, (i) => coding[letters[i]]);
}

const morphic = (images, coding) => (n) =>
  rewrite(
    images.split(' ').map((image) => [...image].map(Number)),
    [...coding].map(Number),
    n,
  );

export const mixedFamilies = {
  tandemWorn: tandem(171, 1e-3),
  microsatellite: tandem(6, 1e-5),
  noiseThenPeriodic: noiseThen(0.5, 'periodic'),
  thinNoiseThenPeriodic: noiseThen(0.3, 'periodic'),
  thinNoiseThenPaperfolding: noiseThen(0.3, 'paperfolding'),
  // Quiet spells broken by bursts of about 500 slots.
  bursty(n, random) {
    let isBurst = false;
    return generate(n, () => {
      if (random() < (isBurst ? 1 / 500 : 1 / 20000)) isBurst = !isBurst;
      return random() < (isBurst ? 0.8 : 0.01);
    });
  },
  tribonacci: morphic('01 02 0', '010'),
  chacon: morphic('0010 1', '01'),
  mephistoWaltz: morphic('001 110', '01'),
  cantor: morphic('010 111', '10'),
};
