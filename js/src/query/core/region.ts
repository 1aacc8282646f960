// A region as samtools and genome browsers write it: counted from 1, with both ends included.

import { show } from '../../base/checks.js';
import { badRequest, type JumbledError } from '../../base/errors.js';
import { wholeIn } from '../../base/numbers.js';
import type { RecordNames } from '../../base/record-names.js';
import type { Stretch } from '../../base/types.js';

/** Counted from 0, and without its end. */
export interface Interval extends Stretch {
  record: number;
  /** The fourth field of a BED line. */
  name?: string;
}

/** Such as 1,001-2,000, 1001..2000, 1001- or 1001. Without an end it goes to the record's. */
const RANGE = /^([^-–]*?)(?:(?:[-–]|\.\.)(.*))?$/;
/** As in samtools, braces say where a name with a colon ends. */
const IN_BRACES = /^\{(.*)\}(?::(.*))?$/s;
const FORM = 'write it as in chr1:1,001-2,000';

const refusal = (text: string, cause: string): JumbledError =>
  badRequest(`the region ${show(text)} ${cause}`);

function endsIn(range: string): [first: number, last: number | undefined] | undefined {
  const [, first = '', last = ''] = RANGE.exec(range.trim()) ?? [];
  const [from, to] = [first ? wholeIn(first) : 1, last ? wholeIn(last) : undefined];
  return from === undefined || (last && to === undefined) || !(first || last) ? undefined : [from, to];
}

/** The name is undefined where the text is only a range. */
function split(text: string, names: RecordNames): [name: string | undefined, range: string | undefined] {
  const braced = IN_BRACES.exec(text);
  if (braced && !names.has(text)) return [braced[1], braced[2]];
  const colon = text.lastIndexOf(':');
  const [name, range] = [text.slice(0, colon), text.slice(colon + 1)];
  if (colon < 0)
    return !names.has(text) && /[-–]|\.\./.test(text) && endsIn(text) ? [undefined, text] : [text, undefined];
  if (!names.has(text)) return [name, range];
  if (!names.has(name) || !endsIn(range)) return [text, undefined];
  throw refusal(
    text,
    `may be a record's whole name or a part of ${show(name)}; write {${text}} or {${name}}:${range}`,
  );
}

/** `numberOf` finds a record by its name. A range alone is in `chosen`, or in the only record. */
export function parseRegion(
  text: string,
  names: RecordNames,
  numberOf: (name: string) => number,
  chosen?: number,
): Interval {
  const { records } = names;
  if (!text.trim()) throw refusal(text, `is empty; ${FORM}`);
  const [name, range] = split(names.has(text) ? text : text.trim(), names);
  const record = name === undefined ? (chosen ?? (records.length === 1 ? 0 : undefined)) : numberOf(name);
  if (record === undefined) throw refusal(text, `names no record, and there are ${records.length}; ${FORM}`);
  const { length } = records[record];
  if (range === undefined) return { record, start: 0, end: length };
  const ends = endsIn(range);
  if (!ends) throw refusal(text, `has no range of whole numbers; ${FORM}`);
  const [first, last = Math.max(first, length)] = ends;
  if (first === 0) throw refusal(text, `starts at 0, but a region is counted from 1; write 1-${last}`);
  if (last < first)
    throw refusal(
      text,
      `is reversed, and so empty; write ${Math.max(last, 1)}-${first}, where both ends are included`,
    );
  if (last > length)
    throw refusal(
      text,
      `goes past the end of ${show(records[record].name)}, whose positions are 1-${length}`,
    );
  return { record, start: first - 1, end: last };
}
