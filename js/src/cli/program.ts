// The command line's grammar and help.
import { Argument, Command, Option } from 'commander';
import { version } from '../../../package.json';
import { ALPHABETS, UNKNOWN_CHOICES } from '../reading/choices.js';
import { ENGINES, LAYOUTS, LISTINGS } from '../running/settings.js';
import { parseColumn, parsePositive, parseTolerance, parseWhole } from './arguments.js';
import { build, info, summary } from './commands/facts.js';
import { plot } from './commands/plot.js';
import { profile, range } from './commands/table.js';
import { events, sums } from './commands/traces.js';
import { has, locate, longest, shortest, top } from './commands/windows.js';
import { completionScript, SHELLS } from './completion.js';
import { helpAfter } from './help.js';
import { print } from './output.js';
import { InputFile } from './source.js';

type Action = (...values: never[]) => Promise<boolean>;

const choice = (flags: string, help: string, choices: readonly string[]): Option =>
  new Option(flags, help).choices(choices);

/** The second use of a flag makes a pair: a date and a time. */
function parseColumns(text: string, earlier?: unknown): unknown {
  return earlier === undefined ? parseColumn(text) : [earlier, parseColumn(text)].flat();
}

function addTimeFlags(command: Command): Command {
  return command
    .addOption(new Option('--day-first', '01/02/2024 is the first of February').conflicts('monthFirst'))
    .option('--month-first', 'it is the second of January')
    .addOption(choice('--decimal <mark>', 'the decimal mark, where 1,234 leaves it open', ['.', ',']));
}

function addSlotFlags(command: Command): Command {
  return command
    .option('--time <name>', 'the column of times; twice for a date and a time', parseColumns)
    .option('--every <duration>', 'sum the values into slots this long, such as 1h');
}

function addTraceFlags(command: Command, column: string): Command {
  command
    .option('--json', 'print JSON instead')
    .optionsGroup('Reading (what is left open is guessed, with a note):')
    .option('--column <name>', column, parseColumns)
    .option('--header', 'the first row holds names')
    .option('--no-header', 'the first row is data');
  return addTimeFlags(command);
}

function addBuildFlags(command: Command): void {
  command
    .option('--json', 'print JSON instead')
    .optionsGroup('Reading (what is left open is guessed, with a note):')
    .option('--ones <what>', 'the letters that count as 1 (GC by default in DNA), or values: warn,error')
    .option('--match-case', '--ones tells cases apart')
    .addOption(choice('--alphabet <kind>', 'what a text of letters is', ALPHABETS))
    .option('--column <name>', "a table's column, by name or counted from 1", parseColumn)
    .option('--header', 'the first row holds names')
    .option('--no-header', 'the first row is data')
    .addOption(
      choice('--unknown <rule>', 'N or an empty cell is in no window, a 0, or an error', UNKNOWN_CHOICES),
    )
    .optionsGroup('Building (the first choice is the default):')
    .option('--circular', 'each record is a ring, such as a plasmid')
    .addOption(choice('--engine <name>', 'each gives the same table', ENGINES))
    .addOption(choice('--listing <method>', 'how matches are located', LISTINGS))
    .addOption(choice('--layout <form>', 'how the table is stored', LAYOUTS))
    .option('--tolerance <share>', 'approximate: bounds within this share of M', parseTolerance)
    .option('--threads <count>', 'by default chosen from the input and the machine', parsePositive);
}

