// What the caller has settled about a file. Whatever is left open is found by describing it, in formats.ts.

import {
  badArgument,
  checkChoice,
  checkOptions,
  checkWhole,
  isWhole,
  show,
  typeName,
} from '../../base/checks.js';
import type { Finding, Remedy } from '../../base/diagnostics.js';
import { badRequest, JumbledError } from '../../base/errors.js';
import { type FileFormat, FORMATS } from '../../base/formats.js';
import { unknownOptions } from '../../base/option-names.js';
import type { AllReadOptions } from '../../base/reading-types.js';
import type { TimeUnit } from '../../base/series-types.js';
import type { PrefixOptions } from '../../base/types.js';
import type { Pieces } from '../../running/jobs/batch.js';

export const UNKNOWN_CHOICES = ['split', 'zero', 'error'] as const;
export const ALPHABETS = ['dna', 'protein', 'letters'] as const;
export const COMBINATIONS = ['sum', 'mean'] as const;

/** In milliseconds. */
export const TIME_UNITS: Record<TimeUnit, number> = {
  ns: 1e-6,
  us: 1e-3,
  ms: 1,
  s: 1e3,
  min: 6e4,
  h: 36e5,
  d: 864e5,
};

/** For an unknown letter or value that `unknown: 'error'` has refused. */
export const ACCEPT_UNKNOWN: Remedy = ['accept it', { unknown: 'split' }];

