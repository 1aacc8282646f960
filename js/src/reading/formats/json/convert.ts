// JSON that is not one object to a line: an array of objects, at the top or under a key, or objects that follow
// each other. It is turned into JSON lines as it streams by.

import { spread } from '../../../base/arrays.js';
import { show } from '../../../base/checks.js';
import { type Finding, warning } from '../../../base/diagnostics.js';
import { badInput, JumbledError } from '../../../base/errors.js';
import type { Chunks } from '../../bytes/source.js';
import type { ReaderOptions } from '../../sample/options.js';
import { areMostly, type Sample, wholeLines } from '../../sample/sample.js';
import { type JsonLayout, JsonScanner, type ObjectArray } from './scanner.js';

const BEGINS_WITH_OBJECT = /^\s*(\[\s*)?\{\s*"[^"]*"\s*:/;
const ENDS_WITH_OBJECT = /\}\s*[,\]]?$/;
const LINES_EXAMINED = 24;

/** The one object on a line. Within an array it may have a bracket or a comma beside it. */
export function objectIn(line: string): unknown {
  try {
    return /^[[,]?\s*\{/.test(line)
      ? JSON.parse(line.slice(line.indexOf('{'), line.lastIndexOf('}') + 1))
      : undefined;
  } catch {
    return undefined;
  }
}

/** An array whose objects have a key that the caller names, or else the largest. */
function likeliestArray(
  arrays: Map<string, ObjectArray>,
  { columns, times }: ReaderOptions,
): [string, ObjectArray] | undefined {
  const keys = [...columns, ...times].map((column) => `"${String(column).split('.').at(-1)}"`);
  const hasKey = ({ first }: ObjectArray): number => Number(keys.some((key) => first.includes(key)));
  return [...arrays].sort(([, a], [, b]) => hasKey(b) - hasKey(a) || b.bytes - a.bytes)[0];
}

/** Undefined for JSON lines, and for what is no JSON of objects. */
export function jsonLayoutOf(sample: Sample, options: ReaderOptions): JsonLayout | undefined {
  const isAsked = options.format === 'json';
  if (!isAsked && (options.format || !BEGINS_WITH_OBJECT.test(sample.text))) return undefined;
  const lines = wholeLines(sample).filter(({ text }) => !/^[[\]]$/.test(text));
  const isLineByLine =
    !isAsked &&
    areMostly(spread(lines, LINES_EXAMINED), ({ text }) => ENDS_WITH_OBJECT.test(text) && objectIn(text));
  const survey = new JsonScanner();
  try {
    survey.read(sample.bytes);
  } catch (error) {
    // A log may have a broken line, or plain text, among its JSON lines.
    const isLog = lines.length > 1 && objectIn(lines[0].text) !== undefined;
    if (error instanceof JumbledError && error.code === 'BAD_INPUT' && (isLog || isLineByLine) && !isAsked)
      return undefined;
    throw error;
  }
  const [path, array] = likeliestArray(survey.arrays, options) ?? [];
  const { topObjects, topMembers } = survey;
  // An object with other members and a short list among them is a row itself, as is each of several such objects.
  const wrapsRows = array && (topMembers === 1 || (topObjects === 1 && (array.objects > 1 || !isLineByLine)));
  if (wrapsRows) return { path: path as string };
  if (isLineByLine) return undefined;
  if (topObjects) return 'top';
  if (array || /^\s*(\[\s*\])?\s*$/.test(sample.text)) return { path: path ?? '' };
  throw badInput('the JSON holds no objects', ['for a list of numbers, read it', 'format', 'without']);
}

/** Another array of several objects, which is left out, gets a warning in `notes`. */
export async function* toJsonLines(chunks: Chunks, layout: JsonLayout, notes: Finding[]): Chunks {
  const scanner = new JsonScanner(layout);
  for await (const chunk of chunks) {
    const rows = scanner.read(chunk);
    if (rows.length) yield rows;
  }
  scanner.end();
  if (layout === 'top') return;
  const [other] =
    [...scanner.arrays].find(([path, { objects }]) => path !== layout.path && objects > 1) ?? [];
  const cause = `the objects under ${show(layout.path)} are read, and not those under ${show(other)}`;
  if (other !== undefined)
    notes.push(warning('array-guessed', cause, ['to read those, name one of their keys', 'column']));
}
