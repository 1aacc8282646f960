// UCSC's 2bit as FASTA: four bases to a byte, with lists of the blocks that are N or in lower case.

import { show } from '../../../base/checks.js';
import { textEncoder } from '../../../base/codec.js';
import { badInput, type JumbledError } from '../../../base/errors.js';
import { concatenate } from '../../bytes/chunks.js';
import { decode } from '../../bytes/encoding.js';
import { CHUNK_BYTES, type Chunks } from '../../bytes/source.js';

const SIGNATURE = 0x1a412743;
const N = 0x4e;
const LOWER_CASE = 0x20;

export const isTwoBit = (head: Uint8Array): boolean =>
  head.length >= 16 &&
  [true, false].some(
    (isLittle) => new DataView(head.buffer, head.byteOffset).getUint32(0, isLittle) === SIGNATURE,
  );

/** Takes bytes from a stream in any amounts. */
class Cursor {
  position = 0;
  isLittle = true;
  #chunks: Chunks;
  #rest: Uint8Array = new Uint8Array(0);

  constructor(chunks: Chunks) {
    this.#chunks = chunks;
  }

  error(cause: string): JumbledError {
    return badInput(`2bit, byte ${this.position}: ${cause}`);
  }

  /** At least one byte and at most `count`, valid until the next call. */
  async some(count: number): Promise<Uint8Array> {
    while (this.#rest.length === 0) {
      const { done, value } = await this.#chunks.next();
      if (done) throw this.error('the file is cut off');
      this.#rest = value;
    }
    const part = this.#rest.subarray(0, count);
    this.#rest = this.#rest.subarray(part.length);
    this.position += part.length;
    return part;
  }

  async bytes(count: number): Promise<Uint8Array> {
    const parts: Uint8Array[] = [];
    for (const end = this.position + count; this.position < end; )
      parts.push((await this.some(end - this.position)).slice());
    return concatenate(parts);
  }

  async words(count: number): Promise<Uint32Array> {
    const view = new DataView((await this.bytes(4 * count)).buffer);
    return new Uint32Array(count).map((_, at) => view.getUint32(4 * at, this.isLittle));
  }
}

type Block = [start: number, end: number];

/** The last block comes first. */
async function readBlocks(cursor: Cursor, length: number): Promise<Block[]> {
  const [count] = await cursor.words(1);
  if (count > length) throw cursor.error('a record has more blocks than bases');
  const [starts, sizes] = [await cursor.words(count), await cursor.words(count)];
  const blocks = Array.from(starts, (start, at): Block => [start, start + sizes[at]]);
  if (blocks.some(([, end]) => end > length)) throw cursor.error("a block runs past its record's end");
  return blocks.sort((a, b) => b[0] - a[0]);
}

/** Gives the parts of blocks that lie in [from, to), counted from `from`, and drops the blocks that end there. */
function* takeBlocks(blocks: Block[], from: number, to: number): Generator<Block> {
  for (let block = blocks.at(-1); block && block[0] < to; block = blocks.at(-1)) {
    if (block[1] > from) yield [Math.max(block[0], from) - from, Math.min(block[1], to) - from];
    if (block[1] > to) return;
    blocks.pop();
  }
}

async function* lettersOf(cursor: Cursor, quartets: Uint32Array): Chunks {
  const [length] = await cursor.words(1);
  const [unknown, masked] = [await readBlocks(cursor, length), await readBlocks(cursor, length)];
  await cursor.words(1);
  for (let from = 0; from < length; ) {
    const packed = await cursor.some(Math.ceil(Math.min(CHUNK_BYTES, length - from) / 4));
    const words = new Uint32Array(packed.length);
    for (let at = 0; at < packed.length; at++) words[at] = quartets[packed[at]];
    const letters = new Uint8Array(words.buffer, 0, Math.min(4 * packed.length, length - from));
    const to = from + letters.length;
    for (const [start, end] of takeBlocks(unknown, from, to)) letters.fill(N, start, end);
    for (const [start, end] of takeBlocks(masked, from, to))
      for (let at = start; at < end; at++) letters[at] |= LOWER_CASE;
    yield letters;
    from = to;
  }
}

export async function* fromTwoBit(chunks: Chunks): Chunks {
  const cursor = new Cursor(chunks);
  cursor.isLittle = (await cursor.words(1))[0] === SIGNATURE;
  const [version, count] = await cursor.words(3);
  if (version > 1) throw cursor.error(`version ${version} is not read; convert it to FASTA first`);
  const records: { name: string; offset: number }[] = [];
  while (records.length < count) {
    const name = decode(await cursor.bytes((await cursor.bytes(1))[0]));
    if (/[\r\n]/.test(name)) throw cursor.error(`the name ${show(name)} holds a line break`);
    // Version 1 has offsets of 64 bits.
    const halves = await cursor.words(1 + version);
    if (!cursor.isLittle) halves.reverse();
    records.push({ name, offset: halves[0] + 2 ** 32 * (halves[1] ?? 0) });
  }
  const letters = Uint8Array.from({ length: 4 * 256 }, (_, at) =>
    'TCAG'.charCodeAt(((at >> 2) >> (6 - 2 * (at & 3))) & 3),
  );
  const quartets = new Uint32Array(letters.buffer);
  const encoder = textEncoder();
  for (const { name, offset } of records.sort((a, b) => a.offset - b.offset)) {
    if (offset < cursor.position) throw cursor.error(`record ${show(name)} overlaps what comes before it`);
    while (cursor.position < offset) await cursor.some(offset - cursor.position);
    yield encoder.encode(`>${name}\n`);
    yield* lettersOf(cursor, quartets);
    yield encoder.encode('\n');
  }
}
