// The commands for any alphabet: compositions, conditions, masses and abelian complexity.

import { readComposition, readConditions } from '../../answering/conditions.js';
import { LetterScan } from '../../answering/letter-scan.js';
import { explain } from '../../base/diagnostics.js';
import {
  type JumbledCollection,
  type MassOptions,
  type RecordStretch,
  type RecordView,
  SeriesIndex,
} from '../../index.js';
import { readLetterText } from '../../reading/letter-text.js';
import { parseConditions } from '../../reading/typed.js';
import { printBed } from '../bed.js';
import { forLengths } from '../infinite.js';
import { openCollection } from '../input.js';
import { say, UserError, withFlags } from '../messages.js';
import { printByPart, printVerdicts, type Row } from '../output.js';
import { type Parts, partsOf } from '../parts.js';
import { InputFile } from '../source.js';
import { type QuestionFlags, refuseRing, symbolLength } from '../subject.js';
import { firstLook } from './describe.js';

type Flags = QuestionFlags & { limit?: number };

async function openLetters(file: InputFile, flags: Flags, longest?: number): Promise<Parts<LetterScan>> {
  refuseRing(flags);
  const options = await forLengths(file, flags, longest);
  const [text] = await file.run((watch) => readLetterText(file.bytes(), { ...options, ...watch }));
  for (const note of text.notes) say(withFlags(explain(note)));
  return partsOf(LetterScan.of(text), flags);
}

/** The limit is for each part. */
function printEach(
  { each }: Parts<LetterScan>,
  { json, limit }: Flags,
  find: (scan: LetterScan) => Iterable<Row>,
): Promise<boolean> {
  function* rows(): Generator<Row> {
    for (const { scope } of each()) {
      let printed = 0;
      for (const row of find(scope)) {
        if (printed++ === limit) break;
        yield row;
      }
    }
  }
  return printBed(rows(), json);
}

const spelled = (scan: LetterScan, found: RecordStretch): Row => ({
  record: found.record,
  start: found.start,
  end: found.end,
  letters: scan.letters(found),
});

export async function match(file: InputFile, words: string[], flags: Flags): Promise<boolean> {
  if (words.includes('')) throw new UserError('a word must have at least one letter');
  const parts = await openLetters(file, flags, Math.max(...words.map((word) => [...word].length)));
  const queries = words.map((word) => readComposition(parts.whole.alphabet, word));
  return printEach(parts, flags, function* (scan) {
    for (const query of queries) for (const found of scan.search(query, false)) yield spelled(scan, found);
  });
}

/** `has` and `locate`, where C names letters. */
export async function withConditions(
  question: 'has' | 'locate',
  file: InputFile,
  length: string,
  text: string,
  flags: Flags & { merge?: boolean },
): Promise<boolean> {
  const m = symbolLength(length);
  const counts = parseConditions(text, m);
  const parts = await openLetters(file, flags, m);
  const query = readConditions(parts.whole.alphabet, m, counts);
  if (question === 'locate')
    return printEach(
      parts,
      flags,
      (scan) => scan.search(query, Boolean(flags.merge)) as Iterable<RecordStretch & Row>,
    );
  return printVerdicts(
    parts,
    (scan) => ({ length: m, counts, found: !scan.search(query, false).next().done }),
    flags.json,
  );
}

/** Of a list of peaks, the column that is named as masses are, or else the first. */
async function massesIn(path: string): Promise<number[]> {
  const file = new InputFile(path);
  const { columns = [] } = (await firstLook(file, { as: 'series' })) ?? {};
  const named = columns.findIndex(({ name }) => /m\/?z|mass/i.test(name));
  const column = columns.length > 1 ? Math.max(named, 0) + 1 : undefined;
  if (column && named < 0) say(`the masses are taken from the first column of ${file.name}`);
  const list = await file.run(() => SeriesIndex.read(file.bytes(), { column, table: false }));
  return [...list.extract(0, list.length)].filter((mass) => !Number.isNaN(mass));
}

export async function mass(
  file: InputFile,
  given: number[],
  flags: Flags & Pick<MassOptions, 'charge'> & { within?: MassOptions; masses?: string },
): Promise<boolean> {
  const { within, charge, weights, ...reading } = flags;
  const masses = [...given, ...(flags.masses === undefined ? [] : await massesIn(flags.masses))];
  if (masses.length === 0)
    throw new UserError('give a mass such as 802.4007, or a file of them with --masses');
  return printEach(await openLetters(file, reading), flags, function* (scan) {
    for (const found of scan.withMass(masses, { ...within, charge, weights })) {
      const [row, shown] = [spelled(scan, found), found.mass.toFixed(6)];
      row.mass = flags.json ? Number(shown) : shown;
      row.sought = found.sought;
      yield row;
    }
  });
}

/** A sequence is taken as its letters, unless it is told what counts as 1. */
async function isOfBits(file: InputFile, flags: Flags): Promise<boolean> {
  if (flags.ones !== undefined || file.isSaved) return true;
  const { options, columns = [], rows = [] } = (await firstLook(file, { ...flags, as: 'symbols' })) ?? {};
  if (options?.format === 'morphism') return columns[0]?.type === 'bit';
  return rows.length > 0 && options?.alphabet === undefined;
}

/** Each count from the fewest to the most occurs, unless records or gaps split the text. */
function bitComplexity(scope: JumbledCollection | RecordView, m: number): number {
  const [min = 0, max = -1] = m ? [scope.min(m), scope.max(m)] : [];
  if (scope.longestWindow === scope.length) return max - min + 1;
  return Array.from({ length: max - min + 1 }, (_, above) => scope.has(m, min + above)).filter(Boolean)
    .length;
}

export async function complexity(
  file: InputFile,
  given: number[],
  flags: Flags & { to?: number },
): Promise<boolean> {
  if (given.length > 0 === (flags.to !== undefined))
    throw new UserError('give either lengths, or --to N for each length below N');
  if (flags.tolerance) throw new UserError('the complexity needs an exact table, so leave out --tolerance');
  const longest = given.reduce((a, b) => Math.max(a, b), (flags.to ?? 1) - 1);
  let hasWindow = false;
  const print = <Scope>(parts: Parts<Scope>, of: (scope: Scope, m: number) => number): Promise<void> =>
    printByPart(
      parts,
      ['length', 'complexity'],
      function* (scope) {
        for (let at = 0; at < (given.length || longest); at++) {
          const length = given[at] ?? at + 1;
          const count = of(scope, length);
          if (count === 0 && given.length === 0) return;
          hasWindow ||= count > 0;
          yield { length, complexity: count || null };
        }
      },
      flags.json,
    );
  if (await isOfBits(file, flags)) {
    const collection = await openCollection(
      file,
      await forLengths(file, flags, longest),
      given.length || longest,
    );
    if (collection.tolerance)
      throw new UserError(`the complexity needs an exact table, and ${file.name} is approximate`);
    await print(await partsOf(collection, flags), bitComplexity);
  } else {
    await print(await openLetters(file, flags, longest), (scan, m) => scan.distinct(m));
  }
  return hasWindow;
}
