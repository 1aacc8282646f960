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
  /**
   * Set where the records of a series share no decimal scale, so that `handle` holds rounded values. Each record is
   * then asked as a copy of its own values, which lie end to end here, with a table up to `maxLength`.
   */
  separate?: { values: Float64Array; maxLength: number };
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

/** Builds the table, unless that is given up as too slow. */
async function withTable(built: BuiltSums, count: number, plan: TablePlan): Promise<BuiltSums> {
  const { kind, handle } = built;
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
  return { ...built, hasTable: isBuilt ?? false };
}

/** Calls `create` before it returns. `finish` fills the new object, and builds its table. */
async function build(
  kind: BuiltSums['kind'],
  count: number,
  plan: TablePlan,
  create: (instance: Instance<SeriesExports>) => Pointer,
  finish = withTable,
): Promise<BuiltSums> {
  if (plan.expectedLengths > 0)
    giveNotice({ module: seriesHost.module, bytes: REPLICA_BYTES_PER_VALUE * count }, demandOf(count, plan));
  const instance = seriesHost.instanceFor(BYTES_PER_VALUE * count);
  const handle = new Handle(instance, create(instance), instance.c[`jumbled_${kind}_free`]);
  try {
    return await finish({ kind, handle, hasTable: false }, count, plan);
  } catch (error) {
    handle.dispose();
    throw error;
  }
}

/** A series without a table. `copyValues` fills its buffer. */
export function createSeries(
  instance: Instance<SeriesExports>,
  count: number,
  copyValues: (buffer: Float64Array) => void,
): Pointer {
  const { c, result, error } = instance;
  const series = instance.take(c.jb_series_allocate(count, result, error));
  try {
    copyValues(instance.doubles(c.jb_series_buffer(series), count));
    instance.check(c.jb_series_add_up(series, error));
    return series;
  } catch (failure) {
    c.jumbled_series_free(series);
    throw failure;
  }
}

const isExact = ({ handle }: BuiltSums): boolean =>
  handle.instance.c.jb_series_is_exact(handle.pointer) !== 0;

/** Calls `copyValues` before it returns, and then `onRounded` if the values do not fit one decimal scale. */
export function buildSeries(
  count: number,
  copyValues: (buffer: Float64Array) => void,
  plan: TablePlan,
  onRounded: () => void,
): Promise<BuiltSums> {
  return build(
    'series',
    count,
    plan,
    (instance) => createSeries(instance, count, copyValues),
    (built) => {
      if (!isExact(built)) onRounded();
      return withTable(built, count, plan);
    },
  );
}

/** The same for the values of each record in turn, with an unknown value between each two. */
export function buildRecords(
  values: Float64Array,
  plan: TablePlan,
  onRounded: () => void,
): Promise<BuiltSums> {
  const { length } = values;
  const create = (instance: Instance<SeriesExports>): Pointer =>
    createSeries(instance, length, (buffer) => buffer.set(values));
  return build('series', length, plan, create, async (built) => {
    if (isExact(built)) return withTable(built, length, plan);
    onRounded();
    return { ...built, hasTable: plan.expectedLengths > 0, separate: { values, maxLength: plan.maxLength } };
  });
}

/** The ticks and any amounts are those of each record in turn, and `lengths` says how many each has. */
export function buildEvents(
  ticks: BigInt64Array,
  amounts: Float64Array | undefined,
  lengths: number[],
  plan: TablePlan,
): Promise<BuiltSums> {
  const create = (instance: Instance<SeriesExports>): Pointer =>
    withArena(instance, (memory) => {
      const copyOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Pointer =>
        memory.bytes(new Uint8Array(buffer, byteOffset, byteLength), SPARE_BYTES);
      const { c, result, error } = instance;
      return instance.take(
        c.jumbled_events_create_amounts(
          copyOf(ticks),
          amounts ? copyOf(amounts) : 0,
          memory.words(lengths),
          lengths.length,
          result,
          error,
        ),
      );
    });
  // The table is of numbers of events. A total of amounts takes a pass for each duration.
  return build('events', ticks.length, amounts ? { ...plan, expectedLengths: 0 } : plan, create);
}
