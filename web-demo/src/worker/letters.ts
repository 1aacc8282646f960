// A text of any letters: its compositions and its masses.

import type { RecordStretch } from '../../../js/src/index.js';
import { parseMass, parseMassTolerance } from '../../../js/src/parsing/bounds.js';
import type { Row } from '../../../js/src/query/core/answer.js';
import { type LetterIndex, withLetters, wordFinder } from '../../../js/src/query/kinds/letters.js';
import type { Calls, LetterSummary, Peptide, Search, Watch } from '../protocol.js';
import type { OpenedAs } from './open.js';
import { pause, SLICE } from './pausing.js';

const EXAMPLE_LETTERS = 7;

export function summariseLetters({
  dataset,
  findings,
  complexity,
  exactUpTo,
}: OpenedAs<'letters'>): LetterSummary {
  const { records } = dataset.index;
  const [{ name, length } = { name: '', length: 0 }] = records;
  const isNamedOnce = records.findLastIndex((record) => record.name === name) === 0;
  return {
    kind: 'letters',
    records: records.length,
    length: records.reduce((sum, record) => sum + record.length, 0),
    findings,
    columns: [],
    example: isNamedOnce
      ? dataset.index.letters({ record: name, start: 0, end: Math.min(length, EXAMPLE_LETTERS) })
      : '',
    complexity,
    exactUpTo,
  };
}

function find(index: LetterIndex, search: Search): Iterable<RecordStretch & { mass?: number }> {
  if ('word' in search) return wordFinder(index, [search.word.replace(/\s/g, '')])(index);
  const masses = search.masses
    .split(/[\s;]+|,\s/)
    .filter(Boolean)
    .map(parseMass);
  const charge = search.charge ? Number(search.charge) : undefined;
  return index.withMass(masses, { ...parseMassTolerance(search.within), charge });
}

export async function search(
  index: LetterIndex,
  wanted: Calls['search'][0],
  watch: Watch,
): Promise<Calls['search'][1]> {
  const first: Peptide[] = [];
  let total = 0;
  for (const found of find(index, wanted)) {
    if (total < wanted.limit) first.push({ ...withLetters(index, found), mass: found.mass });
    if (++total % SLICE === 0) await pause(watch, 0);
  }
  return { total, first };
}

export function* searchRows(index: LetterIndex, wanted: Search): Generator<Row> {
  for (const found of find(index, wanted))
    yield { ...withLetters(index, found), ...(found.mass && { mass: found.mass.toFixed(6) }) };
}
