/** At most `count` evenly spaced items, in their order. */
export function spread<Item>(items: ArrayLike<Item>, count: number): Item[] {
  const length = Math.min(items.length, count);
  return Array.from(
    { length },
    (_, at) => items[Math.round((at * (items.length - 1)) / Math.max(length - 1, 1))],
  );
}
