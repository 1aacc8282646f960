import embedded from '../../../wasm/series.wasm';
import { checkOptions, checkWhole } from '../base/checks.js';
import type { TableOptions } from '../base/series-types.js';
import { withArena } from '../wasm/arena.js';
import type { Pointer, SeriesExports } from '../wasm/exports.js';
import { Handle } from '../wasm/handle.js';
import { Host } from '../wasm/host.js';
import type { Instance } from '../wasm/instance.js';
import type { Pacer } from './jobs/pacer.js';
import { readExpectedLengths, unlessSlower } from './jobs/table-choice.js';
import { type Demand, giveNotice, share } from './threads/share.js';
import { SideWork } from './work/side-work.js';

export interface BuiltSums {
  kind: 'series' | 'events';
  handle: Handle<SeriesExports>;
  hasTable: boolean;
}

/** A module of its own, which a bundle that has no use for it leaves out. */
export const seriesHost = new Host<SeriesExports>(embedded, 'jumbled_series_top');

const BYTES_PER_VALUE = 20;
/** A replica holds the sums, the keys and one side of the table. */
const REPLICA_BYTES_PER_VALUE = 16;
/** With this much to spare, the table takes the place of the times' copy, and touches no fresh pages. */
const SPARE_BYTES = 2 ** 12;

/** Fewer values are done before another thread could help. */
const SHARED_FROM_COUNT = 2 ** 16;
/** One value costs as much time and memory as this many symbols, for the decision whether threads pay. */
const SYMBOLS_PER_VALUE = 16;
/** What a pass for both sides of one length takes, per value. */
const PASS_NANOSECONDS = { series: 1, events: 3 };

/** Checked options, and the pacer of the build. */
export interface TablePlan {
  expectedLengths: number;
  maxLength: number;
  threads?: number;
  pacer: Pacer;
}

export function checkTableOptions(options: TableOptions | undefined): Omit<TablePlan, 'pacer'> {
  const { threads, maxLength = Number.MAX_SAFE_INTEGER } = checkOptions(options);
  if (threads !== undefined) checkWhole('threads', threads, 1);
  checkWhole('maxLength', maxLength, 1);
  return { expectedLengths: readExpectedLengths(options), maxLength, threads };
}

export const planTable = (options: TableOptions | undefined, pacer: Pacer): TablePlan => ({
  ...checkTableOptions(options),
  pacer,
});

function demandOf(count: number, { threads }: TablePlan): Demand {
  const size = SYMBOLS_PER_VALUE * count;
  return { total: size, longest: size, threads: count < SHARED_FROM_COUNT ? 1 : threads };
}

/** Returns whether the table was built, and not given up. */
async function buildTable({ kind, handle }: BuiltSums, count: number, plan: TablePlan): Promise<boolean> {
  const { instance, pointer } = handle;
  instance.c[`jumbled_${kind}_limit_table`](pointer, Math.min(plan.maxLength, count));
  const series = kind === 'series' ? pointer : instance.c.jb_events_gaps(pointer);
  const demand = demandOf(count, plan);
  const isBuilt = await unlessSlower(
    plan.expectedLengths,
    PASS_NANOSECONDS[kind] * count,
    plan.pacer,
    (pacer) =>
      share(new SideWork(instance, series), { module: seriesHost.module }, demand, pacer).then(() => true),
  );
  instance.c.jb_series_finish(series, Number(isBuilt ?? false));
  return isBuilt ?? false;
}

/** Calls `create` and then `fill` before it returns. */
async function build(
  kind: BuiltSums['kind'],
  count: number,
  plan: TablePlan,
  create: (instance: Instance<SeriesExports>) => Pointer,
  fill?: (handle: Handle<SeriesExports>) => void,
): Promise<BuiltSums> {
  if (plan.expectedLengths > 0)
    giveNotice({ module: seriesHost.module, bytes: REPLICA_BYTES_PER_VALUE * count }, demandOf(count, plan));
  const instance = seriesHost.instanceFor(BYTES_PER_VALUE * count);
  const handle = new Handle(instance, create(instance), instance.c[`jumbled_${kind}_free`]);
  const built = { kind, handle, hasTable: false };
  try {
    fill?.(handle);
    return { ...built, hasTable: await buildTable(built, count, plan) };
  } catch (error) {
    handle.dispose();
    throw error;
  }
}

export function buildSeries(
  count: number,
  copyValues: (buffer: Float64Array) => void,
  plan: TablePlan,
): Promise<BuiltSums> {
  const create = (instance: Instance<SeriesExports>): Pointer =>
    instance.take(instance.c.jb_series_allocate(count, instance.result, instance.error));
  return build('series', count, plan, create, ({ instance, pointer }) => {
    copyValues(instance.doubles(instance.c.jb_series_buffer(pointer), count));
    instance.check(instance.c.jb_series_add_up(pointer, instance.error));
  });
}

/** The ticks are those of each record in turn, and `lengths` says how many each has. */
export function buildEvents(ticks: BigInt64Array, lengths: number[], plan: TablePlan): Promise<BuiltSums> {
  const create = (instance: Instance<SeriesExports>): Pointer =>
    withArena(instance, (memory) => {
      const times = memory.bytes(new Uint8Array(ticks.buffer, 0, ticks.byteLength), SPARE_BYTES);
      const { c, result, error } = instance;
      return instance.take(
        c.jumbled_events_create_records(times, memory.words(lengths), lengths.length, result, error),
      );
    });
  return build('events', ticks.length, plan, create);
}
