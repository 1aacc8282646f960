// The name of every option, so that a misspelled one is reported instead of being ignored.
import { closestMatch } from 'leven';
import { show } from './checks.js';
import { type Finding, warning } from './diagnostics.js';

/** Of all classes together, since a program may pass one object to several of them. */
export const OPTION_NAMES = [
  ...[
    'format',
    'separator',
    'skip',
    'header',
    'missing',
    'pattern',
    'column',
    'time',
    'timeFormat',
    'unit',
    'dayFirst',
  ],
  ...['decimal', 'every', 'combine', 'by', 'weights', 'ones', 'unknown', 'alphabet', 'matchCase', 'prefix'],
  ...[
    'exactUpTo',
    'keepLetters',
    'since',
    'until',
    'amount',
    'amounts',
    'kind',
    'engine',
    'listing',
    'layout',
    'tolerance',
    'circular',
    'threads',
  ],
  ...['table', 'expectedLengths', 'maxLength', 'maxExtent', 'signal', 'onProgress', 'onSlow'],
];

export function unknownOptions(options: object = {}): Finding[] {
  const given = new Map(Object.entries(options).filter(([, value]) => value !== undefined));
  return [...given].flatMap(([name, value]) => {
    if (OPTION_NAMES.includes(name)) return [];
    const found = `there is no option ${show(name)}, so it is ignored`;
    const meant = closestMatch(name, OPTION_NAMES, { maxDistance: name.length > 4 ? 2 : 1 });
    if (!meant) return [warning('unknown-option', found)];
    // Where the right name is given too, nothing is lost.
    if (given.has(meant)) return [];
    return [warning('unknown-option', found, ['if it is misspelled, correct it', { [meant]: value }])];
  });
}
