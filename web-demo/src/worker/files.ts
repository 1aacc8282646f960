// Downloads. Each slice becomes a Blob at once, which the browser may keep on disk.
import type { JumbledCollection, RecordView } from 'jumbled-index';
import type { Query, Watch } from '../protocol.js';
import { type Found, slices } from './matches.js';
import { breathe, SLICE } from './pausing.js';

export async function tableFile(scope: JumbledCollection | RecordView, watch: Watch): Promise<Blob> {
  const parts = [new Blob(['length\tmin\tmax\n'])];
  const end = scope.longestWindow + 1;
  for (let from = 0; from < end; from += SLICE) {
    const { min, max } = scope.profile({ from, to: Math.min(end, from + SLICE) });
    parts.push(new Blob([Array.from(min, (least, at) => `${from + at}\t${least}\t${max[at]}\n`).join('')]));
    await breathe(watch, from / end);
  }
  return new Blob(parts);
}

export async function matchesFile(collection: JumbledCollection, query: Query, watch: Watch): Promise<Blob> {
  // A saved index may hold any name, and BED has no quoting.
  const names = collection.records.map(({ name }) => name.replace(/\p{Cc}/gu, '_') || 'unnamed');
  const linesOf = ({ record, start, end, ones }: Found): string => {
    const line = (from: number, to: number): string =>
      `${names[record]}\t${from}\t${to}${ones === undefined ? '' : `\t${ones}`}\n`;
    const { length } = collection.records[record];
    return end > length ? line(start, length) + line(0, end - length) : line(start, end);
  };
  const parts: Blob[] = [];
  for await (const slice of slices(collection, query, watch))
    parts.push(new Blob([slice.map(linesOf).join('')]));
  return new Blob(parts);
}
