// The command line's grammar and help.
import { Argument, Command } from 'commander';
import { version } from '../../../package.json';
import { parseMass, parseMassTolerance } from '../reading/typed.js';
import { parsePositive, parsePositiveSize, parseSize, parseWhole } from './arguments.js';
import { describe } from './commands/describe.js';
import { build, info, summary } from './commands/facts.js';
import { complexity, mass, match } from './commands/letters.js';
import { plot } from './commands/plot.js';
import { profile, range } from './commands/table.js';
import { events, sums } from './commands/traces.js';
import { track } from './commands/track.js';
import { has, locate, longest, shortest, top } from './commands/windows.js';
import { completionScript, SHELLS } from './completion.js';
import { addBuildFlags, addPartFlags, addReadingFlags, choice, KINDS } from './flags.js';
import { groupCommands, helpAfter } from './help.js';
import { print } from './output.js';
import { InputFile } from './source.js';

type Action = (...values: never[]) => Promise<boolean>;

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
    addPartFlags(add(name, description, action), name !== 'plot');

  addQuery('locate', 'the matching windows or regions, as BED', locate)
    .argument('<M>', "the window's length", parsePositiveSize)
    .argument('<C>', 'its ones, its sum or its events')
    .option('--merge', 'join windows that overlap or touch')
    .option('--limit <N>', 'print at most N', parseWhole);
  addQuery('top', 'the best windows that do not overlap', top)
    .argument('<M>', "the window's length", parsePositiveSize)
    .addOption(choice('--side <end>', 'the most, or the fewest', ['max', 'min']))
    .option('--limit <N>', 'how many (default: 10)', parseWhole);
  addQuery('longest', 'the longest window with such a share or mean', longest).argument(
    '<SHARE>',
    '60%.. for at least, or ..30% for at most; for numbers a mean, such as 250..',
  );
  addQuery('shortest', 'the shortest window that reaches C', shortest).argument(
    '<C>',
    'its ones, or its sum',
  );
  addQuery('range', 'the fewest and most at these lengths', range).argument(
    '<M...>',
    'window lengths',
    (text, earlier: string[] = []) => [...earlier, parseSize(text)],
  );
  addQuery('has', 'yes or no', has)
    .argument('<M>', "the window's length", parseSize)
    .argument('<C>', 'its ones, its sum or its events');
  addQuery('track', "each window's share or mean, as bedGraph", track)
    .argument('[M]', "the windows' length; without it, each interval of --bed is one", parsePositiveSize)
    .option('--step <M>', 'from one start to the next (default: their length)', parsePositiveSize);
  addQuery('profile', 'the fewest and most at every length', profile)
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
    addReadingFlags(command, ['build', 'info'].includes(command.name()) ? ['symbols'] : KINDS);
    addBuildFlags(command);
  }
  const matchCommand = addQuery('match', 'the rearrangements of a word, as BED', match)
    .argument('<WORD...>', 'its letters, in any order')
    .option('--limit <N>', 'print at most N', parseWhole);
  const massCommand = addQuery('mass', 'the peptides of a mass, as BED', mass)
    .argument('[MASS...]', 'neutral and monoisotopic, in daltons', (text, earlier: number[] = []) => [
      ...earlier,
      parseMass(text),
    ])
    .option('--masses <file>', 'a list of further masses')
    .option('--within <tolerance>', 'such as 5ppm, or 0.02 for daltons (default: 10ppm)', parseMassTolerance)
    .option('--charge <z>', 'the masses are m/z values of ions with that charge', Number)
    .option('--weights <list>', "replace or add residues' masses: C=160.03065")
    .option('--limit <N>', 'print at most N', parseWhole);
  const complexityCommand = addQuery('complexity', 'the number of different compositions', complexity)
    .argument('[M...]', 'window lengths', (text, earlier: number[] = []) => [...earlier, parsePositive(text)])
    .option('--to <N>', 'each length below N', parsePositive);
  for (const command of [matchCommand, massCommand, complexityCommand]) addReadingFlags(command, ['symbols']);
  const sumsCommand = addQuery('sums', 'the least and greatest sums of numbers', sums)
    .argument('[M...]', 'numbers of rows, or durations such as 15min (default: 1, 2, 5, 10, ...)')
    .option('--all', 'print every length')
    .option('--mean', 'divide by the length');
  addReadingFlags(sumsCommand, ['series']);
  const eventsCommand = addQuery('events', 'the worst burst and longest lull of events', events)
    .argument(
      '[DURATION...]',
      "100ms, 5s, 15min, 2h or 1d; a bare one is in the file's unit, or seconds for dates",
    )
    .option('--spans', 'give numbers of events instead, and get the times that they span');
  addReadingFlags(eventsCommand, ['events']);
  addReadingFlags(add('describe', 'how the file is read, as flags to change', describe), KINDS);
  program
    .command('completion')
    .description("a script for the shell's Tab key")
    .addArgument(new Argument('<SHELL>').choices(SHELLS))
    .action(async (shell) => void (await print(completionScript(program, shell))));
  groupCommands(program);
  for (const command of [program, ...program.commands])
    command.addHelpText('after', helpAfter(command.name()));
  return program;
}
