import { wholeFromMatch } from '../../js/src/answering/derived.js';

export const grouped = (value: number): string => value.toLocaleString('en');

export const counted = (count: number, noun: string): string =>
  `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;

export const percent = (share: number): string => `${Number((100 * share).toFixed(2))}%`;

export function byteSize(bytes: number): string {
  if (bytes < 1000) return `${Math.round(bytes)} B`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** Reads 500, 1,500, 10k or 2.5M. Nothing is rounded. */
export function wholeNumber(text: string): number | undefined {
  return wholeFromMatch(/^(\d+|\d{1,3}(?:[, ]\d{3})+)(?:\.(\d+))? ?([km]?)$/i.exec(text.trim()));
}
