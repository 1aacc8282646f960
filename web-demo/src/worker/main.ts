// The worker opens one input, and then answers the page's calls about it.

import { type JumbledCollection, type JumbledError, toSvg } from '../../../js/src/index.js';
import type { Row } from '../../../js/src/query/core/answer.js';
import { Request } from '../../../js/src/query/core/request.js';
import type { Selection, SelectionFlags } from '../../../js/src/query/core/selection.js';
import type { AnyTarget } from '../../../js/src/query/kinds/adapters.js';
import { EventTarget } from '../../../js/src/query/kinds/events.js';
import { SymbolTarget } from '../../../js/src/query/kinds/symbols.js';
import { profileRows, RANGE_HEADER } from '../../../js/src/query/questions/table.js';
import { histogramRows, trackRows } from '../../../js/src/query/questions/track.js';
import type { Call, Calls, Reply, Watch } from '../protocol.js';
import { axisOf, burstOf, curveOf, type TimedTarget } from './durations.js';
import { ranked } from './extremes.js';
import { PageFile } from './input.js';
import { search, searchRows, summariseLetters } from './letters.js';
import { answerTo, matchRows, page } from './matches.js';
import { openMorphism } from './morphism.js';
import { type Opened, type OpenedAs, open } from './open.js';
import { fileOf } from './pausing.js';
import { describeBlocks, summarise, summariseTimed } from './summary.js';
import { survey } from './survey.js';
import { valuesAlong } from './values.js';

/** A few pictures' worth. A table that is slower than a pass for each is left until it is downloaded. */
const EXPECTED_LENGTHS = 4000;

let file: PageFile;
let opened: Opened;
let reopen: (count: number | undefined) => Promise<Opened>;
let chosen: SelectionFlags = {};
let target: AnyTarget;

// The page asks only what the input's kind answers.
const openedAs = <Kind extends Opened['kind']>(): OpenedAs<Kind> => opened as OpenedAs<Kind>;
const timedTarget = (): TimedTarget => target as TimedTarget;
const select = (flags: SelectionFlags): Selection<AnyTarget> =>
  opened.dataset.select(flags) as Selection<AnyTarget>;

/** How far along its record a line of BED is. */
const progressOf = ({ start }: Row): number =>
  Math.min(1, Number(start) / (target.interval?.end ?? target.view.length));

async function buildTable(watch: Watch): Promise<JumbledCollection> {
  const { stats, longestWindow } = openedAs<'symbols'>().dataset.index;
  if (!stats.tableBytes && longestWindow) {
    file.watch = watch;
    opened = await reopen(undefined);
    target = select(chosen).whole;
  }
  return openedAs<'symbols'>().dataset.index;
}

function* trackOf(m: number): Generator<Row> {
  for (const each of select({ ...chosen, byRecord: true }).each())
    yield* each instanceof EventTarget ? histogramRows(each, m, m) : trackRows(each, m, m, {});
}

const handlers: {
  [Name in keyof Calls]: (argument: Calls[Name][0], watch: Watch) => Calls[Name][1] | Promise<Calls[Name][1]>;
} = {
  async describe({ input, flags }) {
    file = new PageFile(input);
    if (file.isIndexOrGrammar || input.kind === 'lambda' || input.kind === 'bits') return undefined;
    const request = new Request(file, flags);
    await request.chooseColumn();
    return request.look();
  },
  async build({ input, flags, isMorphism }, watch) {
    const began = performance.now();
    file.watch = watch;
    reopen = (count) => {
      const plan = { count, usesTimes: 'durations' as const };
      return isMorphism ? openMorphism(input, file, flags, plan) : open(file, flags, plan);
    };
    opened = await reopen(flags.engine ? undefined : EXPECTED_LENGTHS);
    if (opened.kind === 'letters') return summariseLetters(opened);
    return opened.kind === 'symbols' ? summarise(opened, performance.now() - began) : summariseTimed(opened);
  },
  choose({ record, region }) {
    const flags = { record, region: region || undefined };
    target = select(flags).whole;
    chosen = flags;
    const title = region || (target.interval && target.index.records[target.interval.record].name);
    return {
      title,
      longestWindow: target.longestWindow,
      axis: target instanceof SymbolTarget ? undefined : axisOf(target),
    };
  },
  rows(runs) {
    const profiles = runs.map((run) => (target as SymbolTarget).view.profile(run));
    return {
      lengths: runs.flatMap(({ from, step }, at) =>
        Array.from(profiles[at].min, (_, row) => from + row * step),
      ),
      min: profiles.flatMap(({ min }) => [...min]),
      max: profiles.flatMap(({ max }) => [...max]),
    };
  },
  curve: (sizes) => curveOf(timedTarget(), sizes),
  burst: (query) => burstOf(timedTarget(), query),
  ask: (question) =>
    answerTo(
      target instanceof EventTarget && target.index.hasAmounts ? 'amounts' : opened.kind,
      target,
      question,
    ),
  survey: (query, watch) => survey(target, query, watch),
  page: (query) => page(target, query),
  values: (m) => valuesAlong(target, m),
  extremes: (order) => ranked(timedTarget(), order),
  search: (wanted, watch) => search(openedAs<'letters'>().dataset.index, wanted, watch),
  searchFile: (wanted, watch) =>
    fileOf(searchRows(openedAs<'letters'>().dataset.index, wanted), [], watch, () => 0),
  blocks: (blockLength) => describeBlocks(openedAs<'symbols'>(), blockLength),
  indexFile: async (_, watch) => new Blob([(await buildTable(watch)).save() as Uint8Array<ArrayBuffer>]),
  async tableFile(_, watch) {
    await buildTable(watch);
    const rows = profileRows(target as SymbolTarget, 0, Infinity, 1);
    return fileOf(rows, RANGE_HEADER, watch, ({ length }) => Number(length) / target.longestWindow);
  },
  pictureFile: (options) => new Blob([toSvg(target.view, options)]),
  matchesFile: (query, watch) => fileOf(matchRows(target, query), [], watch, progressOf),
  trackFile: (m, watch) => fileOf(trackOf(m), [], watch, progressOf),
};

const running = new Map<number, AbortController>();
const reply = (message: Reply): void => self.postMessage(message);

self.onmessage = async ({ data: call }: MessageEvent<Call>) => {
  const { id } = call;
  if (call.name === 'abort') return running.get(id)?.abort();
  const controller = new AbortController();
  running.set(id, controller);
  try {
    const watch = {
      signal: controller.signal,
      onProgress: (progress: number) => reply({ id, progress }),
      onSlow: (minutesLeft: number) => reply({ id, minutesLeft }),
    };
    reply({ id, result: await handlers[call.name](call.argument as never, watch) });
  } catch (error) {
    const { message, explanation = { cause: message, advice: [] }, line, columns } = error as JumbledError;
    reply({ id, failure: { ...explanation, line, columns } });
  } finally {
    running.delete(id);
  }
};
