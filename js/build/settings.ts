import { badArgument, checkChoice, checkOptions, isObject } from '../checks.js';
import type { BuildOptions } from '../types.js';

/** By `jumbled_engine`. */
export const ENGINES = ['auto', 'grammar', 'prune', 'runs', 'quadratic'] as const;

/** By `jumbled_listing`. */
const LISTINGS = ['scan', 'segments', 'none'] as const;

/** Checked build options. */
export interface Settings {
  /** A `jumbled_options`, word by word. */
  words: number[];
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}

export function readSettings(options: BuildOptions | undefined): Settings {
  const { engine = 'auto', listing = 'scan', signal, onProgress } = checkOptions(options);
  if (signal !== undefined && !(isObject(signal) && typeof signal.aborted === 'boolean')) {
    throw badArgument('signal', 'an AbortSignal', signal);
  }
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    throw badArgument('onProgress', 'a function', onProgress);
  }
  const words = [
    ENGINES.indexOf(checkChoice('engine', engine, ENGINES)),
    LISTINGS.indexOf(checkChoice('listing', listing, LISTINGS)),
  ];
  return { words, signal, onProgress };
}
