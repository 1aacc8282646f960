// The help. `-h` shows a question's own flags and its examples, and `--help` shows all of its flags.

import { type Command, Help, type Option } from 'commander';
import type { Flag } from '../query/core/flags.js';
import type { Question } from '../query/questions/question.js';

export const FLAG_HEADINGS: Record<Flag['group'], string> = {
  own: 'Options:',
  selecting: 'Asking less than the whole file:',
  reading: 'Reading (`jumbled describe` shows what is guessed):',
  building: 'Building (the first choice is the default):',
};

const TERMS = `FILE is FASTA, FASTQ, GenBank, EMBL, 2bit, 0/1 text, a table, a log, a grammar,
a morphism or a saved index, plain or gzipped; a RePair .R file with its .C
beside it; or - for standard input.
M is a window's length and C its number of ones. Numbers may be 10k, 2M or 1e4.
Exit status: 0 found, 1 not found, 2 error.`;

const MAIN_EXAMPLES = {
  'locate genome.fa.gz 200 70%.. --merge': 'where GC is 70% or more',
  'top genome.fa.gz 10k': 'the ten richest 10 kb',
  'longest results.txt 100%.. --ones W': 'the longest winning streak',
  'has word.txt 4 3': 'is there such a window?',
  'mass proteins.fa 802.4007': 'the peptides of that mass',
  'complexity morphism.txt --to 100': 'of the infinite word',
  'events app.log 1s 1min': 'the worst burst of each',
  'sums rain.csv 1h 1d': 'the wettest hour and day',
  'build genome.fa.gz -o genome.jbi': 'build once, ask many times',
};

export const COMPLETION_EXAMPLES = {
  'completion bash >> ~/.bashrc': 'likewise for zsh',
  'completion fish | source': 'for this shell',
};

function examplesText(examples: Question['examples']): string {
  const width = Math.max(...Object.keys(examples).map((words) => words.length));
  const lines = Object.entries(examples).map(
    ([words, gives]) => `  jumbled ${words.padEnd(width)}  ${gives}`,
  );
  return `\nExamples:\n${lines.join('\n')}`;
}

/** `words` are the command line's. */
export function addHelp(command: Command, examples: Question['examples'], words: string[]): void {
  command
    .helpOption('-h, --help', '-h shows the main flags, and --help all')
    .addHelpText('after', examplesText(examples));
  if (!words.includes('-h')) return;
  const isOwn = ({ helpGroupHeading = FLAG_HEADINGS.own }: Option): boolean =>
    helpGroupHeading === FLAG_HEADINGS.own;
  command.configureHelp({ visibleOptions: (shown) => new Help().visibleOptions(shown).filter(isOwn) });
}

export function addMainHelp(program: Command): void {
  program
    .helpCommand(true)
    .addHelpText('after', `\n${TERMS}\n${examplesText(MAIN_EXAMPLES)}`)
    .configureHelp({
      subcommandTerm: (command) => `${command.name()} ${command.usage().replace(/^\[options\] ?/, '')}`,
    });
}
