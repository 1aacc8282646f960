// FILE as a stream that can be looked into before it is read.
import * as fs from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import {
  type FileKind,
  JumbledError,
  kindOf,
  type ReadOptions,
  type SeekableFile,
  type WatchOptions,
} from '../index.js';
import { fileAt, hasPages } from '../reading/bytes/seekable.js';
import { systemCause, UserError, withFlags } from './messages.js';
import { Progress } from './progress.js';

/** More than `kindOf` looks at, even of a gzipped file that hardly shrinks. */
const HEAD_BYTES = 2 ** 19;
const READ_BYTES = 2 ** 20;

export const sequenceFileOf = (path: string): string | undefined =>
  path.endsWith('.R') ? `${path.slice(0, -1)}C` : undefined;

/** Each chunk takes the place of the one before, which is far quicker than fresh memory. */
async function* chunksIn(file: FileHandle): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(READ_BYTES);
  try {
    for (;;) {
      const { bytesRead } = await file.read(buffer, 0, READ_BYTES, null);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

export class InputFile {
  readonly path: string;
  readonly progress = new Progress();
  #size = 0;
  #stream: AsyncIterator<Uint8Array> | undefined;
  /** What has been read of the file's start. */
  #head: Uint8Array[] = [];
  #bytesRead = 0;

  constructor(path: string) {
    this.path = path;
  }

  get name(): string {
    return this.path === '-' ? 'standard input' : this.path;
  }

  /** From the start. It may be called again for as long as no more than the head has been read. */
  async *bytes(limit = Number.POSITIVE_INFINITY): AsyncGenerator<Uint8Array> {
    this.#stream ??= await this.#open();
    yield* [...this.#head];
    while (this.#bytesRead < limit) {
      const { done, value } = await this.#stream.next();
      if (done) return;
      if (this.#bytesRead < HEAD_BYTES) this.#head.push(new Uint8Array(value));
      this.#bytesRead += value.length;
      this.progress.reading(this.#bytesRead, this.#size);
      yield value;
    }
  }

  /** The file, if it is a saved index that can be read by seeking. A pipe must not even be opened twice. */
  saved(): SeekableFile | undefined {
    if (this.path === '-' || !fs.statSync(this.path).isFile()) return undefined;
    const file = fileAt(fs, this.path);
    if (hasPages(file)) return file;
    file.close?.();
    return undefined;
  }

  async kind(options: ReadOptions): Promise<FileKind> {
    if (sequenceFileOf(this.path)) return 'symbols';
    const { ones, alphabet, column, header, unknown } = options;
    // The head is read first, so that a missing file is reported as that.
    for await (const _ of this.bytes(HEAD_BYTES));
    return kindOf(this.bytes(HEAD_BYTES), { ones, alphabet, column, header, unknown });
  }

  /** Runs a job on the file with a progress bar, and names the file in any failure. */
  async run<Result>(job: (watch: WatchOptions) => Promise<Result>): Promise<Result> {
    try {
      return await job({ onProgress: (fraction) => this.progress.building(fraction) });
    } catch (error) {
      await this.#stream?.return?.();
      if (error instanceof JumbledError) throw new UserError(`${this.name}: ${withFlags(error.message)}`);
      throw (error as NodeJS.ErrnoException).syscall
        ? new UserError(`${this.name}: ${systemCause(error)}`)
        : error;
    } finally {
      this.progress.clear();
    }
  }

  async #open(): Promise<AsyncIterator<Uint8Array>> {
    if (this.path === '-') return process.stdin[Symbol.asyncIterator]();
    const file = await open(this.path);
    const stats = await file.stat();
    if (stats.isDirectory()) {
      await file.close();
      throw new UserError(`${this.path} is a folder; name a file in it`);
    }
    this.#size = stats.size;
    return chunksIn(file);
  }
}
