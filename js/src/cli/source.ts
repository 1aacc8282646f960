// FILE as a stream that can be looked into before it is read.

import { closeSync, existsSync, fstatSync, openSync, read, readSync, statSync } from 'node:fs';
import { JumbledError, type RePairFiles, type SeekableFile, type WatchOptions } from '../index.js';
import { type InputFile, savedIndexAt } from '../query/core/input-file.js';
import { inCommandTerms, systemCause, UserError } from './messages.js';
import { delayOptimiser } from './optimiser.js';
import { Progress } from './progress.js';

/** Kept of a file that is being read, so that a refusal can say what the file rather is. */
const HEAD_BYTES = 2 ** 19;
const READ_BYTES = 2 ** 20;
/** Even if it is gzipped, such a file is read in about as long as Node takes to start. */
const SMALL_FILE_BYTES = 2 ** 19;

export const sequenceFileOf = (path: string): string | undefined =>
  path.endsWith('.R') ? `${path.slice(0, -1)}C` : undefined;

/**
 * Two buffers take turns, which is far quicker than fresh memory: one is filled while the other is read. `size` is
 * that of a regular file. One that fits in a buffer is read at once, which spares starting Node's threads.
 */
async function* chunksIn(file: number, size: number | undefined): AsyncGenerator<Uint8Array> {
  const buffers = [new Uint8Array(READ_BYTES), new Uint8Array(READ_BYTES)];
  const fill = (turn: number): Promise<Uint8Array> => {
    const buffer = buffers[turn % 2];
    const filling = new Promise<number>((resolve, reject) =>
      size !== undefined && size < READ_BYTES
        ? resolve(readSync(file, buffer))
        : read(file, buffer, 0, READ_BYTES, null, (error, count) => (error ? reject(error) : resolve(count))),
    ).then((count) => buffer.subarray(0, count));
    // Its failure is heard when its chunk is wanted.
    filling.catch(() => {});
    return filling;
  };
  let next: Promise<Uint8Array> | undefined;
  try {
    for (let turn = 0; ; turn++) {
      const chunk = await (next ?? fill(turn));
      if (chunk.length === 0) return;
      // A read from a pipe could wait for ever, and keep the command from ending.
      if (size !== undefined) next = fill(turn + 1);
      yield chunk;
    }
  } finally {
    await next?.catch(() => {});
    closeSync(file);
  }
}

export class FileAtPath implements InputFile {
  readonly path: string;
  readonly #progress = new Progress();
  #size = 0;
  #stream: Promise<AsyncIterator<Uint8Array>> | undefined;
  /** The chunks of the file's start, each as soon as it is asked for. Undefined stands for its end. */
  #head: Promise<Uint8Array | undefined>[] = [];
  #isPastHead = false;
  #bytesRead = 0;

  constructor(path: string) {
    this.path = path;
  }

  get name(): string {
    return this.path === '-' ? 'standard input' : this.path;
  }

  /** From the start. It may be called again after any look, but after a whole reading it gives only the head. */
  async *bytes(isLook = false): AsyncGenerator<Uint8Array> {
    const isAgain = this.#isPastHead;
    for (let at = 0; at < this.#head.length || !isAgain; at++) {
      if (at === this.#head.length && (isLook || this.#bytesRead < HEAD_BYTES))
        this.#head.push(this.#next().then((chunk) => chunk && new Uint8Array(chunk)));
      if (at === this.#head.length) this.#isPastHead = true;
      const chunk = await (this.#head[at] ?? this.#next());
      if (!chunk) return;
      yield chunk;
    }
  }

  /** The file, if it is a saved index that can be read by seeking. A pipe must not even be opened twice. */
  seekable(): SeekableFile | undefined {
    const isFile = this.path !== '-' && existsSync(this.path) && statSync(this.path).isFile();
    return isFile ? savedIndexAt({ closeSync, fstatSync, openSync, readSync }, this.path) : undefined;
  }

  get isIndexOrGrammar(): boolean {
    const saved = this.seekable();
    saved?.close?.();
    return saved !== undefined || sequenceFileOf(this.path) !== undefined;
  }

  async grammar(): Promise<RePairFiles | undefined> {
    const sequencePath = sequenceFileOf(this.path);
    if (!sequencePath) return undefined;
    const { readFile } = await import('node:fs/promises');
    const rules = await readFile(this.path);
    const sequence = await readFile(sequencePath).catch((error) => {
      throw new UserError(`${this.path} needs ${sequencePath} beside it: ${systemCause(error)}`);
    });
    return { rules, sequence };
  }

  /** Runs a job on the file with a progress bar, and names the file in any failure. */
  async run<Result>(job: (watch: WatchOptions) => Promise<Result>): Promise<Result> {
    try {
      // The file is opened first, so that a missing one is reported as that.
      if (!this.isIndexOrGrammar) await this.bytes(true).next();
      return await job({
        onProgress: (fraction) => this.#progress.building(fraction),
        onSlow: (minutesLeft) => this.#progress.suggestTolerance(minutesLeft),
      });
    } catch (error) {
      await this.#stream?.then(
        (stream) => stream.return?.(),
        () => {},
      );
      if (error instanceof JumbledError) throw new UserError(`${this.name}: ${inCommandTerms(error)}`);
      throw (error as NodeJS.ErrnoException).syscall
        ? new UserError(`${this.name}: ${systemCause(error)}`)
        : error;
    } finally {
      this.#progress.clear();
    }
  }

  async #next(): Promise<Uint8Array | undefined> {
    this.#stream ??= this.#open();
    const { value } = await (await this.#stream).next();
    this.#bytesRead += value?.length ?? 0;
    this.#progress.reading(this.#bytesRead, this.#size);
    return value;
  }

  async #open(): Promise<AsyncIterator<Uint8Array>> {
    if (this.path === '-') return process.stdin[Symbol.asyncIterator]();
    const file = openSync(this.path, 'r');
    const stats = fstatSync(file);
    if (stats.isDirectory()) {
      closeSync(file);
      throw new UserError(`${this.path} is a folder; name a file in it`);
    }
    this.#size = stats.size;
    if (stats.isFile() && stats.size < SMALL_FILE_BYTES) await delayOptimiser();
    return chunksIn(file, stats.isFile() ? stats.size : undefined);
  }
}
