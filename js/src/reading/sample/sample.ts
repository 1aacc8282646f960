// The beginning of a text, from which everything about it is found out.

import { show } from '../../base/checks.js';
import { atLine, type Finding, warning } from '../../base/diagnostics.js';
import { CR, cutCharacterLength, decode, LF } from '../bytes/encoding.js';
import { BIT_WORD, CELL_ERROR } from './cells.js';

export interface Line {
  number: number;
  text: string;
}

export interface Sample {
  /** As the reader gets them, less the line that the sample's end has cut, unless there is no other. */
  bytes: Uint8Array;
  /** The decoded bytes, with each line end made LF. */
  text: string;
  /** The lines that are neither blank nor comments, trimmed. */
  lines: Line[];
  /** The lines that begin with #. */
  comments: Line[];
  isWhole: boolean;
  /** What the file was, if the text is FASTA that has been made from it. */
  origin?: {
    format: 'fastq' | 'genbank' | 'embl' | '2bit';
    isProtein: boolean;
    /** The records that say they are circular. It is complete once the whole file has been converted. */
    circularRecords: string[];
  };
  /** Set if the text is JSON lines that have been made from other JSON. It is complete once all has been converted. */
  jsonNotes?: Finding[];
}

/** Titles, a header and the first rows all fit in this many lines. */
const FIRST_LINES = 12;

const DIVIDERS = /[\s,;|"'‘’“”[\](){}]+/;
export const BITS = new RegExp(`^(?:[01]+|${BIT_WORD})$`, 'i');

/** Only a line's first fields, since it may have millions. */
export const fieldsOf = (text: string, limit = 2 ** 16): string[] =>
  text.split('#', 1)[0].split(DIVIDERS, limit).filter(Boolean);

/** The last field of a long line may be cut, and so is not looked at. */
export function isBitValues(text: string): boolean {
  const fields = fieldsOf(text, 100);
  return fields.length > 0 && fields.every((field) => BITS.test(field));
}

/** FASTA's comments begin with a semicolon, but so does a row whose first column is empty. */
function isComment(text: string, ones: string): boolean {
  if (ones.includes(text[0])) return false;
  return (text[0] === '#' && !CELL_ERROR.test(text)) || (text[0] === ';' && !isBitValues(text));
}

function withoutCutLine(head: Uint8Array): Uint8Array {
  const end = head.findLastIndex((byte) => byte === LF || byte === CR);
  return end < 0 ? head : head.subarray(0, end + 1);
}

export function takeSample(head: Uint8Array, isWhole: boolean, ones = ''): Sample {
  const decoded = decode(isWhole ? head : head.subarray(0, head.length - cutCharacterLength(head)));
  const text = decoded.replace(/\r\n?/g, '\n').replaceAll('\ufeff', '').replace('\x1a', '');
  const [lines, comments]: Line[][] = [[], []];
  let number = 0;
  for (const raw of text.split('\n')) {
    const line = { number: ++number, text: raw.trim() };
    if (line.text && !isComment(line.text, ones)) lines.push(line);
    else if (line.text[0] === '#') comments.push(line);
  }
  const isFirstLineCut = lines.length === 1 && !text.endsWith('\n');
  return { bytes: isWhole || isFirstLineCut ? head : withoutCutLine(head), text, lines, comments, isWhole };
}

export const firstLines = ({ lines }: Sample): Line[] => lines.slice(0, FIRST_LINES);

/** The lines that the sample holds whole. */
export const wholeLines = ({ lines, isWhole }: Sample): Line[] =>
  isWhole || lines.length < 2 ? lines : lines.slice(0, -1);

/** Mostly letters, in lines that are neither cells nor 0s and 1s. */
export function isLetters(lines: Line[]): boolean {
  if (/^[ACGTUN]{8,}$/i.test(lines[0].text)) return true;
  const all = lines.map(({ text }) => text).join('');
  const isMostlyLetters = 2 * all.replace(/[^a-z]/gi, '').length > all.length;
  return isMostlyLetters && !/[,;\t]/.test(all) && !lines.some(({ text }) => isBitValues(text));
}

/** Whether an empty line follows every line, as where line ends were converted twice. */
export function isDoubleSpaced(lines: { number: number }[]): boolean {
  return lines.length > 2 && lines.every(({ number }, at) => at === 0 || number > lines[at - 1].number + 1);
}

/** All lines but the last are equally long. */
export function isWrapped(lines: string[]): boolean {
  const width = lines[0].length;
  return lines.every(({ length }, at) => length === width || (at === lines.length - 1 && length < width));
}

/**
 * True of more than half, so that a typo in one cell is refused at its line and does not change its column's
 * type.
 */
export const areMostly = <Item>(items: Item[], isIt: (item: Item) => unknown): boolean =>
  2 * items.filter(isIt).length > items.length;

/** The later half of some rows, which is past any titles and the header. */
export const lowerHalf = <Item>(items: Item[]): Item[] => items.slice(items.length >> 1);

/** Computes something once for each sample, however many families ask. */
export function perSample<Rest extends unknown[], Result>(
  compute: (sample: Sample, ...rest: Rest) => Result,
): typeof compute {
  const results = new WeakMap<Sample, Result>();
  return (sample, ...rest) => {
    if (!results.has(sample)) results.set(sample, compute(sample, ...rest));
    return results.get(sample) as Result;
  };
}

export function firstRowNote(line: number, text: string, isHeader: boolean): Finding {
  const [taken, other] = isHeader ? ['a header', 'data'] : ['data', 'a header'];
  const cause = `line ${line} (${show(text)}) is taken for ${taken}`;
  return atLine(line, warning('header-guessed', cause, [`if it is ${other}, say so`, { header: !isHeader }]));
}

/** pandas names unnamed columns 0, 1, 2, after an empty name for its index. */
export function hasPandasNames(first: string[], later: string[][]): boolean {
  const hasIndex = first[0] === '' && later.every((cells, at) => cells[0] === String(at));
  const names = first.slice(Number(hasIndex));
  if (later.length === 0 || names.length === 0 || names.some((name, at) => name !== String(at))) return false;
  const isWrittenOtherwise = (column: number): boolean =>
    !later.some((cells) => /^-?\d+$/.test(cells[column] ?? ''));
  return hasIndex || names.length > 2 || names.some((_, column) => isWrittenOtherwise(column));
}
