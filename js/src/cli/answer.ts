// Asks one question, and sends its findings, its rows and its file each to their place.

import { explain, type Finding } from '../base/diagnostics.js';
import { ask } from '../query/ask.js';
import { type Answer, textOf } from '../query/core/answer.js';
import { AS_FLAGS } from '../query/core/command-line.js';
import type { Flags } from '../query/core/flags.js';
import { Request } from '../query/core/request.js';
import type { Question, Sink } from '../query/questions/question.js';
import { writeError } from './descriptors.js';
import { say, UserError } from './messages.js';
import { print } from './output.js';
import { checkOutput, deliver, isStandardOutput } from './save.js';

import type { FileAtPath } from './source.js';

export const EXIT = { found: 0, notFound: 1, error: 2 };

function sayFinding(finding: Finding, question: Question): void {
  const text = explain(finding, AS_FLAGS);
  if (finding.level === 'warning') say(`warning: ${text}`);
  else if (question.printsInfo) say(text);
}

/** Returns the exit status. */
export async function answer(
  question: Question,
  file: FileAtPath,
  words: string[],
  flags: Flags,
): Promise<number> {
  const request = new Request(file, flags, (finding) => sayFinding(finding, question));
  const { output } = flags;
  const isOutputStandard = output !== undefined && isStandardOutput(output);
  async function produce(write: Sink): Promise<Answer> {
    // A file is replaced only once it is whole, but what has gone to standard output cannot be taken back.
    const held: Uint8Array[] = [];
    const hold: Sink = async (bytes) => void held.push(bytes.slice());
    const result = await ask(question, request, words, flags.strict && isOutputStandard ? hold : write);
    if (flags.strict && request.findings.some(({ level }) => level === 'warning'))
      throw new UserError('with --strict, a warning is an error');
    for (const bytes of held) await write(bytes);
    return result;
  }
  if (output !== undefined) checkOutput(output, file.path);
  const result = await (output === undefined ? produce(async () => {}) : deliver(output, produce));
  for (const text of textOf(result, flags.json)) {
    if (isOutputStandard) writeError(text);
    else if (!(await print(text))) break;
  }
  return result.isFound ? EXIT.found : EXIT.notFound;
}
