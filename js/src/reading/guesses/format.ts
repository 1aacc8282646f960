// Tells the text formats apart by their first lines.
import { show } from '../../base/checks.js';
import { JumbledError } from '../../base/errors.js';
import { CELL_ERROR } from '../formats/bit-text.js';
import { RULE_HEAD } from '../grammars/syntax.js';
import { looksLikeDna } from './alphabet.js';
import { countTitleLines, isValues, type Line } from './titles.js';

export type Detected =
  { format: 'fasta'; sample: string } | { format: 'bits'; titleLines: number } | { format: 'grammar' };

/** Titles, a header and the first rows all fit in this many lines. */
const LINES_EXAMINED = 12;

/** FASTA's comments begin with a semicolon, but so does a row whose first column is empty. */
function isComment(text: string): boolean {
  return (text[0] === '#' && !CELL_ERROR.test(text)) || (text[0] === ';' && !isValues(text));
}

/** The lines that are neither blank nor comments. */
export function contentLines(head: string): Line[] {
  return head
    .split(/\r\n?|\n/)
    .map((raw, at) => ({ number: at + 1, text: raw.trim() }))
    .filter(({ text }) => text !== '' && !isComment(text));
}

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
  return isMostlyLetters && !/[,;\t]/.test(all) && !lines.some(({ text }) => isValues(text));
}

function fasta(lines: Line[]): Detected {
  const firstHeader = lines.findIndex(({ text }) => text[0] === '>');
  const title = lines
    .slice(0, Math.max(firstHeader, 0))
    .find(({ text }) => /[^a-z*.-]/i.test(text) || !looksLikeDna(text));
  if (title) {
    const advice = "remove it, or make it a comment by starting the line with ';'";
    throw new JumbledError(
      'BAD_INPUT',
      `line ${title.number}: ${show(title.text)} comes before the first '>' header; ${advice}`,
    );
  }
  const sample = lines.map(({ text }) => (text[0] === '>' ? '' : text)).join('');
  return { format: 'fasta', sample };
}

export function detect(lines: Line[]): Detected {
  const first = lines.slice(0, LINES_EXAMINED);
  if (first.length === 0) return { format: 'bits', titleLines: 0 };
  if (first.some(({ text }) => text[0] === '>')) return fasta(lines);
  if (first.some(isRule)) return { format: 'grammar' };
  return isLoneSequence(first) ? fasta(lines) : { format: 'bits', titleLines: countTitleLines(first) };
}
