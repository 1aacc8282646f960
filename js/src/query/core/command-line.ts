// The library's options, written as flags that can be pasted into a shell.
import type { Wording } from '../../base/diagnostics.js';
import { FLAGS } from './flags.js';

const SEPARATOR_NAMES: Record<string, string> = { '\t': 'tab', ' ': 'space' };

export const flagOf = (option: string): string =>
  `--${option.replace(/[A-Z]/g, (upper) => `-${upper.toLowerCase()}`)}`;

export const quoted = (word: string): string =>
  /^[\w.,:/@+=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

export function flagsFor(options: object): string[] {
  return Object.entries(options).flatMap(([name, value]) => {
    if (name === 'dayFirst') return value ? '--day-first' : '--month-first';
    if (typeof value === 'boolean') return value ? flagOf(name) : flagOf(name).replace('--', '--no-');
    if (name === 'separator') return ['--separator', quoted(SEPARATOR_NAMES[value] ?? value)];
    // The values of `missing` stand between commas, and those of other lists each after a flag.
    const values = name === 'missing' ? [value] : [value].flat();
    return values.flatMap((each) => [flagOf(name), quoted(String(each))]);
  });
}

export const AS_FLAGS: Wording = {
  subject: (name) => (FLAGS.some((flag) => flag.name === name) ? flagOf(name) : name),
  means: (option, preposition) =>
    `${preposition} ${typeof option === 'string' ? flagOf(option) : flagsFor(option).join(' ')}`,
};
