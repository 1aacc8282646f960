import { gzipSync } from 'node:zlib';

/** A changed file with its size and checksum made right again. A gzip trailer begins with the same CRC-32. */
export function repaired(bytes) {
  const file = Buffer.from(bytes);
  file.writeBigUInt64LE(BigInt(file.length), 16);
  file.set(gzipSync(file.subarray(0, -4), { level: 0 }).subarray(-8, -4), file.length - 4);
  return file;
}

export function withWord(bytes, offset, value) {
  const file = Buffer.from(bytes);
  file.writeUInt32LE(value, offset);
  return repaired(file);
}
