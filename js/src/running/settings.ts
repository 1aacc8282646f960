import { badArgument, checkChoice, checkOptions, checkWhole, isObject } from '../base/checks.js';
import type { BuildOptions, WatchOptions } from '../base/types.js';
import type { Instance } from '../wasm/instance.js';

/** In the order of the C enum `jumbled_engine`. */
export const ENGINES = ['auto', 'grammar', 'prune', 'runs', 'quadratic'] as const;

/** In the order of the C enum `jumbled_listing`. */
export const LISTINGS = ['scan', 'segments', 'none'] as const;

/** In the order of the C enum `jumbled_layout`. */
export const LAYOUTS = ['bitvectors', 'corners'] as const;

/** Checked build options. */
export interface Settings extends WatchOptions {
  /** A `jumbled_options`, word by word. */
  words: number[];
  hasSegments: boolean;
  keepsText: boolean;
  circular: boolean;
  threads?: number;
  /** Another build comes next, so workers stay for it however much memory they hold. */
  isFollowed?: boolean;
  /** Where a series of builds computes its tables, so that only the first touches fresh memory. */
  workspace?: Instance;
}

function toleranceWords(tolerance: unknown): number[] {
  if (tolerance === 0) return [0, 0];
  if (typeof tolerance !== 'number' || !(tolerance > 0 && tolerance <= 1))
    throw badArgument('tolerance', 'a number from 0 to 1', tolerance);

  return [...new Uint32Array(Float64Array.of(tolerance).buffer)];
}

export function readWatchers(options: WatchOptions | undefined): WatchOptions {
  const { signal, onProgress, onSlow } = checkOptions(options);
  if (signal !== undefined && !(isObject(signal) && typeof signal.aborted === 'boolean'))
    throw badArgument('signal', 'an AbortSignal', signal);

  for (const [name, callback] of Object.entries({ onProgress, onSlow })) {
    if (callback !== undefined && typeof callback !== 'function')
      throw badArgument(name, 'a function', callback);
  }
  return { signal, onProgress, onSlow };
}

export function readSettings(options: BuildOptions | undefined): Settings {
  const given = checkOptions(options);
  const { engine = 'auto', listing = 'scan', layout = 'bitvectors', tolerance = 0 } = given;
  const { threads, circular = false } = given;
  if (threads !== undefined) checkWhole('threads', threads, 1);
  const padding = 0;
  const words = [
    ENGINES.indexOf(checkChoice('engine', engine, ENGINES)),
    LISTINGS.indexOf(checkChoice('listing', listing, LISTINGS)),
    LAYOUTS.indexOf(checkChoice('layout', layout, LAYOUTS)),
    padding,
    ...toleranceWords(tolerance),
    Number(checkChoice('circular', circular, [true, false])),
    padding,
  ];
  return {
    words,
    hasSegments: listing === 'segments',
    keepsText: listing !== 'none',
    circular,
    threads,
    ...readWatchers(options),
  };
}
