// Formats that people may bring and we do not read, so that the message can name them.
// biome-ignore-all lint/suspicious/noControlCharactersInRegex: magic numbers are made of them

import { type Finding, warning } from '../../base/diagnostics.js';
import { badInput } from '../../base/errors.js';
import type { ReaderOptions } from '../sample/options.js';
import { type Sample, wholeLines } from '../sample/sample.js';

const UNPACK = 'unpack it first; of the compressed formats only gzip is read';
const CONVERT = 'convert it to FASTA first';
const EXPORT = 'save it as plain text or CSV first';

type Signature = [pattern: RegExp, name: string, advice: string];

const BINARY: Signature[] = [
  [
    /^PK[\x03\x05\x07]/,
    'a zip archive (or an .xlsx or .docx file)',
    'unpack it, or save it as plain text, first',
  ],
  [/^BZh[1-9]1AY/, 'bzip2 data', UNPACK],
  [/^\xfd7zXZ/, 'xz data', UNPACK],
  [/^\x28\xb5\x2f\xfd/, 'zstd data', UNPACK],
  [/^\x04\x22\x4d\x18/, 'lz4 data', UNPACK],
  [/^\x1f\x9d/, 'compress (.Z) data', UNPACK],
  [/^7z\xbc\xaf/, 'a 7-Zip archive', UNPACK],
  [/^Rar!\x1a/, 'a RAR archive', UNPACK],
  [/^.{257}ustar[\0 ][ 0][\0 0]/s, 'a tar archive', 'unpack it first'],
  [/^BAM\x01/, 'BAM', CONVERT],
  [/^CRAM[\x01-\x04]/, 'CRAM', CONVERT],
  [/^%PDF-/, 'a PDF', EXPORT],
  [/^\xd0\xcf\x11\xe0/, 'an Excel or Word file', EXPORT],
  [/^\x93NUMPY/, 'a NumPy array', EXPORT],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'an image', 'give FASTA, 0/1 text, a table or a grammar'],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'UTF-32 text', 'save it as UTF-8 or UTF-16 first'],
];

const SEQUENCE = 'give the sequence as FASTA';

