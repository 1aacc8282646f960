// A text of any letters: its compositions and its masses.
import { JumbledError, ParikhIndex, type ReadOptions, type RecordStretch } from 'jumbled-index';
import { parseMass, parseMassTolerance } from '../../../js/src/reading/typed.js';
import type { Calls, LetterSummary, Peptide, Search, Watch } from '../protocol.js';
import { breathe, SLICE } from './pausing.js';
import { bedName } from './scope.js';

export interface Letters extends Pick<LetterSummary, 'complexity' | 'exactUpTo'> {
  index: ParikhIndex;
}

const EXAMPLE_LETTERS = 7;

/** For a file that was refused as 0s and 1s for want of `ones`. Any other refusal stands. */
export async function openLetters(
  file: Blob | undefined,
  options: ReadOptions,
  refusal: unknown,
): Promise<Letters> {
  const lacksOnes =
    refusal instanceof JumbledError && refusal.message.endsWith('count as 1 with ones') && !options.ones;
  if (!file || !lacksOnes) throw refusal;
  return { index: await ParikhIndex.read(file, options).catch(() => Promise.reject(refusal)) };
}

export function summariseLetters({ index, ...word }: Letters): LetterSummary {
  const { records, notes } = index;
  const [{ name, length } = { name: '', length: 0 }] = records;
  const isNamedOnce = records.findLastIndex((record) => record.name === name) === 0;
  return {
    kind: 'letters',
    records: records.length,
    length: records.reduce((sum, record) => sum + record.length, 0),
    notes: word.complexity ? [] : notes,
    columns: [],
    example: isNamedOnce
      ? index.letters({ record: name, start: 0, end: Math.min(length, EXAMPLE_LETTERS) })
      : '',
    ...word,
  };
}

function find(index: ParikhIndex, search: Search): Iterable<RecordStretch & { mass?: number }> {
  if ('word' in search) return index.matches(search.word.replace(/\s/g, ''));
  const masses = search.masses
    .split(/[\s;]+|,\s/)
    .filter(Boolean)
    .map(parseMass);
  return index.withMass(masses, {
    ...parseMassTolerance(search.within),
    charge: search.charge ? Number(search.charge) : undefined,
  });
}

const spelled = (index: ParikhIndex, found: RecordStretch): Peptide => ({
  ...found,
  letters: index.letters(found),
});

export async function search(
  index: ParikhIndex,
  wanted: Calls['search'][0],
  watch: Watch,
): Promise<Calls['search'][1]> {
  const first: Peptide[] = [];
  let total = 0;
  for (const found of find(index, wanted)) {
    if (total < wanted.limit) first.push(spelled(index, found));
    if (++total % SLICE === 0) await breathe(watch, 0);
  }
  return { total, first };
}

export async function searchFile(index: ParikhIndex, wanted: Search, watch: Watch): Promise<Blob> {
  const parts: Blob[] = [];
  const lines: string[] = [];
  for (const found of find(index, wanted)) {
    const { record, start, end, letters, mass } = spelled(index, found);
    const line = [bedName(record), start, end, letters, ...(mass ? [mass.toFixed(6)] : [])].join('\t');
    if (lines.push(`${line}\n`) < SLICE) continue;
    parts.push(new Blob([lines.splice(0).join('')]));
    await breathe(watch, 0);
  }
  return new Blob([...parts, lines.join('')]);
}
