// Results on standard output, as tab-separated text or JSON.
import { once } from 'node:events';
import { plain } from './messages.js';

export type Row = Record<string, string | number | null>;

/** Enough per write that the system call costs little. */
const FLUSH_CHARACTERS = 2 ** 16;

export async function print(text: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

/** JSON leaves some control characters as they are. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\x7f-\x9f]/g,
    (hidden) => `\\u00${hidden.charCodeAt(0).toString(16)}`,
  );
}

function toLine(row: Row): string {
  const cells = Object.values(row).map((cell) => (typeof cell === 'string' ? plain(cell) : (cell ?? 'NA')));
  return `${cells.join('\t')}\n`;
}

/** Streams, so any number of rows takes constant memory. */
export async function printRows(
  rows: Iterable<Row>,
  header: string[],
  isJson: boolean | undefined,
): Promise<void> {
  let text = isJson ? '[' : header.length ? `${header.join('\t')}\n` : '';
  let separator = '\n';
  for (const row of rows) {
    text += isJson ? separator + toJson(row) : toLine(row);
    separator = ',\n';
    if (text.length < FLUSH_CHARACTERS) continue;
    await print(text);
    text = '';
  }
  await print(isJson ? `${text}\n]\n` : text);
}

export function formatFacts(facts: Row, isJson: boolean | undefined): string {
  return isJson
    ? `${toJson(facts)}\n`
    : Object.entries(facts)
        .map(([name, value]) => toLine({ name, value }))
        .join('');
}
