// Downloads. Each slice becomes a Blob at once, which the browser may keep on disk.
import type { JumbledCollection } from 'jumbled-index';
import type { Query, Watch } from '../protocol.js';
import { breathe, SLICE, slices } from './matches.js';

export async function tableFile(collection: JumbledCollection, watch: Watch): Promise<Blob> {
  const parts = [new Blob(['length\tmin\tmax\n'])];
  const end = collection.longestWindow + 1;
  for (let from = 0; from < end; from += SLICE) {
    const { min, max } = collection.profile({ from, to: Math.min(end, from + SLICE) });
    parts.push(new Blob([Array.from(min, (least, at) => `${from + at}\t${least}\t${max[at]}\n`).join('')]));
    await breathe(watch, from / end);
  }
  return new Blob(parts);
}

export async function matchesFile(collection: JumbledCollection, query: Query, watch: Watch): Promise<Blob> {
  // A saved index may hold any name, and BED has no quoting.
  const names = collection.records.map(({ name }) => name.replace(/\p{Cc}/gu, '_') || 'unnamed');
  const parts: Blob[] = [];
  for await (const { records, starts } of slices(collection, query, watch)) {
    parts.push(
      new Blob([
        Array.from(starts, (start, at) => `${names[records[at]]}\t${start}\t${start + query.m}\n`).join(''),
      ]),
    );
  }
  return new Blob(parts);
}
