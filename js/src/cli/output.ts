// Results on standard output, as tab-separated text or JSON.
import { fstatSync, writeFileSync } from 'node:fs';
import { isatty } from 'node:tty';
import { plain, systemCause, UserError } from './messages.js';
import type { Parts } from './parts.js';

export type Row = Record<string, string | number | boolean | null>;

/** Enough per write that the system call costs little. */
const FLUSH_CHARACTERS = 2 ** 16;

/** Node's stream for a file takes a short write for a whole one, so files are written directly. */
function write(text: string | Uint8Array): void | Promise<void> {
  const stats = fstatSync(1);
  if (stats.isFile() || (stats.isCharacterDevice() && !isatty(1))) return writeFileSync(1, text);
  return new Promise((resolve, reject) =>
    process.stdout.write(text, (error) => (error ? reject(error) : resolve())),
  );
}

/** False once a reader such as `head` has all that it wants. That changes no answer, and so no status. */
export async function print(text: string | Uint8Array): Promise<boolean> {
  try {
    await write(text);
    return true;
  } catch (error) {
    if (/^(EPIPE|ECONNRESET|ERR_STREAM_DESTROYED)$/.test((error as NodeJS.ErrnoException).code ?? ''))
      return false;
    throw new UserError(`cannot write the results: ${systemCause(error)}`);
  }
}

/** JSON leaves some control characters as they are. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\x7f-\x9f]/g,
    (hidden) => `\\u00${hidden.charCodeAt(0).toString(16)}`,
  );
}

/** Each after a tab, but for the first. */
function toCells(row: Row): string {
  let cells = '';
  let separator = '';
  for (const name in row) {
    const cell = row[name];
    cells += separator + (typeof cell === 'string' ? plain(cell) : (cell ?? 'NA'));
    separator = '\t';
  }
  return cells;
}

/** The rows of each part in turn, after the cells that say which it is. It streams, so any number takes constant memory. */
export async function printByPart<Scope>(
  { columns, each }: Pick<Parts<Scope>, 'columns' | 'each'>,
  header: string[],
  rowsOf: (scope: Scope) => Iterable<Row>,
  isJson: boolean | undefined,
): Promise<void> {
  let text = isJson ? '[' : header.length ? `${[...columns, ...header].join('\t')}\n` : '';
  let separator = '\n';
  for (const { scope, place } of each()) {
    const start = columns.length ? `${toCells(place)}\t` : '';
    for (const row of rowsOf(scope)) {
      text += isJson ? separator + toJson({ ...place, ...row }) : `${start}${toCells(row)}\n`;
      separator = ',\n';
      if (text.length < FLUSH_CHARACTERS) continue;
      if (!(await print(text))) return;
      text = '';
    }
  }
  await print(isJson ? `${text}\n]\n` : text);
}

export const printRows = (
  rows: Iterable<Row>,
  header: string[],
  isJson: boolean | undefined,
): Promise<void> =>
  printByPart({ columns: [], each: () => [{ scope: rows, place: {} }] }, header, (all) => all, isJson);

/** Yes or no, alone or for each part. `ask` gives the question with its answer, which is what JSON shows. */
export async function printVerdicts<Scope>(
  parts: Parts<Scope>,
  ask: (scope: Scope) => { found: boolean },
  isJson: boolean | undefined,
): Promise<boolean> {
  let isAnywhere = false;
  const rowsOf = (scope: Scope): Row[] => {
    const { found } = ask(scope);
    isAnywhere ||= found;
    return [{ found: isJson ? found : found ? 'yes' : 'no' }];
  };
  if (parts.columns.length || !isJson) {
    await printByPart(parts, parts.columns.length ? ['found'] : [], rowsOf, isJson);
    return isAnywhere;
  }
  const answer = ask(parts.whole);
  await print(`${toJson(answer)}\n`);
  return answer.found;
}

export function formatFacts(facts: Row, isJson: boolean | undefined): string {
  return isJson
    ? `${toJson(facts)}\n`
    : Object.entries(facts)
        .map(([name, value]) => `${toCells({ name, value })}\n`)
        .join('');
}
