// Files as people have them, and the reading of them.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after } from 'node:test';
import { gzipSync } from 'node:zlib';
import { JumbledCollection } from 'jumbled-index';

/** Removed when the test file ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'jumbled-'));
  after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const read = (file, options) =>
  JumbledCollection.read(typeof file === 'string' ? Buffer.from(file) : file, options);

/** Reuses one buffer, as some streams do. */
export async function* inChunks(file, size) {
  const bytes = Buffer.from(file);
  const buffer = Buffer.alloc(size);
  for (let at = 0; at < bytes.length; at += size) yield buffer.subarray(0, bytes.copy(buffer, 0, at));
}

/** 'name=01?0' for each record. */
export async function symbolsOf(file, options) {
  const collection = await read(file, options);
  const records = collection.records.map(
    ({ name, length }, at) => `${name}=${collection.extract(at, 0, length)}`,
  );
  collection.dispose();
  return records.join(' ');
}

export const wrap = (text, width) =>
  text.replace(new RegExp(`.{1,${width}}`, 'g'), (line) => (line.length === width ? `${line}\n` : line));

/** Name -> the same text in another encoding or with other line ends. */
export const RESAVED = {
  'as it is': (text) => Buffer.from(text),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'no last line end': (text) => Buffer.from(text.trimEnd()),
  'blank lines and trailing blanks': (text) => Buffer.from(`\n \n${text.replaceAll('\n', ' \t\u00a0\n\n')}`),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE with a mark': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE with a mark': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  gzip: (text) => gzipSync(text),
  'gzipped UTF-16': (text) => gzipSync(Buffer.from(`\ufeff${text}`, 'utf16le')),
};

/** The members of a BGZF file, as the SAM specification lays them out. The last is empty. */
export function bgzipMembers(file, size) {
  const bytes = Buffer.from(file);
  return Array.from({ length: Math.ceil(bytes.length / size) + 1 }, (_, at) => {
    const plain = gzipSync(bytes.subarray(at * size, (at + 1) * size));
    const member = Buffer.concat([
      plain.subarray(0, 10),
      Buffer.from('0600424302000000', 'hex'),
      plain.subarray(10),
    ]);
    member[3] |= 4;
    member.writeUInt16LE(member.length - 1, 16);
    return member;
  });
}
