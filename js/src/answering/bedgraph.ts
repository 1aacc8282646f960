// The lines of a track, for the command and the page.
import type { Stretch, TrackOptions } from '../base/types.js';

export interface Tracked {
  within(from: number, to: number): { track(m: number, options: TrackOptions): Float64Array };
}

/** So many are asked at a time, so that any track takes little memory. */
const WINDOWS_PER_CALL = 2 ** 16;

/** Each value has six decimals. A window with nothing known is left out. */
export function* bedGraph(
  view: Tracked,
  { start, end }: Stretch,
  m: number,
  step: number,
): Generator<Stretch & { value: string }> {
  // Each call also gives the windows that its part cuts short, so it must take at least as many whole ones.
  const count = Math.max(WINDOWS_PER_CALL, Math.ceil(m / step));
  for (let from = start; from < end; from += count * step) {
    const values = view.within(from, Math.min(end, from + (count - 1) * step + m)).track(m, { step });
    for (let at = 0; at < Math.min(count, values.length); at++) {
      if (Number.isNaN(values[at])) continue;
      const first = from + at * step;
      yield {
        start: first,
        end: Math.min(end, first + m),
        value: values[at].toFixed(6).replace(/^-(?=[0.]+$)/, ''),
      };
    }
  }
}
