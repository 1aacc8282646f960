import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import threads from 'node:worker_threads';
import { EventIndex, Grammar, JumbledIndex, SeriesIndex } from 'jumbled-index';
import { root } from '../../js/scripts/project.mjs';
import { families, seeded } from '../support/families.mjs';
import { read } from '../support/files.mjs';
import { mixedFamilies } from '../support/mixed-families.mjs';
import { sha256, toRuns } from '../support/oracle.mjs';
import { rhythmicFamilies, seriesFamilies } from '../support/series-families.mjs';

const savedHash = async (bits, options) => sha256((await JumbledIndex.build(bits, options)).save());
const noise = families.random(300000, seeded(1));

/** Runs `job` with workers that `sabotage` sees before each of their jobs. Returns how many answers they gave. */
async function withWorkers(sabotage, job) {
  const { postMessage, emit } = threads.Worker.prototype;
  let answers = 0;
  Object.assign(threads.Worker.prototype, {
    postMessage(request) {
      if (request.kind !== 'job' || sabotage(this, request, answers) !== 'drop')
        postMessage.call(this, request);
    },
    emit(event, ...values) {
      if (event === 'message' && values[0]) answers++;
      return emit.call(this, event, ...values);
    },
  });
  await job().finally(() => Object.assign(threads.Worker.prototype, { postMessage, emit }));
  return answers;
}

test('where no worker can start, the calling thread does it all', async (context) => {
  const refusal = context.mock.method(threads, 'Worker', function refuse() {
    throw new Error('not allowed');
  });
  assert.equal(await savedHash(noise, { threads: 3 }), await savedHash(noise, { threads: 1 }));
  assert.equal(refusal.mock.callCount(), 1);
});

for (const [name, family] of Object.entries({ ...families, ...mixedFamilies })) {
  test(`${name}: any number of threads saves the same bytes`, async () => {
    const bits = family(name === 'sigmaDelta' ? 100001 : 400003, seeded(3));
    const expected = await savedHash(bits, { threads: 1 });
    const answers = await withWorkers(
      () => {},
      async () => {
        for (const count of [2, 5]) assert.equal(await savedHash(bits, { threads: count }), expected);
      },
    );
    assert.ok(answers > 0);
  });
}

test('so does every form, engine and option', async () => {
  const bits = families.longRuns(100000, seeded(2));
  const choices = ['grammar', 'prune', 'runs', 'quadratic'].map((engine) => ({ engine }));
  for (const input of [bits, toRuns(bits), await Grammar.compress(bits)]) {
    for (const options of [...choices, { listing: 'segments' }, { layout: 'corners' }, { tolerance: 0.02 }]) {
      assert.equal(
        await savedHash(input, { ...options, threads: 3 }),
        await savedHash(input, { ...options, threads: 1 }),
      );
    }
  }
});

test('the records of a collection build in parallel', async () => {
  const random = seeded(4);
  const lengths = [900000, 70000, 70001, ...Array.from({ length: 2000 }, () => Math.floor(random() * 300))];
  const file = lengths
    .map((length, at) => `>r${at}\n${families.isochores(length, random).join('')}\n`)
    .join('');
  const expected = sha256((await read(file, { threads: 1 })).save());
  const kinds = new Set();
  await withWorkers(
    (_, { job }) => kinds.add('side' in job),
    async () => assert.equal(sha256((await read(file, { threads: 3 })).save()), expected),
  );
  assert.equal(kinds.size, 2);
  const lose = (worker, { job }) => void ('lengths' in job && worker.terminate());
  await withWorkers(lose, async () =>
    assert.equal(sha256((await read(file, { threads: 2 })).save()), expected),
  );
});

const SABOTAGE = {
  'dies at once': (worker) => void worker.terminate(),
  'dies midway': (worker, _, answers) => void (answers > 2 && worker.terminate()),
  'fails at a job': (_, request) => {
    request.job = { side: 7, first: 0, count: 1 };
  },
  'falls silent': () => 'drop',
};

