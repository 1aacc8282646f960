// The one place where reading begins to guess. It tells the formats apart by a sample, and has the other files
// here guess the rest. Each guess has an option that settles it, and a note where it could change an answer.
import type { Choices } from '../choices.js';
import type { BitText } from '../formats/bit-text.js';
import { bitOf, cleanCell, keyOf, onesOf } from '../formats/cells.js';
import type { Sequence } from '../formats/fasta.js';
import type { WordList } from '../formats/word-list.js';
import { RULE_HEAD } from '../grammars/syntax.js';
import { onesIgnored } from './alphabet.js';
import { filledCount, type Grid, guessGrid, lowerHalf } from './dialect.js';
import { fieldsOf, isBitValues, isDoubleSpaced, type Line, type Sample, wholeLines } from './sample.js';
import { guessSequence } from './sequence.js';
import { guessTable, onlyColumnOf, type Table } from './table.js';
import { countTitles, guessTitleLines, isTable } from './titles.js';
import { areValues, LONGEST_WORD } from './words.js';

export type Guess =
  | { kind: 'grammar' }
  | { kind: 'sequence'; sequence: Sequence }
  | { kind: 'bits'; bits: BitText }
  | { kind: 'list'; list: WordList }
  | { kind: 'table'; table: Table };

/** Titles, a header and the first rows all fit in this many lines. */
const LINES_EXAMINED = 12;

/** A title such as `rate = 0.5` is no rule, and nor is the `sep=;` with which Excel names its separator. */
function isRule({ text }: Line): boolean {
  const head = RULE_HEAD.exec(text.normalize());
  if (!head) return false;
  return /(->|→|::=)\s*$/.test(head[0]) || !/^sep=|=\s*[01]*[2-9.]/.test(text.split('#')[0]);
}

function isLoneSequence(lines: Line[]): boolean {
  if (/^[ACGTUN]{8,}$/i.test(lines[0].text)) return true;
  const all = lines.map(({ text }) => text).join('');
  const isMostlyLetters = 2 * all.replace(/[^a-z]/gi, '').length > all.length;
  return isMostlyLetters && !/[,;\t]/.test(all) && !lines.some(({ text }) => isBitValues(text));
}

