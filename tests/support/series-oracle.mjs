// The questions of series and events, answered by trying each window.
import assert from 'node:assert/strict';

const named = (name, stretch) => (name === undefined ? stretch : { record: name, ...stretch });

/** Windows of the values from `from` on. */
export function naiveTrack(values, from, m, step, isRing = false) {
  const means = [];
  for (let start = from; start < values.length; start += step) {
    const known = (isRing ? [...values, ...values.slice(0, start)] : values)
      .slice(start, start + m)
      .filter((value) => !Number.isNaN(value));
    means.push(known.reduce((sum, value) => sum + value, 0) / known.length);
  }
  return means;
}

function merged(windows, joins) {
  const regions = [];
  for (const { sum, ...window } of windows) {
    const last = regions.at(-1);
    if (last && last.record === window.record && joins(last, window)) last.end = window.end;
    else regions.push(window);
  }
  return regions;
}

function greedy(ranked, limit) {
  const taken = [];
  const overlap = (a, b) => a.record === b.record && a.start < b.end && b.start < a.end;
  for (const window of ranked)
    if (taken.length < limit && !taken.some((other) => overlap(other, window))) taken.push(window);
  return taken;
}

/** Each record is { name, tenths }: whole tenths or NaN, so that the oracle's own sums are exact. */
export function checkSeries(subject, records, bounds) {
  const longest = Math.max(0, ...records.map(({ tenths }) => tenths.length));
  const byLength = Array.from({ length: longest + 2 }, (_, m) =>
    records.flatMap(({ name, tenths }) =>
      tenths.flatMap((__, start) => {
        const total = tenths.slice(start, start + m).reduce((sum, value) => sum + value, 0);
        const isWhole = m > 0 && start + m <= tenths.length && !Number.isNaN(total);
        return isWhole ? [named(name, { start, end: start + m, sum: total / 10 + 0 })] : [];
      }),
    ),
  );
  assert.equal(
    subject.longestWindow,
    Math.max(
      0,
      byLength.findLastIndex(({ length }) => length),
    ),
  );
  for (const [m, all] of [...byLength.entries()].slice(1)) {
    const ranked = { max: all.toSorted((a, b) => b.sum - a.sum), min: all.toSorted((a, b) => a.sum - b.sum) };
    assert.deepEqual([subject.min(m), subject.max(m)], [ranked.min[0]?.sum, ranked.max[0]?.sum]);
    for (const side of ['min', 'max'])
      assert.deepEqual(subject.top(m, { side, limit: 3 }), greedy(ranked[side], 3));
    const [low, high] = bounds.map((bound) => bound / 10).sort((a, b) => a - b);
    const best = ranked.max[0]?.sum ?? 0;
    for (const sum of [
      { atLeast: low },
      { atMost: high },
      { atLeast: low, atMost: high },
      { atLeast: best },
      {},
    ]) {
      const found = all.filter((each) => !(each.sum < sum.atLeast || each.sum > sum.atMost));
      assert.deepEqual(
        [
          subject.has(m, sum),
          subject.count(m, sum),
          [...subject.matches(m, sum)],
          [...subject.regions(m, sum)],
        ],
        [
          found.length > 0,
          found.length,
          merged(found, () => false),
          merged(found, (a, b) => b.start <= a.end),
        ],
      );
    }
  }
  const [rising, falling] = [byLength.flat(), byLength.toReversed().flat()];
  for (const bound of bounds) {
    const excess = ({ start, end, sum }) => Math.round(10 * sum) - bound * (end - start);
    assert.deepEqual(
      [
        subject.longest({ atLeast: bound / 10 }),
        subject.longest({ atMost: bound / 10 }),
        subject.shortest(bound / 10),
      ],
      [
        falling.find((each) => excess(each) >= 0),
        falling.find((each) => excess(each) <= 0),
        rising.find(({ sum }) => sum >= bound / 10),
      ],
    );
  }
}

/** Each record is { name, times, first }: whole times in order, of which the first has that number. */
export function checkEvents(subject, records, duration, atLeast) {
  const windows = records.flatMap(({ name, times, first = 0 }) =>
    [...new Set(times)].map((time) => {
      const [start, end] = [time, time + duration].map(
        (edge) => first + times.filter((each) => each < edge).length,
      );
      return named(name, { start, end, time });
    }),
  );
  const size = ({ start, end }) => end - start;
  const ranked = windows.toSorted((a, b) => size(b) - size(a));
  // A quietest window may as well start just after an event.
  const quiet = records.flatMap(({ times }) =>
    times
      .filter((time) => time + duration < times.at(-1))
      .map((time) => times.filter((each) => each > time && each <= time + duration).length),
  );
  const spans = records.flatMap(({ times }) => times.slice(2).map((time, at) => time - times[at]));
  const all = records.flatMap(({ times }) => times);
  const extremes = (values) =>
    values.length ? [Math.min(...values), Math.max(...values)] : [undefined, undefined];
  assert.deepEqual(
    [subject.max(duration), subject.min(duration), subject.count(5, 5 + duration)],
    [
      ranked.length && size(ranked[0]),
      extremes(quiet)[0],
      all.filter((time) => time >= 5 && time < 5 + duration).length,
    ],
  );
  assert.deepEqual(
    [subject.minSpan(3), subject.maxSpan(3), subject.first, subject.last],
    [...extremes(spans), ...extremes(all)],
  );
  assert.deepEqual(subject.top(duration, { limit: Number.POSITIVE_INFINITY }), greedy(ranked, all.length));
  const matching = windows.filter((each) => size(each) >= atLeast);
  assert.deepEqual([...subject.matches(duration, { atLeast })], matching);
  assert.equal(subject.has(duration, { atLeast }), atLeast === 0 || matching.length > 0);
  for (const k of [1, 2, Math.max(1, atLeast)]) {
    const runs = records.flatMap(({ name, times, first = 0 }) =>
      times
        .slice(k - 1)
        .map((last, at) => [
          last - times[at],
          named(name, { start: first + at, end: first + at + k, time: times[at] }),
        ]),
    );
    assert.deepEqual(subject.shortest(k), runs.toSorted(([a], [b]) => a - b)[0]?.[1]);
  }
  for (const step of records.length === 1 ? [duration, 3, 0.25] : []) {
    const starts = [];
    for (let at = Math.floor(all[0] / step); at * step <= all.at(-1); at++) starts.push(at * step + 0);
    const counts = subject.track(duration, { step });
    assert.deepEqual(
      [counts.start, ...counts],
      [
        starts[0],
        ...starts.map((start) => all.filter((time) => time >= start && time < start + duration).length),
      ],
    );
  }
  assert.deepEqual(
    [...subject.regions(duration, { atLeast })],
    merged(
      windows.filter((each) => size(each) >= atLeast),
      (a, b) => b.start < a.end,
    ),
  );
}