for (const [name, sabotage] of Object.entries(SABOTAGE)) {
  test(`a worker that ${name} only costs time`, async () => {
    const bits = noise.subarray(0, 150000);
    const options = { engine: 'quadratic', threads: 2 };
    const expected = await savedHash(bits, { ...options, threads: 1 });
    await withWorkers(sabotage, async () => assert.equal(await savedHash(bits, options), expected));
  });
}

async function sumsAndStarts(values, options) {
  const series = await SeriesIndex.build(values, options);
  return Array.from({ length: 5000 }, (_, at) => 1 + 13 * at).map((m) => [
    series.min(m),
    series.max(m),
    series.find(m, 'min'),
    series.find(m, 'max'),
  ]);
}

test('two threads give a series the same sums and starts, and events the same spans', async () => {
  for (const family of [seriesFamilies.noise, seriesFamilies.threeTimers, rhythmicFamilies.bus]) {
    const values = family(70000, seeded(1)).map((value, at) => (at === 66000 ? Number.NaN : value / 7));
    const expected = await sumsAndStarts(values, { threads: 1 });
    const answers = await withWorkers(
      () => {},
      async () => assert.deepEqual(await sumsAndStarts(values, { threads: 2 }), expected),
    );
    assert.ok(answers > 0);
  }
  const times = seriesFamilies.noise(70000, seeded(2)).map((value, at) => 50 * at + value);
  const [one, two] = [
    await EventIndex.build(times, { threads: 1 }),
    await EventIndex.build(times, { threads: 2 }),
  ];
  for (let k = 2; k <= times.length; k += 37)
    assert.deepEqual([two.minSpan(k), two.maxSpan(k)], [one.minSpan(k), one.maxSpan(k)]);
});

test('the worker for a series gets ready while its values are copied, also after a build that failed', async (context) => {
  const values = seriesFamilies.noise(70000, seeded(3));
  const expected = await sumsAndStarts(values, { threads: 1 });
  await assert.rejects(SeriesIndex.build([...values, ...values, 'seven'], { threads: 2 }), /position 140000/);
  const { mock } = context.mock.method(threads.Worker.prototype, 'postMessage');
  const callsOf = (kind) => mock.calls.filter((call) => call.arguments[0].kind === kind);
  let noticesBeforeCopy;
  const watched = Object.defineProperty([...values], 0, {
    get() {
      noticesBeforeCopy = callsOf('notice').length;
      return values[0];
    },
  });
  assert.deepEqual(await sumsAndStarts(watched, { threads: 2 }), expected);
  assert.equal(noticesBeforeCopy, 1);
  assert.equal(callsOf('job')[0].this, callsOf('notice')[0].this);
  for (const options of [{ threads: 1 }, { threads: 2, table: false }])
    await SeriesIndex.build(values, options);
  assert.equal(callsOf('notice').length, 1);
});

for (const name of ['dies at once', 'fails at a job']) {
  test(`for a series too, a worker that ${name} only costs time`, async () => {
    const values = rhythmicFamilies.tide(66000, seeded(1));
    const expected = await sumsAndStarts(values, { threads: 1 });
    await withWorkers(SABOTAGE[name], async () =>
      assert.deepEqual(await sumsAndStarts(values, { threads: 2 }), expected),
    );
  });
}

test('no worker keeps the process alive, after a build or an abort', () => {
  const script = `
    import { JumbledIndex } from 'jumbled-index';
    const bits = '0010111'.repeat(1e6);
    await JumbledIndex.build(bits, { threads: 3 });
    console.log(process.getActiveResourcesInfo().filter((kind) => /Timeout|Port/.test(kind)).length);
    await JumbledIndex.build(bits, { threads: 2, engine: 'quadratic', signal: AbortSignal.timeout(200) }).catch(() => {});`;
  const { status, stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: root,
    timeout: 60000,
  });
  assert.deepEqual([status, String(stdout)], [0, '0\n']);
});
