// npm run bench -- [FASTA] [--chromosome FASTA.gz] [--proteins FASTA.gz] [--against PACKAGE_FOLDER]
//   [--only PART,PART] [--plot FILE.svg]
// Prints Markdown. A wrong table stops the run; a missed target gives exit status 1.
import { mkdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { root } from '../../js/scripts/project.mjs';
import { families, seeded } from '../support/families.mjs';
import { E_COLI, gcBits, readBases } from '../support/genomes.mjs';
import { against } from './against.mjs';
import { bound } from './bound.mjs';
import { chromosome, regions, wholeGenome } from './command.mjs';
import { compressors } from './compressors.mjs';
import { engines, mixed, tied, worst } from './engines.mjs';
import { genome, native, peers } from './genome.mjs';
import { letters } from './letters.mjs';
import { listing } from './listing.mjs';
import { clients, durations, logs } from './logs.mjs';
import { missed } from './measure.mjs';
import { parikh } from './parikh.mjs';
import { plot } from './plot.mjs';
import { quadraticText } from './quadratic-text.mjs';
import { queries } from './queries.mjs';
import { questions, tools } from './questions.mjs';
import { readers } from './readers.mjs';
import { holds, large, memory, threads, workspace } from './scale.mjs';
import { floor, pictures, series, seriesPeers, seriesThreads, thresholds } from './series.mjs';
import { sizes } from './sizes.mjs';
import { startUp } from './start-up.mjs';

const PARTS = {
  startUp,
  quadraticText,
  genome,
  peers,
  native,
  chromosome,
  wholeGenome,
  regions,
  queries,
  listing,
  questions,
  tools,
  sizes,
  engines,
  mixed,
  tied,
  worst,
  bound,
  compressors,
  threads,
  holds,
  large,
  memory,
  workspace,
  readers,
  series,
  floor,
  pictures,
  seriesThreads,
  seriesPeers,
  thresholds,
  logs,
  clients,
  durations,
  parikh,
  letters,
  against,
  plot,
};

const { values, positionals } = parseArgs({
  options: {
    only: { type: 'string' },
    plot: { type: 'string' },
    chromosome: { type: 'string' },
    proteins: { type: 'string' },
    against: { type: 'string' },
  },
  allowPositionals: true,
});
const chosen = values.only?.split(',') ?? Object.keys(PARTS);
const stranger = chosen.find((name) => !Object.hasOwn(PARTS, name));
if (stranger !== undefined) {
  console.error(`There is no part '${stranger}'. The parts are ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}

const fromCaller = (path) => resolve(process.env.INIT_CWD ?? '.', path);
const [path] = positionals;
mkdirSync(join(root, 'build'), { recursive: true });
const context = {
  name: path ? basename(path) : 'a synthetic genome (name a FASTA file for a real one)',
  bits: path ? gcBits(readBases(fromCaller(path))) : families.isochores(E_COLI.length, seeded(1)),
  chromosomePath: values.chromosome && fromCaller(values.chromosome),
  proteinsPath: values.proteins && fromCaller(values.proteins),
  otherPackage: values.against && fromCaller(values.against),
  plotPath: fromCaller(values.plot ?? join(root, 'build/build-time.svg')),
};

console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const name of chosen) await PARTS[name](context);
console.log(
  missed.length ? `\nMissed:\n- ${missed.join('\n- ')}` : '\nEvery target that was measured is met.',
);
process.exitCode = missed.length ? 1 : 0;
