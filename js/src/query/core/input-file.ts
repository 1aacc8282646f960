import type { Grammar, RePairFiles, SeekableFile, Source, WatchOptions } from '../../index.js';
import { fileAt, hasPages } from '../../reading/bytes/seekable.js';

/** A file, as the command or the page provides it. */
export interface InputFile {
  /** As it was given, with '-' for standard input. */
  readonly path: string;
  /** For messages. */
  readonly name: string;
  /** Whether it is known to be a saved index or a grammar, and so needs no look. */
  readonly isIndexOrGrammar: boolean;
  /** From the start. Any number of looks may come before the one reading. */
  bytes(isLook?: boolean): Source;
  /** What to read in place of the bytes, such as both of RePair's files. */
  grammar(): Promise<Grammar | RePairFiles | undefined>;
  /** The file, if a saved index can be read from it by seeking. */
  seekable(): SeekableFile | Blob | undefined;
  /** Runs a job on the file, with whatever shows its progress and its failure. */
  run<Result>(job: (watch: WatchOptions) => Promise<Result>): Promise<Result>;
}

/** The file at a path, if it is a saved index that can be read by seeking. */
export function savedIndexAt(fs: Parameters<typeof fileAt>[0], path: string): SeekableFile | undefined {
  const file = fileAt(fs, path);
  if (hasPages(file)) return file;
  file.close?.();
  return undefined;
}
