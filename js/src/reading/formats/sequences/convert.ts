// The field's other files of sequences, as FASTA. A new one is a converter and a line in the list.

import { badInput } from '../../../base/errors.js';
import type { Chunks } from '../../bytes/source.js';
import type { ReaderOptions } from '../../sample/options.js';
import type { Sample } from '../../sample/sample.js';
import { FastqConverter } from './fastq.js';
import { FlatFileConverter, numberedLines } from './flat-file.js';
import { convertLines, type LineConverter, withPlainSpaces } from './lines.js';
import { fromTwoBit, isTwoBit } from './two-bit.js';

type Origin = NonNullable<Sample['origin']>;

export type Conversion = Origin & { convert(chunks: Chunks): Chunks };

type Signature = [
  format: Origin['format'],
  start: RegExp,
  converter: (circularRecords: string[]) => LineConverter,
];

/** Where the caller names a format and none of its signatures fits, its first entry is used. */
const SIGNATURES: Signature[] = [
  ['fastq', /^@(?!(HD|SQ|RG|PG)\t).*[\r\n]+([A-Za-z.]+[^\S\r\n]*([\r\n]|$)|\+)/, () => new FastqConverter()],
  [
    'genbank',
    /^(LOCUS +\S+ +\d+ (bp|aa)\b|LOCUS {2}|\S+ +Genetic Sequence Data Bank)/,
    (names) => new FlatFileConverter(names),
  ],
  ['embl', /^ID {3}\S.*(;|\d BP\.)/, (names) => new FlatFileConverter(names)],
  // The letters alone, as they are copied from an entry: in tens, with their position before or after them.
  [
    'genbank',
    /^(ORIGIN\s+1 [a-z]|\d+ ([a-z]{10} )+[a-z]{1,10} *(\n\s*(\d+( [a-z]{1,10})+|\/\/) *(\n|$)|\s*$))/i,
    numberedLines,
  ],
  ['embl', /^([a-z]{10} )+[a-z]{1,10} +\d+ *(\n|$)/i, numberedLines],
];

/** An entry's first line counts a protein in amino acids. */
const OF_PROTEIN = /^(LOCUS|ID) .*\d +aa\b/i;

export function convertBytes(magic: Uint8Array, { format }: ReaderOptions): Conversion | undefined {
  if (isTwoBit(magic)) return { format: '2bit', isProtein: false, circularRecords: [], convert: fromTwoBit };
  if (format !== '2bit' && format !== 'saved') return undefined;
  throw badInput(`the file does not begin as one of the format '${format}' does`, ['name another', 'format']);
}

/** Undefined for any other text. */
export function convertText(head: string, options: ReaderOptions): Conversion | undefined {
  const start = withPlainSpaces(head.trimStart());
  const allowed = SIGNATURES.filter(([format]) => format === (options.format ?? format));
  const signature = allowed.find(([, pattern]) => pattern.test(start)) ?? (options.format && allowed[0]);
  if (!signature) return undefined;
  const [format, , converter] = signature;
  const circularRecords: string[] = [];
  return {
    format,
    isProtein: OF_PROTEIN.test(start),
    circularRecords,
    convert: (chunks) => convertLines(chunks, converter(circularRecords)),
  };
}
