// The groups of commands, and the examples and explanations below each command's flags.
import type { Command } from 'commander';

/** By what the user has. */
const GROUPS: Record<string, string[]> = {
  'Any file, to begin with:': ['summary', 'describe', 'plot'],
  'A sequence, such as a genome, a protein or 0s and 1s:': [
    'range',
    'top',
    'locate',
    'has',
    'longest',
    'shortest',
    'track',
    'match',
    'mass',
    'build',
    'info',
  ],
  'A word, a grammar or a morphism; also any of the above:': ['complexity', 'profile'],
  'Numbers; also range, top, locate, has, longest, shortest and track:': ['sums'],
  'Times; also top, locate --merge and has:': ['events'],
  'The command itself:': ['completion'],
};

export function groupCommands(program: Command): void {
  const order = Object.values(GROUPS).flat();
  (program.commands as Command[]).sort((a, b) => order.indexOf(a.name()) - order.indexOf(b.name()));
  for (const [heading, names] of Object.entries(GROUPS))
    for (const command of program.commands) if (names.includes(command.name())) command.helpGroup(heading);
  program.commandsGroup('The command itself:').helpCommand(true);
  program.configureHelp({
    subcommandTerm: (command) => `${command.name()} ${command.usage().replace(/^\[options\] ?/, '')}`,
  });
}

const COUNT = `C is a count, min, max, or a range with both ends included: 120..150, 120..,
..40, 60%.. or 30%..70%. A percentage is of M. For numbers C is a sum, such
as -2.5..10, and for numbers and times M may be a duration, such as 15min.
On letters, C may be conditions such as Q=8..,DE=0.`;

/** By command: each example, with what it gives. */
const EXAMPLES: Record<string, [string, string][]> = {
  jumbled: [
    ['locate genome.fa.gz 200 70%.. --merge', 'where GC is 70% or more'],
    ['top genome.fa.gz 10k', 'the ten richest 10 kb'],
    ['longest results.txt 100%.. --ones W', 'the longest winning streak'],
    ['has word.txt 4 3', 'is there such a window?'],
    ['mass proteins.fa 802.4007', 'the peptides of that mass'],
    ['complexity morphism.txt --to 100', 'of the infinite word'],
    ['events app.log 1s 1min', 'the worst burst of each'],
    ['sums rain.csv 1h 1d', 'the wettest hour and day'],
    ['build genome.fa.gz -o genome.jbi', 'build once, ask many times'],
  ],
  range: [
    ['range genome.fa.gz 500 10k', 'the fewest and most G and C'],
    ['range contigs.fa 1k --by-record', 'the same for each contig'],
    ['range days.csv 7 --column rain', 'the driest and wettest week'],
  ],
  has: [
    ['has word.txt 4 3', 'has any window of 4 exactly 3 ones?'],
    ['has genome.jbi 1k 70%..', 'is any kilobase 70% GC or more?'],
  ],
  locate: [
    ['locate genome.fa.gz 200 ..25% --merge', 'the GC-poor regions'],
    ['locate genome.fa.gz 10k max', 'each richest 10 kb'],
    ['locate proteins.fa 20 12.. --ones KR', 'very basic stretches'],
    ['locate access.log 1min 100.. --merge --by 1', 'when a client passed a limit'],
  ],
  top: [
    ['top genome.fa.gz 10k', 'the ten richest 10 kb'],
    ['top plasmid.fa 500 --circular --side min', 'the poorest of a ring'],
    ['top genome.jbi 200 --region chr1:1-100k', 'within a region'],
    ['top rain.csv 1d --by year --by-record --limit 1', "each year's wettest day"],
  ],
  longest: [
    ['longest genome.fa.gz 60%..', 'with 60% GC or more'],
    ['longest results.txt 100%.. --ones W', 'the longest winning streak'],
  ],
  shortest: [['shortest log.csv 20 --column Level --ones error', 'the densest 20 errors']],
  sums: [
    ['sums rain.csv 1h 1d', 'the driest and wettest hour and day'],
    ['sums ride.csv --column watts --mean', 'a power-duration curve'],
    ['sums sales.csv 7 --every 1d', 'the best week, from single sales'],
    ['sums flow.csv 7d --by year', "each year's lowest and highest week"],
  ],
  events: [
    ['events app.log 1s 1min', 'the most lines in any second and minute'],
    ['events packets.txt 100ms --unit ms', 'times that are plain numbers'],
    ['events app.log 100 --spans', 'how quickly 100 lines can come'],
    ['events access.log 1min --by 1', "each client's worst minute"],
  ],
  track: [
    ['track genome.fa.gz 1k > gc.bedgraph', 'the GC of each kilobase'],
    ['track genome.fa.gz --bed genes.bed', 'and of each gene'],
    ['track genome.fa.gz 10k --weights G=1,C=-1', 'G less C, per base'],
  ],
  match: [['match proteins.fa SAMPLER', 'each stretch with just those residues']],
  mass: [
    ['mass proteins.fa 802.4007 --within 3ppm', 'the peptides of that mass'],
    ['mass proteins.fa --masses peaks.txt --charge 2', 'from a list of m/z values'],
  ],
  complexity: [
    ['complexity tribonacci.txt --to 100', "of the infinite word, from 'a->ab,b->ac,c->a'"],
    ['complexity genome.fa 10 --ones GC', 'of 0s and 1s'],
  ],
  profile: [['profile word.txt --to 101', 'the lengths up to 100']],
  plot: [['plot genome.jbi --record chr20 -o chr20.svg', 'one chromosome']],
  build: [['build genome.fa.gz -o genome.jbi', 'every command then takes genome.jbi']],
  info: [['info genome.jbi --json', 'for a script']],
  describe: [
    ['describe app.log', 'its time, and its first rows'],
    ["describe app.log --time-format '%y%m%d %H%M%S'", 'try a pattern'],
  ],
  summary: [['genome.fa.gz', 'four lengths, and the time']],
  completion: [
    ['completion bash >> ~/.bashrc', 'likewise for zsh'],
    ['completion fish | source', 'for this shell'],
  ],
};

const TERMS: Record<string, string> = {
  jumbled: `FILE is FASTA, FASTQ, GenBank, EMBL, 2bit, 0/1 text, a table, a log, a grammar,
a morphism or a saved index, plain or gzipped; a RePair .R file with its .C
beside it; or - for standard input.
M is a window's length and C its number of ones. Numbers may be 10k, 2M or 1e4.
Exit status: 0 found, 1 not found, 2 error.`,
  has: COUNT,
  locate: COUNT,
};

export function helpAfter(command: string): string {
  const width = Math.max(...EXAMPLES[command].map(([words]) => words.length));
  const lines = EXAMPLES[command].map(([words, gives]) => `  jumbled ${words.padEnd(width)}  ${gives}`);
  return `${TERMS[command] ? `\n${TERMS[command]}\n` : ''}\nExamples:\n${lines.join('\n')}`;
}
