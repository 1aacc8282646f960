// Whatever ends a job, its memory comes back.
import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { JumbledCollection, JumbledIndex, ParikhIndex } from 'jumbled-index';
import { liveInstances, room } from '../../support/ballast.mjs';
import { families, seeded } from '../../support/families.mjs';
import { ENGINES, failure } from '../../support/oracle.mjs';

const bits = families.random(70000, seeded(1));
const fasta = Buffer.from(`>long\n${bits.join('')}\n${'>short\n0110100\n'.repeat(3000)}`);
(await JumbledIndex.build('01')).dispose();
(await ParikhIndex.fromString('ab')).dispose();
const shared = liveInstances();

async function collect() {
  for (let round = 0; round < 4; round++) {
    await setTimeout(20);
    globalThis.gc();
  }
  await setTimeout(20);
}

/** A clock that leaps makes a job pause at every chance, so each of its pauses is tried in turn. */
async function stopAtEachPause(start) {
  const stop = new Error('stop');
  for (let pause = 0; ; pause += 1 + (pause >> 2)) {
    const controller = new AbortController();
    let reports = 0;
    const onProgress = () => {
      if (reports++ < pause) return;
      if (pause % 2) throw stop;
      controller.abort(stop);
    };
    const index = await start({ signal: controller.signal, onProgress }).catch((error) =>
      assert.equal(error, stop),
    );
    if (!index) continue;
    index.dispose();
    return assert.ok(pause > 2);
  }
}

const CASES = {
  async 'an abort or a throwing callback at any moment'() {
    const { uptime } = process;
    let seconds = uptime();
    process.uptime = () => (seconds += 0.011);
    for (const threads of [1, 2]) {
      await stopAtEachPause((watch) => JumbledIndex.build(bits, { ...watch, threads, listing: 'segments' }));
      await stopAtEachPause((watch) => JumbledCollection.read(fasta, { ...watch, threads }));
    }
    await stopAtEachPause((watch) => ParikhIndex.fromString('abcd'.repeat(100), watch));
    process.uptime = uptime;
  },
  async 'builds that overlap'() {
    const indexes = await Promise.all(
      ENGINES.map((engine) => JumbledIndex.build(bits.subarray(0, 30000), { engine })),
    );
    assert.equal(new Set(indexes.map((index) => index.prefixNormalForm(1))).size, 1);
    for (const index of indexes) index.dispose();
  },
  async 'an iterator that outlives its index'() {
    for (const index of [await JumbledIndex.build(bits), await JumbledCollection.read(fasta)]) {
      const iterators = [0, 1, 3].map((taken) => {
        const iterator = index.matches(2, 1);
        for (let at = 0; at < taken; at++) iterator.next();
        return iterator;
      });
      index.dispose();
      for (const iterator of iterators) assert.throws(() => iterator.next(), failure('DISPOSED', /disposed/));
    }
  },
  async 'an argument that disposes the index while it is read'() {
    const calls = [
      (index, trap) => index.profile(Object.defineProperty({}, 'from', trap)),
      (index, trap) => index.locate(1, 1, Object.defineProperty({}, 'from', trap)),
      (index, trap) => index.hasMany(Object.defineProperty([0], 0, trap), [0]),
    ];
    for (const call of calls) {
      const index = await JumbledIndex.build('0110');
      assert.throws(() => call(index, { get: () => index.dispose() ?? 0 }), failure('DISPOSED', /disposed/));
    }
  },
  async '10,000 rounds of build and dispose'() {
    const heapAfter = async (rounds) => {
      for (let round = 0; round < rounds; round++) {
        const options = { engine: ENGINES[round % ENGINES.length] };
        (await JumbledIndex.build(bits.subarray(round, round + (round % 700)), options)).dispose();
      }
      await collect();
      return process.memoryUsage().heapUsed;
    };
    const warm = await heapAfter(2000);
    assert.ok((await heapAfter(10000)) - warm < 2 ** 19);
  },
  async 'indexes that are forgotten'() {
    for (let round = 0; round < 100; round++) await JumbledIndex.build('0110'.repeat(100));
    await JumbledCollection.read(Buffer.from('0110'));
    await ParikhIndex.fromString('abc');
  },
  async 'a large build'() {
    const index = await JumbledIndex.build({ runs: [2 ** 20, 2 ** 21], first: 0 }, { threads: 1 });
    await collect();
    assert.equal(liveInstances().length, shared.length + 1, 'the workspace is gone');
    index.dispose();
    await collect();
    assert.deepEqual([liveInstances().length, index.length], [shared.length, 3 * 2 ** 20]);
  },
};

const before = shared.map(room);
for (const [name, misuse] of Object.entries(CASES)) {
  await misuse();
  if (name.endsWith('forgotten')) await collect();
  assert.deepEqual(shared.map(room), before, name);
}
console.log('done');