/** Several columns, and not letters or bits that are grouped or wrapped. */
function isWide(grid: Grid, first: Line[], choices: Choices): boolean {
  const rows = grid.rows.filter(({ cells }) => cells.length === grid.width && cells[0][0] !== '#');
  if (onlyColumnOf(grid) !== undefined || rows.length < 2) return false;
  const hasOthers = (some: typeof rows): boolean =>
    some.some((row) => filledCount(row) > 1 && !isBitValues(row.cells.join(' ')));
  if (grid.dialect.separator !== ' ')
    return (
      !/^[[({]/.test(first[0].text) &&
      (hasOthers(rows.filter((row) => filledCount(row) > 1).slice(0, 1)) || isTable(first))
    );
  if (!isLoneSequence(first))
    return (
      isTable(first) && !rows.every(({ cells }) => cells.every((cell) => cell.length === 1 && choices.ones))
    );
  const ones = onesOf(choices);
  const cells = lowerHalf(rows).flatMap((row) => row.cells);
  const isRagged = new Set(cells.map(({ length }) => length)).size > 1;
  return (
    cells.some((cell) => /\d/.test(cell)) ||
    (isRagged && rows.some((row) => row.cells.some((cell) => ones.has(keyOf(cell, choices.matchCase)))))
  );
}

/** Values in one row, or between brackets. */
function guessList(lines: Line[], choices: Choices): WordList | undefined {
  const last = lines[lines.length - 1];
  const bracket = lines.slice(0, 2).find(({ text }) => /^[[({]/.test(text));
  if (!bracket && lines.length > 2) return undefined;
  const linesToSkip = (bracket ?? last).number - 1;
  const mark = (
    bracket ? /[,;]/.exec(lines.map(({ text }) => text).join('')) : /[,;\t|]/.exec(last.text)
  )?.[0];
  if (mark) return { separator: new RegExp(`[${mark}]`), linesToSkip };
  const words = fieldsOf(last.text);
  const isSpaced = bracket || (lines.length === 1 && words.length > 1 && areValues(words, choices));
  return isSpaced ? { separator: / /, linesToSkip } : undefined;
}

/** With `ones`, a text that is not 0s and 1s is values or letters. */
function guessWithOnes(sample: Sample, grid: Grid, choices: Choices, notes: string[]): Guess {
  const lines = wholeLines(sample);
  const column = onlyColumnOf(grid);
  const isPadded = column !== undefined && grid.width > 1;
  const list = isPadded && lines.length > 1 ? undefined : guessList(lines, choices);
  if (list) return { kind: 'list', list };
  const words = isPadded
    ? grid.rows.map(({ cells }) => cells[column] ?? '').filter(Boolean)
    : lines.map(({ text }) => cleanCell(text));
  const isCells =
    lines.some(({ text }) => /^".*"$/.test(text)) || (isPadded && grid.dialect.separator !== '\t');
  if (words.length && ((isCells && words.length > 1) || areValues(words, choices)))
    return { kind: 'table', table: guessTable(sample, grid, choices, notes) };
  if (
    words.length > 1 &&
    words.every(({ length }) => length <= LONGEST_WORD) &&
    words.slice(1).some((word) => word.length > 1 && /[^ACGTUN]/i.test(word))
  )
    notes.push('the lines are read as one text of letters; if each is one value, say so with column: 1');
  return { kind: 'sequence', sequence: guessSequence(sample, choices, notes) };
}

function isBits(lines: Line[], first: Line[], choices: Choices): boolean {
  const ones = onesOf(choices);
  const titles = countTitles(first);
  const isValue = ({ text }: Line): boolean => ones.has(keyOf(cleanCell(text), choices.matchCase));
  const isOtherNumber = (key: string): boolean => bitOf(key) === undefined && /^[-.\d]+$/.test(key);
  if (ones.size > 1 || [...ones.keys()].some(isOtherNumber) || first.slice(0, titles).some(isValue))
    return false;
  const body = lines.slice(titles).filter(({ text }) => fieldsOf(text).length);
  return body.length > 0 && body.every(({ text }) => isBitValues(text) && !/[01][2-9]/.test(text));
}

export function guessFormat(sample: Sample, choices: Choices, notes: string[]): Guess {
  const { ones, alphabet, column } = choices;
  const first = sample.lines.slice(0, LINES_EXAMINED);
  const asSequence = (): Guess => ({ kind: 'sequence', sequence: guessSequence(sample, choices, notes) });
  if (first.length === 0)
    return { kind: 'bits', bits: { linesToSkip: 0, isInverted: false, isDoubleSpaced: false } };
  if (first[0].text[0] === '>' || (alphabet && column === undefined && !first.some(isRule)))
    return asSequence();

  const grid = guessGrid(sample);
  const asTable = (): Guess => ({ kind: 'table', table: guessTable(sample, grid, choices, notes) });
  if (column !== undefined) return asTable();
  const hasColumns = isWide(grid, first, choices);
  if (!hasColumns && first.some(({ text }) => text[0] === '>')) return asSequence();
  if (hasColumns && /[,;|]/.test(grid.dialect.separator)) return asTable();
  if (first.some(isRule) && !(hasColumns && !isRule(first[first.length - 1]))) return { kind: 'grammar' };
  if (hasColumns) return asTable();
  if (ones !== undefined && !isBits(wholeLines(sample), first, choices))
    return guessWithOnes(sample, grid, choices, notes);
  if (ones === undefined && isLoneSequence(first)) return asSequence();
  if (isTable(first) && grid.width > 1) return asTable();

  const bit = ones === undefined ? 1 : bitOf(ones);
  if (bit === undefined) notes.push(onesIgnored(ones as string));
  const linesToSkip = guessTitleLines(first, wholeLines(sample), choices, notes);
  const body = sample.lines.filter(({ number }) => number > linesToSkip);
  return { kind: 'bits', bits: { linesToSkip, isInverted: bit === 0, isDoubleSpaced: isDoubleSpaced(body) } };
}
