import assert from 'node:assert/strict';
import { test } from 'node:test';
import { JumbledIndex } from 'jumbled-index';
import { families, seeded } from '../support/families.mjs';
import { assertSameProfile, ENGINES, profileOf } from '../support/oracle.mjs';

// Minutes of work for any engine, so these tests end only if the build does stop.
const endless = families.sigmaDelta(2 ** 24);
const noise = families.random(200000, seeded(1));

for (const engine of ENGINES) {
  test(`${engine}: a timer stops a long build`, async () => {
    const signal = AbortSignal.timeout(50);
    await assert.rejects(
      JumbledIndex.build(endless, { engine, signal }),
      (reason) => reason === signal.reason,
    );
  });
}

test('an aborted signal stops even the shortest build', async () => {
  await assert.rejects(
    JumbledIndex.build('1', { signal: AbortSignal.abort('no') }),
    (reason) => reason === 'no',
  );
});

test('progress rises from 0 to 1', async () => {
  for (const [bits, least] of [
    ['', 2],
    [noise, 3],
  ]) {
    const seen = [];
    await JumbledIndex.build(bits, { engine: 'quadratic', onProgress: (fraction) => seen.push(fraction) });
    assert.deepEqual([seen[0], seen.at(-1)], [0, 1]);
    assert.ok(seen.length >= least && seen.every((fraction, at) => at === 0 || fraction > seen[at - 1]));
  }
});

test('a callback may abort or throw, at the start, midway or at the end', async () => {
  for (const from of [0, 1e-9, 1]) {
    const error = new Error('enough');
    const controller = new AbortController();
    const stoppers = [() => controller.abort(error), () => assert.fail(error)];
    for (const stop of stoppers) {
      const signal = controller.signal.aborted ? undefined : controller.signal;
      const onProgress = (fraction) => fraction >= from && stop();
      await assert.rejects(JumbledIndex.build(noise, { engine: 'quadratic', signal, onProgress }), error);
    }
  }
});

test('builds may overlap, and the caller may change its input meanwhile', async () => {
  const expected = await profileOf(noise);
  const input = noise.slice();
  const builds = ['quadratic', 'grammar', 'prune'].map((engine) => profileOf(input, { engine }));
  input.fill(0);
  for (const profile of await Promise.all(builds)) assertSameProfile(profile, expected);
});
