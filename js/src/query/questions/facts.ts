// The questions about a whole file: a first look, its facts, and saving its index.

import { findingsOf, info } from '../../base/diagnostics.js';
import { badRequest } from '../../base/errors.js';
import { now } from '../../base/platform.js';
import { type CollectionFacts, type EventIndex, JumbledCollection, type SeriesIndex } from '../../index.js';
import { type Answer, type Row, tableOf } from '../core/answer.js';
import { flagsFor, quoted } from '../core/command-line.js';
import { FILE_KINDS } from '../core/flags.js';
import { KIND_NAMES, type Request } from '../core/request.js';
import { openTargets } from '../core/target.js';
import { ADAPTERS } from '../kinds/adapters.js';
import { readSymbols, symbols } from '../kinds/symbols.js';
import { timesOf } from '../kinds/times.js';
import { eventCounts, sums } from './extremes.js';
import { bitsOrLetters, complexity } from './letters.js';
import type { Question } from './question.js';
import { RANGE_HEADER, rangeRow } from './table.js';

const SUMMARY_LENGTHS = [10, 100, 1000, 10000];
/** The longest window of a first look at a morphism. A proof for longer ones may need more than the longest text. */
const LONGEST_OF_A_WORD = 100;
/** A first look tells of the table, if that takes no longer than passes for so many lengths. */
const WORTH_OF_TABLE = 2000;

function symbolFacts(collection: CollectionFacts): Row {
  const { records, length, unknown, ones, longestWindow, tolerance, stats } = collection;
  const { grammar, ...sizes } = stats;
  const entropy = Number(collection.entropy.toFixed(6));
  const shape = collection.circular && { shape: 'circular' };
  return {
    records: records.length,
    length,
    unknown,
    ones,
    entropy,
    longestWindow,
    tolerance,
    ...sizes,
    ...grammar,
    ...shape,
  };
}

/** The first and last time are as the file writes them. A series may have its rows in any order, or no times. */
function rowFacts(index: SeriesIndex | EventIndex): Row {
  const { first = null, last = null } = timesOf(index) ?? {};
  return {
    records: index.records.length,
    length: index.length,
    ...('step' in index && { longestWindow: index.longestWindow }),
    first,
    last,
  };
}

async function timed<Result>(job: () => Promise<Result>): Promise<[Result, seconds: number]> {
  const began = now();
  return [await job(), Number(((now() - began) / 1000).toFixed(3))];
}

export const build: Question = {
  name: 'build',
  summary: 'save the index',
  kinds: ['symbols'],
  examples: { 'build genome.fa.gz -o genome.jbi': 'every command then takes genome.jbi' },
  async answer(request, _, __, write) {
    const [written, seconds] = await timed(() =>
      readSymbols(request, (source, options) => JumbledCollection.write(source, write, options)),
    );
    const facts = {
      ...symbolFacts(written),
      seconds,
      output: request.flags.output as string,
      savedBytes: written.savedBytes,
    };
    return { blocks: [{ facts }], isFound: true };
  },
};

export const infoOnFile: Question = {
  name: 'info',
  summary: 'records and length, with ones and sizes or the first and last time',
  kinds: FILE_KINDS,
  examples: {
    'info genome.jbi --json': 'for a script',
    'info app.log': 'its events, and the time that they span',
  },
  async answer(request, _, kind) {
    if (kind === 'series' || kind === 'events') {
      const { index } = await ADAPTERS[kind].open(request, { count: 0, usesTimes: 'durations' });
      return { blocks: [{ facts: rowFacts(index) }], isFound: true };
    }
    const { file, flags } = request;
    const { index } = await symbols.open(request, {});
    if (flags.verify && index.format !== 'saved')
      throw badRequest(`${file.name} is not a saved index, so there is nothing to verify`);
    if (flags.verify) await file.run(async () => index.verify());
    return {
      blocks: [{ facts: { ...symbolFacts(index), ...(flags.verify && { verified: 'yes' }) } }],
      isFound: true,
    };
  },
};

