// The questions for any alphabet: compositions, conditions, masses and abelian complexity.

import { type LetterQuery, readConditions } from '../../answering/conditions.js';
import type { LetterScan, Peptide } from '../../answering/letter-scan.js';
import { warning } from '../../base/diagnostics.js';
import { badRequest } from '../../base/errors.js';
import { parsePositive } from '../../base/numbers.js';
import { type Conditions, type RecordStretch, SeriesIndex } from '../../index.js';
import { parseConditions, parseMass } from '../../parsing/bounds.js';
import type { Answer, Row } from '../core/answer.js';
import type { DataKind } from '../core/flags.js';
import type { InputFile } from '../core/input-file.js';
import { Request } from '../core/request.js';
import { type Selection, tableByItem } from '../core/selection.js';
import { openTargets } from '../core/target.js';
import { type LetterTarget, letters, withLetters, wordFinder } from '../kinds/letters.js';
import { type SymbolTarget, symbolLength, symbols } from '../kinds/symbols.js';
import { bedAnswer, bedRows, type Question, reportPositionsInPrefix, verdicts } from './question.js';

type LetterTargets = Selection<LetterTarget> & { index: LetterScan };

const openLetters = (request: Request, longest?: number): Promise<LetterTargets> =>
  openTargets(letters, request, { lengths: longest === undefined ? [] : [String(longest)] });

function listEach<Found extends RecordStretch>(
  request: Request,
  targets: LetterTargets,
  find: (scan: LetterScan) => Iterable<Found>,
  rowOf: (found: Found) => Row,
): Answer {
  reportPositionsInPrefix(request);
  return bedAnswer(request, targets, ({ view }) => bedRows({ rowOf }, find(view), request.flags));
}

export const match: Question = {
  name: 'match',
  summary: 'the rearrangements of a word, as BED',
  kinds: ['letters'],
  parameters: { '<WORD...>': 'its letters, in any order' },
  examples: { 'match proteins.fa SAMPLER': 'each stretch with just those residues' },
  async answer(request, words) {
    if (words.includes('')) throw badRequest('a word must have at least one letter');
    const targets = await openLetters(request, Math.max(...words.map((word) => [...word].length)));
    const { index } = targets;
    return listEach(request, targets, wordFinder(index, words), (found) => ({
      ...withLetters(index, found),
    }));
  },
};

async function openForConditions(
  request: Request,
  length: string,
  text: string,
): Promise<[LetterTargets, LetterQuery, Conditions]> {
  const m = symbolLength(length);
  const counts = parseConditions(text, m);
  const targets = await openLetters(request, m);
  return [targets, readConditions(targets.index.alphabet, m, counts), counts];
}

/** `has`, where C names letters. */
export async function hasConditions(request: Request, length: string, text: string): Promise<Answer> {
  const [targets, query, counts] = await openForConditions(request, length, text);
  return verdicts(request, targets, ({ view }) => ({
    length: query.m,
    counts,
    found: !view.search(query, false).next().done,
  }));
}

/** `locate`, where C names letters. */
export async function locateConditions(request: Request, length: string, text: string): Promise<Answer> {
  const [targets, query] = await openForConditions(request, length, text);
  return listEach(
    request,
    targets,
    (scan) => scan.search(query, Boolean(request.flags.merge)),
    (found) => ({ ...found }),
  );
}

const [NEUTRAL_MASS, MASS_TO_CHARGE] = [/^(?!.*charge).*mass/i, /m[/_]?z|mass.*charge/i];

/** Of a list of peaks, the column of m/z values if a charge is given, and otherwise that of neutral masses. */
async function massesIn(file: InputFile, request: Request): Promise<number[]> {
  const { columns = [] } = (await new Request(file, {}).look('series')) ?? {};
  const [neutral, charged] = [NEUTRAL_MASS, MASS_TO_CHARGE].map((form) =>
    columns.findIndex(({ name }) => form.test(name)),
  );
  const hasCharge = request.flags.charge !== undefined;
  const named = (hasCharge ? [charged, neutral] : [neutral, charged]).find((at) => at >= 0);
  const column = columns.length > 1 ? (named ?? 0) + 1 : undefined;
  if (column && named === undefined)
    request.report(
      warning('mass-column-guessed', `the masses are taken from the first column of ${file.name}`),
    );
  if (!hasCharge && neutral < 0 && charged >= 0)
    request.report(
      warning('mass-column-guessed', `the m/z values of ${file.name} are taken for neutral masses`, [
        'give their charge',
        'charge',
      ]),
    );
  const list = await file.run(() => SeriesIndex.read(file.bytes(), { column, table: false }));
  return [...list.extract(0, list.length)].filter((mass) => !Number.isNaN(mass));
}

