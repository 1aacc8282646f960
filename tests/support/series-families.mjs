// Series of whole numbers, the unit of their cost, and their table by all pairs.

const numbers = (n, valueAt) => Float64Array.from({ length: n }, (_, at) => valueAt(at));

/** The gaps between the ticks of some timers, each given by its period and its start. */
const timers =
  (jitter, ...all) =>
  (n, random) => {
    const end = (n + 9) / all.reduce((rate, [period]) => rate + 1 / period, 0);
    const times = Float64Array.from(
      all.flatMap(([period, start]) =>
        Array.from({ length: end / period + 2 }, (_, at) =>
          Math.floor(start + at * period + jitter * random()),
        ),
      ),
    ).sort();
    return numbers(n, (at) => times[at + 1] - times[at]);
  };

/** Name -> (n, random) => values. */
export const seriesFamilies = {
  noise: (n, random) => numbers(n, () => Math.floor(2001 * random()) - 1000),
  heavyTail: (n, random) => numbers(n, () => Math.floor(Math.min(1e7, 40 * (1 - random()) ** (-1 / 1.2)))),
  drift(n, random) {
    let level = 250;
    return numbers(n, () => {
      level = Math.abs(level + 10 * random() - 5);
      return Math.round(level + 40 * random());
    });
  },
  ramp: (n, random) => numbers(n, (at) => Math.round((1000 * at) / n + 50 * random())),
  poisson: (n, random) => numbers(n, () => Math.round(-1000 * Math.log(1 - random()))),
  constant: (n) => numbers(n, () => 7),
  mostlyZero: (n, random) => numbers(n, () => (random() < 0.01 ? Math.floor(100 * random()) : 0)),
  daily: (n, random) =>
    numbers(n, (at) => Math.round(500 + 400 * Math.sin((Math.PI * at) / 144) + 100 * random())),
  jitteredTimer: timers(2000, [10000, 0]),
  twoTimers: timers(500, [10000, 0], [10000, 3000]),
  threeTimers: timers(500, [10000, 0], [25000, 1700], [40000, 6100]),
  coarseTimer: timers(3, [100, 0]),
};

/** Waves, each given by its height and its period, in noise. */
const waves =
  (noise, ...all) =>
  (n, random) =>
    numbers(n, (at) =>
      Math.round(
        all.reduce(
          (sum, [height, period]) => sum + height * Math.sin((2 * Math.PI * at) / period),
          noise * random(),
        ),
      ),
    );

/** Series whose periods have no common multiple, so that no bound rules a window out. */
export const rhythmicFamilies = {
  tide: waves(30, [1000, 124.206], [450, 120], [200, 239.345]),
  mains: waves(20, [3250, 199.93]),
  bus: (n, random) => timers(300, [10000.3, 0], [20001.1, 0], [33331.9, 0], [99997.7, 0])(n, random),
};

export function slidingSum(values, m) {
  let sum = 0;
  for (let at = 0; at < m; at++) sum += values[at];
  let [min, max] = [sum, sum];
  for (let at = m; at < values.length; at++) {
    sum += values[at] - values[at - m];
    if (sum < min) min = sum;
    if (sum > max) max = sum;
  }
  return [min, max];
}

/** [min, max, start of min, start of max] among the windows without a NaN, or four times undefined. */
export function naiveRow(values, m) {
  const row = new Array(4).fill(undefined);
  for (let end = 0, sum = 0, known = 0; end < values.length; end++) {
    [sum, known] = Number.isNaN(values[end])
      ? [0, 0]
      : [sum + values[end] - (known >= m ? values[end - m] : 0), known + 1];
    if (known < m) continue;
    if (!(sum >= row[0])) [row[0], row[2]] = [sum, end + 1 - m];
    if (!(sum <= row[1])) [row[1], row[3]] = [sum, end + 1 - m];
  }
  return row;
}
