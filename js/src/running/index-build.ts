import { Arena, withAsyncArena } from '../wasm/arena.js';
import type { Pointer } from '../wasm/exports.js';
import { Handle } from '../wasm/handle.js';
import type { Instance } from '../wasm/instance.js';
import { instanceFor, wasmModule } from '../wasm/module.js';
import { type TextData, twoRuns } from '../wasm/text.js';
import { Pacer } from './jobs/pacer.js';
import { builderSteps, createBuilder, indexSteps } from './jobs/steps.js';
import { Sweeper } from './jobs/sweeper.js';
import type { Settings } from './settings.js';
import { share } from './threads/share.js';
import { TableWork } from './work/table-work.js';

/** A shorter text is done before another thread could help, and leaves little workspace behind. */
export const SHARED_FROM_LENGTH = 2 ** 16;

/** With segments, the table is at least this share of the work. */
const TABLE_SHARE = 0.05;

/** The table is computed in other instances, which are dropped with their workspace. The caller owns the index. */
export function buildInto(
  instance: Instance,
  text: TextData,
  settings: Settings,
  pacer: Pacer,
): Promise<Pointer> {
  const options = settings.words;
  if (text.length < SHARED_FROM_LENGTH) return pacer.run(indexSteps(instance, text, options));
  return withAsyncArena(instance, async (arena) => {
    // Both are made on first use, so that workers need not wait for them. A builder that is given every band and
    // keeps no text needs only its length and its ones.
    let sweeper: Sweeper | undefined;
    let builder: Pointer | undefined;
    const getBuilder = (): Pointer => {
      builder ??= createBuilder(
        arena,
        sweeper && !settings.keepsText ? twoRuns(text.length, sweeper.ones) : text,
        options,
      );
      return builder;
    };
    let workspace: Arena | undefined;
    const work = new TableWork(instance, getBuilder, text.length, () => {
      workspace ??= new Arena(settings.workspace ?? instanceFor(text.length / 2));
      sweeper ??= new Sweeper(workspace, text, options);
      return sweeper;
    });
    const demand = {
      total: text.length,
      longest: text.length,
      threads: settings.threads,
      isFollowed: settings.isFollowed,
    };
    try {
      await share(
        work,
        { module: wasmModule(), options, text },
        demand,
        pacer.part(0, settings.hasSegments ? TABLE_SHARE : 1),
      );
    } finally {
      workspace?.release();
    }
    return pacer.run(builderSteps(instance, getBuilder()));
  });
}

export async function buildIndex(text: TextData, settings: Settings): Promise<Handle> {
  const pacer = new Pacer(settings);
  const instance = instanceFor(text.length / 2);
  const index = await buildInto(instance, text, settings, pacer);
  return pacer.deliver(new Handle(instance, index, instance.c.jumbled_index_free));
}
