// Formats that people may bring and we do not read, so that the message can name them.
// biome-ignore-all lint/suspicious/noControlCharactersInRegex: magic numbers are made of them
import { JumbledError } from '../../base/errors.js';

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

const TEXT: Signature[] = [
  [/^@(HD|SQ|RG|PG)\t/, 'SAM', CONVERT],
  [/^##fileformat=VCF/, 'VCF', 'give the sequence as FASTA'],
  [/^##gff-version/, 'GFF', 'give the sequence as FASTA'],
  [/^(CLUSTAL |# STOCKHOLM|#NEXUS)/, 'an alignment (Clustal, Stockholm or NEXUS)', CONVERT],
  [/^\{\\rtf/, 'RTF', EXPORT],
  [/^<(\?xml|!doctype|html)/i, 'HTML or XML', 'if it was downloaded, the download may have failed'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer', 'fetch the file itself with `git lfs pull`'],
  [/^.{0,1000}?[\0-\x08]/s, 'binary data', 'give FASTA, 0/1 text, a table, a grammar or a saved index'],
];

function refuse(head: string, signatures: Signature[]): void {
  const [, name, advice] = signatures.find(([pattern]) => pattern.test(head)) ?? [];
  if (name) throw new JumbledError('BAD_INPUT', `the file is ${name}, which is not read; ${advice}`);
}

export function refuseForeignBytes(head: Uint8Array): void {
  refuse(String.fromCharCode(...head), BINARY);
}

/** NCBI joins the titles of equal sequences with control characters, so a FASTA header may hold them. */
export function refuseForeignText(head: string): void {
  if (!head.trimStart().startsWith('>')) refuse(head.trimStart(), TEXT);
}

/** A log may be lines of JSON, so this is only for 0s and 1s. */
export function refuseJson(head: string): void {
  refuse(head.trimStart(), [
    [/^\[?\s*\{\s*"[^"]*"\s*:/, 'JSON with named fields', 'give the 0s and 1s alone, as one list'],
  ]);
}
