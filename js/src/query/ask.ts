// The list of questions, and the way from a request to its answer: settle the file's kind, check the flags, ask.

import { ignoredOption } from '../base/diagnostics.js';
import { badRequest } from '../base/errors.js';
import { type FileKind, JumbledError } from '../index.js';
import { noTimesForBound } from '../reading/columns/time.js';
import { hasBounds } from '../reading/sample/options.js';
import type { Answer } from './core/answer.js';
import { flagOf } from './core/command-line.js';
import { appliesTo, type DataKind, type Flag, givenFlags, isOffered } from './core/flags.js';
import { KIND_NAMES, type Request } from './core/request.js';
import { kindOfFile } from './kinds/adapters.js';
import { eventCounts, sums } from './questions/extremes.js';
import { build, describeFile, infoOnFile, summary } from './questions/facts.js';
import { complexity, mass, match } from './questions/letters.js';
import { plot } from './questions/plot.js';
import type { Question, Sink } from './questions/question.js';
import { profile, range } from './questions/table.js';
import { track } from './questions/track.js';
import { has, locate, longest, shortest, top } from './questions/windows.js';

/** In the order and the groups of the help. */
export const QUESTION_GROUPS: Record<string, Question[]> = {
  'Any file, to begin with:': [summary, describeFile, plot, infoOnFile],
  'A sequence, numbers or times:': [range, top, locate, has, shortest, track],
  'A sequence or numbers:': [longest, profile],
  'A sequence, such as a genome, a protein, a word or a morphism:': [match, mass, complexity, build],
  'Numbers:': [sums],
  'Times:': [eventCounts],
};

export const QUESTIONS = Object.values(QUESTION_GROUPS).flat();

const listed = (questions: Question[]): string => questions.map(({ name }) => name).join(', ');

function refuseOrWarn(
  request: Request,
  flag: Flag,
  isRefused: boolean,
  reason: string,
  remedy: string,
): void {
  if (isRefused)
    throw new JumbledError('BAD_ARGUMENT', `has no meaning here: ${reason}`, {
      subject: flag.name,
      advice: [[remedy]],
    });
  request.report(ignoredOption(flag.name, reason));
}

/** Before the file is opened. */
function checkOffered(question: Question, request: Request): void {
  for (const flag of givenFlags(request.flags)) {
    if (isOffered(flag, question)) continue;
    const others = listed(QUESTIONS.filter((each) => isOffered(flag, each)));
    const isRefused = !flag.warnsIn?.includes(question.name);
    refuseOrWarn(request, flag, isRefused, `${question.name} does not take it`, `it is for ${others}`);
  }
}

function refuseKind(question: Question, { file }: Request, kind: FileKind): never {
  throw badRequest(
    `${file.name} is read as ${KIND_NAMES[kind][0]}, for which ${question.name} has no meaning`,
    [`ask one of ${listed(QUESTIONS.filter(({ kinds }) => kinds.includes(kind)))}`],
    ['name its numbers', 'column'],
    ['name the values that count as 1', 'ones'],
  );
}

/** A file that shows no rows proves nothing. The flags of a saved index are reported once it is open. */
async function isUnused(request: Request, { name, isUsed }: Flag, kind: DataKind): Promise<boolean> {
  if (!isUsed || request.file.isIndexOrGrammar) return false;
  const description = await request.look(kind === 'letters' ? 'symbols' : kind);
  return Boolean(description?.rows.length && !isUsed(description.options, name));
}

const TIME_FLAGS = ['time', 'timeFormat', 'unit', 'dayFirst', 'monthFirst'];

async function checkApplies(question: Question, request: Request, kind: DataKind): Promise<void> {
  const { file, flags } = request;
  if (hasBounds(flags) && (kind === 'letters' || file.isIndexOrGrammar)) throw noTimesForBound(flags);
  for (const flag of givenFlags(flags)) {
    // With a period, the times of a table of symbols are read too.
    if (kind === 'symbols' && hasBounds(flags) && TIME_FLAGS.includes(flag.name)) continue;
    if (!appliesTo(flag, question.name, kind)) {
      const isRefused = Boolean(flag.isRefused) && !flag.warnsIn?.includes(question.name);
      const itsKinds = flag.kinds?.map((each) => KIND_NAMES[each][0]).join(' or ');
      refuseOrWarn(
        request,
        flag,
        isRefused,
        `${file.name} is read as ${KIND_NAMES[kind][0]}`,
        flag.instead ?? `it is for ${itsKinds}`,
      );
    } else if (flag.needs?.every((name) => flags[name] === undefined)) {
      request.report(ignoredOption(flag.name, `it needs ${flag.needs.map(flagOf).join(' or ')}`));
    } else if (await isUnused(request, flag, kind)) {
      request.report(ignoredOption(flag.name, `nothing in ${file.name} is read by it`));
    }
  }
}

/** `words` are the question's own, after the file. */
export async function ask(
  question: Question,
  request: Request,
  words: string[],
  write: Sink,
): Promise<Answer> {
  const { kinds } = question;
  checkOffered(question, request);
  const kind =
    (await question.kindOf?.(request, words)) ??
    (kinds.length > 1 ? await kindOfFile(request, words) : kinds[0]);
  if (!kinds.includes(kind)) refuseKind(question, request, kind as FileKind);
  await checkApplies(question, request, kind);
  return question.answer(request, words, kind, write);
}
