// The command line's grammar and help.
import { Command, Option } from 'commander';
import { version } from '../../../package.json';
import { ALPHABETS, UNKNOWN_CHOICES } from '../reading/choices.js';
import { ENGINES, LAYOUTS, LISTINGS } from '../running/settings.js';
import { parseColumn, parseCount, parsePositive, parseTolerance, parseWhole } from './arguments.js';
import * as commands from './commands.js';

const EXAMPLES = `
FILE is FASTA, 0/1 text, a table, a grammar or a saved index, plain or gzipped;
a RePair .R file with its .C beside it; or - for standard input. M is a window's
length and C its number of ones. Numbers may be written 10k, 2M or 1e4.

Examples:
  echo 0110100110010110 | jumbled has - 4 3    is there such a window?
  jumbled range genome.fa.gz 500 10k           the fewest and most G and C
  jumbled locate genome.fa.gz 10k max          the richest 10 kb, as BED
  jumbled build genome.fa.gz -o genome.jbi     build once, ask many times
  jumbled locate proteins.fa 20 max --ones KR  the most basic 20 residues

Exit status: 0 found, 1 not found, 2 error.`;

function addBuildFlags(command: Command): void {
  const choice = (flags: string, help: string, choices: readonly string[]): Option =>
    new Option(flags, help).choices(choices);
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
    .addOption(choice('--engine <name>', 'each gives the same table', ENGINES))
    .addOption(choice('--listing <method>', 'how matches are located', LISTINGS))
    .addOption(choice('--layout <form>', 'how the table is stored', LAYOUTS))
    .option('--tolerance <share>', 'approximate: bounds within this share of M', parseTolerance)
    .option('--threads <count>', 'by default chosen from the input and the machine', parsePositive);
}

export function createProgram(writeOut: (help: string) => void): Command {
  const program = new Command('jumbled')
    .description('Is there a window of length M with exactly C ones, and where?')
    .version(version)
    .addHelpText('afterAll', EXAMPLES)
    .configureOutput({
      writeOut,
      outputError: (message, write) => write(message.replace(/^error/, 'jumbled')),
    })
    .exitOverride();

  const add = (
    name: string,
    description: string,
    action: (...values: never[]) => Promise<boolean>,
  ): Command =>
    program
      .command(name)
      .description(description)
      .argument('<FILE>')
      .action(async (...values) => {
        process.exitCode = (await action(...(values as never[]))) ? 0 : 1;
      });

  add('range', 'the fewest and most ones at these lengths', commands.range).argument(
    '<M...>',
    'window lengths',
    (text, earlier: number[] = []) => [...earlier, parseWhole(text)],
  );
  add('has', 'yes or no', commands.has)
    .argument('<M>', "the window's length", parseWhole)
    .argument('<C>', 'its number of ones', parseWhole);
  add('locate', 'the matching windows, as BED', commands.locate)
    .argument('<M>', "the window's length", parsePositive)
    .argument('<C>', "its number of ones, 'min' or 'max'", parseCount)
    .option('--limit <N>', 'print at most N', parseWhole);
  add('profile', 'the fewest and most ones at every length', commands.profile)
    .option('--from <M>', 'the first length (default: 0)', parseWhole)
    .option('--to <M>', 'stop before this length', parseWhole)
    .option('--step <N>', 'print every Nth length', parsePositive);
  add('build', 'save the index', commands.build).requiredOption(
    '-o, --output <OUT.jbi>',
    'where to; - is standard output',
  );
  add('info', 'records, length, ones, entropy, engine and sizes', commands.info);
  add('summary', 'a first look; also `jumbled FILE`', commands.summary);
  program.commands.forEach(addBuildFlags);
  return program;
}
