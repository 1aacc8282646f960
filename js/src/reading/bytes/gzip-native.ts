// Node's zlib is several times faster than pako, and works on other threads. It takes a small file whole, and the members
// of a large one for as long as they are of the usual kinds. It leaves the rest, with what lies between them, to gzip.ts.
import { allocate, copyOf } from '../../base/checks.js';
import { nodeModule } from '../../base/platform.js';
import { concatenate } from './chunks.js';
import { checkSilence, damaged } from './gzip-errors.js';
import { CHUNK_BYTES, type Chunks } from './source.js';

type Zlib = typeof import('node:zlib');

/** Below this much input, a member does not repay a decoder of its own. */
const WORTH_BYTES = 2 ** 18;
/** One call unpacks bgzip's blocks up to about this much text. */
const RUN_TEXT_BYTES = 2 ** 21;
/** A small file with more text than this is unpacked a chunk at a time. */
const SMALL_TEXT_BYTES = 2 ** 23;
const RUNS_AHEAD = 3;
const HEADER_BYTES = 10;
const BGZIP_HEADER = [0x1f, 0x8b, 8, 4];
const BGZIP_FIELD = [6, 0, 0x42, 0x43, 2, 0];
const NAME_FLAG = 8;

const wordAt = (bytes: Uint8Array, at: number): number =>
  new DataView(bytes.buffer, bytes.byteOffset).getUint32(at, true);

/** A stream, with the bytes that have come from it and are not yet used. They stay where they are until `hold`. */
class Input {
  held: Uint8Array = new Uint8Array(0);
  offset = 0;
  #chunks: Chunks;
  #buffer = new Uint8Array(0);

  constructor(chunks: Chunks) {
    this.#chunks = chunks;
  }

