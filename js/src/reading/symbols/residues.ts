// The masses of peptides, from the formulas of their residues.

/** Of each element's most common isotope, in daltons: NIST's Atomic Weights and Isotopic Compositions. */
const ELEMENTS: Record<string, number> = {
  H: 1.00782503223,
  C: 12,
  N: 14.00307400443,
  O: 15.99491461957,
  S: 31.9720711744,
  Se: 79.9165218,
};

/** An amino acid less one water. U is selenocysteine, and O pyrrolysine. */
const FORMULAS: Record<string, string> = {
  ...{ A: 'C3H5NO', C: 'C3H5NOS', D: 'C4H5NO3', E: 'C5H7NO3', F: 'C9H9NO', G: 'C2H3NO', H: 'C6H7N3O' },
  ...{ I: 'C6H11NO', K: 'C6H12N2O', L: 'C6H11NO', M: 'C5H9NOS', N: 'C4H6N2O2', O: 'C12H19N3O2', P: 'C5H7NO' },
  ...{ Q: 'C5H8N2O2', R: 'C6H12N4O', S: 'C3H5NO2', T: 'C4H7NO2', U: 'C3H5NOSe', V: 'C5H9NO' },
  ...{ W: 'C11H10N2O', Y: 'C9H9NO2' },
};

export const massOf = (formula: string): number =>
  Array.from(
    formula.matchAll(/([A-Z][a-z]?)(\d*)/g),
    ([, element, count]) => ELEMENTS[element] * Number(count || 1),
  ).reduce((sum, mass) => sum + mass);

/** CODATA 2018. */
export const PROTON = 1.007276466621;

export const residueMass = (letter: string): number | undefined =>
  Object.hasOwn(FORMULAS, letter) ? massOf(FORMULAS[letter]) : undefined;
