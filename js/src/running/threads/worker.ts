// A worker's whole program. The bundler embeds it as a string, so there is no file to find or serve.

import { nodeModule, now } from '../../base/platform.js';
import { Arena, withArena } from '../../wasm/arena.js';
import type { SeriesExports } from '../../wasm/exports.js';
import { Instance } from '../../wasm/instance.js';
import { saveWith } from '../../wasm/saving.js';
import { type Batch, piecesOf } from '../jobs/batch.js';
import { replicaSteps, type SeriesCopy } from '../jobs/side.js';
import { indexSteps, runThrough } from '../jobs/steps.js';
import { Sweeper } from '../jobs/sweeper.js';
import type { Notice, Request } from './protocol.js';

/** Often enough for a progress bar, and to show that the worker lives. */
const REPORT_MS = 100;

const port = nodeModule('node:worker_threads')?.parentPort;
const caller = (port ?? self) as { postMessage(message: unknown, moved: ArrayBuffer[]): void };
let doJob: ((job: never) => unknown) | undefined;
/** One instance serves build after build, so that later ones touch no fresh pages. */
let workspace: Arena | undefined;
/** Made as soon as a series is announced, so that its memory is ready. */
let replicaInstance: Instance<SeriesExports> | undefined;

function savedPieces(instance: Instance, batch: Batch, options: number[]): Uint8Array[] {
  return Array.from(piecesOf(batch, options), ([piece, own]) =>
    withArena(instance, (arena) => {
      const index = runThrough(indexSteps(instance, piece, own));
      return saveWith(
        instance,
        instance.c.jumbled_index_save,
        arena.hold(index, instance.c.jumbled_index_free),
      );
    }),
  );
}

/** The first write to a page costs several times what copying it does. */
function touchedInstance({ module, bytes }: Notice): Instance<SeriesExports> {
  const instance = new Instance<SeriesExports>(module);
  withArena(instance, (arena) => instance.bytes(arena.allocate(bytes), bytes).fill(0));
  return instance;
}

function minimumSide(instance: Instance<SeriesExports>, copy: SeriesCopy): Uint8Array | undefined {
  const steps = replicaSteps(instance, copy);
  for (let reported = now(); ; ) {
    const step = steps.next();
    if (step.done) return step.value;
    if (now() < reported + REPORT_MS) continue;
    reported = now();
    caller.postMessage(step.value, []);
  }
}

function begin({ module, options, text }: Request & { kind: 'begin' }): (job: never) => unknown {
  if (!options) {
    const scratchInstance = replicaInstance ?? new Instance(module);
    return ({ copy }) => minimumSide(scratchInstance, copy);
  }
  workspace ??= new Arena(new Instance(module));
  const { instance } = workspace;
  if (!text) return (batch) => savedPieces(instance, batch, options);
  const sweeper = new Sweeper(workspace, text, options);
  return (job) => runThrough(sweeper.steps(job));
}

function onRequest(request: Request): void {
  let result: unknown = null;
  try {
    if (request.kind === 'job') {
      result = doJob?.(request.job as never) ?? null;
    } else if (request.kind === 'notice') {
      replicaInstance = touchedInstance(request);
    } else {
      doJob = undefined;
      workspace?.release();
      if (request.kind === 'begin') doJob = begin(request);
      replicaInstance = undefined;
    }
  } catch {
    // The calling thread takes the job back, and meets the error itself if it is not this worker's alone.
    doJob = undefined;
    workspace = undefined;
  }
  const transfer = result instanceof Uint8Array ? [result.buffer as ArrayBuffer] : [];
  if (request.kind === 'job') caller.postMessage(result, transfer);
}

if (port) port.on('message', onRequest);
else self.onmessage = ({ data }) => onRequest(data);