export function createProgram(writeOut: (help: string) => void): Command {
  const program = new Command('jumbled')
    .description('Which windows of length M have C ones, or the most, or the fewest?')
    .version(version)
    .configureOutput({
      writeOut,
      outputError: (message, write) => write(message.replace(/^error/, 'jumbled')),
    })
    .exitOverride();

  const add = (name: string, description: string, action: Action): Command =>
    program
      .command(name)
      .description(description)
      .argument('<FILE>', '', (path) => new InputFile(path))
      .action(async (...values) => {
        process.exitCode = (await action(...(values as never[]))) ? 0 : 1;
      });
  const addQuery = (name: string, description: string, action: Action): Command =>
    add(name, description, action).option('--record <name>', 'ask within one record; @2 is the second');

  addQuery('locate', 'the matching windows or regions, as BED', locate)
    .argument('<M>', "the window's length", parsePositive)
    .argument('<C>', 'its number of ones')
    .option('--merge', 'join windows that overlap or touch')
    .option('--limit <N>', 'print at most N', parseWhole);
  addQuery('top', 'the best windows that do not overlap', top)
    .argument('<M>', "the window's length", parsePositive)
    .addOption(choice('--side <end>', 'the most ones, or the fewest', ['max', 'min']))
    .option('--limit <N>', 'how many (default: 10)', parseWhole);
  addQuery('longest', 'the longest window with such a share of ones', longest).argument(
    '<SHARE>',
    '60%.. for at least, or ..30% for at most',
  );
  addQuery('shortest', 'the shortest window with C ones', shortest).argument(
    '<C>',
    'its number of ones',
    parsePositive,
  );
  addQuery('range', 'the fewest and most ones at these lengths', range)
    .argument('<M...>', 'window lengths', (text, earlier: number[] = []) => [...earlier, parseWhole(text)])
    .option('--by-record', 'print the rows of each record');
  addQuery('has', 'yes or no', has)
    .argument('<M>', "the window's length", parseWhole)
    .argument('<C>', 'its number of ones');
  addQuery('profile', 'the fewest and most ones at every length', profile)
    .option('--from <M>', 'the first length (default: 0)', parseWhole)
    .option('--to <M>', 'stop before this length', parseWhole)
    .option('--step <N>', 'print every Nth length', parsePositive);
  addQuery('plot', 'the fewest and most as a picture', plot)
    .requiredOption('-o, --output <OUT.svg>', 'where to; - is standard output')
    .option('--title <text>', "by default the file's or record's name")
    .option('--rate', 'for a series or events, divide by the duration');
  add('build', 'save the index', build).requiredOption(
    '-o, --output <OUT.jbi>',
    'where to; - is standard output',
  );
  add('info', 'records, length, ones, entropy, engine and sizes', info).option(
    '--verify',
    'read and check all of a saved index',
  );
  add('summary', 'a first look; also `jumbled FILE`', summary);
  for (const command of program.commands) {
    addBuildFlags(command);
    if (!['plot', 'summary'].includes(command.name())) continue;
    command
      .optionsGroup('Series and events:')
      .addOption(choice('--as <kind>', 'what the file is', ['symbols', 'series', 'events']));
    addSlotFlags(addTimeFlags(command));
  }
  const sumsCommand = add('sums', 'the least and greatest sums of numbers', sums)
    .argument('[M...]', 'numbers of rows, or durations such as 15min (default: 1, 2, 5, 10, ...)')
    .option('--all', 'print every length')
    .option('--mean', 'divide by the length');
  addSlotFlags(addTraceFlags(sumsCommand, 'the column of values, by name or counted from 1')).addOption(
    choice('--unknown <rule>', 'an empty cell or slot is in no window, a 0, or an error', UNKNOWN_CHOICES),
  );
  const eventsCommand = add('events', 'the worst burst and longest lull of events', events)
    .argument(
      '[DURATION...]',
      "100ms, 5s, 15min, 2h or 1d; a bare one is in the file's unit, or seconds for dates",
    )
    .option('--spans', 'give numbers of events instead, and get the times that they span')
    .addOption(
      choice('--unit <unit>', 'of times that are plain numbers', ['ns', 'us', 'ms', 's', 'min', 'h', 'd']),
    );
  addTraceFlags(eventsCommand, 'the column of times; twice for a date and a time');
  program
    .command('completion')
    .description("a script for the shell's Tab key")
    .addArgument(new Argument('<SHELL>').choices(SHELLS))
    .action(async (shell) => void (await print(completionScript(program, shell))));
  for (const command of [program, ...program.commands])
    command.addHelpText('after', helpAfter(command.name()));
  return program;
}
