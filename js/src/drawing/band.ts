// A band between two curves over a logarithmic axis, as an SVG file that needs no style sheet.

export interface Band {
  title: string;
  /** Ascending and above 0. */
  xs: number[];
  /** The upper first. A value may be missing. */
  curves: { label: string; ys: (number | undefined)[] }[];
  xLabel: string;
  yLabel: string;
  /** Whether the vertical axis is logarithmic too. A value of 0 is then drawn at the bottom. */
  isLogarithmic?: boolean;
  xTicks: { value: number; label: string }[];
  formatY(value: number): string;
}

const [WIDTH, HEIGHT] = [720, 420];
const [LEFT, RIGHT, TOP, BOTTOM] = [84, WIDTH - 24, 44, HEIGHT - 56];
const COLOURS = ['#0b62a4', '#b4530a'];
const MOST_Y_TICKS = 6;

/** XML has no way to write most control characters, even as references. */
const escaped = (text: string): string =>
  text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

const label = (x: number, y: number, text: string, more: string): string =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${more}>${escaped(text)}</text>`;

/** Round values, of which the first and the last enclose the range. */
function evenTicks(low: number, high: number): number[] {
  const rough = (high - low || Math.abs(high) || 1) / (MOST_Y_TICKS - 1);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((digit) => digit * power >= rough * 0.999) ?? 10);
  const first = Math.floor(low / step + 1e-9);
  const count = Math.max(1, Math.ceil(high / step - 1e-9) - first) + 1;
  return Array.from({ length: count }, (_, at) => Number(((first + at) * step).toPrecision(12)));
}

function powerTicks(low: number, high: number): number[] {
  const first = Math.floor(Math.log10(low));
  return Array.from({ length: Math.max(1, Math.ceil(Math.log10(high)) - first) + 1 }, (_, at) =>
    Number(`1e${first + at}`),
  );
}

export function drawBand({
  title,
  xs,
  curves,
  xLabel,
  yLabel,
  xTicks,
  formatY,
  isLogarithmic,
}: Band): string {
  const values = curves.flatMap(({ ys }) =>
    ys.filter((y): y is number => y !== undefined && (y > 0 || !isLogarithmic)),
  );
  const yTicks = values.length
    ? (isLogarithmic ? powerTicks : evenTicks)(Math.min(...values), Math.max(...values))
    : isLogarithmic
      ? [1, 10]
      : [0, 1];
  const [low, high] = [yTicks[0], yTicks[yTicks.length - 1]];
  const [from, to] = [xs[0] ?? 1, xs[xs.length - 1] ?? 1];
  const xOf = (x: number): number =>
    LEFT + ((RIGHT - LEFT) * Math.log(x / from)) / (Math.log(to / from) || 1);
  const rise = (y: number): number => (isLogarithmic ? Math.log(Math.max(y, low) / low) : y - low);
  const yOf = (y: number): number => BOTTOM - ((BOTTOM - TOP) * rise(y)) / rise(high);
  const points = curves.map(({ ys }) =>
    ys.flatMap((y, at) => (y === undefined ? [] : [`${xOf(xs[at]).toFixed(1)},${yOf(y).toFixed(1)}`])),
  );
  const shown = xTicks.filter(({ value }) => value >= from && value <= to);
  const grid = [
    ...shown.map(({ value }) => `M${xOf(value).toFixed(1)} ${TOP}V${BOTTOM}`),
    ...yTicks.map((y) => `M${LEFT} ${yOf(y).toFixed(1)}H${RIGHT}`),
  ];
  const middle = 'text-anchor="middle"';
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="Helvetica, Arial, sans-serif" font-size="13" role="img">`,
    `<title>${escaped(title || `${yLabel} by ${xLabel}`)}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    `<polygon points="${[...points[0], ...[...points[1]].reverse()].join(' ')}" fill="#dbe9f5"/>`,
    `<path d="${grid.join('')}" stroke="#000" stroke-opacity="0.12" fill="none"/>`,
    `<path d="M${LEFT} ${TOP}V${BOTTOM}H${RIGHT}" stroke="#000" fill="none"/>`,
    ...points.map(
      (line, at) =>
        `<polyline points="${line.join(' ')}" stroke="${COLOURS[at]}" stroke-width="1.5" fill="none"/>`,
    ),
    ...shown.map((tick) => label(xOf(tick.value), BOTTOM + 20, tick.label, middle)),
    ...yTicks.map((y) => label(LEFT - 8, yOf(y) + 4, formatY(y), 'text-anchor="end"')),
    ...curves.map((curve, at) =>
      label(RIGHT - 64 * (1 - at), TOP - 14, curve.label, `text-anchor="end" fill="${COLOURS[at]}"`),
    ),
    label(
      LEFT,
      TOP - 14,
      title.length > 56 ? `${[...title].slice(0, 55).join('')}…` : title,
      'font-weight="bold"',
    ),
    label((LEFT + RIGHT) / 2, HEIGHT - 12, xLabel, middle),
    label(-(TOP + BOTTOM) / 2, 18, yLabel, `${middle} transform="rotate(-90)"`),
    '</svg>\n',
  ].join('\n');
}
