import { existsSync } from 'node:fs';
import { CommanderError } from 'commander';
import { JumbledError } from '../index.js';
import { QUESTIONS } from '../query/ask.js';
import { needsRestart, restart } from './address-space.js';
import { EXIT } from './answer.js';
import { inCommandTerms, say, systemCause, UserError } from './messages.js';
import { print } from './output.js';
import { createProgram } from './program.js';

/** A bound such as -5.. or -2k would be taken for a flag, unless its minus sign is a typeset one. */
const withBoundsKept = (words: string[]): string[] =>
  words.map((word, at) =>
    /^-[\d.][\d.,e+-]*[kM]?(\.\..*)?$/.test(word) &&
    !/^(-o|--(missing|title|ones|record|output))$/.test(words[at - 1]) &&
    Number.isNaN(Number(word))
      ? `−${word.slice(1)}`
      : word,
  );

async function run(words: string[]): Promise<void> {
  const [first = ''] = words;
  const isCommand = ['help', 'completion', ...QUESTIONS.map(({ name }) => name)].includes(first);
  const isFile = first === '-' || (first[0] !== '-' && (/[./\\]/.test(first) || existsSync(first)));
  const meant = !isCommand && isFile ? ['summary', ...words] : withBoundsKept(words);
  let help = '';
  const program = createProgram(meant, (text) => {
    help += text;
  });
  try {
    await program.parseAsync(meant, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode) process.exitCode = EXIT.error;
    if (help) await print(help);
  }
}

function report(error: unknown): void {
  process.exitCode = EXIT.error;
  const { syscall, path } = (error ?? {}) as NodeJS.ErrnoException;
  if (error instanceof JumbledError) say(inCommandTerms(error));
  else if (error instanceof UserError) say(error.message);
  else if (syscall) say(`${path ?? syscall}: ${systemCause(error)}`);
  else console.error(error);
}

// Node's own status for a crash is 1, which here means "not found". Unheard rejections come this way too.
process.on('uncaughtException', (error) => {
  report(error);
  process.exit();
});

(needsRestart() ? restart() : run(process.argv.slice(2))).catch(report);
