// Parsers for commander.
import { InvalidArgumentError } from 'commander';
import { parseDuration, parseLength } from '../index.js';

export function parseWhole(text: string): number {
  try {
    return parseLength(text);
  } catch {
    throw new InvalidArgumentError('Expected a whole number, such as 500, 10k or 2M.');
  }
}

export function parsePositive(text: string): number {
  const value = parseWhole(text);
  if (value === 0) throw new InvalidArgumentError('Expected at least 1.');
  return value;
}

/** A length or a duration. What it means depends on the file, so it stays text. */
export function parseSize(text: string): string {
  try {
    if (!/^\d*\.\d+$/.test(text)) parseDuration(text);
  } catch {
    parseWhole(text);
  }
  return text;
}

export function parsePositiveSize(text: string): string {
  if (Number.parseFloat(parseSize(text)) === 0) throw new InvalidArgumentError('Expected at least 1.');
  return text;
}

export function parseTolerance(text: string): number {
  const value = text.endsWith('%') ? Number(`${text.slice(0, -1)}e-2`) : Number(text);
  if (/^[\d.]/.test(text) && value <= 1) return value;
  throw new InvalidArgumentError('Expected a share from 0 to 1, such as 0.01 or 1%.');
}

export const parseColumn = (text: string): string | number =>
  /^(0|[1-9]\d{0,8})$/.test(text) ? Number(text) : text;
