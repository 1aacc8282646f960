// Long jobs pause now and then, so that the worker can hear the page cancel them.

import { type Row, tableOf, textOf } from '../../../js/src/query/core/answer.js';
import type { Watch } from '../protocol.js';

/** Rows or matches between two pauses. */
export const SLICE = 2 ** 16;
/** Chunks of text between two pauses. */
const CHUNKS_PER_SLICE = 16;

export async function pause({ signal, onProgress }: Watch, fraction: number): Promise<void> {
  onProgress(fraction);
  await new Promise((resolve) => setTimeout(resolve));
  signal.throwIfAborted();
}

/** Rows as a download. Each chunk becomes a Blob at once, which the browser may keep on disk. */
export async function fileOf(
  rows: Iterable<Row>,
  header: string[],
  watch: Watch,
  progressAt: (row: Row) => number,
): Promise<Blob> {
  const chunks: Blob[] = [];
  let last: Row = {};
  function* named(): Generator<Row> {
    for (last of rows) yield last.record === '' ? { ...last, record: 'unnamed' } : last;
  }
  for (const text of textOf({ blocks: [tableOf(named(), header)] }))
    if (chunks.push(new Blob([text])) % CHUNKS_PER_SLICE === 0) await pause(watch, progressAt(last));
  return new Blob(chunks);
}
