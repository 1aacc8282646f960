// The platforms' own decoders differ on what follows the first member, so this drives zlib's (as pako) itself.
import {
  Z_BUF_ERROR,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  ZStream,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
} from 'pako';
import { JumbledError } from '../../base/errors.js';
import { CHUNK_BYTES, type Chunks } from './source.js';

/** zlib's code for a 32 KB window inside a gzip wrapper. */
const GZIP_ONLY = 15 + 16;

/** A member with no text takes 20 bytes or so, and a writer has no reason for more than a few in a row. */
const MOST_BYTES_WITHOUT_OUTPUT = 2 ** 26;

/** bgzip marks each member with an extra field, and ends the file with an empty one. */
const isBgzip = (head: Uint8Array): boolean => (head[3] & 4) !== 0 && head[12] === 0x42 && head[13] === 0x43;

function damaged(offset: number, cause: string): JumbledError {
  return new JumbledError('BAD_INPUT', `gzip, byte ${offset}: ${cause}`);
}

export async function* gunzip(chunks: Chunks, head: Uint8Array): Chunks {
  const stream = new ZStream();
  zlibInflateInit2(stream, GZIP_ONLY);
  stream.output = new Uint8Array(CHUNK_BYTES);
  let isBetweenMembers = false;
  let offset = 0;
  let lastOutputOffset = 0;
  for await (const chunk of chunks) {
    stream.input = chunk;
    stream.next_in = 0;
    do {
      if (isBetweenMembers) {
        // Tape and some archivers pad with zeros, which gzip ignores as well.
        while (chunk[stream.next_in] === 0) stream.next_in++;
        if (stream.next_in === chunk.length) break;
        zlibInflateReset(stream);
      }
      stream.avail_in = chunk.length - stream.next_in;
      stream.next_out = 0;
      stream.avail_out = CHUNK_BYTES;
      const status = zlibInflate(stream, Z_NO_FLUSH);
      if (status !== Z_OK && status !== Z_STREAM_END && status !== Z_BUF_ERROR) {
        throw damaged(offset + stream.next_in, `the compressed data is corrupt (${stream.msg})`);
      }
      isBetweenMembers = status === Z_STREAM_END;
      if (stream.next_out === 0) continue;
      lastOutputOffset = offset;
      yield stream.output.subarray(0, stream.next_out);
    } while (stream.avail_in > 0 || stream.avail_out === 0);
    offset += chunk.length;
    if (offset - lastOutputOffset > MOST_BYTES_WITHOUT_OUTPUT) {
      throw new JumbledError(
        'TOO_LARGE',
        `gzip, byte ${offset}: over ${MOST_BYTES_WITHOUT_OUTPUT} bytes in a row hold no text`,
      );
    }
  }
  if (!isBetweenMembers) throw damaged(offset, 'the file is cut off');
  if (isBgzip(head) && stream.total_out > 0) {
    throw damaged(offset, 'the file is cut off: it lacks the empty block with which bgzip ends a file');
  }
}
