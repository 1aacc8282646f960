// Other formats of sequences become FASTA line for line, so that an error's line is the file's own.

import { textEncoder } from '../../../base/codec.js';
import { tooLarge } from '../../../base/errors.js';
import { decode, wholeCharacters } from '../../bytes/encoding.js';
import type { Chunks } from '../../bytes/source.js';

export interface LineConverter {
  /** A header, letters, or '' for any other line. */
  convert(line: string, number: number): string;
  end(number: number): void;
}

/** Below the longest string that any JavaScript engine allows. */
const MAX_LINE = 2 ** 28;

/** Text that is copied from a web page has spaces that do not break. */
export const withPlainSpaces = (text: string): string => text.replaceAll('\u00a0', ' ');

export async function* convertLines(chunks: Chunks, converter: LineConverter): Chunks {
  const encoder = textEncoder();
  let number = 0;
  let open = '';
  let endedInReturn = false;
  const convert = (line: string): string =>
    `${converter.convert(withPlainSpaces(line.trimEnd().replace(/^\ufeff/, '')), ++number)}\n`;
  for await (const chunk of wholeCharacters(chunks)) {
    const text = decode(chunk);
    const lines = (endedInReturn && text[0] === '\n' ? text.slice(1) : text).split(/\r\n?|\n/);
    if (text) endedInReturn = text.endsWith('\r');
    lines[0] = open + lines[0];
    open = lines.pop() as string;
    if (open.length > MAX_LINE)
      throw tooLarge(`it is longer than the limit of ${MAX_LINE} characters`, number + 1);
    yield encoder.encode(lines.map(convert).join(''));
  }
  if (open) yield encoder.encode(convert(open));
  converter.end(number);
}
