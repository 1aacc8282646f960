import embedded from '../../../wasm/series.wasm';
import { checkChoice, checkOptions, checkWhole } from '../base/checks.js';
import type { TableOptions } from '../base/trace-types.js';
import type { Pointer, SeriesExports } from '../wasm/exports.js';
import { Handle } from '../wasm/handle.js';
import { Host } from '../wasm/host.js';
import type { Instance } from '../wasm/instance.js';
import { withScope } from '../wasm/scope.js';
import type { Pacer } from './jobs/pacer.js';
import { stepThrough } from './jobs/stepping.js';

export type SeriesHandle = Handle<SeriesExports>;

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

/** `fill` writes `count` items of 8 bytes, before this returns. Without a pacer no table is built. */
export async function buildSeries(
  kind: 'series' | 'events',
  count: number,
  fill: (instance: Instance<SeriesExports>, items: Pointer) => void,
  pacer: Pacer | undefined,
): Promise<SeriesHandle> {
  const instance = seriesHost.instanceFor(BYTES_PER_VALUE * count);
  const { c, result, error } = instance;
  const pointer = withScope(instance, (scope) => {
    const items = scope.allocate(8 * count + SPARE_BYTES);
    fill(instance, items);
    return instance.take(c[`jumbled_${kind}_create`](items, count, result, error));
  });
  const handle = new Handle(instance, pointer, c[`jumbled_${kind}_free`]);
  return pacer ? stepThrough(handle, c[`jumbled_${kind}_step`], pacer) : handle;
}
