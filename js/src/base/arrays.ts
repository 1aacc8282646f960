/** At most `count` evenly spaced items, in their order. */
export function spread<Item>(items: ArrayLike<Item>, count: number): Item[] {
  const length = Math.min(items.length, count);
  return Array.from(
    { length },
    (_, at) => items[Math.round((at * (items.length - 1)) / Math.max(length - 1, 1))],
  );
}

/** Long enough to hide the calls, and short enough that V8 soon sees many of them. */
const ROUND_LENGTH = 1024;

/**
 * Runs a loop over `[from, to)` in rounds, for as long as each returns true. V8 optimises a function that is called
 * often far better than a single long loop, in which it boxes every fraction.
 */
export function inRounds(from: number, to: number, round: (from: number, to: number) => boolean): boolean {
  for (let at = from; at < to; at += ROUND_LENGTH)
    if (!round(at, Math.min(at + ROUND_LENGTH, to))) return false;
  return true;
}