async function summariseSymbols(request: Request): Promise<Answer> {
  const plan = { count: request.flags.engine ? undefined : WORTH_OF_TABLE };
  const [{ index, whole }, seconds] = await timed(() => openTargets(symbols, request, plan));
  const { length, records, longestWindow, stats } = index;
  const fitting = SUMMARY_LENGTHS.filter((each) => each <= longestWindow);
  const rows = (fitting.length ? fitting : [longestWindow]).map((each) => rangeRow(whole, each));
  const input = `${length} symbols in ${records.length} record${records.length === 1 ? '' : 's'}`;
  const ms = Math.round(1000 * seconds);
  const work =
    stats.tableBytes || !longestWindow
      ? `read and built in ${ms} ms by ${stats.engine}; the table takes ${stats.tableBytes} bytes`
      : `read in ${ms} ms; the table would be slow to build, so each length took a pass`;
  return {
    blocks: [tableOf(rows, RANGE_HEADER), `\n${input}, ${work}\n`],
    json: { ...symbolFacts(index), seconds, rows },
    isFound: true,
  };
}

export const summary: Question = {
  name: 'summary',
  summary: 'a first look; also `jumbled FILE`',
  kinds: FILE_KINDS,
  examples: { 'genome.fa.gz': 'four lengths, and the time' },
  printsInfo: true,
  async kindOf(request) {
    await request.chooseColumn();
    return undefined;
  },
  async answer(request, _, kind, write) {
    const { file, flags } = request;
    const options = (await request.look())?.options;
    const isMorphism = options?.format === 'morphism';
    const [holds, question] = isMorphism ? ['an infinite word', 'complexity'] : KIND_NAMES[kind];
    if (options)
      request.report(
        info(
          'read-as',
          `read as ${holds}, as by \`jumbled ${[question, quoted(file.path), ...flagsFor(options)].join(' ')}\``,
        ),
      );
    if (kind !== 'symbols') return (kind === 'series' ? sums : eventCounts).answer(request, [], kind, write);
    if (!isMorphism) return summariseSymbols(request);
    const lengths = [1, ...SUMMARY_LENGTHS.filter((each) => each <= (flags.exactUpTo ?? LONGEST_OF_A_WORD))];
    return complexity.answer(request, lengths.map(String), await bitsOrLetters(request), write);
  },
};

export const describeFile: Question = {
  name: 'describe',
  summary: 'how the file is read, as flags to change',
  kinds: FILE_KINDS,
  examples: {
    'describe app.log': 'its time, and its first rows',
    "describe app.log --time-format '%y%m%d %H%M%S'": 'try a pattern',
  },
  printsInfo: true,
  kindOf: async (request) => (await request.look())?.kind ?? request.flags.as ?? 'symbols',
  async answer(request) {
    const description = (await request.look()) ?? (await request.file.run(() => request.describe()));
    const { kind, options, columns, rows } = description;
    // JSON has them among its members.
    if (!request.flags.json || request.flags.strict) request.report(...findingsOf(description));
    const blocks: Answer['blocks'] = [{ facts: { kind, flags: flagsFor(options).join(' ') } }];
    if (columns.length)
      blocks.push(
        '\n',
        tableOf(
          columns.map((column, at) => ({
            number: options.format === 'log' && column.name ? null : at + 1,
            ...column,
          })),
          ['column', 'name', 'type'],
        ),
      );
    const hasTimes = rows.some(({ time }) => time !== undefined);
    const shown = rows.map(({ line, time = null, value = null }) => ({
      line,
      ...(hasTimes && { time }),
      ...(kind !== 'events' && { value }),
    }));
    if (rows.length) blocks.push('\n', tableOf(shown, Object.keys(shown[0])));
    return { blocks, json: description, isFound: true };
  },
};
