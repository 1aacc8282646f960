// Inputs in which many windows tie or nearly tie. Same form as families.mjs.
import { families, generate } from './families.mjs';

export const tandem = (period, rate) => (n, random) => {
  const unit = families.random(period, random);
  return generate(n, (i) => unit[i % period] ^ (random() < rate));
};

/** Words of `width` bits. Half are balanced, and each other one repays the last or runs up a debt of one. */
const lineCode = (width) => (n, random) => {
  let [debt, onesLeft] = [0, 0];
  return generate(n, (i) => {
    if (i % width === 0) {
      const change = random() < 0.5 ? 0 : debt ? -1 : 1;
      debt += change;
      onesLeft = width / 2 + change;
    }
    const isOne = random() * (width - (i % width)) < onesLeft;
    onesLeft -= isOne;
    return isOne;
  });
};

const pulses = (frame, wave) => (n) => generate(n, (i) => i % frame < frame * wave(i));

const modulated = (wave) => (n) => {
  let level = 0;
  return generate(n, (i) => {
    level = (level % 1) + wave(i);
    return level >= 1;
  });
};

const triangle = (period) => (i) => 0.1 + 1.6 * Math.abs(((i / period) % 1) - 0.5);

/** The middle half is tied, and denser than the noise around it. */
const inNoise = (family) => (n, random) => {
  const tied = family(n, random);
  return generate(n, (i) => (i > n / 4 && i < (3 * n) / 4 ? tied[i] : random() < 0.3));
};

export const tiedFamilies = {
  lineCode: lineCode(10),
  tandemRare: tandem(171, 1e-5),
  tandemCommon: tandem(171, 1e-4),
  longTandem: tandem(5003, 1e-5),
  timers(n) {
    const periods = [17.3, 41.77, 103.1];
    return generate(n, (i) => periods.some((period) => Math.ceil(i / period) < (i + 1) / period));
  },
  daily: (n, random) => generate(n, (i) => random() < 0.3 + 0.25 * Math.sin((Math.PI * i) / 720)),
  pulseWidth: pulses(64, (i) => 0.5 + (7 / 16) * Math.sin(i / 2111.1)),
  sigmaDelta: families.sigmaDelta,
};

/** The same kinds with other words, frames, periods and waves. */
export const tiedVariants = {
  lineCode6: lineCode(6),
  lineCode20: lineCode(20),
  lineCode66: lineCode(66),
  lineCodeInNoise: inNoise(lineCode(10)),
  tandem37: tandem(37, 1e-4),
  tandem1201: tandem(1201, 3e-5),
  tandemInNoise: inNoise(tandem(171, 1e-5)),
  trianglePulses: pulses(100, triangle(31415.9)),
  triangleModulated: modulated(triangle(3001.7)),
};
