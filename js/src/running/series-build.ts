import embedded from '../../../wasm/series.wasm';
import { checkChoice, checkOptions, checkWhole } from '../base/checks.js';
import type { TableOptions } from '../base/trace-types.js';
import type { Pointer, SeriesExports, Status } from '../wasm/exports.js';
import { Handle } from '../wasm/handle.js';
import { Host } from '../wasm/host.js';
import { type Scope, withScope } from '../wasm/scope.js';
import type { Pacer } from './jobs/pacer.js';
import { stepThrough } from './jobs/stepping.js';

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

/** Whether the table is to be built. */
export function wantsTable(options: TableOptions | undefined): boolean {
  const { table = true, threads = 1 } = checkOptions(options);
  checkWhole('threads', threads, 1);
  return checkChoice('table', table, [true, false]);
}

/** `create` is given room for `count` items of 8 bytes, before this returns. Without a pacer no table is built. */
async function build(
  kind: BuiltTrace['kind'],
  count: number,
  create: (memory: Scope<SeriesExports>, items: Pointer) => Status,
  pacer: Pacer | undefined,
): Promise<BuiltTrace> {
  const instance = seriesHost.instanceFor(BYTES_PER_VALUE * count);
  const pointer = withScope(instance, (memory) =>
    instance.take(create(memory, memory.allocate(8 * count + SPARE_BYTES))),
  );
  const handle = new Handle(instance, pointer, instance.c[`jumbled_${kind}_free`]);
  if (pacer) await stepThrough(handle, instance.c[`jumbled_${kind}_step`], pacer);
  return { kind, handle, hasTable: pacer !== undefined };
}

export function buildSeries(
  count: number,
  fill: (values: Float64Array) => void,
  pacer: Pacer | undefined,
): Promise<BuiltTrace> {
  const create = ({ instance }: Scope<SeriesExports>, values: Pointer): Status => {
    fill(instance.doubles(values, count));
    return instance.c.jumbled_series_create(values, count, instance.result, instance.error);
  };
  return build('series', count, create, pacer);
}

/** Each record has its length of the ticks in turn. */
export function buildEvents(
  ticks: BigInt64Array,
  lengths: number[],
  pacer: Pacer | undefined,
): Promise<BuiltTrace> {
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
  return build('events', ticks.length, create, pacer);
}
