import embedded from '../../../wasm/series.wasm';
import { checkOptions, checkWhole } from '../base/checks.js';
import type { TableOptions } from '../base/trace-types.js';
import type { Pointer, SeriesExports, Status } from '../wasm/exports.js';
import { Handle } from '../wasm/handle.js';
import { Host } from '../wasm/host.js';
import { type Scope, withScope } from '../wasm/scope.js';
import type { Pacer } from './jobs/pacer.js';
import { readExpectedLengths, unlessSlower } from './jobs/table-choice.js';
import { share } from './threads/share.js';
import { SideWork } from './work/side-work.js';

export interface BuiltTrace {
  kind: 'series' | 'events';
  handle: Handle<SeriesExports>;
  hasTable: boolean;
}

/** A module of its own, which a bundle that has no use for it leaves out. */
export const seriesHost = new Host<SeriesExports>(embedded, 'jumbled_series_create');

const BYTES_PER_VALUE = 20;
/** With this much to spare, the table takes the place of the values' copy, and touches no fresh pages. */
const SPARE_BYTES = 2 ** 12;

/** Fewer values are done before another thread could help. */
const SHARED_FROM_COUNT = 2 ** 16;
/** In time and in memory, which decide when threads are worth it. */
const SYMBOLS_PER_VALUE = 16;
/** For both sides of one length, per value. */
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

/** Returns whether it has built one. */
async function buildTable({ kind, handle }: BuiltTrace, count: number, plan: TablePlan): Promise<boolean> {
  const { instance, pointer } = handle;
  instance.c[`jumbled_${kind}_limit_table`](pointer, Math.min(plan.maxLength, count));
  const series = kind === 'series' ? pointer : instance.c.jb_events_gaps(pointer);
  const size = SYMBOLS_PER_VALUE * count;
  const demand = { total: size, longest: size, threads: count < SHARED_FROM_COUNT ? 1 : plan.threads };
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

/** `create` is given room for `count` items of 8 bytes, before this returns. */
async function build(
  kind: BuiltTrace['kind'],
  count: number,
  create: (memory: Scope<SeriesExports>, items: Pointer) => Status,
  plan: TablePlan,
): Promise<BuiltTrace> {
  const instance = seriesHost.instanceFor(BYTES_PER_VALUE * count);
  const pointer = withScope(instance, (memory) =>
    instance.take(create(memory, memory.allocate(8 * count + SPARE_BYTES))),
  );
  const built = {
    kind,
    handle: new Handle(instance, pointer, instance.c[`jumbled_${kind}_free`]),
    hasTable: false,
  };
  try {
    return { ...built, hasTable: await buildTable(built, count, plan) };
  } catch (error) {
    built.handle.dispose();
    throw error;
  }
}

export function buildSeries(
  count: number,
  fill: (values: Float64Array) => void,
  plan: TablePlan,
): Promise<BuiltTrace> {
  const create = ({ instance }: Scope<SeriesExports>, values: Pointer): Status => {
    fill(instance.doubles(values, count));
    return instance.c.jumbled_series_create(values, count, instance.result, instance.error);
  };
  return build('series', count, create, plan);
}

/** Each record has its length of the ticks in turn. */
export function buildEvents(ticks: BigInt64Array, lengths: number[], plan: TablePlan): Promise<BuiltTrace> {
  const create = (memory: Scope<SeriesExports>, times: Pointer): Status => {
    const { instance } = memory;
    instance.bytes(times, ticks.byteLength).set(new Uint8Array(ticks.buffer, 0, ticks.byteLength));
    return instance.c.jumbled_events_create_records(
      times,
      memory.words(lengths),
      lengths.length,
      instance.result,
      instance.error,
    );
  };
  return build('events', ticks.length, create, plan);
}