const TEXT: Signature[] = [
  [/^@(HD|SQ|RG|PG)\t/, 'SAM', CONVERT],
  [/^##fileformat=VCF/, 'VCF', SEQUENCE],
  [/^##gff-version/, 'GFF', SEQUENCE],
  [/^(#.*\n)*(H\t\w\w:[AifZJHB]:|S\t\S+\t(\d+\t)?([ACGTN]{4,}|\*)(\t\w\w:|\n|$))/i, 'a GFA graph', CONVERT],
  [/^(track .*\n)?(##maf|(#.*\n\s*)*a( \w+=.*)?\ns +\S+ +\d+ +\d+ +[-+] )/, 'a MAF alignment', CONVERT],
  [
    /^(CLUSTAL\b|.{0,60}\balignment\b.{0,40}\n\s*\n\S+ +[A-Z*.-]{4,}|(PROBCONS|MSAPROBS|T-COFFEE)\b)/i,
    'a Clustal alignment',
    CONVERT,
  ],
  [/^# STOCKHOLM/, 'a Stockholm alignment', CONVERT],
  [/^#NEXUS/i, 'NEXUS', CONVERT],
  [/^#mega\b/i, 'a MEGA alignment', CONVERT],
  [
    /^(!![AN]A_MULTIPLE_ALIGNMENT|PileUp\s*\n|(.*\n){0,20}.{0,200}\bMSF: +\d+ .*Check: +\d+)/,
    'an MSF alignment',
    CONVERT,
  ],
  // The numbers of sequences and of letters, and then a name with its letters.
  [
    /^\d+[ \t]+\d+[ \tISis]*\n\s*(?!\d+\s+\d)\S(.{0,250}?\s*[A-Za-z?*-]{5}|.{8} [ACGTUN?-]+)[A-Za-z?*. -]*\r?(\n|$)/,
    'a PHYLIP alignment',
    CONVERT,
  ],
  [/^\{\\rtf/, 'RTF', EXPORT],
  [
    /^(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)*<(gpx|TrainingCenterDatabase)\b/,
    'XML (a GPX or TCX track)',
    'export it as CSV first',
  ],
  [
    /^(<\?xml[^>]*>\s*)?<(!doctype html|html|Error>)/i,
    'HTML or an error page',
    'if it was downloaded, the download may have failed',
  ],
  [/^<(\?xml|!doctype)/i, 'XML', EXPORT],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer', 'fetch the file itself with `git lfs pull`'],
];

const NOT_TEXT: Signature = [
  /^.{0,1000}?[\0-\x08]/s,
  'binary data',
  'give FASTA, 0/1 text, a table, a grammar or a saved index',
];

/** Every signature lies within this many characters. */
const SIGNED_CHARACTERS = 4096;

function refuse(head: string, signatures: Signature[]): void {
  const [, name, advice] = signatures.find(([pattern]) => pattern.test(head)) ?? [];
  if (name) throw badInput(`the file is ${name}, which is not read`, [advice as string]);
}

export function refuseForeignBytes(head: Uint8Array): void {
  refuse(String.fromCharCode(...head), BINARY);
}

/** NCBI joins the titles of equal sequences with control characters, so a FASTA header may hold them. */
export function refuseForeignText(text: string, { format }: ReaderOptions): void {
  const head = text.trimStart().slice(0, SIGNED_CHARACTERS);
  if (!head.startsWith('>')) refuse(head, format ? [NOT_TEXT] : [...TEXT, NOT_TEXT]);
}

const isWhole = (cell: string | undefined): boolean => /^\d+$/.test(cell ?? '');
const CHROMOSOME = /^(chr|scaffold|contig|ctg|[A-Z]{2}_?\d{5})/i;

/** A record, a start and an end; where the record's name does not say so, they must run on within it. */
function isIntervals(rows: string[][]): boolean {
  if (!rows.every(([, start, end]) => isWhole(start) && isWhole(end) && Number(start) <= Number(end)))
    return false;
  const runOn = rows.filter(
    ([name, start], at) => name === rows[at - 1]?.[0] && Number(start) >= Number(rows[at - 1][2]),
  );
  return CHROMOSOME.test(rows[0][0]) || (rows.length > 2 && 2 * runOn.length >= rows.length);
}

/** A name, a length, an offset, and a line's letters and bytes. */
const isFastaIndex = (rows: string[][]): boolean =>
  rows.every(
    (cells) =>
      [5, 6].includes(cells.length) &&
      cells.slice(1).every(isWhole) &&
      [1, 2].includes(Number(cells[4]) - Number(cells[3])),
  );

/** A chromosome and a position that rises within it, as samtools writes the depth of the bases that are covered. */
const isByPosition = (rows: string[][]): boolean =>
  rows.length > 2 &&
  rows.every(
    ([name, position, value], at) =>
      CHROMOSOME.test(name) &&
      isWhole(position) &&
      value !== undefined &&
      (name !== rows[at - 1]?.[0] || Number(position) > Number(rows[at - 1][1])),
  ) &&
  rows[0][0] === rows[1][0];

/** These are read as tables, but their rows stand for places in a genome. */
const NEIGHBOURS: [name: string, isIt: (rows: string[][]) => boolean][] = [
  ['wiggle', ([[first]]) => /^(fixed|variable)Step$/.test(first)],
  ['a FASTA index (.fai)', isFastaIndex],
  ['BED or bedGraph', isIntervals],
  ['values by position in a genome', isByPosition],
];

const ROWS_EXAMINED = 50;

export function neighbourNotes(sample: Sample): Finding[] {
  const rows = wholeLines(sample)
    .slice(0, ROWS_EXAMINED)
    .filter(({ text }) => !/^(track|browser)\s/.test(text))
    .map(({ text }) => text.split(/\s+/, 7));
  const [name] = (rows.length && NEIGHBOURS.find(([, isIt]) => isIt(rows))) || [];
  const cause = 'is read as a plain table: positions and lengths count its rows, not bases';
  return name ? [warning('rows-are-not-bases', `the file looks like ${name}, and ${cause}`)] : [];
}
