// The named fields of a web server's access log, in the Common or the Combined format:
//   192.0.2.5 - alice [15/Jul/2021:14:18:10 +0200] "GET / HTTP/1.1" 200 512 "https://example.org/" "curl/8.1"
// c/src/rows/log.c has the fast twin of `addAccessFields`.

import type { Row } from '../../rows/row.js';

export const ACCESS_FIELDS = ['client', 'user', 'time', 'request', 'status', 'bytes', 'referer', 'agent'];

/** Behind a proxy, the client is a list of addresses. */
const ACCESS_LINE = /^([^\s,]+, ?)*[^\s,]+ \S+ \S+ \[[^\]]{16,40}\] ".*" (\d{3}|-) (\d+|-)( |$)/;

export const isAccessLine = (text: string): boolean => ACCESS_LINE.test(text);

const [SPACE, COMMA, QUOTE, BACKSLASH, OPENING, CLOSING, DASH, ZERO] = [...' ,"\\[]-0'].map((each) =>
  each.charCodeAt(0),
);

function find(bytes: Uint8Array, from: number, end: number, wanted: number): number {
  let at = from;
  while (at < end && bytes[at] !== wanted) at++;
  return at;
}

/** Adds the text between the quotes that follow the blank at `at`. Returns the place after them, or -1. */
function addQuoted(row: Row, at: number): number {
  const { bytes, end } = row;
  if (bytes[at] !== SPACE || bytes[at + 1] !== QUOTE) return -1;
  let closing = at + 2;
  // Some servers do not escape a quote, so only one that ends a field counts.
  while (closing < end && (bytes[closing] !== QUOTE || bytes[closing + 1] > SPACE))
    closing += bytes[closing] === BACKSLASH ? 2 : 1;
  if (closing >= end) return -1;
  row.add(at + 2, closing);
  return closing + 1;
}

/** Adds the word that follows the blank at `at`, and returns its end. */
function addWord(row: Row, at: number): number {
  const end = find(row.bytes, at + 1, row.end, SPACE);
  row.add(at + 1, end);
  return end;
}

/** Adds the named fields to the row, as far as its line has them. */
export function addAccessFields(row: Row): void {
  const { bytes, start, end } = row;
  let at = find(bytes, start, end, SPACE);
  const clientEnd = find(bytes, start, at, COMMA);
  while (at < end && bytes[at - 1] === COMMA) at = find(bytes, at + 1, end, SPACE);
  const user = find(bytes, at + 1, end, SPACE) + 1;
  const opening = find(bytes, user, end, OPENING);
  const closing = find(bytes, opening, end, CLOSING);
  if (closing + 2 >= end || opening <= user || bytes[closing + 2] !== QUOTE) return;
  row.add(start, clientEnd);
  row.add(user, opening - 1);
  row.add(opening + 1, closing);
  at = addQuoted(row, closing + 1);
  if (at < 0 || at === end) return;
  at = addWord(row, at);
  if (at === end) return;
  const size = at + 1;
  at = addWord(row, at);
  // A response without a body. The bytes are the tokenizer's own copy.
  if (at === size + 1 && bytes[size] === DASH) bytes[size] = ZERO;
  at = addQuoted(row, at);
  if (at >= 0) addQuoted(row, at);
}
