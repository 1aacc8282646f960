import { type JumbledError, toSvg } from 'jumbled-index';
import type { Calls, Reply, Request, Watch } from '../protocol.js';
import { matchesFile, tableFile } from './files.js';
import { ask, page, scopeOf } from './matches.js';
import { type Opened, open } from './open.js';
import { describeInput } from './reading.js';
import { describeBlocks, summarise } from './summary.js';
import { survey } from './survey.js';
import { burstOf, curveOf, openTrace, summariseTrace, type Trace } from './trace.js';

let opened: Opened;
let trace: Trace;

const handlers: {
  [Name in keyof Calls]: (argument: Calls[Name][0], watch: Watch) => Calls[Name][1] | Promise<Calls[Name][1]>;
} = {
  describe: ({ input, choices }) => describeInput(input, choices),
  async build({ input, choices }, watch) {
    const began = performance.now();
    const found = await openTrace(input, choices, watch);
    if (found || input.kind === 'log') {
      trace = found as Trace;
      return summariseTrace(trace);
    }
    opened = await open(input, { ...choices, ...watch });
    return summarise(opened, performance.now() - began);
  },
  rows({ runs, record }) {
    const profiles = runs.map((run) => scopeOf(opened.collection, record).profile(run));
    return {
      lengths: runs.flatMap(({ from, step }, at) =>
        Array.from(profiles[at].min, (_, row) => from + row * step),
      ),
      min: profiles.flatMap(({ min }) => [...min]),
      max: profiles.flatMap(({ max }) => [...max]),
    };
  },
  curve: (sizes) => curveOf(trace, sizes),
  burst: (query) => burstOf(trace, query),
  curveFile: (options) => new Blob([toSvg(trace, options)]),
  ask: (query) => ask(opened.collection, query),
  survey: (query, watch) => survey(opened.collection, query, watch),
  page: (query) => page(opened.collection, query),
  blocks: (blockLength) => describeBlocks(opened, blockLength),
  indexFile: () => new Blob([opened.collection.save() as Uint8Array<ArrayBuffer>]),
  tableFile: (record, watch) => tableFile(scopeOf(opened.collection, record), watch),
  pictureFile: ({ title, record }) => new Blob([toSvg(scopeOf(opened.collection, record), { title })]),
  matchesFile: (query, watch) => matchesFile(opened.collection, query, watch),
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
