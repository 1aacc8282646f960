// Slow answers that are obviously right, and checks against them.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { JumbledError, JumbledIndex } from 'jumbled-index';
import { slidingWindow } from './families.mjs';

export const ENGINES = ['auto', 'grammar', 'prune', 'runs', 'quadratic'];

export function naiveProfile(bits) {
  const min = new Uint32Array(bits.length + 1);
  const max = new Uint32Array(bits.length + 1);
  for (let m = 1; m <= bits.length; m++) [min[m], max[m]] = slidingWindow(bits, m);
  return { min, max };
}

export function naiveStarts(bits, m, c) {
  const starts = [];
  for (let end = 0, ones = 0; end < bits.length; end++) {
    ones += bits[end] - (end >= m ? bits[end - m] : 0);
    if (end + 1 >= m && ones === c) starts.push(end + 1 - m);
  }
  return starts;
}

export async function profileOf(bits, options) {
  const index = await JumbledIndex.build(bits, options);
  const profile = index.profile();
  index.dispose();
  return profile;
}

/** Names the first row that differs, where a diff of whole columns would take minutes. */
export function assertSameProfile(actual, expected, label = '') {
  for (const side of ['min', 'max']) {
    assert.equal(actual[side].length, expected[side].length, `${label} rows`);
    const m = actual[side].findIndex((value, row) => value !== expected[side][row]);
    if (m >= 0) assert.fail(`${label} ${side}(${m}) is ${actual[side][m]}, not ${expected[side][m]}`);
  }
}

export function assertBounds(bounds, exact, tolerance) {
  for (let m = 0; m < exact.min.length; m++) {
    for (const error of [exact.min[m] - bounds.min[m], bounds.max[m] - exact.max[m]]) {
      if (!(error >= 0 && error <= tolerance * m))
        assert.fail(`off by ${error} at ${m} with tolerance ${tolerance}`);
    }
  }
}

/** H0 in bits per symbol. */
export const entropy = (share) => [share, 1 - share].reduce((sum, p) => sum - (p ? p * Math.log2(p) : 0), 0);

export const sha256 = (column) => createHash('sha256').update(column).digest('hex');

/** For `assert.throws` and `assert.rejects`. */
export const failure =
  (code, pattern = /./) =>
  (error) => {
    assert.ok(error instanceof JumbledError, `not a JumbledError: ${error?.stack}`);
    assert.equal(error.code, code, error.message);
    assert.match(error.message, pattern);
    return true;
  };

export function toRuns(bits) {
  const runs = [];
  for (const [at, bit] of bits.entries()) {
    if (at === 0 || bit !== bits[at - 1]) runs.push(0);
    runs[runs.length - 1]++;
  }
  return { runs, first: bits[0] ?? 0 };
}

/** The bytes of a 0/1 text file. */
export const toDigits = (bits) => bits.map((bit) => 48 + bit);
