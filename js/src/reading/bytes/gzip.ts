// The platforms' own decoders differ on what follows the first member, so this drives zlib's (as pako) itself.
import {
  GZheader,
  Z_BUF_ERROR,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  ZStream,
  zlibInflate,
  zlibInflateGetHeader,
  zlibInflateInit2,
  zlibInflateReset,
} from 'pako';
import { checkSilence, damaged } from './gzip-errors.js';
import { gunzipNatively } from './gzip-native.js';
import { CHUNK_BYTES, type Chunks } from './source.js';

/** zlib's code for a 32 KB window inside a gzip wrapper. */
const GZIP_ONLY = 15 + 16;

/** bgzip marks each member with an extra field, and ends the file with an empty one. */
const isBgzip = ({ extra }: GZheader): boolean => extra?.[0] === 0x42 && extra[1] === 0x43;

/** Tape and some archivers pad with zeros, and editors and shells add a line break. */
const isPadding = (byte: number): boolean => byte === 0 || byte === 0x0a || byte === 0x0d || byte === 0x20;

const LACKS_END = 'the file is cut off: it lacks the empty block with which bgzip ends a file';

export async function* gunzip(file: Chunks): Chunks {
  const { chunks, ...done } = yield* gunzipNatively(file);
  const stream = new ZStream();
  zlibInflateInit2(stream, GZIP_ONLY);
  stream.output = new Uint8Array(CHUNK_BYTES);
  let header = new GZheader();
  let isBetweenMembers = true;
  let { offset, isInBgzipFile } = done;
  let lastOutputOffset = offset;
  for await (const chunk of chunks) {
    stream.input = chunk;
    stream.next_in = 0;
    do {
      if (isBetweenMembers) {
        while (isPadding(chunk[stream.next_in])) stream.next_in++;
        if (stream.next_in === chunk.length) break;
        if (chunk[stream.next_in] !== 0x1f)
          throw damaged(offset + stream.next_in, 'the file is corrupt: what follows a member is not gzip');
        zlibInflateReset(stream);
        header = new GZheader();
        zlibInflateGetHeader(stream, header);
      }
      stream.avail_in = chunk.length - stream.next_in;
      stream.next_out = 0;
      stream.avail_out = CHUNK_BYTES;
      const status = zlibInflate(stream, Z_NO_FLUSH);
      if (status !== Z_OK && status !== Z_STREAM_END && status !== Z_BUF_ERROR)
        throw damaged(offset + stream.next_in, `the compressed data is corrupt (${stream.msg})`);

      isBetweenMembers = status === Z_STREAM_END;
      if (isBetweenMembers) {
        if (isInBgzipFile && !isBgzip(header))
          throw damaged(offset + stream.next_in - stream.total_in, LACKS_END);
        isInBgzipFile = isBgzip(header) && stream.total_out > 0;
      }
      if (stream.next_out === 0) continue;
      lastOutputOffset = offset;
      yield stream.output.subarray(0, stream.next_out);
    } while (stream.avail_in > 0 || stream.avail_out === 0);
    offset += chunk.length;
    checkSilence(offset, lastOutputOffset);
  }
  if (!isBetweenMembers) throw damaged(offset, 'the file is cut off');
  if (isInBgzipFile) throw damaged(offset, LACKS_END);
}
