// A path, a Blob or the caller's own reader as a file that can be read at any place.

import { allocate, badArgument, isObject, isWhole, show, typeName } from '../../base/checks.js';
import { badInput, badRequest, JumbledError } from '../../base/errors.js';
import { nodeModule } from '../../base/platform.js';
import type { SeekableFile } from '../../base/types.js';
import { CHUNK_BYTES, type Chunks } from './source.js';

declare const FileReaderSync: (new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer }) | undefined;

/** The magic number, the format and the kind are followed by a size, which is 0 in a file with pages. */
const PAGED = /^\x89JBI\r\n.\n.{8}\0{8}/s;
const HEADER_BYTES = 24;
const PAGE_BYTES = 4096;
const CHECKSUM_BYTES = 4;

const BLOCK_BYTES = 2 ** 17;
const KEPT_BLOCKS = 2048;

/** Coarser than any file system's clock. A file that was last changed longer ago shows each change in its times. */
const SETTLED_MS = 2000;
const watchedByTime = new WeakSet<SeekableFile>();

const overwritten = (): JumbledError =>
  new JumbledError('CORRUPT_INDEX', 'the file has been overwritten since it was opened; open it again');

/** Exactly `count` bytes, or an error that says what the caller's `read` did instead. */
function readExactly(file: SeekableFile, position: number, count: number): Uint8Array {
  const bytes: unknown = file.read(position, count);
  if (isObject(bytes) && typeof bytes.then === 'function') {
    Promise.resolve(bytes).catch(() => {});
    throw badRequest(
      "the file's read returned a promise, but must return the bytes at once; give a stream to JumbledCollection.read instead",
    );
  }
  if (!ArrayBuffer.isView(bytes))
    throw badRequest(`the file's read must return a Uint8Array, not ${show(bytes)}`);
  if (bytes.byteLength > count)
    throw badRequest(`the file's read returned ${bytes.byteLength} bytes, not ${count}`);
  if (bytes.byteLength < count)
    throw badInput(`reading failed at byte ${position}: the file has become shorter`);
  return new Uint8Array(bytes.buffer, bytes.byteOffset, count);
}

/** A page of another index passes its own checksum, so after each read the file must show that it is the same. */
export function withSamenessCheck(file: SeekableFile): SeekableFile {
  const endChecksums = (): string =>
    (watchedByTime.has(file) ? [] : [Math.min(PAGE_BYTES, file.size), file.size])
      .map((end) => readExactly(file, end - CHECKSUM_BYTES, CHECKSUM_BYTES).join())
      .join();
  let atOpening: string | undefined;
  const read = (position: number, count: number): Uint8Array => {
    atOpening ??= endChecksums();
    const bytes = readExactly(file, position, count).slice();
    if (endChecksums() !== atOpening) throw overwritten();
    return bytes;
  };
  return { size: file.size, read, close: () => file.close?.() };
}

/** A call costs as much as many pages, so reads that go on in order get ever more ahead. */
export function withReadAhead(file: SeekableFile): SeekableFile {
  let held: Uint8Array = new Uint8Array(0);
  let from = 0;
  const read = (position: number, count: number): Uint8Array => {
    if (position < from || position + count > from + held.length) {
      const ahead = position === from + held.length ? Math.min(2 * held.length, CHUNK_BYTES) : 0;
      held = new Uint8Array(0);
      held = file.read(position, Math.min(Math.max(count, ahead), file.size - position));
      from = position;
    }
    return held.subarray(position - from, position - from + count);
  };
  return { size: file.size, read, close: () => file.close?.() };
}

/** A read of a Blob takes milliseconds however short it is, and each question returns to the same places. */
function withKeptBlocks(read: SeekableFile['read']): SeekableFile['read'] {
  const blocks = new Map<number, Uint8Array>();
  return (position, count) => {
    const offset = position % BLOCK_BYTES;
    if (offset + count > BLOCK_BYTES) return read(position, count);
    const block = blocks.get(position - offset) ?? read(position - offset, BLOCK_BYTES);
    blocks.delete(position - offset);
    blocks.set(position - offset, block);
    const [leastRecent] = blocks.keys();
    if (blocks.size > KEPT_BLOCKS) blocks.delete(leastRecent);
    return block.subarray(offset, offset + count);
  };
}

type FileSystem = Pick<typeof import('node:fs'), 'openSync' | 'fstatSync' | 'readSync' | 'closeSync'>;

export function fileAt(fs: FileSystem, path: string | URL): SeekableFile {
  const descriptor = fs.openSync(path, 'r');
  const stats = fs.fstatSync(descriptor);
  if (!stats.isFile()) {
    fs.closeSync(descriptor);
    throw new Error('it is not a regular file');
  }
  let buffer = new Uint8Array(0);
  let isIndex = false;
  const read = (position: number, count: number): Uint8Array => {
    if (buffer.length < count) buffer = new Uint8Array(count);
    const bytes = buffer.subarray(0, fs.readSync(descriptor, buffer, 0, count, position));
    if (isIndex && fs.fstatSync(descriptor).mtimeMs !== stats.mtimeMs) throw overwritten();
    return bytes;
  };
  const file = { size: stats.size, read, close: () => fs.closeSync(descriptor) };
  // Any other file, such as a log, may grow while it is read.
  isIndex = hasPages(file);
  if (Date.now() - stats.mtimeMs > SETTLED_MS && stats.ctimeMs - stats.mtimeMs < SETTLED_MS)
    watchedByTime.add(file);
  return file;
}

function openPath(path: string | URL): SeekableFile {
  const fs = nodeModule('node:fs');
  if (!fs)
    throw new JumbledError('UNSUPPORTED', 'a path needs Node 20.16 or later; give { size, read } instead');
  try {
    return fileAt(fs, path);
  } catch (cause) {
    throw new JumbledError('BAD_INPUT', `cannot open ${path}: ${(cause as Error).message}`, { cause });
  }
}

/** Undefined for a Blob outside a worker, which can be read only by waiting. */
export function seekable(file: unknown): SeekableFile | undefined {
  if (typeof file === 'string' || typeName(file) === 'URL') return openPath(file as string | URL);
  if (isObject(file) && isWhole(file.size) && typeof file.read === 'function')
    return file as unknown as SeekableFile;
  if (!/^(Blob|File)$/.test(typeName(file)))
    throw badArgument('file', 'a path, a Blob or { size, read }', file);
  if (typeof FileReaderSync !== 'function') return undefined;
  const [blob, reader] = [file as Blob, new FileReaderSync()];
  const read = (position: number, count: number): Uint8Array =>
    new Uint8Array(reader.readAsArrayBuffer(blob.slice(position, position + count)));
  return { size: blob.size, read: withKeptBlocks(read) };
}

export function hasPages(file: SeekableFile): boolean {
  try {
    return file.size > HEADER_BYTES && PAGED.test(String.fromCharCode(...readExactly(file, 0, HEADER_BYTES)));
  } catch (error) {
    if ((error as JumbledError)?.code === 'BAD_ARGUMENT') throw error;
    // A sequential read will meet the same failure, and report it.
    return false;
  }
}

function* clausesOf(file: SeekableFile): Generator<Uint8Array> {
  for (let at = 0; at < file.size; at += CHUNK_BYTES)
    yield readExactly(file, at, Math.min(CHUNK_BYTES, file.size - at));
}

export async function* chunksOf(file: SeekableFile): Chunks {
  yield* clausesOf(file);
}

export function bytesOf(file: SeekableFile): Uint8Array {
  const bytes = allocate(Uint8Array, file.size);
  let at = 0;
  for (const part of clausesOf(file)) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}
