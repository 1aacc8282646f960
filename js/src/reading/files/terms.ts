// A word whose letters are terms, as the OEIS lists them: between commas or blanks, or in a column.

import { show } from '../../base/checks.js';
import type { Finding } from '../../base/diagnostics.js';
import { badLine, tooLarge } from '../../base/errors.js';
import { feed, type Reader } from '../bytes/stream.js';
import { findGrid } from '../formats/tables/dialect.js';
import { tableOfGrid } from '../formats/tables/table.js';
import { WordListReader } from '../formats/tables/word-list.js';
import { Growing } from '../rows/growing.js';
import { columnError, findColumn } from '../rows/table.js';
import { cleanCell, missingTest } from '../sample/cells.js';
import { ACCEPT_UNKNOWN, type ReaderOptions } from '../sample/options.js';
import { areMostly, type Sample, wholeLines } from '../sample/sample.js';
import type { Text } from '../sniffing/text.js';
import { MAX_LETTERS } from '../symbols/labelled.js';

export interface Terms {
  /** Each different term, by its code. */
  letters: string[];
  /** An unknown value has the last code of all. */
  codes: Uint8Array;
  notes: Finding[];
}

const UNKNOWN_TERM = MAX_LETTERS - 1;
const LINES_EXAMINED = 200;
const INTEGER = /^(0|[-+]?[1-9]\d*)$/;
/** Only the first terms of a long line are looked at. */
const termsIn = (text: string): string[] =>
  text
    .replace(/^[[({]|[\])}]$/g, '')
    .trim()
    .split(/\s*[,;]\s*|\s+/, LINES_EXAMINED);

/** How the terms stand. Undefined for a text in which each character is a letter. */
function layoutOf(sample: Sample, options: ReaderOptions): { separator: string } | 'table' | undefined {
  const { columns, format, alphabet } = options;
  if (columns.length || format === 'table') return 'table';
  const lines = wholeLines(sample)
    .slice(0, LINES_EXAMINED)
    .map(({ text }) => text);
  const isOther = lines.length === 0 || lines[0][0] === '>' || lines.some((text) => /->|→|↦/.test(text));
  if (format || alphabet || sample.origin || isOther) return undefined;
  const separator = /[,;]/.exec(lines[0])?.[0];
  const isOneRow = lines.length === 1 || /^[[({]/.test(lines[0]);
  if (separator)
    return isOneRow || areMostly(lines.slice(0, -1), (text) => text.endsWith(separator))
      ? { separator }
      : 'table';
  const terms = lines.flatMap(termsIn);
  // Digits that are wrapped or grouped come in runs of one length, but for the last.
  const areRuns = terms[0].length > 1 && terms.slice(0, -1).every(({ length }) => length === terms[0].length);
  if (terms.length < 3 || areRuns || !terms.every((term) => INTEGER.test(term))) return undefined;
  return isOneRow || terms.length === lines.length || findGrid(sample, options).width > 2
    ? { separator: ' ' }
    : 'table';
}

function columnReader(
  sample: Sample,
  options: ReaderOptions,
  notes: Finding[],
  take: (term: string, line: number) => void,
): Reader {
  const { table, notes: guesses } = tableOfGrid(sample, findGrid(sample, options), options);
  const [named] = options.columns;
  const column = named === undefined ? table.onlyColumn : findColumn(table, named, 'column', notes);
  if (column === undefined)
    throw columnError(table, 'Each different term of one column is a letter', ['choose it', 'column']);
  notes.push(...guesses);
  return table.reader([column], (row) => take(row.rawText(column), row.line), notes);
}

/** Undefined, with nothing read, if the text is not of terms. */
export async function readTerms(
  { sample, chunks }: Text,
  options: ReaderOptions,
): Promise<Terms | undefined> {
  const layout = layoutOf(sample, options);
  if (!layout) return undefined;
  const notes = [...options.notes];
  const isMissing = missingTest(options);
  const numbers = new Map<string, number>();
  const codes = new Growing();
  const take = (cell: string, line: number): void => {
    const term = cleanCell(cell);
    if (!numbers.has(term) && !isMissing(term) && numbers.set(term, numbers.size).size > UNKNOWN_TERM)
      throw tooLarge(`${show(term)} is one different term more than the limit of ${UNKNOWN_TERM}`, line);
    if (!numbers.has(term) && options.unknown === 'error')
      throw badLine(line, 'the term is unknown', ACCEPT_UNKNOWN);
    codes.push(numbers.get(term) ?? UNKNOWN_TERM);
  };
  const reader =
    layout === 'table'
      ? columnReader(sample, options, notes, take)
      : new WordListReader({ ...layout, skip: 0 }, take);
  await feed(chunks, reader, () => codes.length);
  return { letters: [...numbers.keys()], codes: Uint8Array.from(codes.items), notes };
}
