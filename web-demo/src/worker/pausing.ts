import type { Watch } from '../protocol.js';

/** Rows or matches between two chances for the page to stop a long job. */
export const SLICE = 2 ** 16;

export async function breathe({ signal, onProgress }: Watch, fraction: number): Promise<void> {
  onProgress(fraction);
  await new Promise((resolve) => setTimeout(resolve));
  signal.throwIfAborted();
}
