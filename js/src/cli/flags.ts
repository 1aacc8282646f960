// The flags that say how a file is read and its index built. Every command that can use one has it.
import { type Command, Option } from 'commander';
import type { AllReadOptions, FileKind } from '../index.js';
import { ALPHABETS, COMBINATIONS, FORMATS, TIME_UNITS, UNKNOWN_CHOICES } from '../reading/choices.js';
import { ENGINES, LAYOUTS, LISTINGS } from '../running/settings.js';
import { parseColumn, parsePositive, parseTolerance, parseWhole } from './arguments.js';
import { flagOf } from './messages.js';

export const KINDS: FileKind[] = ['symbols', 'series', 'events'];

export const choice = (flags: string, help: string, choices: readonly string[]): Option =>
  new Option(flags, help).choices(choices);

/** A flag that is given again makes a list. */
const repeatable = (flags: string, help: string, parse: (text: string) => unknown = String): Option =>
  new Option(flags, help).argParser((text, earlier?: unknown) =>
    earlier === undefined ? parse(text) : [earlier, parse(text)].flat(),
  );

const LETTERS: FileKind[] = ['symbols', 'series'];
const TRACES: FileKind[] = ['series', 'events'];

/** Each with the kinds of file that it is for. */
const readingFlags = (): [Option, FileKind[]][] => [
  [choice('--format <name>', "the file's format", FORMATS), KINDS],
  [new Option('--separator <mark>', "a table's: a character, tab, space or none"), KINDS],
  [new Option('--skip <lines>', 'the lines before the header or the data').argParser(parseWhole), KINDS],
  [new Option('--header', 'the first row holds names'), KINDS],
  [new Option('--no-header', 'the first row is data'), KINDS],
  [
    repeatable('--column <name>', 'a column, a field or a key, by name or counted from 1', parseColumn),
    KINDS,
  ],
  [new Option('--missing <values>', 'values that mean unknown, such as -999,Ice'), KINDS],
  [
    new Option('--ones <what>', 'the letters that count as 1 (GC by default in DNA), or values: warn,error'),
    ['symbols'],
  ],
  [new Option('--match-case', '--ones and --weights tell cases apart'), LETTERS],
  [choice('--alphabet <kind>', 'what a text of letters is', ALPHABETS), LETTERS],
  [
    new Option('--prefix <letters>', "of a morphism's word, read that many letters").argParser(parseWhole),
    ['symbols'],
  ],
  [
    new Option('--exact-up-to <M>', 'or enough to hold every window up to that length')
      .argParser(parseWhole)
      .conflicts('prefix'),
    ['symbols'],
  ],
  [new Option('--weights <list>', 'read letters as numbers: G=1,C=-1, or hydropathy'), ['series']],
  [
    new Option('--by <column>', 'a record for each value of a column, or each year, month or day').argParser(
      parseColumn,
    ),
    TRACES,
  ],
  [
    choice('--unknown <rule>', 'N or an empty cell is in no window, a 0, or an error', UNKNOWN_CHOICES),
    LETTERS,
  ],
  [
    repeatable('--time <name>', 'the column of times; again for each further part of them', parseColumn),
    TRACES,
  ],
  [repeatable('--time-format <pattern>', "strptime's codes, as in '%d.%m.%Y %H:%M:%S.%f'"), TRACES],
  [choice('--unit <unit>', 'of times that are plain numbers', Object.keys(TIME_UNITS)), TRACES],
  [new Option('--day-first', '01/02/2024 is the first of February').conflicts('monthFirst'), TRACES],
  [new Option('--month-first', 'it is the second of January'), TRACES],
  [choice('--decimal <mark>', 'the decimal mark, where 1,234 leaves it open', ['.', ',']), TRACES],
  [new Option('--every <duration>', 'join the values into slots this long, such as 1h'), ['series']],
  [choice('--combine <how>', "a slot's rows are added, or averaged", COMBINATIONS), ['series']],
];

export function addReadingFlags(command: Command, kinds: FileKind[]): void {
  command
    .option('--json', 'print JSON instead')
    .optionsGroup('Reading (`jumbled describe` shows what is guessed):');
  if (kinds.length === KINDS.length) command.addOption(choice('--as <kind>', 'what the file holds', KINDS));
  for (const [option, its] of readingFlags())
    if (its.some((kind) => kinds.includes(kind))) command.addOption(option);
}

/** With `isInTurn`, also those that ask several parts one after another. */
export function addPartFlags(command: Command, isInTurn = true): Command {
  command
    .option('--record <name>', 'ask within one record; @2 is the second')
    .option('--region <place>', 'or within a part, counted from 1: chr1:1,001-2,000');
  if (!isInTurn) return command;
  return command
    .addOption(new Option('--bed <file>', 'ask within each of its intervals').conflicts('region'))
    .option('--by-record', 'ask within each record');
}

export function addBuildFlags(command: Command): void {
  command
    .optionsGroup('Building (the first choice is the default):')
    .option('--circular', 'each record is a ring, such as a plasmid')
    .addOption(choice('--engine <name>', 'each gives the same table', ENGINES))
    .addOption(choice('--listing <method>', 'how matches are located', LISTINGS))
    .addOption(choice('--layout <form>', 'how the table is stored', LAYOUTS))
    .option('--tolerance <share>', 'approximate: bounds within this share of M', parseTolerance)
    .option('--threads <count>', 'by default chosen from the input and the machine', parsePositive);
}

export interface ReadingFlags extends AllReadOptions {
  monthFirst?: boolean;
  /** Settles what the file holds, where the command would guess. */
  as?: FileKind;
}

/** The library's options, where they differ from the flags. */
export const optionsOf = <Flags extends ReadingFlags>(flags: Flags): Flags => ({
  ...flags,
  dayFirst: flags.monthFirst ? false : flags.dayFirst,
});

export const quoted = (word: string): string =>
  /^[\w.,:/@+=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

const SEPARATOR_NAMES: Record<string, string> = { '\t': 'tab', ' ': 'space' };

/** As words for a shell. */
export function flagsFor(options: AllReadOptions): string[] {
  return Object.entries(options).flatMap(([name, value]) => {
    if (name === 'dayFirst') return value ? '--day-first' : '--month-first';
    if (typeof value === 'boolean') return value ? flagOf(name) : flagOf(name).replace('--', '--no-');
    if (name === 'separator') return ['--separator', quoted(SEPARATOR_NAMES[value] ?? value)];
    return (name === 'missing' ? [value] : [value].flat()).flatMap((each) => [
      flagOf(name),
      quoted(String(each)),
    ]);
  });
}
