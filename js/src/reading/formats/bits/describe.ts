// 0/1 text: digits run together, or single values in a column, a row or a list.

import { type Finding, warning } from '../../../base/diagnostics.js';
import type { SymbolReading } from '../../rows/reading.js';
import { countTitles } from '../../sample/bit-lines.js';
import { bitOf } from '../../sample/cells.js';
import type { ReaderOptions } from '../../sample/options.js';
import {
  fieldsOf,
  firstLines,
  firstRowNote,
  hasPandasNames,
  isDoubleSpaced,
  type Sample,
  wholeLines,
} from '../../sample/sample.js';
import { onesIgnored } from '../../symbols/alphabet.js';
import { type Family, FIT } from '../family.js';
import { BitTextReader } from './reader.js';

const ROWS_EXAMINED = 1000;

function findTitleLines(sample: Sample, { header, format, skip }: ReaderOptions, notes: Finding[]): number {
  const { lines } = sample;
  const titles =
    header === false || skip !== undefined || lines.length === 0 ? 0 : countTitles(firstLines(sample));
  const [top, ...later] = wholeLines(sample)
    .slice(titles, titles + ROWS_EXAMINED)
    .map(({ text }) => fieldsOf(text));
  const isLikeTop = (fields: string[]): boolean =>
    fields.length === top.length && fields.every((field) => !/^[01]{2}/.test(field));
  if (!format && later.length && top.length > 1 && [top, ...later].every(isLikeTop))
    notes.push(
      warning('rows-joined', `the rows of ${top.length} values are read one after another`, [
        'if they are a table, choose a column, such as the first,',
        { column: 1 },
      ]),
    );
  if (titles || header === false) return lines[titles - 1]?.number ?? 0;
  const isNamed = top?.length === 1 && hasPandasNames(top, later);
  if (isNamed && !header) notes.push(firstRowNote(lines[0].number, lines[0].text, true));
  return isNamed || header ? (lines[0]?.number ?? 0) : 0;
}

function describe(sample: Sample, options: ReaderOptions): SymbolReading {
  const { ones } = options;
  const bit = ones === undefined ? 1 : bitOf(ones);
  const notes = bit === undefined ? [onesIgnored(ones as string)] : [];
  const linesToSkip = findTitleLines(sample, options, notes);
  const body = sample.lines.filter(({ number }) => number > linesToSkip);
  const text = { linesToSkip, isInverted: bit === 0, isDoubleSpaced: isDoubleSpaced(body) };
  return {
    options: { format: 'bits', skip: linesToSkip, header: false, ones: text.isInverted ? '0' : '1' },
    notes,
    reader: (contents) => new BitTextReader(contents, text, notes),
  };
}

export const bits: Family = {
  formats: ['bits'],
  symbols: (sample, options) => ({ fit: FIT.lastResort, describe: () => describe(sample, options) }),
};
