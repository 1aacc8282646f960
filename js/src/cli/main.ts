#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { CommanderError } from 'commander';
import { JumbledError } from '../index.js';
import { say, systemCause, UserError, withFlags } from './messages.js';
import { createProgram } from './program.js';

const ERROR_STATUS = 2;

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has all that it wants.
  if (error.code === 'EPIPE') process.exit(0);
  say(`cannot write the results: ${systemCause(error)}`);
  process.exit(ERROR_STATUS);
});
process.stderr.on('error', () => {});

const program = createProgram();
const words = process.argv.slice(2);
const [first = ''] = words;
const isCommand = first === 'help' || program.commands.some((command) => command.name() === first);
const isFile = first === '-' || (first[0] !== '-' && (/[./\\]/.test(first) || existsSync(first)));

try {
  await program.parseAsync(!isCommand && isFile ? ['summary', ...words] : words, { from: 'user' });
} catch (error) {
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : ERROR_STATUS;
  if (error instanceof JumbledError) say(withFlags(error.message));
  else if (error instanceof UserError) say(error.message);
  else if (!(error instanceof CommanderError)) console.error(error);
}
