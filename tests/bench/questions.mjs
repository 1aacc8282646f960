// Ranges, regions, the best and the longest windows, and rings; then the command beside the field's tools.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { JumbledIndex } from 'jumbled-index';
import { root } from '../../js/scripts/project.mjs';
import { passMs } from '../support/families.mjs';
import { wrap } from '../support/files.mjs';
import { bestInTurns, queryMs, row, table, target, targets, timedBuild } from './measure.mjs';

function drain(iterator) {
  let count = 0;
  for (const _ of iterator) count++;
  return count;
}

export async function questions({ name, bits }) {
  const building = (circular) => async () =>
    (await JumbledIndex.build(bits, { threads: 1, circular })).dispose();
  const [plainMs, ringMs] = await bestInTurns([building(false), building(true)], 15);
  const index = await JumbledIndex.build(bits);
  const segmented = (await timedBuild(bits, { listing: 'segments' })).index;
  const pass = passMs(bits);
  const slowest = (cases, ask) => Math.max(...cases.map((each) => queryMs(() => ask(each)))) / pass;
  const ranges = [10, 50, 200, 10000].flatMap((m) =>
    [0, 0.3, 0.5, 0.6, 0.7].flatMap((share) => [
      [m, { atLeast: Math.ceil(share * m) }],
      [m, { atMost: Math.floor(share * m) }],
    ]),
  );
  const rare = [100, 200, 500].map((m) => [m, { atLeast: Math.ceil(0.95 * index.max(m)) }]);
  const shares = [0.2, 0.4, 0.49, 0.5, 0.51, 0.52, 0.6, 0.8, 1].flatMap((share) => [
    { atLeast: share },
    { atMost: 1 - share },
  ]);

  targets(`Questions on ${name}, in passes`);
  target(
    `\`count\`, the slowest of ${ranges.length} ranges`,
    slowest(ranges, ([m, c]) => index.count(m, c)),
    { most: 1 },
  );
  target(
    '`regions`, the slowest of those',
    slowest(ranges, ([m, c]) => drain(index.regions(m, c))),
    { most: 1 },
  );
  target(
    "`regions` with 'segments' and a rare range, times faster than a pass",
    1 / slowest(rare, ([m, c]) => drain(segmented.regions(m, c))),
    { least: 100 },
  );
  target(
    '`top(10000)`, the slower side',
    slowest(['max', 'min'], (side) => index.top(10000, { side })),
    { most: 3 },
  );
  row(
    '`top(100)`, the slower side',
    slowest(['max', 'min'], (side) => index.top(100, { side })),
    '',
  );
  target(
    `\`longest\`, the slowest of ${shares.length} shares`,
    slowest(shares, (share) => index.longest(share)),
    { most: 1 },
  );
  target(
    '`shortest`, the slowest of 4 counts',
    slowest([10, 100, 1e4, 1e6], (ones) => index.shortest(ones)),
    { most: 1 },
  );
  target('`circular`, times the plain build', ringMs / plainMs, { most: 1.2 });
}

/** Each prints the regions where 200 bases hold at least 140 G and C. */
const PIPELINES = {
  jumbled: '"$0" "$1" locate genome.fa 200 70%.. --merge',
  'seqkit sliding, seqkit fx2tab, bedtools merge': `seqkit sliding -W 200 -s 1 genome.fa | seqkit fx2tab -n -g |
    awk -F '[:\t-]' -v OFS='\t' '$4 >= 70 { print "g", $2 - 1, $3 }' | bedtools merge`,
  'bedtools makewindows, nuc and merge': `bedtools makewindows -g genome.sizes -w 200 -s 1 |
    bedtools nuc -fi genome.fa -bed - | awk 'NR > 1 && $12 == 200 && $7 + $8 >= 140' | bedtools merge`,
};

export function tools({ name, bits }) {
  const cwd = join(root, 'build/tools');
  mkdirSync(cwd, { recursive: true });
  writeFileSync(
    join(cwd, 'genome.fa'),
    `>g\n${wrap(Buffer.from(bits.map((bit) => (bit ? 71 : 65))).toString(), 60)}\n`,
  );
  writeFileSync(join(cwd, 'genome.sizes'), `g\t${bits.length}\n`);
  table(`Regions of 70% GC in 200 bases of ${name}, end to end`, 'tools', 'seconds', 'times slower');
  let ours;
  for (const [tool, script] of Object.entries(PIPELINES)) {
    const began = performance.now();
    const args = [
      '-c',
      `rm -f genome.fa.fai; ${script} || true`,
      process.execPath,
      join(root, 'dist/cli.js'),
    ];
    const regions = String(
      execFileSync('sh', args, { cwd, stdio: ['ignore', 'pipe', 'ignore'], maxBuffer: 2 ** 28 }),
    );
    const seconds = (performance.now() - began) / 1000;
    ours ??= { regions, seconds };
    assert.equal(regions, ours.regions, tool);
    row(tool, seconds, seconds / ours.seconds);
  }
}
