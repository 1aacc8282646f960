import { Grammar } from 'jumbled-index';
import { seeded } from './families.mjs';

/** Sixteen runs of zeros, each with a 1 at its end, whose mean length gives the density. */
function sparseWords(pairs, density, random) {
  const zerosBefore = (count, symbol) =>
    count ? zerosBefore(count - 1, pairs.push(0, symbol) / 2 + 1) : symbol;
  return Array.from({ length: 16 }, () => zerosBefore(Math.round((0.5 + random()) / density), 1));
}

/** Levels of `width` rules, each two random rules of the level below. Lengths differ, so no blocks line up. */
export function layered(width, lengthBits, density = 0.5) {
  const random = seeded(7);
  const pairs = [0, 1, 1, 0];
  let below = density === 0.5 ? [0, 1, 2, 3] : sparseWords(pairs, density, random);
  const pick = () => below[Math.floor(random() * below.length)];
  for (let level = Math.log2(0.5 / density); level < lengthBits - 7; level++) {
    below = Array.from({ length: width }, () => pairs.push(pick(), pick()) / 2 + 1);
  }
  const mean = Grammar.fromRules(pairs, below).length / width;
  return Grammar.fromRules(pairs, Array.from({ length: Math.round(2 ** lengthBits / mean) }, pick));
}
