// Writes a time by a pattern, as the slow twin of the parser.
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const WEEKDAYS = 'Sun Mon Tue Wed Thu Fri Sat'.split(' ');
const padded = (value, width = 2) => String(value).padStart(width, '0');

/** `offset` is in minutes, and counts only where the pattern has a zone. */
export function strftime(pattern, ms, offset = 0) {
  const shift = /%z/.test(pattern)
    ? offset - (/%M/.test(pattern) ? 0 : offset % 60)
    : /%Z/.test(pattern)
      ? -300
      : 0;
  const date = new Date(ms + 6e4 * shift);
  const weekday = date.getUTCDay() || 7;
  // A week of ISO 8601 belongs to the year of its Thursday.
  const thursday = new Date(date.getTime() + 864e5 * (4 - weekday));
  const codes = {
    G: thursday.getUTCFullYear(),
    V: padded(Math.floor((thursday - Date.UTC(thursday.getUTCFullYear(), 0)) / 864e5 / 7) + 1),
    u: weekday,
    Y: padded(date.getUTCFullYear(), 4),
    y: padded(date.getUTCFullYear() % 100),
    m: padded(date.getUTCMonth() + 1),
    b: MONTHS[date.getUTCMonth()],
    d: padded(date.getUTCDate()),
    j: padded(Math.floor((date - Date.UTC(date.getUTCFullYear(), 0)) / 864e5) + 1, 3),
    a: WEEKDAYS[date.getUTCDay()],
    H: padded(date.getUTCHours()),
    I: padded(date.getUTCHours() % 12 || 12),
    M: padded(date.getUTCMinutes()),
    S: padded(date.getUTCSeconds()),
    f: padded(date.getUTCMilliseconds(), 3),
    L: padded(date.getUTCMilliseconds(), 3),
    p: date.getUTCHours() < 12 ? 'AM' : 'PM',
    z: `${shift < 0 ? '-' : '+'}${padded(Math.floor(Math.abs(shift) / 60))}${padded(Math.abs(shift) % 60)}`,
    Z: 'EST',
    s: Math.floor(ms / 1000),
  };
  return pattern.replace(/%(-?)(.)/g, (_, isBare, code) => (isBare ? Number(codes[code]) : codes[code]));
}

/** The milliseconds that the pattern's last part stands for. */
export const grainOf = (pattern) =>
  [
    [/%[fL]/, 1],
    [/%-?[Ss]/, 1e3],
    [/%-?M/, 6e4],
    [/%-?[HI]/, 36e5],
    [/./, 864e5],
  ].find(([code]) => code.test(pattern))[1];
