// The command line's grammar and help.
import { Argument, Command, Option } from 'commander';
import { version } from '../../../package.json';
import { ALPHABETS, UNKNOWN_CHOICES } from '../reading/choices.js';
import { ENGINES, LAYOUTS, LISTINGS } from '../running/settings.js';
import { parseColumn, parsePositive, parseTolerance, parseWhole } from './arguments.js';
import { build, info, summary } from './commands/facts.js';
import { plot, profile, range } from './commands/table.js';
import { has, locate, longest, shortest, top } from './commands/windows.js';
import { completionScript, SHELLS } from './completion.js';
import { helpAfter } from './help.js';
import { print } from './output.js';

type Action = (...values: never[]) => Promise<boolean>;

const choice = (flags: string, help: string, choices: readonly string[]): Option =>
  new Option(flags, help).choices(choices);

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
      .argument('<FILE>')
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
  addQuery('plot', 'the same as a picture', plot)
    .requiredOption('-o, --output <OUT.svg>', 'where to; - is standard output')
    .option('--title <text>', "by default the file's or record's name");
  add('build', 'save the index', build).requiredOption(
    '-o, --output <OUT.jbi>',
    'where to; - is standard output',
  );
  add('info', 'records, length, ones, entropy, engine and sizes', info);
  add('summary', 'a first look; also `jumbled FILE`', summary);
  program.commands.forEach(addBuildFlags);
  program
    .command('completion')
    .description("a script for the shell's Tab key")
    .addArgument(new Argument('<SHELL>').choices(SHELLS))
    .action(async (shell) => void (await print(completionScript(program, shell))));
  for (const command of [program, ...program.commands])
    command.addHelpText('after', helpAfter(command.name()));
  return program;
}
