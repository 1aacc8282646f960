// The beginning of a text, from which everything about it is guessed.
import { textDecoder } from '../../base/codec.js';
import { decode } from '../bytes/encoding.js';
import { CELL_ERROR, SPELLED_BIT } from '../formats/cells.js';
import { withLineFeeds } from '../formats/rows.js';

export interface Line {
  number: number;
  text: string;
}

export interface Sample {
  /** Its lines end in LF. */
  text: string;
  /** Those that are neither blank nor comments, trimmed. */
  lines: Line[];
  isWhole: boolean;
}

const DIVIDERS = /[\s,;|"'‘’“”[\](){}]+/;
export const BITS = new RegExp(`^(?:[01]+|${SPELLED_BIT})$`, 'i');

export const fieldsOf = (text: string): string[] => text.split('#', 1)[0].split(DIVIDERS).filter(Boolean);

/** Only a line's first fields are looked at, since the last of a long one may be cut. */
export function isBitValues(text: string): boolean {
  const fields = fieldsOf(text).slice(0, 100);
  return fields.length > 0 && fields.every((field) => BITS.test(field));
}

/** FASTA's comments begin with a semicolon, but so does a row whose first column is empty. */
function isComment(text: string, ones: string): boolean {
  if (ones.includes(text[0])) return false;
  return (text[0] === '#' && !CELL_ERROR.test(text)) || (text[0] === ';' && !isBitValues(text));
}

export function takeSample(head: Uint8Array, isWhole: boolean, ones = ''): Sample {
  // Streaming holds back a character that the cut has split.
  const streamed = textDecoder().decode(head, { stream: true });
  const decoded = isWhole || streamed.includes('\ufffd') ? decode(head) : streamed;
  const text = withLineFeeds(decoded).replaceAll('\ufeff', '').replace('\x1a', '');
  const lines = text
    .split('\n')
    .map((raw, at) => ({ number: at + 1, text: raw.trim() }))
    .filter((line) => line.text !== '' && !isComment(line.text, ones));
  return { text, lines, isWhole };
}

/** Whether an empty line follows every line, as where line ends were converted twice. */
export function isDoubleSpaced(lines: { number: number }[]): boolean {
  return lines.length > 2 && lines.every(({ number }, at) => at === 0 || number > lines[at - 1].number + 1);
}

/** The lines that the sample holds whole. */
export const wholeLines = ({ lines, isWhole }: Sample): Line[] =>
  isWhole || lines.length < 2 ? lines : lines.slice(0, -1);
