import { type JumbledError, type ParikhIndex, type ReadOptions, toSvg } from 'jumbled-index';
import type { Calls, Reply, Request, Watch } from '../protocol.js';
import { ranked } from './extremes.js';
import { matchesFile, tableFile, trackFile } from './files.js';
import { type Letters, openLetters, search, searchFile, summariseLetters } from './letters.js';
import { ask, page } from './matches.js';
import { openMorphism } from './morphism.js';
import { type Opened, open } from './open.js';
import { describeInput, fileOf } from './reading.js';
import { choose, type Index, type Scope, type ScopeOf } from './scope.js';
import { describeBlocks, summarise } from './summary.js';
import { survey } from './survey.js';
import { axisOf, burstOf, curveOf, openTrace, summariseTrace } from './trace.js';
import { valuesAlong } from './values.js';

/** A few pictures' worth. A table that is slower than a pass for each is left until it is downloaded. */
const EXPECTED_LENGTHS = 4000;

let opened: Opened;
let reopen: (options: ReadOptions) => Promise<Opened | Letters>;
let choice: Calls['choose'][0];
let letters: ParikhIndex;
let index: Index;
let scope: Scope;

/** The page asks only what the index's kind answers. */
const scopeAs = <Kind extends Scope['kind']>(): ScopeOf<Kind> => scope as ScopeOf<Kind>;

async function buildTable(watch: Watch): Promise<void> {
  const { stats, longestWindow } = opened.collection;
  if (stats.tableBytes || !longestWindow) return;
  opened = (await reopen(watch)) as Opened;
  index = opened.collection;
  if (choice) scope = choose(index, choice);
}

const handlers: {
  [Name in keyof Calls]: (argument: Calls[Name][0], watch: Watch) => Calls[Name][1] | Promise<Calls[Name][1]>;
} = {
  describe: ({ input, choices }) => describeInput(input, choices),
  async build({ input, choices, description }, watch) {
    const began = performance.now();
    const table = { expectedLengths: (choices.engine ?? 'auto') === 'auto' ? EXPECTED_LENGTHS : undefined };
    const trace = await openTrace(input, { ...choices, ...table }, watch);
    if (trace) {
      index = trace;
      return summariseTrace(trace);
    }
    const file = fileOf(input);
    reopen = (more) => {
      const options = { ...choices, ...more };
      return file && description?.options.format === 'morphism'
        ? openMorphism(input, file, description, options)
        : open(input as Parameters<typeof open>[0], options).catch((error) =>
            openLetters(file, options, error),
          );
    };
    const built = await reopen({ ...table, ...watch });
    if ('index' in built) {
      letters = built.index;
      return summariseLetters(built);
    }
    opened = built;
    index = opened.collection;
    return summarise(opened, performance.now() - began);
  },
  choose(chosen) {
    choice = chosen;
    scope = choose(index, choice);
    const title = choice.region || (scope.interval && index.records[scope.interval.record].name);
    const longestWindow = scope.kind === 'events' ? Number.POSITIVE_INFINITY : scope.view.longestWindow;
    return { title, longestWindow, axis: scope.kind === 'symbols' ? undefined : axisOf(scope) };
  },
  rows(runs) {
    const profiles = runs.map((run) => scopeAs<'symbols'>().view.profile(run));
    return {
      lengths: runs.flatMap(({ from, step }, at) =>
        Array.from(profiles[at].min, (_, row) => from + row * step),
      ),
      min: profiles.flatMap(({ min }) => [...min]),
      max: profiles.flatMap(({ max }) => [...max]),
    };
  },
  curve: (sizes) => curveOf(scopeAs(), sizes),
  burst: (query) => burstOf(scopeAs(), query),
  ask: (query) => ask(scope, query),
  survey: (query, watch) => survey(scope, query, watch),
  page: (query) => page(scope, query),
  values: (m) => valuesAlong(scope, m),
  extremes: (order) => ranked(scopeAs(), order),
  search: (wanted, watch) => search(letters, wanted, watch),
  searchFile: (wanted, watch) => searchFile(letters, wanted, watch),
  blocks: (blockLength) => describeBlocks(opened, blockLength),
  async indexFile(_, watch) {
    await buildTable(watch);
    return new Blob([opened.collection.save() as Uint8Array<ArrayBuffer>]);
  },
  async tableFile(_, watch) {
    await buildTable(watch);
    return tableFile(scopeAs<'symbols'>().view, watch);
  },
  pictureFile: (options) => new Blob([toSvg(scope.view, options)]),
  matchesFile: (query, watch) => matchesFile(scope, query, watch),
  trackFile: (m, watch) => trackFile(scopeAs(), m, watch),
};

const running = new Map<number, AbortController>();
const reply = (message: Reply): void => self.postMessage(message);

self.onmessage = async ({ data: request }: MessageEvent<Request>) => {
  const { id } = request;
  if (request.name === 'abort') return running.get(id)?.abort();
  const controller = new AbortController();
  running.set(id, controller);
  try {
    const watch = {
      signal: controller.signal,
      onProgress: (progress: number) => reply({ id, progress }),
      onSlow: (minutesLeft: number) => reply({ id, minutesLeft }),
    };
    reply({ id, result: await handlers[request.name](request.argument as never, watch) });
  } catch (error) {
    const { message, columns } = error as JumbledError;
    reply({ id, error: message, columns });
  } finally {
    running.delete(id);
  }
};
