// What stands around the letters of a sequence: FASTA's headers, PIR's titles, or a title line.

import { show } from '../../../base/checks.js';
import type { Finding } from '../../../base/diagnostics.js';
import { badLine } from '../../../base/errors.js';
import type { ReaderOptions } from '../../sample/options.js';
import { firstRowNote, isDoubleSpaced, type Line, type Sample } from '../../sample/sample.js';
import { mayBeDna } from '../../symbols/alphabet.js';

/** PIR's header begins with the type of the sequence. */
const PIR_HEADER = /^>(P1|F1|D1|DL|DC|RL|RC|N3|N1|XX);/;
/** A text of fewer letters than this has no word that is mostly other ones. */
const SMALL_ALPHABET = 6;

export const isHeader = ({ text }: Line): boolean => text[0] === '>';

/** How many lines below its header a PIR record's title is; 0 in any other file. */
export function findPirTitle(
  { lines, isWhole }: Sample,
  { header }: ReaderOptions,
  notes: Finding[],
): number {
  if (header === false || lines.length < 2 || !PIR_HEADER.test(lines[0].text)) return 0;
  const [top, next] = lines;
  const end = lines.findIndex((line, at) => at > 0 && isHeader(line));
  const record = lines.slice(1, end < 0 ? undefined : end);
  const offset = isDoubleSpaced(lines) && next.number === top.number + 2 ? 2 : 1;
  const isWords = /[^A-Z*-]/.test(next.text) && /[^a-z*-]/.test(next.text);
  if (header || isWords) return offset;
  const hasTitle = next.number === top.number + offset;
  const endsAsPir = record.some(({ text }) => text.endsWith('*')) || (end < 0 && !isWhole);
  if (!endsAsPir || (hasTitle && record.length === 1)) return 0;
  if (hasTitle) notes.push(firstRowNote(next.number, next.text, true));
  return offset;
}

export function residuesOfPir(lines: Line[], titleOffset: number): Line[] {
  let [title, isEnded] = [0, false];
  return lines.flatMap((line) => {
    if (isHeader(line)) [title, isEnded] = [line.number + titleOffset, false];
    if (isHeader(line) || line.number === title || isEnded) return [];
    isEnded = line.text.includes('*');
    return [{ ...line, text: line.text.split('*')[0] }];
  });
}

/** A title has letters of its own, and does not fit the lines below it. */
function isTitle([first, ...rest]: Line[], ones: string): boolean {
  if (rest.length === 0 || /^[ACGTUN\s]*$/i.test(first.text)) return false;
  const used = new Set(rest.map(({ text }) => text.toLowerCase()).join(''));
  const foreign = [...first.text.toLowerCase()].filter((character) => !used.has(character));
  const isOnlyOnes = foreign.every((character) => ones.toLowerCase().includes(character));
  if (new Set(foreign).size < 2 || isOnlyOnes) return false;
  const isMostlyForeign = 2 * foreign.length > first.text.length;
  const showsSmallAlphabet = used.size < SMALL_ALPHABET && rest.length * rest[0].text.length > 2;
  return first.text.length < rest[0].text.length || (isMostlyForeign && showsSmallAlphabet);
}

/** The lines to skip above a text that has no header. */
export function findTitle(
  { lines }: Sample,
  { header, skip, ones = '' }: ReaderOptions,
  notes: Finding[],
): number {
  const isGuessed = header === undefined && skip === undefined && isTitle(lines, ones);
  if (isGuessed) notes.push(firstRowNote(lines[0].number, lines[0].text, true));
  return header || isGuessed ? lines[0].number : 0;
}

export function refuseTextAboveHeader(above: Line[]): void {
  const title = above.find(({ text }) => /[^a-z*.-]/i.test(text) || !mayBeDna(text));
  if (!title) return;
  const cause = `${show(title.text)} comes before the first '>' header`;
  throw badLine(title.number, cause, ['remove it'], ['pass over it', { skip: above.at(-1)?.number }]);
}
