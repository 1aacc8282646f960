// Records that lie end to end in one array, as the C library takes them.

export type Records = readonly { readonly name: string; readonly length: number }[];

/** The name of the one record of a file that has no names. */
export const LONE_NAME = 'sequence';

/**
 * Where each record starts, and how many positions all of them take. `gap` is 1 where an unknown value stands between
 * two records, so that no window holds parts of both.
 */
export function endToEnd(
  records: readonly { readonly length: number }[],
  gap: 0 | 1,
): { starts: Uint32Array; length: number } {
  const starts = new Uint32Array(records.length);
  let next = 0;
  for (let at = 0; at < records.length; next += records[at++].length + gap) starts[at] = next;
  return { starts, length: Math.max(0, next - gap) };
}
