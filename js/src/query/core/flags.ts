// Every flag, with the questions and the kinds of file that it applies to. The command's parser, its help, its
// completion and its warnings about useless flags all come from this table.

import { badArgument } from '../../base/checks.js';
import { FORMATS } from '../../base/formats.js';
import { parsePositive } from '../../base/numbers.js';
import {
  type AllReadOptions,
  type BuildOptions,
  type FileKind,
  type MassOptions,
  parseLength,
  type WatchOptions,
} from '../../index.js';
import { parseMassTolerance } from '../../parsing/bounds.js';
import { ALPHABETS, COMBINATIONS, TIME_UNITS, UNKNOWN_CHOICES } from '../../reading/sample/options.js';
import { ENGINES, LAYOUTS, LISTINGS } from '../../running/settings.js';
import type { InputFile } from './input-file.js';

/** The letters of a sequence are a kind of their own where they are not turned into 0s and 1s. */
export type DataKind = FileKind | 'letters';

/** The flags' values, by their names in camel case. */
export interface Flags extends AllReadOptions, Omit<BuildOptions, keyof WatchOptions> {
  as?: FileKind;
  monthFirst?: boolean;
  keepLetters?: boolean;
  json?: boolean;
  strict?: boolean;
  /** A name, or a number counted from 0. */
  record?: string | number;
  region?: string;
  bed?: InputFile;
  byRecord?: boolean;
  merge?: boolean;
  limit?: number;
  side?: 'max' | 'min';
  step?: string;
  labels?: boolean;
  center?: boolean;
  from?: number;
  to?: number;
  output?: string;
  title?: string;
  rate?: boolean;
  verify?: boolean;
  masses?: InputFile;
  within?: Pick<MassOptions, 'ppm' | 'daltons'>;
  charge?: number;
  all?: boolean;
  mean?: boolean;
  spans?: boolean;
}

export interface Flag {
  /** As the help shows it, such as `--limit <N>`. */
  usage: string;
  help: string;
  /** Its key in `Flags`. */
  name: keyof Flags;
  group: keyof typeof GROUPS;
  /** The only questions that take it. By default, all that are asked of one of its kinds. */
  questions?: string[];
  /** Questions that do not take it, though they are asked of one of its kinds. */
  except?: string[];
  /** Questions in which it applies to whatever they read. */
  alsoIn?: string[];
  /** By default all. */
  kinds?: DataKind[];
  /** It has no effect without one of these. */
  needs?: (keyof Flags)[];
  /** For a flag that only some files have a use for: whether it had one, by the options that describe the file. */
  isUsed?(described: AllReadOptions, name: keyof Flags): boolean;
  /** Whether the wrong kind of file is an error. Otherwise it is a warning, since released scripts may do that. */
  isRefused?: boolean;
  /** What such a refusal suggests. By default, the kinds that the flag is for. */
  instead?: string;
  /** Questions in which it would be refused, but which have been released with it, and so only warn. */
  warnsIn?: string[];
  choices?: readonly string[];
  parse?(text: string): unknown;
  /** Given again, it makes a list. */
  isRepeatable?: boolean;
  isRequired?: boolean;
  /** Whether its value is the path of a file to read. */
  isFile?: boolean;
  conflicts?: keyof Flags;
}

function parseTolerance(text: string): number {
  const value = text.endsWith('%') ? Number(`${text.slice(0, -1)}e-2`) : Number(text);
  if (/^[\d.]/.test(text) && value <= 1) return value;
  throw badArgument('a tolerance', 'a share from 0 to 1, such as 0.01 or 1%', text);
}

export const parseColumn = (text: string): string | number =>
  /^(0|[1-9]\d{0,8})$/.test(text) ? Number(text) : text;

export const FILE_KINDS: FileKind[] = ['symbols', 'series', 'events'];
const SEQUENCES: DataKind[] = ['symbols', 'letters'];
const TIMED: DataKind[] = ['series', 'events'];
const ABOUT_THE_FILE = ['build', 'info', 'summary', 'describe'];

const isDescribed = (described: AllReadOptions, name: string): boolean => name in described;
const hasCells = ({ format }: AllReadOptions): boolean => /table|log|json/.test(format ?? '');
/** A pattern such as %d/%m/%Y, and not %Y-%m-%d or %d %b. */
const hasDayOrder = ({ timeFormat }: AllReadOptions): boolean =>
  /(?<!%[Yy]\W?)(%d\W*%m|%m\W*%d)/.test(String(timeFormat));

type Entry = [usage: string, help: string, rest?: Omit<Flag, 'usage' | 'help' | 'name' | 'group'>];

