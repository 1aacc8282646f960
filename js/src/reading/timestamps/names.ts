// The words within times, looked up by a hash of their bytes so that no string is made.
import { textEncoder } from '../../base/codec.js';
import { wideBlankLength } from '../bytes/encoding.js';

/** Each may also be cut to its first three or four letters, unless two months then sound alike. */
const MONTHS = [
  'january february march april may june july august september october november december',
  'januar februar märz april mai juni juli august september oktober november dezember',
  'janvier février mars avril mai juin juillet août septembre octobre novembre décembre',
  'enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre',
  'gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre',
  'janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro',
  'januari februari maart april mei juni juli augustus september oktober november december',
  'jän feb mrz apr maj jun jul aug sep okt nov des',
  'jan feb mrt apr mei jun jul aug sep okt nov dec',
];

/** In hours east of Greenwich. Where a name has several meanings, this is that of RFC 822, or Britain's. */
const ZONES: Record<string, number> = {
  ...{
    Z: 0,
    UT: 0,
    UTC: 0,
    GMT: 0,
    WET: 0,
    WEST: 1,
    BST: 1,
    CET: 1,
    CEST: 2,
    MEZ: 1,
    MESZ: 2,
    EET: 2,
    EEST: 3,
  },
  ...{ NST: -3.5, NDT: -2.5, AST: -4, ADT: -3, EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6 },
  ...{ PST: -8, PDT: -7, AKST: -9, AKDT: -8, HST: -10, MSK: 3, SAST: 2, HKT: 8, SGT: 8, JST: 9, KST: 9 },
  ...{ AWST: 8, ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13 },
};

const LOWER_CASE = 0x20;

export const isLetter = (byte: number): boolean =>
  ((byte | LOWER_CASE) >= 0x61 && (byte | LOWER_CASE) <= 0x7a) || byte > 0x7f;

export function wordEnd(bytes: Uint8Array, from: number): number {
  let at = from;
  while (isLetter(bytes[at]) && (bytes[at] < 0xc2 || wideBlankLength(bytes, at) === 0)) at++;
  return at;
}

/** A word's hash, which is the same in upper and lower case. */
export function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 257) + (bytes[at] | LOWER_CASE)) & 0x3fffffff;
  return hash;
}

function hashOfText(text: string): number {
  const bytes = textEncoder().encode(text);
  return hashOf(bytes, 0, bytes.length);
}

function listMonths(): Map<number, number> {
  const months = new Map<string, number>();
  for (const names of MONTHS)
    for (const [at, name] of names.split(' ').entries())
      for (const form of [name, name.slice(0, 3), name.slice(0, 4)])
        months.set(form, (months.get(form) ?? at + 1) === at + 1 ? at + 1 : 0);
  return new Map([...months].map(([form, month]) => [hashOfText(form), month]));
}

let months: Map<number, number> | undefined;
let zones: Map<number, number> | undefined;

/** The month that a name's hash stands for, counted from 1, or 0 for any other word. */
export function monthOf(hash: number): number {
  months ??= listMonths();
  return months.get(hash) ?? 0;
}

export const isMonthName = (word: string): boolean => monthOf(hashOfText(word)) > 0;

/** A zone name's offset in minutes, or undefined for any other word. */
export function offsetOf(hash: number): number | undefined {
  zones ??= new Map(Object.entries(ZONES).map(([name, hours]) => [hashOfText(name), 60 * hours]));
  return zones.get(hash);
}

export const ZONE_NAMES = Object.keys(ZONES);

/** From 1 for Monday, by the first three letters of its English name, or 0 for any other word. */
export const weekdayOf = (word: string): number =>
  'mon tue wed thu fri sat sun'.split(' ').indexOf(word.slice(0, 3).toLowerCase()) + 1;

export const isZoneName = (word: string): boolean => Object.hasOwn(ZONES, word);
