// How a file is read, in full and in one line.
import { type Description, type FileKind, JumbledError } from '../../index.js';
import { flagsFor, quoted, type ReadingFlags } from '../flags.js';
import { say, withFlags } from '../messages.js';
import { formatFacts, print, printRows, toJson } from '../output.js';
import type { InputFile } from '../source.js';

const HOLDS: Record<FileKind, [what: string, command: string]> = {
  symbols: ['0s and 1s', 'range'],
  series: ['a series of numbers', 'sums'],
  events: ['the times of events', 'events'],
};

export function inOneLine({ path }: InputFile, { kind, options }: Description): string {
  const [what, command] = options.format === 'morphism' ? ['an infinite word', 'complexity'] : HOLDS[kind];
  return `read as ${what}, as by \`jumbled ${[command, quoted(path), ...flagsFor(options)].join(' ')}\``;
}

export async function describe(file: InputFile, flags: ReadingFlags & { json?: boolean }): Promise<boolean> {
  const description = await file.run(() => file.describe(flags));
  const { kind, options, columns, rows, notes } = description;
  if (flags.json) {
    await print(`${toJson(description)}\n`);
    return true;
  }
  for (const note of notes) say(withFlags(note));
  await print(formatFacts({ kind, flags: flagsFor(options).join(' ') }, false));
  if (columns.length) {
    await print('\n');
    await printRows(
      columns.map((column, at) => ({ number: at + 1, ...column })),
      ['column', 'name', 'type'],
      false,
    );
  }
  if (rows.length) {
    const hasTimes = rows.some(({ time }) => time !== undefined);
    const shown = rows.map(({ line, time = null, value = null }) => ({
      line,
      ...(hasTimes && { time }),
      ...(kind !== 'events' && { value }),
    }));
    await print('\n');
    await printRows(shown, Object.keys(shown[0]), false);
  }
  return true;
}

const looks = new WeakMap<InputFile, Description | undefined>();

/** Undefined where the file cannot be described. Reading it then says why. */
export async function firstLook(file: InputFile, flags: ReadingFlags): Promise<Description | undefined> {
  const look = (): Promise<Description | undefined> =>
    file.describe(flags).catch((error) => {
      if (!(error instanceof JumbledError)) throw error;
      return undefined;
    });
  if (!looks.has(file)) looks.set(file, await file.run(look));
  return looks.get(file);
}