const OWN: Entry[] = [
  ['--merge', 'join windows that overlap or touch', { questions: ['locate'] }],
  ['--side <end>', 'the most, or the fewest', { questions: ['top'], choices: ['max', 'min'] }],
  [
    '--limit <N>',
    'print at most N (in top, 10 by default)',
    { questions: ['locate', 'top', 'match', 'mass'], parse: parseLength },
  ],
  ['--from <M>', 'the first length (default: 0)', { questions: ['profile'], parse: parseLength }],
  ['--to <M>', 'each length below this one', { questions: ['profile', 'complexity'], parse: parseLength }],
  [
    '--step <M>',
    'from one line to the next (default: M in track, 1 in profile)',
    { questions: ['track', 'profile'] },
  ],
  [
    '--labels',
    "add the interval's name or the time, and print NA lines",
    { questions: ['track'], kinds: ['symbols', 'series'], isRefused: true },
  ],
  [
    '--center',
    'put each value at its middle, so that no lines overlap',
    { questions: ['track'], kinds: ['symbols', 'series'], isRefused: true },
  ],
  [
    '-o, --output <file>',
    'where to; - is standard output',
    { questions: ['plot', 'build'], isRequired: true },
  ],
  ['--title <text>', "by default the file's or record's name", { questions: ['plot'] }],
  ['--rate', 'divide by the duration', { questions: ['plot'], kinds: TIMED }],
  [
    '--verify',
    'read and check all of a saved index',
    { questions: ['info'], kinds: ['symbols'], isRefused: true },
  ],
  ['--masses <file>', 'a list of further masses', { questions: ['mass'], isFile: true }],
  [
    '--within <tolerance>',
    'such as 5ppm, or 0.02 for daltons (default: 10ppm)',
    { questions: ['mass'], parse: parseMassTolerance },
  ],
  [
    '--charge <z>',
    'the masses are m/z values of ions with that charge',
    { questions: ['mass'], parse: Number },
  ],
  ['--all', 'print every length', { questions: ['sums'] }],
  ['--mean', 'divide by the length', { questions: ['sums'] }],
  ['--spans', 'give numbers of events instead, and get the times that they span', { questions: ['events'] }],
  ['--json', 'print JSON instead', { except: ['plot'], warnsIn: ['plot'] }],
  ['--strict', 'make any warning an error'],
];

const SELECTING: Entry[] = [
  ['--record <name>', 'ask within one record; @2 is the second', { except: ABOUT_THE_FILE }],
  ['--region <place>', 'or within a region, counted from 1: chr1:1,001-2,000', { except: ABOUT_THE_FILE }],
  [
    '--bed <file>',
    'ask within each of its intervals',
    { except: [...ABOUT_THE_FILE, 'plot'], isFile: true, conflicts: 'region' },
  ],
  ['--by-record', 'ask within each record', { except: [...ABOUT_THE_FILE, 'plot'] }],
];

