import { parseLength } from '../../js/src/index.js';

export const grouped = (value: number): string => value.toLocaleString('en');

export const counted = (count: number, noun: string): string =>
  `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;

export const percent = (share: number): string => `${Number((100 * share).toFixed(2))}%`;

export function byteSize(bytes: number): string {
  if (bytes < 1000) return `${Math.round(bytes)} B`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function wholeNumber(text: string): number | undefined {
  try {
    return parseLength(text);
  } catch {
    return undefined;
  }
}
