// From unpacked bytes to text: refuse a foreign format, decode, convert, and take a sample.

import type { Finding } from '../../base/diagnostics.js';
import { peek } from '../bytes/chunks.js';
import { CR, fromUtf16, LF, utf16Of, withoutFirstLines } from '../bytes/encoding.js';
import type { Chunks } from '../bytes/source.js';
import { MAX_BYTES_WITHOUT_SYMBOLS, tooMuchFiller } from '../bytes/stream.js';
import { jsonLayoutOf, toJsonLines } from '../formats/json/convert.js';
import type { JsonLayout } from '../formats/json/scanner.js';
import { type Conversion, convertBytes, convertText } from '../formats/sequences/convert.js';
import type { ReaderOptions } from '../sample/options.js';
import { isBitValues, type Sample, takeSample, wholeLines } from '../sample/sample.js';
import { refuseForeignBytes, refuseForeignText } from './foreign.js';

export interface Text {
  sample: Sample;
  /** All of it, the sample included. */
  chunks: Chunks;
}

const SAMPLE_BYTES = 2 ** 16;
/** A header and three rows show a table's shape. */
const ENOUGH_LINES = 4;

const isFastaHeader = (text: string): boolean => text[0] === '>';

/** Blanks, comments or a long header hide the data. */
const hasData = ({ lines }: Sample): boolean =>
  lines.length > 1 || lines.some(({ text }) => !isFastaHeader(text));

/** The long rows of a table or a log hide those below them. Letters and bits look alike however they go on. */
function needsMoreRows({ lines }: Sample): boolean {
  const [{ text }] = lines;
  const hasCells = /[,;\t|:]|\d \d/.test(text) && !isFastaHeader(text) && !isBitValues(text);
  return hasCells && lines.length < ENOUGH_LINES;
}

/** The start of a very long last line says as much as all of it. */
function withLastLineCut(head: Uint8Array): Uint8Array {
  const lastLine = Math.max(head.lastIndexOf(LF), head.lastIndexOf(CR)) + 1;
  return head.subarray(0, lastLine + SAMPLE_BYTES);
}

/** Looks as far as it takes to see some data. */
async function sampleOf(
  bytes: Chunks,
  { ones, expression }: ReaderOptions,
  check: (sample: Sample) => boolean,
): Promise<Text> {
  for (let [size, rest] = [SAMPLE_BYTES, bytes]; ; size *= 16) {
    const { head, chunks } = await peek(rest, size);
    const isWhole = head.length < size;
    const isLast = size >= MAX_BYTES_WITHOUT_SYMBOLS;
    const sample = takeSample(isWhole ? head : withLastLineCut(head), isWhole, ones);
    const isEnough = (): boolean =>
      !needsMoreRows(sample) && (!expression || wholeLines(sample).some(({ text }) => expression.test(text)));
    if (check(sample) || isWhole || (hasData(sample) && (isLast || isEnough()))) return { sample, chunks };
    if (isLast) throw tooMuchFiller(size);
    rest = chunks;
  }
}

async function asJsonLines({ chunks }: Text, layout: JsonLayout, options: ReaderOptions): Promise<Text> {
  const notes: Finding[] = [];
  const text = await sampleOf(toJsonLines(chunks, layout, notes), options, () => false);
  return { sample: { ...text.sample, jsonNotes: notes }, chunks: text.chunks };
}

/** The text of an unpacked file. Other formats of sequences become FASTA, and other JSON becomes JSON lines. */
export async function examine(magic: Uint8Array, bytes: Chunks, options: ReaderOptions): Promise<Text> {
  refuseForeignBytes(magic);
  let conversion = convertBytes(magic, options);
  let rest = bytes;
  if (!conversion) {
    const utf16 = utf16Of(magic);
    const decoded = withoutFirstLines(utf16 ? fromUtf16(bytes, utf16) : bytes, options.skip ?? 0);
    let layout: JsonLayout | undefined;
    const text = await sampleOf(decoded, options, (sample) => {
      conversion = convertText(sample.text, options);
      if (!conversion) refuseForeignText(sample.text, options);
      layout = jsonLayoutOf(sample, options);
      return Boolean(conversion ?? layout);
    });
    if (layout) return asJsonLines(text, layout, options);
    if (!conversion) return text;
    rest = text.chunks;
  }
  const { convert, ...origin } = conversion as Conversion;
  const { sample, chunks } = await sampleOf(convert(rest), options, () => false);
  return { sample: { ...sample, origin }, chunks };
}
