// Every question, answered by trying each window of records such as '01?1', and a check against those answers.
import assert from 'node:assert/strict';

/** Ascending. */
export function naiveWindows(texts, m, circular) {
  return texts.flatMap((text, record) => {
    if (m > text.length) return [];
    const [ones, unknown] = [[0], [0]];
    for (const symbol of circular ? text + text : text) {
      ones.push(ones.at(-1) + (symbol === '1'));
      unknown.push(unknown.at(-1) + (symbol === '?'));
    }
    return Array.from({ length: circular ? text.length : text.length - m + 1 }, (_, start) => start)
      .filter((start) => unknown[start + m] === unknown[start])
      .map((start) => ({ record, start, end: start + m, ones: ones[start + m] - ones[start] }));
  });
}

/** Paints each record's windows on a line, or a ring, and reads off the painted stretches. */
export function naiveRegions(texts, windows, circular) {
  const painted = texts.map(({ length }) => new Uint8Array(2 * length));
  for (const { record, start, end } of windows) painted[record].fill(1, start, end);
  return texts.flatMap(({ length }, record) => {
    const isPainted = (at) =>
      circular ? painted[record][at % length] | painted[record][(at % length) + length] : painted[record][at];
    if (length && painted[record].every((_, at) => at >= length || isPainted(at)))
      return [{ record, start: 0, end: length }];
    const regions = [];
    for (let start = 0; start < length; start++) {
      if (!isPainted(start) || isPainted(circular ? start + length - 1 : start - 1)) continue;
      let end = start;
      while (isPainted(end)) end++;
      regions.push({ record, start, end });
    }
    return regions;
  });
}

export function naiveTop(texts, windows, side, limit) {
  const used = texts.map(({ length }) => new Uint8Array(length));
  const taken = [];
  for (const window of windows.toSorted((a, b) => (side === 'max' ? b.ones - a.ones : a.ones - b.ones))) {
    const cells = used[window.record];
    if (taken.length === limit) break;
    if (cells[window.start] || cells[(window.end - 1) % cells.length]) continue;
    for (let at = window.start; at < window.end; at++) cells[at % cells.length] = 1;
    taken.push(window);
  }
  return taken;
}

/** `subject` is an index of texts[0], or a collection or view whose records are named r0, r1 and so on. */
export function checkQuestions(subject, texts, { circular = false, tolerance = 0 }, lengths, label) {
  const isIndex = !('longestWindow' in subject);
  const shaped = ({ record, ...rest }) => (isIndex ? rest : { record: `r${record}`, ...rest });
  const same = (actual, expected, what) => assert.deepEqual(actual, expected, `${what} of ${label}`);
  for (const m of lengths) {
    const all = naiveWindows(texts, m, circular);
    const sorted = all.map(({ ones }) => ones).sort((a, b) => a - b);
    const [min, low, middle, high, max] = [0, 0.05, 0.5, 0.95, 1].map(
      (part) => sorted[Math.floor(part * (sorted.length - 1))] ?? 0,
    );
    if (all.length) {
      for (const error of [min - subject.min(m), subject.max(m) - max])
        assert.ok(error >= 0 && error <= tolerance * m, `row ${m} of ${label}`);
    }
    const counts = [max, middle, { atLeast: high }, { atMost: low }, { atLeast: low, atMost: middle }];
    for (const c of [...counts, { atLeast: max + 1 }, { atLeast: min + 1 }, {}]) {
      const { atLeast = 0, atMost = m } = typeof c === 'number' ? { atLeast: c, atMost: c } : c;
      const found = all.filter(({ ones }) => ones >= atLeast && ones <= atMost);
      const what = `${m}, ${JSON.stringify(c)}`;
      const matches = found.map(({ record, start }) => (isIndex ? start : shaped({ record, start })));
      const located = subject.locate(m, c);
      same(
        [...(located.starts ?? located)],
        found.map(({ start }) => start),
        `locate ${what}`,
      );
      same(
        [[...subject.matches(m, c)], subject.find(m, c), subject.count(m, c)],
        [matches, matches[0], found.length],
        `matches ${what}`,
      );
      same(subject.has(m, c), found.length > 0 || (tolerance > 0 && subject.has(m, c)), `has ${what}`);
      same([...subject.regions(m, c)], naiveRegions(texts, found, circular).map(shaped), `regions ${what}`);
    }
    for (const [side, limit] of [
      ['max', 10],
      ['min', Number.POSITIVE_INFINITY],
    ])
      same(
        subject.top(m, { side, limit }),
        naiveTop(texts, all, side, limit).map(shaped),
        `top ${m} ${side}`,
      );
  }
}

export function checkLengths(subject, texts, circular, label) {
  const shaped = (found) => {
    const { record, ...rest } = found ?? {};
    return found && (!('longestWindow' in subject) ? rest : { record: `r${record}`, ...rest });
  };
  const longest = Math.max(...texts.map(({ length }) => length));
  const byLength = Array.from({ length: longest }, (_, at) => naiveWindows(texts, at + 1, circular));
  const [rising, falling] = [byLength.flat(), byLength.toReversed().flat()];
  const shareOf = ({ start, end, ones }) => ones / (end - start);
  for (const share of [0, 0.1, 0.3, 1 / 3, 0.5, 0.55, 0.6, 0.7, 1]) {
    assert.deepEqual(
      [subject.longest({ atLeast: share }), subject.longest({ atMost: share })],
      [falling.find((each) => shareOf(each) >= share), falling.find((each) => shareOf(each) <= share)].map(
        shaped,
      ),
      `longest ${share} of ${label}`,
    );
  }
  for (const ones of [1, 2, 3, 5, 9, 40, longest])
    if (ones)
      assert.deepEqual(
        subject.shortest(ones),
        shaped(rising.find((each) => each.ones >= ones)),
        `shortest ${ones} of ${label}`,
      );
}
