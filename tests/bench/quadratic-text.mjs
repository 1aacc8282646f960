// Each of the command's questions on a text whose table is quadratic. None may wait for that table.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { COMMAND } from '../support/command.mjs';
import { families, seeded } from '../support/families.mjs';
import { atMost, bestMs, row, table } from './measure.mjs';

const SYMBOLS = 4e6;
const MOST_SECONDS = 3;
const QUESTIONS = [
  ['plot', '-o', '-'],
  ['range', '1k', '10k'],
  ['top', '1k'],
  ['locate', '1k', 'max'],
  ['has', '1k', '500'],
  ['shortest', '1000'],
  ['longest', '60%..'],
  ['track', '1k'],
];

export async function quadraticText() {
  const folder = mkdtempSync(join(tmpdir(), 'jumbled-'));
  const jumbled = (...args) =>
    execFileSync(process.execPath, [COMMAND, ...args], { cwd: folder, stdio: 'ignore' });
  const digits = families.sigmaDelta(SYMBOLS, seeded(1)).map((bit) => bit + '0'.charCodeAt(0));
  const region = ['--region', 'sequence:100,001-3,900,000'];
  try {
    writeFileSync(join(folder, 'signal.txt'), digits);
    const buildMs = await bestMs(() => jumbled('build', 'signal.txt', '-o', 'signal.jbi'));
    table(
      'Seconds on four million symbols from a one-bit modulator',
      'question',
      'text',
      'a region',
      'a region, saved',
    );
    row('build', buildMs / 1000, '', '');
    row(
      'summary',
      atMost('summary', (await bestMs(() => jumbled('signal.txt'))) / 1000, MOST_SECONDS),
      '',
      '',
    );
    for (const [name, ...rest] of QUESTIONS) {
      const seconds = async (file, ...flags) =>
        atMost(
          [name, file, ...flags].join(' '),
          (await bestMs(() => jumbled(name, file, ...rest, ...flags))) / 1000,
          MOST_SECONDS,
        );
      row(
        name,
        await seconds('signal.txt'),
        await seconds('signal.txt', ...region),
        await seconds('signal.jbi', ...region),
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
