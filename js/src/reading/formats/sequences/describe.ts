// Sequences: FASTA, bare letters, a sequence on each line, and the formats that convert.ts has made FASTA.

import { show } from '../../../base/checks.js';
import { type Finding, ignoredOption, type Remedy, warning } from '../../../base/diagnostics.js';
import type { Reader } from '../../bytes/stream.js';
import type { SymbolReading } from '../../rows/reading.js';
import { holdsBits } from '../../sample/bit-lines.js';
import type { ReaderOptions } from '../../sample/options.js';
import { hasRules } from '../../sample/rule-lines.js';
import { firstLines, isLetters, isWrapped, type Line, type Sample, wholeLines } from '../../sample/sample.js';
import { findAlphabet } from '../../symbols/alphabet.js';
import type { Contents } from '../../symbols/contents.js';
import { KeptLetters } from '../../symbols/kept-letters.js';
import type { Alphabet } from '../../symbols/letters.js';
import { type Family, FIT, type Fit } from '../family.js';
import { FastaReader } from './fasta.js';
import { findPirTitle, findTitle, isHeader, refuseTextAboveHeader, residuesOfPir } from './titles.js';

/** Nobody wraps a text narrower than this, and few values are longer. */
const LONGEST_WORD = 16;

const isWordOfDigits = (lines: Line[]): boolean =>
  lines.every(({ text }) => /^\d+$/.test(text)) &&
  (lines.length === 1 || lines[0].text.length > LONGEST_WORD);

function fitOf(sample: Sample, options: ReaderOptions): Fit {
  const { ones, alphabet, columns } = options;
  const first = firstLines(sample);
  if (sample.origin || (first.length > 0 && isHeader(first[0]))) return FIT.marked;
  if (first.length === 0 || columns.length) return FIT.none;
  if (alphabet && !hasRules(sample)) return FIT.asked;
  if (options.lettersAsked !== undefined && isWordOfDigits(first)) return FIT.asked;
  if (first.some(isHeader)) return FIT.plausible;
  return (ones === undefined ? isLetters(first) : !holdsBits(sample, options)) ? FIT.weak : FIT.none;
}

/** What else bare lines could be, if not one text that is wrapped. */
function rivalNotes(lines: Line[], { ones, alphabet, format }: ReaderOptions): Finding[] {
  const texts = lines.map(({ text }) => text);
  if (format || texts.length < 2) return [];
  const mayBeWords =
    texts.every(({ length }) => length <= LONGEST_WORD) &&
    texts.slice(1).some((text) => text.length > 1 && /[^ACGTUN]/i.test(text));
  if (ones && !alphabet && mayBeWords)
    return [
      warning('lines-joined', 'the lines are read as one text of letters', [
        'if each is one value, say so',
        { column: 1 },
      ]),
    ];
  return isWrapped(texts)
    ? []
    : [
        warning('lines-joined', 'lines of unequal length are read as one text', [
          'if each is a sequence, say so',
          { format: 'lines' },
        ]),
      ];
}

function circularNotes([first, ...others]: string[], { circular, lettersAsked }: ReaderOptions): Finding[] {
  if (first === undefined || circular) return [];
  const cause = `record ${show(first)} ${others.length ? `and ${others.length} more say that they are` : 'says that it is'} circular`;
  // Only 0s and 1s can be indexed as a ring.
  const advice: Remedy =
    lettersAsked === undefined
      ? ['windows cross the origin only', { circular: true }]
      : ['no window of letters or weights crosses the origin'];
  return [warning('circular-record', cause, advice)];
}

function optionsOf(
  { kind }: Alphabet,
  { ones, matchCase, lettersAsked }: ReaderOptions,
): Partial<SymbolReading['options']> {
  if (kind === 'bits') return {};
  const alphabet = kind === 'characters' ? 'letters' : kind;
  return lettersAsked === undefined ? { alphabet, ones: ones ?? (matchCase ? 'GCgc' : 'GC') } : { alphabet };
}

function describe(sample: Sample, callerOptions: ReaderOptions): SymbolReading {
  const { lines, isWhole, origin } = sample;
  const notes: Finding[] = [];
  const isRecordPerLine = callerOptions.format === 'lines';
  const firstHeader = isRecordPerLine ? -1 : lines.findIndex(isHeader);
  const hasHeader = firstHeader >= 0;
  if (hasHeader) refuseTextAboveHeader(lines.slice(0, firstHeader));
  const mayHaveTitle =
    !hasHeader && !origin && lines.length > 0 && !(isRecordPerLine && !callerOptions.header);
  const linesToSkip = mayHaveTitle ? findTitle(sample, callerOptions, notes) : 0;
  const pirTitle = origin ? 0 : findPirTitle(sample, callerOptions, notes);
  const isLetterLine = (line: Line): boolean => !isHeader(line) && line.number > linesToSkip;
  const text = (pirTitle ? residuesOfPir(lines, pirTitle) : lines.filter(isLetterLine))
    .map((line) => line.text)
    .join('');
  if (mayHaveTitle) notes.push(...rivalNotes(wholeLines(sample).filter(isLetterLine), callerOptions));
  if (callerOptions.columns.length)
    notes.push(ignoredOption('column', 'the file is FASTA and has no columns, so all of it is read'));
  const layout = origin ? {} : { skip: linesToSkip, header: pirTitle > 0 };
  const options: SymbolReading['options'] = {
    format: origin?.format ?? (isRecordPerLine ? 'lines' : 'fasta'),
    ...layout,
  };
  const reader = (contents: Contents): Reader => {
    const stated = origin?.isProtein
      ? { ...callerOptions, alphabet: callerOptions.alphabet ?? 'protein' }
      : callerOptions;
    const alphabet = findAlphabet({ text, hasHeader: hasHeader || Boolean(origin), isWhole }, stated, notes);
    Object.assign(options, optionsOf(alphabet, callerOptions));
    const keepsLetters =
      callerOptions.lettersAsked !== undefined || (callerOptions.keepLetters && alphabet.kind !== 'bits');
    if (keepsLetters) contents.letters = new KeptLetters(alphabet.kind);
    const fasta = new FastaReader(
      contents,
      { alphabet, linesToSkip, pirTitle, hasGapLines: !origin, isRecordPerLine },
      callerOptions.lettersAsked === undefined ? callerOptions : { ...callerOptions, unknown: 'zero' },
    );
    const end = (): void => {
      fasta.end();
      notes.push(...circularNotes(origin?.circularRecords ?? [], callerOptions));
    };
    return { read: (chunk) => fasta.read(chunk), end };
  };
  return { options, notes, reader };
}

export const sequences: Family = {
  formats: ['fasta', 'lines', 'fastq', 'genbank', 'embl', '2bit'],
  symbols: (sample, options) => ({ fit: fitOf(sample, options), describe: () => describe(sample, options) }),
};
