// Build time against n, as an SVG file.
import { writeFileSync } from 'node:fs';
import { families, seeded } from '../support/families.mjs';
import { timedBuild } from './measure.mjs';

/** Family, label, colour and the last power of two; the slowest first, as their labels go. */
const SERIES = [
  ['sigmaDelta', 'a modulated sine wave', '#c2410c', 21],
  ['paperfolding', 'paperfolding word', '#7e22ce', 26],
  ['isochores', 'drifting density', '#047857', 26],
  ['random', 'even noise', '#1d4ed8', 26],
];
const FIRST_POWER = 16;

const x = (power) => 70 + 48 * (power - FIRST_POWER);
const y = (ms) => Math.round(300 - 65 * Math.log10(ms));
const label = (left, top, text, attributes = 'text-anchor="middle"') =>
  `<text x="${left}" y="${top}" ${attributes}>${text}</text>`;

export async function plot({ plotPath }) {
  const parts = ['<title>Build time against n</title><rect width="680" height="370" fill="#fff"/>'];
  for (const [at, text] of ['1 ms', '10 ms', '100 ms', '1 s', '10 s'].entries()) {
    parts.push(
      `<path d="M70 ${y(10 ** at)}H550" stroke="#ddd"/>`,
      label(62, y(10 ** at) + 4, text, 'text-anchor="end"'),
    );
  }
  for (let power = FIRST_POWER; power <= 26; power += 2) parts.push(label(x(power), 340, `2^${power}`));
  parts.push(label(310, 362, 'n, in symbols; both sides, exact, one thread'));
  let lowestLabel = 0;
  for (const [name, title, colour, lastPower] of SERIES) {
    const points = [];
    for (let power = FIRST_POWER; power <= lastPower; power++) {
      const { ms, index } = await timedBuild(families[name](2 ** power, seeded(1)));
      index.dispose();
      points.push([x(power), y(ms)]);
    }
    const [left, top] = points.at(-1);
    lowestLabel = Math.max(top + 4, lowestLabel + 15);
    parts.push(`<polyline points="${points.join(' ')}" fill="none" stroke="${colour}" stroke-width="2"/>`);
    parts.push(label(left + 8, lowestLabel, title, `fill="${colour}"`));
  }
  const opening =
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 680 370" font-family="sans-serif" font-size="13">';
  writeFileSync(plotPath, `${[opening, ...parts, '</svg>'].join('\n')}\n`);
  console.log(`\nThe plot is in ${plotPath}`);
}