const READING: Entry[] = [
  [
    '--as <kind>',
    'what the file holds',
    {
      except: ['build', 'match', 'mass', 'complexity', 'sums', 'events'],
      kinds: FILE_KINDS,
      choices: FILE_KINDS,
    },
  ],
  ['--format <name>', "the file's format", { choices: Object.keys(FORMATS) }],
  ['--separator <mark>', "a table's delimiter: a character, tab, space or none", { isUsed: isDescribed }],
  ['--skip <lines>', 'the lines before the header or the data', { parse: parseLength }],
  ['--header', 'the first row holds names', { isUsed: isDescribed }],
  ['--no-header', 'the first row is data', { isUsed: isDescribed }],
  [
    '--column <name>',
    'a column, a field or a key, by name or counted from 1',
    { isUsed: isDescribed, isRepeatable: true, parse: parseColumn },
  ],
  [
    '--pattern <regex>',
    "a log's lines that match, with named groups as columns: 'from (?<ip>\\S+)'",
    { kinds: FILE_KINDS },
  ],
  ['--missing <values>', 'values that mean unknown, such as -999,Ice', { isUsed: hasCells }],
  [
    '--ones <what>',
    'the letters that count as 1 (GC by default in DNA), or values: warn,error',
    { kinds: ['symbols'], warnsIn: ['match', 'mass'] },
  ],
  ['--match-case', '--ones and --weights tell cases apart', { kinds: [...SEQUENCES, 'series'] }],
  [
    '--alphabet <kind>',
    'what a text of letters is',
    { kinds: [...SEQUENCES, 'series'], isUsed: isDescribed, choices: ALPHABETS },
  ],
  [
    '--prefix <letters>',
    "of a morphism's word, read that many letters",
    { kinds: SEQUENCES, parse: parseLength },
  ],
  [
    '--exact-up-to <M>',
    'or enough to hold every window up to that length',
    { kinds: SEQUENCES, parse: parseLength, conflicts: 'prefix' },
  ],
  [
    '--weights <list>',
    'read letters as numbers: G=1,C=-1, or hydropathy; in mass, set a mass or add to it: C=+57.02',
    { kinds: ['series'], alsoIn: ['mass'] },
  ],
  [
    '--by <column>',
    'a record for each value of a column, or each year, month or day; year-oct begins in October',
    {
      kinds: TIMED,
      isRefused: true,
      instead: 'for each record of a sequence, use --by-record',
      warnsIn: ['describe'],
      parse: parseColumn,
    },
  ],
  [
    '--since <time>',
    "only the rows from then on: 2024-03, '2024-03-08 12:00', or as in the file",
    { kinds: FILE_KINDS, except: ['match', 'mass'] },
  ],
  ['--until <time>', 'only the rows before then', { kinds: FILE_KINDS, except: ['match', 'mass'] }],
  [
    '--unknown <rule>',
    'N or an empty cell is in no window, a 0, or an error',
    { kinds: [...SEQUENCES, 'series'], choices: UNKNOWN_CHOICES },
  ],
  [
    '--time <name>',
    'the column of times; again for each further field of them',
    { kinds: TIMED, isRepeatable: true, parse: parseColumn },
  ],
  [
    '--time-format <pattern>',
    "strptime's codes, as in '%d.%m.%Y %H:%M:%S.%f'",
    { kinds: TIMED, isUsed: isDescribed, isRepeatable: true },
  ],
  [
    '--unit <unit>',
    'of times that are plain numbers',
    { kinds: TIMED, isUsed: isDescribed, choices: Object.keys(TIME_UNITS) },
  ],
  [
    '--day-first',
    '01/02/2024 is the first of February',
    { kinds: TIMED, isUsed: hasDayOrder, conflicts: 'monthFirst' },
  ],
  ['--month-first', 'it is the second of January', { kinds: TIMED, isUsed: hasDayOrder }],
  ['--decimal <mark>', 'the decimal mark, where 1,234 leaves it open', { kinds: TIMED, choices: ['.', ','] }],
  ['--every <duration>', 'join the values into slots this long, such as 1h', { kinds: ['series'] }],
  [
    '--combine <how>',
    "a slot's rows are added, or averaged",
    { kinds: ['series'], needs: ['every'], choices: COMBINATIONS },
  ],
];

const OF_THE_INDEX = { kinds: ['symbols'], except: ['describe'] } satisfies Entry[2];

const BUILDING: Entry[] = [
  [
    '--circular',
    'each record is a ring, such as a plasmid',
    { ...OF_THE_INDEX, isRefused: true, warnsIn: ['plot', 'summary'] },
  ],
  ['--engine <name>', 'each gives the same table', { ...OF_THE_INDEX, choices: ENGINES }],
  ['--listing <method>', 'how matches are located', { ...OF_THE_INDEX, choices: LISTINGS }],
  ['--layout <form>', 'how the table is stored', { ...OF_THE_INDEX, choices: LAYOUTS }],
  [
    '--tolerance <share>',
    'approximate: bounds within this share of M',
    { ...OF_THE_INDEX, parse: parseTolerance },
  ],
  [
    '--threads <count>',
    'by default chosen from the input and the machine',
    { ...OF_THE_INDEX, kinds: FILE_KINDS, parse: (text) => parsePositive(text) },
  ],
];

const GROUPS = { own: OWN, selecting: SELECTING, reading: READING, building: BUILDING };

/** From `--time-format <pattern>` to `timeFormat`. */
const nameIn = (usage: string): string =>
  usage.replace(/^.*?--(no-)?| <.*/g, '').replace(/-(.)/g, (_, letter) => letter.toUpperCase());

export const FLAGS = Object.entries(GROUPS).flatMap(([group, entries]) =>
  entries.map(([usage, help, rest]) => ({ usage, help, name: nameIn(usage), group, ...rest }) as Flag),
);

export const givenFlags = (flags: Flags): Flag[] => FLAGS.filter(({ name }) => flags[name] !== undefined);

export const appliesTo = (flag: Flag, question: string, kind: DataKind): boolean =>
  Boolean(flag.alsoIn?.includes(question) || (flag.kinds?.includes(kind) ?? true));

/** Whether a question takes the flag, for at least one of its kinds. */
export function isOffered(flag: Flag, { name, kinds }: { name: string; kinds: DataKind[] }): boolean {
  if (flag.questions) return flag.questions.includes(name);
  return !flag.except?.includes(name) && kinds.some((kind) => appliesTo(flag, name, kind));
}
