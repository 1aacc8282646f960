// Every question, with the common flags, on a small file of every kind. Run this file with the path of a build's
// cli.js to record what that build prints; released-output.test.mjs holds later builds to the record.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const RECORD_PATH = fileURLToPath(new URL('../data/released-output.json', import.meta.url));

const lines = (count, lineAt) => `${Array.from({ length: count }, (_, at) => lineAt(at)).join('\n')}\n`;
const stamp = (seconds) => new Date(Date.UTC(2023, 11, 31, 22) + 1000 * seconds).toISOString().slice(0, 19);

export const FILES = {
  'genome.fa': '>chr1\nAAGGCCNNGATTACAGGC\n>chr2\nGGATCGCGTA\n',
  'protein.fa': '>chr1\nMKWELPSAMREGHTDFYNQVCIKRAEMPLSTTG\n',
  'word.txt': '0110100110010110\n',
  'morphism.txt': 'a->ab,b->ac,c->a\n',
  'numbers.txt': lines(12, (at) => ((7 * at) % 5) - 1.5),
  'rain.csv': `at,mm\n${lines(12, (at) => `${stamp(1800 * at)},${at === 7 ? '' : ((3 * at) % 7) / 10}`)}`,
  'sites.csv': `site,at,kw\n${lines(12, (at) => `${'ab'[at % 2]},${stamp(3600 * (at >> 1))},${(5 * at) % 9}`)}`,
  'app.log': lines(12, (at) => `${stamp(75 * at * at)} ${'ab'[at % 2]} served`),
  'times.txt': '3\n3\n10\n12\n70\n',
  'empty.txt': '',
  'intervals.bed': 'chr1\t2\t9\tfirst\nchr1\t6\t8\n',
};

const QUESTIONS = [
  ...['summary', 'describe', 'info', 'profile --to 5', 'range 2 4', 'range 1h', 'has 3 2..', 'has 3 max'],
  ...['locate 3 2..', 'locate 1h 2.. --merge', 'locate 3 min', 'locate 4 A=1..,G=1..', 'top 3', 'top 1h'],
  ...['longest 0.5..', 'shortest 3', 'track 4', 'track 4 --step 2', 'sums', 'sums 1h --mean', 'events'],
  ...['events 3 --spans', 'match GA', 'mass 802.4007', 'complexity 3'],
];

/** The flags that are tried with each question, beside none. */
const FLAGS = {
  'genome.fa': ['--json', '--by-record', '--region chr1:2-12', '--bed intervals.bed', '--weights G=1,C=-1'],
  'protein.fa': ['--ones KR'],
  'rain.csv': ['--json', '--every 1h'],
  'sites.csv': ['--by site'],
  'app.log': ['--json', '--by 2'],
};

export const CASES = Object.keys(FILES)
  .filter((file) => !file.endsWith('.bed'))
  .flatMap((file) =>
    ['', ...(FLAGS[file] ?? [])].flatMap((flags) =>
      QUESTIONS.map((question) => `${question.replace(/^\w+/, `$& ${file}`)} ${flags}`.trim()),
    ),
  );

/** Times differ from run to run, and a description's notes are messages, whose wording may change. */
const repeatable = (output) =>
  output.replace(/\d+(?= ms)|(?<=seconds\W+)[\d.]+/g, '0').replace(/,"(diagnostics|notes)":\[.*\]/, '');

/** Each case's exit status and standard output, from that cli.js. */
export async function outputsOf(command, cases) {
  const cwd = mkdtempSync(join(tmpdir(), 'jumbled-'));
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);
  const run = (words) =>
    new Promise((resolve) =>
      execFile(process.execPath, [command, ...words.split(' ')], { cwd }, (error, output) =>
        resolve([error?.code ?? 0, repeatable(output)]),
      ),
    );
  const outputs = {};
  for (let at = 0; at < cases.length; at += 2) {
    const pair = cases.slice(at, at + 2);
    for (const [which, output] of (await Promise.all(pair.map(run))).entries()) outputs[pair[which]] = output;
  }
  rmSync(cwd, { recursive: true });
  return outputs;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  // A refusal is no promise: a later release may answer the question.
  const answered = Object.entries(await outputsOf(process.argv[2], CASES)).filter(
    ([, [status]]) => status < 2,
  );
  const rows = answered.map(([words, output]) => `  ${JSON.stringify(words)}: ${JSON.stringify(output)}`);
  writeFileSync(RECORD_PATH, `{\n${rows.join(',\n')}\n}\n`);
}
