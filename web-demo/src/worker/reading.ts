// How an input that is one file is read.
import { type Description, describe, JumbledError } from 'jumbled-index';
import type { Choices, Input } from '../protocol.js';
import { serverLog } from './examples.js';

/** Undefined for the examples of 0s and 1s, a grammar in the editor and RePair's pair of files. */
export function fileOf(input: Input): Blob | undefined {
  if (input.kind === 'log') return serverLog();
  if (input.kind === 'text' || input.kind === 'morphism') return new Blob([input.text]);
  const isOneFile =
    input.kind === 'files' && input.files.length === 1 && !/\.[RC]$/.test(input.files[0].name);
  return isOneFile ? input.files[0] : undefined;
}

export async function describeInput(input: Input, choices: Choices): Promise<Description | undefined> {
  const file = fileOf(input);
  try {
    return file && (await describe(file, choices));
  } catch (error) {
    // The build that follows says why.
    if (error instanceof JumbledError) return undefined;
    throw error;
  }
}