/** The separator of a table that has one column. */
export const NO_SEPARATOR = 'none';
const SEPARATOR_NAMES: Record<string, string> = { tab: '\t', '\\t': '\t', space: ' ' };
/** One byte that can stand neither in a number's digits nor around a cell. */
const SEPARATOR = /^(?![\d"])[\t -~]$/;

export type AlphabetName = (typeof ALPHABETS)[number];

/** A column's name, or its number counted from 1. */
export type Column = string | number;

export interface ReaderOptions extends Omit<AllReadOptions, 'column' | 'time' | 'timeFormat' | 'missing'> {
  columns: Column[];
  times: Column[];
  timeFormats: string[];
  /** `pattern`, compiled. */
  expression?: RegExp;
  missing: string[];
  unknown: (typeof UNKNOWN_CHOICES)[number];
  matchCase: boolean;
  circular: boolean;
  keepLetters: boolean;
  /** Set where a series is going to be asked for durations. */
  needsTimes?: boolean;
  /** Whether the caller has said what an unknown value means, and so needs no warning of one. */
  isUnknownStated: boolean;
  /** What is wrong with the options themselves. */
  notes: Finding[];
  /** Set where the letters themselves are wanted, and not 0s and 1s: those that are asked about, if any are known. */
  lettersAsked?: string;
  /** Takes finished records away while the rest is read. Reading waits for it. */
  onGroup?: (group: Pieces) => Promise<void>;
  /** Whatever was given under `PERIOD_READER`. */
  periodReader?: unknown;
  /** Whatever was given under `FILE_KEY`. */
  fileKey?: object;
}

const listOf = (given: unknown): unknown[] => (given === undefined ? [] : [given].flat());

function readColumns(name: string, given: unknown): Column[] {
  const columns = listOf(given);
  if (columns.every((each) => typeof each === 'string' || isWhole(each))) return columns as Column[];
  throw badArgument(name, 'a name or a number counted from 1, or several of them for a time', given);
}

function readTimeFormats(given: unknown): string[] {
  const formats = listOf(given);
  if (formats.every((each) => typeof each === 'string')) return formats as string[];
  throw badArgument('timeFormat', "a pattern such as '%Y-%m-%d %H:%M:%S'", given);
}

function readBound(name: string, given: unknown): AllReadOptions['since'] {
  const isTime =
    typeof given === 'string' ||
    ((typeof given === 'number' || typeName(given) === 'Date') && Number.isFinite(Number(given)));
  if (given === undefined || isTime) return given as AllReadOptions['since'];
  throw badArgument(name, "a time such as '2024-03-01 12:00', or a Date", given);
}

function readMissing(given: unknown): string[] {
  const values = typeof given === 'string' ? given.split(',') : listOf(given);
  if (values.every((each) => typeof each === 'string' || Number.isFinite(each)))
    return values.map((each) => String(each).trim());
  throw badArgument('missing', "values between commas, such as '-999,Ice', or an array of them", given);
}

function readSeparator(given: unknown): string | undefined {
  if (given === undefined || given === NO_SEPARATOR) return given;
  const separator = Object.hasOwn(SEPARATOR_NAMES, String(given)) ? SEPARATOR_NAMES[String(given)] : given;
  if (typeof separator === 'string' && SEPARATOR.test(separator)) return separator;
  throw badArgument('separator', "one character such as ';', or 'tab', 'space' or 'none'", given);
}

/** Python and grep -P write a group as (?P<name>...), and begin with (?i) to ignore case. */
function readExpression(given: unknown): RegExp | undefined {
  if (given === undefined) return undefined;
  if (typeof given !== 'string' || !given)
    throw badArgument('pattern', "a regular expression, as a string such as 'from (?<address>\\S+)'", given);
  const source = given.replace(/^\(\?i\)/, '').replaceAll('(?P<', '(?<');
  try {
    return new RegExp(source, (given.startsWith('(?i)') ? 'i' : '') + (source.includes('\\p{') ? 'u' : ''));
  } catch (error) {
    const reason = (error as Error).message.split(': ').at(-1);
    throw new JumbledError('BAD_ARGUMENT', `is not a valid regular expression (${reason}): ${show(given)}`, {
      subject: 'pattern',
    });
  }
}

export function readPrefix({ prefix, exactUpTo }: { prefix?: unknown; exactUpTo?: unknown }): PrefixOptions {
  if (prefix !== undefined && exactUpTo !== undefined)
    throw badRequest('give either the length of the prefix, or the length up to which it must be exact');
  return {
    prefix: prefix === undefined ? undefined : checkWhole('prefix', prefix),
    exactUpTo: exactUpTo === undefined ? undefined : checkWhole('exactUpTo', exactUpTo),
  };
}

export function readOptions(given: object | undefined): ReaderOptions {
  const options = checkOptions(given as Record<string, unknown>);
  const oneOf = <Choice>(name: string, allowed: readonly Choice[]): Choice | undefined =>
    options[name] === undefined ? undefined : checkChoice(name, options[name], allowed);
  const { ones, skip, by, amount } = options;
  if (by !== undefined && !isWhole(by) && !(typeof by === 'string' && by))
    throw badArgument('by', "a column's name or number, or 'year', 'month' or 'day'", by);
  if (amount !== undefined && !isWhole(amount) && !(typeof amount === 'string' && amount))
    throw badArgument('amount', 'the name or the number of a column of numbers', amount);
  if (ones !== undefined && (typeof ones !== 'string' || !ones))
    throw badArgument('ones', "letters, such as 'GC', or values, such as 'warn,error'", ones);
  const expression = readExpression(options.pattern);
  const format = oneOf('format', Object.keys(FORMATS) as FileFormat[]) ?? (expression && 'log');
  if (expression && format !== 'log')
    throw badRequest(`a pattern is for the lines of a log, and not for the format '${format}'`, [
      'read the file',
      'format',
      'without',
    ]);
  return {
    format,
    pattern: options.pattern as string | undefined,
    expression,
    separator: readSeparator(options.separator),
    skip: skip === undefined ? undefined : checkWhole('skip', skip),
    header: oneOf('header', [true, false]),
    columns: readColumns('column', options.column),
    times: readColumns('time', options.time),
    timeFormats: readTimeFormats(options.timeFormat),
    unit: oneOf('unit', Object.keys(TIME_UNITS) as TimeUnit[]),
    dayFirst: oneOf('dayFirst', [true, false]),
    decimal: oneOf('decimal', ['.', ','] as const),
    missing: readMissing(options.missing),
    every: options.every as ReaderOptions['every'],
    combine: oneOf('combine', COMBINATIONS),
    by,
    amount,
    periodReader: (options as Record<symbol, unknown>)[PERIOD_READER],
    fileKey: (options as Record<symbol, object | undefined>)[FILE_KEY],
    since: readBound('since', options.since),
    until: readBound('until', options.until),
    ...readPrefix(options),
    weights: options.weights as ReaderOptions['weights'],
    ones,
    alphabet: oneOf('alphabet', ALPHABETS),
    matchCase: oneOf('matchCase', [true, false]) ?? false,
    unknown: oneOf('unknown', UNKNOWN_CHOICES) ?? 'split',
    keepLetters: oneOf('keepLetters', [true, false]) ?? false,
    circular: Boolean(options.circular),
    isUnknownStated: options.unknown !== undefined,
    notes: unknownOptions(options),
  };
}

/** An option that may be a list is given as the item itself where there is only one. */
export const oneOrMany = <Item>(items: Item[]): Item | Item[] | undefined =>
  items.length > 1 ? items : items[0];

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');

/** What `by` can name in place of a column. */
export type Period = 'year' | 'month' | 'day' | `year-${string}`;

/** The month, counted from 0, in which the years of a period such as `year-oct` begin. -1 for anything else. */
export const firstMonthOf = (by: unknown): number =>
  MONTHS.indexOf(/^year-([a-z]{3})[a-z]*$/.exec(String(by).toLowerCase())?.[1] ?? '');

export const isPeriod = (by: unknown): by is Period =>
  /^(year|month|day)$/.test(String(by)) || firstMonthOf(by) >= 0;

export const hasBounds = ({ since, until }: Pick<AllReadOptions, 'since' | 'until'>): boolean =>
  since !== undefined || until !== undefined;

/**
 * The option under which the query layer hands over its reader of symbols within `since` and `until`. That reader needs
 * all the code for times, which a bundle of the classes for sequences does without.
 */
export const PERIOD_READER = Symbol('period reader');

/**
 * The option under which the query layer gives an object that stands for its file. It looks at a file before it reads
 * it, and with this key the sample is described only once.
 */
export const FILE_KEY = Symbol('file key');
