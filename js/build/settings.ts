import { badArgument, checkChoice, checkOptions, isObject } from '../checks.js';
import type { BuildOptions } from '../types.js';

/** By `jumbled_engine`. */
export const ENGINES = ['auto', 'grammar', 'prune', 'runs', 'quadratic'] as const;

/** Checked build options. */
export interface Settings {
  /** A `jumbled_options`, word by word. */
  words: number[];
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}

export function readSettings(options: BuildOptions | undefined): Settings {
  const { engine = 'auto', signal, onProgress } = checkOptions(options);
  if (signal !== undefined && !(isObject(signal) && typeof signal.aborted === 'boolean')) {
    throw badArgument('signal', 'an AbortSignal', signal);
  }
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    throw badArgument('onProgress', 'a function', onProgress);
  }
  return { words: [ENGINES.indexOf(checkChoice('engine', engine, ENGINES))], signal, onProgress };
}