  /** Returns whether there are that many. */
  async hold(count: number): Promise<boolean> {
    while (this.held.length < count) {
      const { done, value } = await this.#chunks.next();
      if (done) return false;
      const size = this.held.length + value.length;
      if (size > this.#buffer.length) this.#buffer = allocate(Uint8Array, 2 * size);
      if (this.held.buffer !== this.#buffer.buffer || this.held.byteOffset) this.#buffer.set(this.held);
      this.#buffer.set(value, this.held.length);
      this.held = this.#buffer.subarray(0, size);
    }
    return true;
  }

  take(count: number): Uint8Array {
    const taken = this.held.subarray(0, count);
    this.held = this.held.subarray(count);
    this.offset += taken.length;
    return taken;
  }

  async *rest(): Chunks {
    yield this.held;
    yield* this.#chunks;
  }
}

/** The whole blocks of bgzip that hold text, at the start of `bytes`. */
function runOf(bytes: Uint8Array): { size: number; textSize: number } {
  let [size, textSize] = [0, 0];
  const isAt = (wanted: number[], from: number): boolean =>
    wanted.every((byte, at) => bytes[from + at] === byte);
  while (textSize < RUN_TEXT_BYTES && isAt(BGZIP_HEADER, size) && isAt(BGZIP_FIELD, size + HEADER_BYTES)) {
    const end = size + bytes[size + 16] + 256 * bytes[size + 17] + 1;
    const own = end <= bytes.length && end > size + 26 ? wordAt(bytes, end - 4) : 0;
    if (own === 0 || own > 2 ** 16) break;
    [size, textSize] = [end, textSize + own];
  }
  return { size, textSize };
}

/** A run that fails goes back to the input, where pako finds the place and the cause. */
async function* bgzipBlocks(zlib: Zlib, input: Input): Chunks {
  const runs: { bytes: Uint8Array; text: Promise<Uint8Array | undefined> }[] = [];
  for (;;) {
    while (runs.length < RUNS_AHEAD) {
      await input.hold(2 * WORTH_BYTES);
      const { size, textSize } = runOf(input.held);
      if (size === 0) break;
      const bytes = copyOf(input.take(size));
      const options = { chunkSize: textSize + 64, maxOutputLength: textSize };
      const text = new Promise<Uint8Array | undefined>((resolve) =>
        zlib.gunzip(bytes, options, (error, result) =>
          resolve(!error && result.length === textSize ? result : undefined),
        ),
      );
      runs.push({ bytes, text });
    }
    const text = await runs[0]?.text;
    if (!text) break;
    runs.shift();
    yield text;
  }
  const unused = concatenate(runs.map(({ bytes }) => bytes));
  input.held = concatenate([unused, input.held]);
  input.offset -= unused.length;
}

/** The size of a header with at most a name, as gzip and pigz write it, and otherwise 0. */
function plainHeaderSize(bytes: Uint8Array): number {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b || bytes[2] !== 8) return 0;
  return bytes[3] === 0 ? HEADER_BYTES : bytes[3] === NAME_FLAG ? bytes.indexOf(0, HEADER_BYTES) + 1 : 0;
}

/** Raw inflating stops at the member's end, where Node's gunzip would go on, or drop what follows in silence. */
async function* plainMember(zlib: Zlib, input: Input): Chunks {
  const start = input.offset;
  const options = { chunkSize: 4 * CHUNK_BYTES, readableHighWaterMark: 8 * CHUNK_BYTES };
  const inflater = zlib.createInflateRaw(options);
  let [lastOutput, checksum, size] = [start, 0, 0];
  let isCut = false;
  const feed = async (): Promise<void> => {
    while (!inflater.destroyed) {
      isCut = !(await input.hold(1));
      if (isCut) break;
      const { held } = input;
      await new Promise((resolve) => inflater.write(held, resolve));
      if (input.take(start + inflater.bytesWritten - input.offset).length < held.length) return;
      checkSilence(input.offset, lastOutput);
    }
    inflater.end();
  };
  const feeding = feed().catch((error) => void inflater.destroy(error));
  try {
    for await (const text of inflater) {
      [lastOutput, checksum, size] = [input.offset, zlib.crc32(text, checksum), size + text.length];
      yield text;
    }
  } catch (error) {
    if (!(error as NodeJS.ErrnoException)?.code?.startsWith?.('Z_')) throw error;
    const cause = isCut
      ? 'the file is cut off'
      : `the compressed data is corrupt (${(error as Error).message})`;
    throw damaged(start + inflater.bytesWritten, cause);
  }
  await feeding;
  if (!(await input.hold(8))) throw damaged(input.offset + input.held.length, 'the file is cut off');
  const trailer = input.take(8);
  if (wordAt(trailer, 0) !== checksum || wordAt(trailer, 4) !== size % 2 ** 32)
    throw damaged(input.offset, 'the compressed data is corrupt (incorrect data check)');
}

async function* inChunks(texts: Chunks | Uint8Array[]): Chunks {
  for await (const { buffer, byteOffset, length } of texts)
    for (let at = 0; at < length; at += CHUNK_BYTES)
      yield new Uint8Array(buffer, byteOffset + at, Math.min(CHUNK_BYTES, length - at));
}

/** The text of a small file that is one plain member and nothing else. Anything wrong with it is for pako to name. */
function wholeText(zlib: Zlib, bytes: Uint8Array): Uint8Array | undefined {
  const headerSize = plainHeaderSize(bytes);
  try {
    const options = { info: true, maxOutputLength: SMALL_TEXT_BYTES, chunkSize: CHUNK_BYTES };
    const { buffer, engine } = zlib.inflateRawSync(bytes.subarray(headerSize), options) as unknown as {
      buffer: Uint8Array;
      engine: { bytesWritten: number };
    };
    const trailer = bytes.subarray(headerSize + engine.bytesWritten);
    const isWhole =
      trailer.length === 8 &&
      wordAt(trailer, 0) === zlib.crc32(buffer) &&
      wordAt(trailer, 4) === buffer.length;
    return isWhole ? buffer : undefined;
  } catch {
    return undefined;
  }
}

/** Returns the rest of the file, from the start of a member on. */
export async function* gunzipNatively(
  chunks: Chunks,
): AsyncGenerator<Uint8Array, { chunks: Chunks; offset: number; isInBgzipFile: boolean }> {
  const input = new Input(chunks);
  const zlib = nodeModule('node:zlib');
  let isInBgzipFile = false;
  while (typeof zlib?.crc32 === 'function' && (await input.hold(WORTH_BYTES))) {
    const start = input.offset;
    const headerSize = plainHeaderSize(input.held);
    input.take(headerSize);
    yield* inChunks((headerSize ? plainMember : bgzipBlocks)(zlib, input));
    isInBgzipFile = !headerSize && input.offset > start;
    if (isInBgzipFile || input.offset - start < WORTH_BYTES) break;
  }
  const isSmall = input.offset === 0 && input.held.length < WORTH_BYTES && plainHeaderSize(input.held) > 0;
  const text = isSmall && typeof zlib?.crc32 === 'function' && wholeText(zlib, input.held);
  if (text) {
    input.take(input.held.length);
    yield* inChunks([text]);
  }
  return { chunks: input.rest(), offset: input.offset, isInBgzipFile };
}
