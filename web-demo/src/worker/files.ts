// Downloads. Each slice becomes a Blob at once, which the browser may keep on disk.
import type { JumbledCollection, RecordView } from 'jumbled-index';
import { bedGraph } from '../../../js/src/answering/bedgraph.js';
import type { Query, Watch } from '../protocol.js';
import { type Found, slices } from './matches.js';
import { breathe, SLICE } from './pausing.js';
import { bedName, extentOf, type Scope, type ScopeOf } from './scope.js';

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

export async function matchesFile(scope: Scope, query: Query, watch: Watch): Promise<Blob> {
  const linesOf = ({ record, start, end, ones }: Found): string => {
    const line = (from: number, to: number): string =>
      `${bedName(scope.index.records[record].name)}\t${from}\t${to}${ones === undefined ? '' : `\t${ones}`}\n`;
    const { length } = scope.index.records[record];
    return end > length ? line(start, length) + line(0, end - length) : line(start, end);
  };
  const parts: Blob[] = [];
  for await (const slice of slices(scope, query, watch)) parts.push(new Blob([slice.map(linesOf).join('')]));
  return new Blob(parts);
}

export async function trackFile(
  scope: ScopeOf<'symbols' | 'series'>,
  m: number,
  watch: Watch,
): Promise<Blob> {
  const { index, interval } = scope;
  const parts: Blob[] = [];
  const lines: string[] = [];
  for (const record of interval ? [interval.record] : index.records.keys()) {
    const [name, extent] = [bedName(scope.index.records[record].name), extentOf(scope, record)];
    for (const { start, end, value } of bedGraph(index.record(record), extent, m, m)) {
      if (lines.push(`${name}\t${start}\t${end}\t${value}\n`) < SLICE) continue;
      parts.push(new Blob([lines.splice(0).join('')]));
      const share = (start - extent.start) / (extent.end - extent.start);
      await breathe(watch, interval ? share : (record + share) / index.records.length);
    }
  }
  return new Blob([...parts, lines.join('')]);
}
