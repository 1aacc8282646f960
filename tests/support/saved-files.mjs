import { gzipSync } from 'node:zlib';

const PAGE = 4096;

/** A gzip trailer begins with the same CRC-32. */
const checksumOf = (bytes) => gzipSync(bytes, { level: 0 }).subarray(-8, -4);

/** A changed file of format 1, with its size and checksum made right again. */
export function repairedFormat1(bytes) {
  const file = Buffer.from(bytes);
  file.writeBigUInt64LE(BigInt(file.length), 16);
  file.set(checksumOf(file.subarray(0, -4)), file.length - 4);
  return file;
}

/** A changed file with its pages' checksums made right again. */
export function repaired(bytes) {
  const file = Buffer.from(bytes);
  for (let at = 0; at < file.length; at += PAGE) {
    const page = file.subarray(at, at + PAGE);
    page.writeUInt32LE(at / PAGE + (at + PAGE >= file.length ? 2 ** 31 : 0), page.length - 4);
    page.set(checksumOf(page), page.length - 4);
  }
  return file;
}

export function withWord(bytes, offset, value, repair = repaired) {
  const file = Buffer.from(bytes);
  file.writeUInt32LE(value, offset);
  return repair(file);
}

/** Bytes as a file for `open`, which counts what is read of it. */
export function seekableOf(bytes) {
  const file = {
    size: bytes.length,
    bytesRead: 0,
    closings: 0,
    read(position, count) {
      file.bytesRead += count;
      return bytes.subarray(position, position + count);
    },
    close: () => file.closings++,
  };
  return file;
}
