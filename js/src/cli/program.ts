// The command line's grammar and help.
import { Command, Option } from 'commander';
import { version } from '../../../package.json';
import { UNKNOWN_CHOICES } from '../reading/guesses/alphabet.js';
import { ENGINES, LAYOUTS, LISTINGS } from '../running/settings.js';
import { parseCount, parsePositive, parseTolerance, parseWhole } from './arguments.js';
import * as commands from './commands.js';

const EXAMPLES = `
FILE is FASTA, 0/1 text, a grammar or a saved index, plain or gzipped; a RePair
.R file with its .C beside it; or - for standard input. M is a window's length
and C its number of ones. Numbers may be written 10k or 2M.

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
    .optionsGroup('Build options (the first choice is the default):')
    .option('--ones <letters>', 'the letters that count as 1 (for DNA, GC by default)')
    .addOption(
      choice('--unknown <rule>', 'a base such as N is in no window, a 0, or an error', UNKNOWN_CHOICES),
    )
    .addOption(choice('--engine <name>', 'each gives the same table', ENGINES))
    .addOption(choice('--listing <method>', 'how matches are located', LISTINGS))
    .addOption(choice('--layout <form>', 'how the table is stored', LAYOUTS))
    .option('--tolerance <share>', 'approximate: bounds within this share of M', parseTolerance)
    .option('--threads <count>', 'by default chosen from the input and the machine', parsePositive);
}

export function createProgram(): Command {
  const program = new Command('jumbled')
    .description('Is there a window of length M with exactly C ones, and where?')
    .version(version)
    .addHelpText('afterAll', EXAMPLES)
    .configureOutput({ outputError: (message, write) => write(message.replace(/^error/, 'jumbled')) })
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
