// The command line's grammar, from the query layer's tables of questions and of flags.

import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import { version } from '../../../package.json';
import type { JumbledError } from '../index.js';
import { QUESTION_GROUPS } from '../query/ask.js';
import { FLAGS, type Flag, isOffered } from '../query/core/flags.js';
import type { Question } from '../query/questions/question.js';
import { answer } from './answer.js';
import { completionScript, SHELLS } from './completion.js';
import { writeError } from './descriptors.js';
import { addHelp, addMainHelp, COMPLETION_EXAMPLES, FLAG_HEADINGS } from './help.js';
import { print } from './output.js';
import { FileAtPath } from './source.js';

function optionOf(flag: Flag): Option {
  const { usage, help, choices, conflicts, isRepeatable, isFile } = flag;
  const option = new Option(usage, help).helpGroup(FLAG_HEADINGS[flag.group]);
  if (conflicts) option.conflicts(conflicts);
  if (choices) return option.choices(choices);
  const parse = isFile ? (path: string) => new FileAtPath(path) : (flag.parse ?? String);
  return option.required
    ? option.argParser((text, earlier?: unknown) => {
        try {
          return isRepeatable && earlier !== undefined ? [earlier, parse(text)].flat() : parse(text);
        } catch (error) {
          throw new InvalidArgumentError(`It ${(error as JumbledError).explanation.cause}.`);
        }
      })
    : option;
}

function addFlags(command: Command, question: Question): void {
  for (const flag of FLAGS) {
    // One that the question does not take is still parsed, so that the refusal can say what it is for.
    const isShown = isOffered(flag, question);
    command.addOption(
      optionOf(flag)
        .hideHelp(!isShown)
        .makeOptionMandatory(isShown && Boolean(flag.isRequired)),
    );
  }
}

/** Only the commands that are among the words get their flags, since defining all of them slows every start. */
export function createProgram(words: string[], writeOut: (help: string) => void): Command {
  const program = new Command('jumbled')
    .description('Which windows of length M have C ones, or the most, or the fewest?')
    .version(version)
    .configureOutput({
      writeOut,
      writeErr: writeError,
      outputError: (message, write) => write(message.replace(/^error/, 'jumbled')),
    })
    .exitOverride();
  for (const [heading, questions] of Object.entries(QUESTION_GROUPS))
    for (const question of questions) {
      const command = program
        .command(question.name)
        .description(question.summary)
        .helpGroup(heading)
        .argument('<FILE>');
      for (const [usage, help] of Object.entries(question.parameters ?? {})) command.argument(usage, help);
      if (words.includes(question.name) || words.includes('completion')) addFlags(command, question);
      addHelp(command, question.examples, words);
      command.action(async () => {
        const [path, ...rest] = command.args;
        process.exitCode = await answer(question, new FileAtPath(path), rest, command.opts());
      });
    }
  const completion = program
    .commandsGroup('The command itself:')
    .command('completion')
    .description("a script for the shell's Tab key")
    .addArgument(new Argument('<SHELL>').choices(SHELLS))
    .action(async (shell) => void (await print(completionScript(program, shell))));
  addHelp(completion, COMPLETION_EXAMPLES, words);
  addMainHelp(program);
  return program;
}
