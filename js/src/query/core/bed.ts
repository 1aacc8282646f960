// The intervals of a BED file, in its own order. Only its first four fields count.

import { show } from '../../base/checks.js';
import { badLine, type JumbledError } from '../../base/errors.js';
import { wholeIn } from '../../base/numbers.js';
import type { RecordNames } from '../../base/record-names.js';
import { gather } from '../../reading/bytes/chunks.js';
import { decode, fromUtf16, utf16Of } from '../../reading/bytes/encoding.js';
import { openSource } from '../../reading/bytes/source.js';
import { unpack } from '../../reading/bytes/stream.js';
import { cleanCell } from '../../reading/sample/cells.js';
import { refuseForeignBytes } from '../../reading/sniffing/foreign.js';
import { Pacer } from '../../running/jobs/pacer.js';
import type { Interval } from './region.js';

const MAX_BYTES = 2 ** 28;
const NO_INTERVAL = /^(#|$|(track|browser)(\s|$))/;
/** With tabs between the fields, a name may hold blanks. */
const WITH_TABS = /^([^\t]+)\t+ *(\d+) *\t+ *(\d+)(?:\s+([^\t]*)|$)/;
const FORM = 'a record, a start counted from 0 and an end, as in chr1 1000 2000';

async function textOf(source: unknown): Promise<string> {
  const opened = openSource(source);
  try {
    const { head, chunks } = await unpack(opened, new Pacer());
    refuseForeignBytes(head);
    const utf16 = utf16Of(head);
    return decode(await gather(utf16 ? fromUtf16(chunks, utf16) : chunks, 'the BED file', MAX_BYTES));
  } finally {
    opened.close();
  }
}

/** R writes 100000 as 1e+05, and puts names in quotes. */
function fieldsOf(
  line: string,
  names: RecordNames,
): [record: string, start?: number, end?: number, name?: string] {
  const [, whole, from, to, label] = WITH_TABS.exec(line) ?? [];
  const record = whole && cleanCell(whole);
  // In a line that mixes tabs and blanks, only the records' names tell where the first field ends.
  if (record && (names.has(record) || !names.has(record.split(' ')[0])))
    return [record, Number(from), Number(to), label && cleanCell(label)];
  const [first, start = '', end = '', name] = line.split(/\s+/, 4).map(cleanCell);
  return [first, wholeIn(start), wholeIn(end), name];
}

/** `numberOf` finds a record by its name, or throws. */
export async function readBed(
  source: unknown,
  names: RecordNames,
  numberOf: (name: string) => number,
): Promise<Interval[]> {
  const intervals: Interval[] = [];
  const lines = (await textOf(source)).split(/\r\n?|\n/);
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at].replace('\x1a', '').trim();
    const [name, start, end, label] = fieldsOf(line, names);
    const refuse = (cause: string): never => {
      throw badLine(at + 1, cause);
    };
    if (line[0] === '#') continue;
    if (start === undefined || end === undefined) {
      const isHeader = intervals.length === 0 && /^\S+\s+\S*start\S*\s+\S*(end|stop)/i.test(line);
      if (isHeader || NO_INTERVAL.test(line)) continue;
      return refuse(`${show(line)} is not ${FORM}`);
    }
    if (start > end) refuse(`the interval from ${start} to ${end} is reversed; write ${end} first`);
    let record = 0;
    try {
      record = numberOf(name);
    } catch (error) {
      const { cause, advice } = (error as JumbledError).explanation;
      throw badLine(at + 1, cause, ...advice);
    }
    const { length } = names.records[record];
    if (end > length)
      refuse(`the interval ends at ${end}, past the end of ${show(name)}; the most is ${length}`);
    intervals.push({ record, start, end, name: label || undefined });
  }
  return intervals;
}
