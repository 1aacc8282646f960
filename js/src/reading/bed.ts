// The intervals of a BED file, in its own order. Only its first three fields count.

import { show } from '../base/checks.js';
import { JumbledError } from '../base/errors.js';
import { wholeIn } from '../base/numbers.js';
import { Pacer } from '../running/jobs/pacer.js';
import { gather } from './bytes/chunks.js';
import { decode, fromUtf16, utf16Of } from './bytes/encoding.js';
import { openSource } from './bytes/source.js';
import { refuseForeignBytes } from './foreign.js';
import type { Interval } from './region.js';
import { cleanCell } from './rows/cells.js';
import { unpack } from './text.js';

const MAX_BYTES = 2 ** 28;
const NO_INTERVAL = /^(#|$|(track|browser)(\s|$))/;
/** With tabs between the fields, a name may hold blanks. */
const WITH_TABS = /^([^\t]+)\t+ *(\d+) *\t+ *(\d+)(?:\s|$)/;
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
function fieldsOf(line: string): [name: string, start: number | undefined, end: number | undefined] {
  const plain = WITH_TABS.exec(line);
  if (plain) return [cleanCell(plain[1]), Number(plain[2]), Number(plain[3])];
  const [name, start = '', end = ''] = line.split(/\s+/, 3).map(cleanCell);
  return [name, wholeIn(start), wholeIn(end)];
}

/** `numberOf` finds a record by its name, or throws. */
export async function readBed(
  source: unknown,
  records: readonly { length: number }[],
  numberOf: (name: string) => number,
): Promise<Interval[]> {
  const intervals: Interval[] = [];
  const lines = (await textOf(source)).split(/\r\n?|\n/);
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at].replace('\x1a', '').trim();
    const [name, start, end] = fieldsOf(line);
    const refuse = (cause: string): never => {
      throw new JumbledError('BAD_INPUT', `line ${at + 1}: ${cause}`);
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
      refuse((error as Error).message);
    }
    const { length } = records[record];
    if (end > length)
      refuse(`the interval ends at ${end}, past the end of ${show(name)}; the most is ${length}`);
    intervals.push({ record, start, end });
  }
  return intervals;
}
