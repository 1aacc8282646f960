// What stands around the letters of a sequence: FASTA's headers, PIR's titles, or a title line.
import { show } from '../../base/checks.js';
import { JumbledError } from '../../base/errors.js';
import type { Choices } from '../choices.js';
import type { Sequence } from '../formats/fasta.js';
import { guessAlphabet, mayBeDna } from './alphabet.js';
import { firstRowNote } from './header.js';
import { isDoubleSpaced, type Line, type Sample } from './sample.js';

/** PIR's header begins with the type of the sequence. */
const PIR_HEADER = /^>(P1|F1|D1|DL|DC|RL|RC|N3|N1|XX);/;

const isHeader = ({ text }: Line): boolean => text[0] === '>';

/** How many lines below its header a PIR record's title is; 0 in any other file. */
function guessPirTitle({ lines, isWhole }: Sample, { header }: Choices, notes: string[]): number {
  if (header === false || !PIR_HEADER.test(lines[0].text) || lines.length < 2) return 0;
  const end = lines.findIndex((line, at) => at > 0 && isHeader(line));
  const record = lines.slice(1, end < 0 ? undefined : end);
  const hasWords = /[^A-Z*-]/.test(lines[1].text) && /[^a-z*-]/.test(lines[1].text);
  const isEnded = record.some(({ text }) => text.endsWith('*')) || (end < 0 && !isWhole);
  const offset = isDoubleSpaced(lines) && lines[1].number === lines[0].number + 2 ? 2 : 1;
  const hasTitle = lines[1].number === lines[0].number + offset;
  if (!header && !hasWords && !(isEnded && (record.length > 1 || !hasTitle))) return 0;
  if (!header && !hasWords && hasTitle) notes.push(firstRowNote(lines[1].number, lines[1].text, true));
  return offset;
}

function residuesOfPir(lines: Line[], titleOffset: number): Line[] {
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
  const isShorter = first.text.length < rest[0].text.length;
  return (
    isShorter ||
    (2 * foreign.length > first.text.length && rest.length * rest[0].text.length > 2 && used.size < 6)
  );
}

function guessTitle(lines: Line[], { header, ones = '' }: Choices, notes: string[]): number {
  if (header !== undefined) return header ? lines[0].number : 0;
  if (!isTitle(lines, ones)) return 0;
  notes.push(firstRowNote(lines[0].number, lines[0].text, true));
  return lines[0].number;
}

function refuseTextAboveHeader(above: Line[]): void {
  const title = above.find(({ text }) => /[^a-z*.-]/i.test(text) || !mayBeDna(text));
  if (!title) return;
  const advice = "remove it, or make it a comment by starting the line with ';'";
  throw new JumbledError(
    'BAD_INPUT',
    `line ${title.number}: ${show(title.text)} comes before the first '>' header; ${advice}`,
  );
}

/** The sample has at least one line. */
export function guessSequence(sample: Sample, choices: Choices, notes: string[]): Sequence {
  const { lines, isWhole } = sample;
  const firstHeader = lines.findIndex(isHeader);
  const hasHeader = firstHeader >= 0;
  if (hasHeader) refuseTextAboveHeader(lines.slice(0, firstHeader));
  const linesToSkip = hasHeader ? 0 : guessTitle(lines, choices, notes);
  const pirTitle = guessPirTitle(sample, choices, notes);
  const letters = pirTitle
    ? residuesOfPir(lines, pirTitle)
    : lines.filter((line) => !isHeader(line) && line.number > linesToSkip);
  const text = letters.map((line) => line.text).join('');
  return { alphabet: guessAlphabet({ text, hasHeader, isWhole }, choices, notes), linesToSkip, pirTitle };
}