export const mass: Question = {
  name: 'mass',
  summary: 'the peptides of a mass, as BED',
  kinds: ['letters'],
  parameters: { '[MASS...]': 'neutral and monoisotopic, in daltons' },
  examples: {
    'mass proteins.fa 802.4007 --within 3ppm': 'the peptides of that mass',
    'mass proteins.fa --masses peaks.txt --charge 2': 'from a list of m/z values',
    'mass proteins.fa 905.41 --weights C=+57.02146': 'with a modified residue',
  },
  async answer(request, words) {
    const { within, charge, weights, masses: file, json } = request.flags;
    const masses = [...words.map(parseMass), ...(file ? await massesIn(file, request) : [])];
    if (masses.length === 0)
      throw badRequest(
        'there is nothing to seek',
        ['give a mass such as 802.4007'],
        ['a file of them', 'masses'],
      );
    const targets = await openLetters(request);
    const find = (scan: LetterScan): Iterable<Peptide> =>
      scan.withMass(masses, { ...within, charge, weights });
    return listEach(request, targets, find, (found) => {
      const [row, text]: [Row, string] = [{ ...withLetters(targets.index, found) }, found.mass.toFixed(6)];
      row.mass = json ? Number(text) : text;
      row.sought = found.sought;
      return row;
    });
  },
};

/** A sequence is taken as its letters, unless it is told what counts as 1. */
export async function bitsOrLetters(request: Request): Promise<DataKind> {
  if (request.flags.ones !== undefined || request.file.isIndexOrGrammar) return 'symbols';
  const { options, columns = [], rows = [], diagnostics = [] } = (await request.look('symbols')) ?? {};
  // A list or a column may begin with 0s and 1s, and go on with other terms.
  const isRefused = diagnostics.some(({ code }) => code === 'unreadable');
  const mayBeTerms = isRefused && rows.every(({ value }) => String(value).length === 1);
  const isOfBits =
    options?.format === 'morphism'
      ? columns[0]?.type === 'bit'
      : rows.length > 0 && options?.alphabet === undefined && !mayBeTerms;
  return isOfBits ? 'symbols' : 'letters';
}

/** Each count from the fewest to the most occurs, unless records or gaps split the text. */
function bitComplexity({ view }: SymbolTarget, m: number): number {
  const [min = 0, max = -1] = m ? [view.min(m), view.max(m)] : [];
  if (view.longestWindow === view.length) return max - min + 1;
  return Array.from({ length: max - min + 1 }, (_, above) => view.has(m, min + above)).filter(Boolean).length;
}

export const complexity: Question = {
  name: 'complexity',
  summary: 'the number of different compositions',
  kinds: ['letters', 'symbols'],
  parameters: { '[M...]': 'window lengths' },
  examples: {
    'complexity tribonacci.txt --to 100': "of the infinite word, from 'a->ab,b->ac,c->a'",
    'complexity genome.fa 10 --ones GC': 'of 0s and 1s',
  },
  kindOf: bitsOrLetters,
  async answer(request, words, kind) {
    const { to, tolerance } = request.flags;
    const given = words.map((text) => parsePositive(text));
    if (given.length > 0 === Boolean(to))
      throw badRequest('give either lengths, or --to N for each length below N');
    if (tolerance) throw badRequest('the complexity needs an exact table', ['ask', 'tolerance', 'without']);
    const longest = given.reduce((a, b) => Math.max(a, b), (to ?? 1) - 1);
    function answerBy<Item extends { place: Row }>(
      targets: Selection<Item>,
      countOf: (item: Item, m: number) => number,
    ): Answer {
      function* rowsOf(item: Item): Generator<Row> {
        for (let at = 0; at < (given.length || longest); at++) {
          const length = given[at] ?? at + 1;
          const count = countOf(item, length);
          if (count === 0 && given.length === 0) return;
          yield { length, complexity: count || null };
        }
      }
      return {
        blocks: [tableByItem(targets, ['length', 'complexity'], rowsOf, (row) => row.complexity !== null)],
      };
    }
    if (kind === 'letters')
      return answerBy(await openLetters(request, longest), ({ view }, m) => view.distinct(m));
    const targets = await openTargets(symbols, request, {
      lengths: [String(longest)],
      count: given.length || longest,
    });
    if (targets.index.tolerance)
      throw badRequest(`the complexity needs an exact table, and ${request.file.name} is approximate`);
    return answerBy(targets, bitComplexity);
  },
};
