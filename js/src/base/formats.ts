/** Each format by the name that options and flags use, with what a menu calls it. */
export const FORMATS = {
  fasta: 'FASTA',
  fastq: 'FASTQ',
  genbank: 'GenBank',
  embl: 'EMBL',
  '2bit': '2bit',
  lines: 'a sequence per line',
  bits: '0/1 text',
  table: 'a table',
  log: 'a log',
  jsonl: 'JSON lines',
  json: 'JSON',
  grammar: 'a grammar',
  morphism: 'a morphism',
  saved: 'a saved index',
};

export type FileFormat = keyof typeof FORMATS;
