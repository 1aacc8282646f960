// Checks trees, strings and arrays, and numbers their letters.

import {
  allocate,
  badArgument,
  checkLength,
  checkWhole,
  isArrayLike,
  isObject,
  show,
} from '../../base/checks.js';
import { badInput, tooLarge } from '../../base/errors.js';
import type { Labelled } from '../../running/parikh-build.js';

/** JUMBLED_LETTERS and JUMBLED_MAX_DIMENSIONS. */
export const MAX_LETTERS = 256;
const MAX_DIMENSIONS = 8;
/** Past this, not even one part per label fits in the table. */
const MAX_LABELS = 2 ** 27;

/** In a string, a letter is a code point. */
function readLabels(given: unknown, unit: string): Pick<Labelled, 'letters' | 'labels'> {
  if (typeof given !== 'string' && !isArrayLike(given))
    throw badArgument('labels', 'a string or an array of strings', given);
  if (given.length > MAX_LABELS)
    throw tooLarge(`there are ${given.length} labels; the limit is ${MAX_LABELS}`);

  const letters = new Map<string, number>();
  const labels = allocate(Uint8Array, given.length);
  let count = 0;
  for (const label of typeof given === 'string' ? given : Array.prototype.values.call(given)) {
    if (typeof label !== 'string')
      throw badInput(`${unit} ${count}: found ${show(label)} where a label (a string) was expected`);

    if (!letters.has(label) && letters.set(label, letters.size).size > MAX_LETTERS)
      throw tooLarge(`${unit} ${count}: ${show(label)} is one letter more than the limit of ${MAX_LETTERS}`);

    labels[count++] = letters.get(label) as number;
  }
  return { letters, labels: labels.subarray(0, count) };
}

const readLimit = (name: string, limit: unknown): number =>
  limit === undefined || limit === Infinity ? 0 : Math.min(checkWhole(name, limit, 1), MAX_LABELS);

export function readTree(tree: unknown): Labelled {
  if (!isObject(tree)) throw badArgument('tree', '{ parents, labels }', tree);
  const given = tree.parents;
  if (!isArrayLike(given)) throw badArgument('parents', 'an array of node numbers', given);
  const { letters, labels } = readLabels(tree.labels, 'node');
  if (given.length !== labels.length)
    throw badInput(`parents has ${given.length} elements, but labels has ${labels.length}`);

  const parents = allocate(Uint32Array, labels.length);
  for (let node = 0; node < parents.length; node++) {
    const parent = given[node] as number;
    if (!Number.isInteger(parent) || parent < -1 || parent >= parents.length) {
      const expected = `a node from 0 to ${parents.length - 1}, or -1 for a root`;
      throw badInput(`node ${node}: its parent is ${show(parent)}, not ${expected}`);
    }
    parents[node] = parent;
  }
  return { kind: 'tree', letters, labels, parents, shape: [], maxExtent: 0 };
}

export function readString(text: unknown, maxLength: unknown): Labelled {
  if (typeof text !== 'string') throw badArgument('text', 'a string', text);
  const maxExtent = readLimit('maxLength', maxLength);
  const { letters, labels } = readLabels(text, 'position');
  return { kind: 'string', letters, labels, parents: new Uint32Array(0), shape: [labels.length], maxExtent };
}

export function readArray(given: unknown, sizes: unknown, limit: unknown): Labelled {
  if (!isArrayLike(sizes) || sizes.length === 0)
    throw badArgument('shape', 'an array of one or more sizes', sizes);
  if (sizes.length > MAX_DIMENSIONS)
    throw tooLarge(`shape has ${sizes.length} dimensions; the limit is ${MAX_DIMENSIONS}`);

  const shape = Array.from(sizes, (size, axis) => checkWhole(`shape[${axis}]`, size));
  const maxExtent = readLimit('maxExtent', limit);
  const cells = shape.includes(0) ? 0 : shape.reduce((product, size) => product * size);
  checkLength('the array', cells);
  const { letters, labels } = readLabels(given, 'cell');
  if (cells !== labels.length)
    throw badInput(`shape [${shape.join(', ')}] has ${cells} cells, but labels has ${labels.length}`);

  return { kind: 'array', letters, labels, parents: new Uint32Array(0), shape, maxExtent };
}

/** The counts by letter number. One more entry stands for all letters that the input lacks. */
export function countsByLetter(composition: unknown, letters: Map<string, number>): number[] {
  const counts = new Array<number>(letters.size + 1).fill(0);
  const add = (letter: string, count: number): void => {
    const number = letters.get(letter) ?? letters.size;
    counts[number] = Math.min(counts[number] + count, MAX_LABELS + 1);
  };
  if (typeof composition === 'string') {
    for (const letter of composition) add(letter, 1);
  } else if (isObject(composition) && !(Symbol.iterator in composition)) {
    for (const [letter, count] of Object.entries(composition))
      add(letter, checkWhole(`the count of ${show(letter)}`, count));
  } else {
    throw badArgument('composition', 'a string, or an object such as { A: 2, C: 1 }', composition);
  }
  return counts;
}
