// The field's other files of sequences, as FASTA.
import { show } from '../../base/checks.js';
import type { Chunks } from '../bytes/source.js';
import { FastqConverter } from './fastq.js';
import { FlatFileConverter } from './flat-file.js';
import { convertLines, withPlainSpaces } from './lines.js';

export interface Converted {
  format: 'fastq' | 'genbank' | 'embl' | '2bit';
  chunks: Chunks;
  /** Complete once all has been read. */
  notes: string[];
}

const SIGNATURES: [Converted['format'], RegExp][] = [
  ['fastq', /^@(?!(HD|SQ|RG|PG)\t).*[\r\n]+([A-Za-z.]+[^\S\r\n]*([\r\n]|$)|\+)/],
  ['genbank', /^(LOCUS +\S+ +\d+ (bp|aa)\b|LOCUS {2}|\S+ +Genetic Sequence Data Bank)/],
  ['embl', /^ID {3}\S.*(;|\d BP\.)/],
];

/** Undefined for any other text. */
export function convertText(head: string, chunks: Chunks, isCircular = false): Converted | undefined {
  const start = withPlainSpaces(head.trimStart());
  const [format] = SIGNATURES.find(([, pattern]) => pattern.test(start)) ?? [];
  if (!format) return undefined;
  const notes: string[] = [];
  const onCircular = ([first, ...others]: string[]): void => {
    const said = others.length ? `and ${others.length} more say that they are` : 'says that it is';
    if (!isCircular)
      notes.push(`record ${show(first)} ${said} circular; windows cross the origin only with circular: true`);
  };
  const converter = format === 'fastq' ? new FastqConverter() : new FlatFileConverter(onCircular);
  return { format, chunks: convertLines(chunks, converter), notes };
}
