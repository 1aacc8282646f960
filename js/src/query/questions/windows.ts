// The questions that look for windows.

import { badArgument } from '../../base/checks.js';
import { type Count, parseShare } from '../../index.js';
import { isConditions, parseMean } from '../../parsing/bounds.js';
import { type DataKind, FILE_KINDS } from '../core/flags.js';
import type { Request } from '../core/request.js';
import { type Adapter, type Found, openTargets, type Side, type Target } from '../core/target.js';
import { adapterOf, linearAdapterOf } from '../kinds/adapters.js';
import { type AskedKind, askedKind } from '../kinds/amounts.js';
import { hasConditions, locateConditions } from './letters.js';
import {
  bedAnswer,
  bedRows,
  checkLengths,
  type Question,
  refuseZero,
  reportPositionsInPrefix,
  verdicts,
} from './question.js';

const M_AND_C = {
  '<M>': "the window's length, or its duration such as 15min",
  '<C>':
    'its ones, sum or events: a number, min, max, or a range such as 120..150, ..40 or 60%..; on letters, conditions such as Q=8..,DE=0',
};

/** A binary search among the lengths asks no more of them. */
const BISECTION_LENGTHS = 32;

const lettersIfNamed: Question['kindOf'] = (_, [, count]) => (isConditions(count) ? 'letters' : undefined);

/** `length` is M as it was typed. */
export function parseWanted(kind: AskedKind, count: string, length: string): Count | Side {
  if (count === 'min' || count === 'max') return count;
  if (/^[a-z]+$/i.test(count)) throw badArgument('C', "'min' or 'max', a number or a range", count);
  return adapterOf(kind).parseCount(count, length);
}

/** C is parsed before the file is read, so that a typo costs no time, and again once the rows' spacing is known. */
async function adapterFor(
  request: Request,
  kind: DataKind,
  count: string,
  length: string,
): Promise<[Adapter, Count | Side]> {
  parseWanted(kind, count, length);
  const asked = await askedKind(request, kind, [length]);
  return [adapterOf(asked), parseWanted(asked, count, length)];
}

export const countIn = (target: Target, m: number, wanted: Count | Side): Count =>
  typeof wanted === 'string' ? target.extreme(m, wanted) : wanted;

export const has: Question = {
  name: 'has',
  summary: 'yes or no',
  kinds: [...FILE_KINDS, 'letters'],
  parameters: M_AND_C,
  examples: {
    'has word.txt 4 3': 'has any window of 4 exactly 3 ones?',
    'has genome.jbi 1k 70%..': 'is any kilobase 70% GC or more?',
  },
  kindOf: lettersIfNamed,
  async answer(request, [length, count], kind) {
    if (kind === 'letters') return hasConditions(request, length, count);
    const [adapter, wanted] = await adapterFor(request, kind, count, length);
    return verdicts(
      request,
      await openTargets(adapter, request, { lengths: [length], count: 1 }),
      (target) => {
        const m = target.lengthOf(length);
        const c = countIn(target, m, wanted);
        return { length: m, [adapter.measure]: c, found: target.has(m, c) };
      },
    );
  },
};

export const locate: Question = {
  name: 'locate',
  summary: 'the matching windows or regions, as BED',
  kinds: [...FILE_KINDS, 'letters'],
  parameters: M_AND_C,
  examples: {
    'locate genome.fa.gz 200 ..25% --merge': 'the GC-poor regions',
    'locate proteins.fa 20 12.. --ones KR': 'very basic stretches',
    'locate access.log 1min 100.. --by 1': 'when a client passed a limit',
  },
  kindOf: lettersIfNamed,
  async answer(request, [length, count], kind) {
    refuseZero(length);
    if (kind === 'letters') return locateConditions(request, length, count);
    const [adapter, wanted] = await adapterFor(request, kind, count, length);
    const targets = await openTargets(adapter, request, { lengths: [length], count: 1 });
    checkLengths(request, targets, [length]);
    reportPositionsInPrefix(request);
    return bedAnswer(request, targets, (target) => {
      const m = target.lengthOf(length);
      const c = countIn(target, m, wanted);
      return bedRows(
        target,
        request.flags.merge ? target.regions(m, c) : target.matches(m, c),
        request.flags,
      );
    });
  },
};

export const top: Question = {
  name: 'top',
  summary: 'the best windows that do not overlap',
  kinds: FILE_KINDS,
  parameters: { '<M>': M_AND_C['<M>'] },
  examples: {
    'top genome.fa.gz 10k': 'the ten richest 10 kb',
    'top plasmid.fa 500 --circular --side min': 'the poorest of a ring',
    'top rain.csv 1d --by year --by-record --limit 1': "each year's wettest day",
  },
  async answer(request, [length], kind) {
    refuseZero(length);
    const { flags } = request;
    const targets = await openTargets(adapterOf(await askedKind(request, kind, [length])), request, {
      lengths: [length],
      count: 1,
    });
    checkLengths(request, targets, [length]);
    reportPositionsInPrefix(request);
    const options = { side: flags.side, limit: flags.limit };
    return bedAnswer(request, targets, (target) =>
      bedRows(target, target.top(target.lengthOf(length), options), flags),
    );
  },
};

export const longest: Question = {
  name: 'longest',
  summary: 'the longest window with such a share or mean',
  kinds: ['symbols', 'series'],
  parameters: { '<SHARE>': '60%.. for at least, or ..30% for at most; for numbers a mean, such as 250..' },
  examples: {
    'longest genome.fa.gz 60%..': 'with 60% GC or more',
    'longest results.txt 100%.. --ones W': 'the longest winning streak',
  },
  async answer(request, [text], kind) {
    const bound = kind === 'symbols' ? parseShare(text) : parseMean(text);
    const targets = await openTargets(linearAdapterOf(kind), request, { count: 'search' });
    return bedAnswer(request, targets, (target) =>
      bedRows<Found>(target, [target.view.longest(bound)], request.flags),
    );
  },
};

export const shortest: Question = {
  name: 'shortest',
  summary: 'the shortest window that reaches C',
  kinds: FILE_KINDS,
  parameters: { '<C>': 'its ones, its sum or its events' },
  examples: {
    'shortest log.csv 20 --column Level --ones error': 'the densest 20 errors',
    'shortest app.log 100': 'the quickest 100 lines',
  },
  async answer(request, [text], kind) {
    const total = adapterOf(kind).parseTotal(text);
    const count = kind === 'symbols' ? BISECTION_LENGTHS : 'search';
    const targets = await openTargets(adapterOf(kind), request, { count });
    return bedAnswer(request, targets, (target) => bedRows(target, [target.shortest(total)], request.flags));
  },
};
