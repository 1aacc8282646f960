// The command on large logs and tables, beside mawk and DuckDB.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { COMMAND } from '../support/command.mjs';
import { seeded } from '../support/families.mjs';
import { atMost, bestInTurns, bestMs, row, table, target, targets } from './measure.mjs';

const LINES = 3e6;
const START = Date.UTC(2024, 2, 1);
const ROUNDS = 5;
const AGENTS = [
  'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/122.0 Safari/537.36',
  'Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:123.0) Gecko/20100101 Firefox/123.0',
];

const iso = (time) => new Date(time).toISOString();
const zoned = (time) => `${iso(time + 36e5).slice(0, 19)}+01:00`;
const inApache = (time) =>
  new Date(time).toUTCString().replace(/^..., (..) (...) (....) (.*) GMT/, '$1/$2/$3:$4 +0000');
const inGerman = (time) => iso(time).replace(/^(....)-(..)-(..)T(.{8}).*/, '$3.$2.$1 $4');

/** `line` gets a request's time, a row's time, and a random whole number below a bound. With a footer, all is one line. */
function writeLines(path, header, line, footer, count = LINES) {
  const random = seeded(1);
  const below = (bound) => Math.floor(bound * random());
  const file = openSync(path, 'w');
  let [text, time] = [header, START];
  for (let at = 0; at < count; at++) {
    time += below(400);
    text += `${line({ time, tick: START + 1000 * at, below })}${footer ? '' : '\n'}`;
    if (text.length < 2 ** 20 && at < count - 1) continue;
    writeSync(file, text);
    text = '';
  }
  writeSync(file, footer ?? '');
  closeSync(file);
}

function accessLine({ time, below }) {
  const client = below(1e5);
  const request = `"GET /items/${below(5e4)} HTTP/1.1" ${below(20) ? 200 : 404} ${below(3e4)}`;
  return `10.${client >> 16}.${(client >> 8) & 255}.${client & 255} - - [${inApache(time)}] ${request} "https://example.org/" "${AGENTS[below(2)]}"`;
}

const EVENTS = ['events', '1s', '1min', '1h'];
const SUMS = ['sums', '1min', '1h', '1d'];
const tally = (field, separator) => [
  ...(separator ? ['-F', separator] : []),
  `{ n[$${field}]++ } END { for (k in n) print k, n[k] }`,
];

const jsonLine = ({ time, below }) =>
  JSON.stringify({
    level: below(20) ? 'info' : 'warn',
    time: iso(time),
    path: `/items/${below(5e4)}`,
    ms: below(900),
    msg: 'request served',
  });
const syslogLine = ({ time, below }) =>
  `${new Date(time).toUTCString().replace(/^..., (..) (...) .... (.*) GMT/, '$2 $1 $3')} gate sshd[${below(3e4)}]: Accepted publickey for user${below(50)} from 10.0.0.${below(255)} port ${below(6e4)} ssh2`;

/** What, its header, a line, the question, mawk's arguments, the most that it may take of mawk's time, and a footer. */
const FILES = [
  ['an access log', '', accessLine, EVENTS, tally(9), 1],
  [
    "an access log's bytes, by name",
    '',
    accessLine,
    ['sums', '60', '3600', '--column', 'bytes'],
    tally(10),
    2,
  ],
  ["an access log's agents, by name", '', accessLine, [...EVENTS, '--by', 'agent'], tally(6, '"'), 2],
  [
    'a table with zoned ISO times',
    'time,sensor,watts,state\n',
    ({ tick, below }) =>
      `${zoned(tick)},meter-7,${(below(1e5) / 100).toFixed(2)},${below(9) ? 'ok' : 'check'}`,
    SUMS,
    tally(3, ','),
    1,
  ],
  ['JSON lines', '', jsonLine, EVENTS, tally(4, '"'), 1],
  [
    'a JSON array on one line',
    '[',
    (given) => `${jsonLine(given)},`,
    EVENTS,
    ['-v', 'RS=}', ...tally(4, '"')],
    2,
    `${jsonLine({ time: START, below: () => 1 })}]`,
  ],
  [
    'a table of quoted cells, in German',
    '"Zeit";"Zähler";"Watt"\n',
    ({ tick, below }) => `"${inGerman(tick)}";"Halle 7";"${(below(1e5) / 100).toFixed(2).replace('.', ',')}"`,
    SUMS,
    tally(3, ';'),
    1,
  ],
  ['syslog', '', syslogLine, EVENTS, tally(9), 1],
  [
    'syslog by a pattern',
    '',
    syslogLine,
    [...EVENTS, '--pattern', 'from (?<address>[^ ]+)', '--by', 'address'],
    [
      'match($0, /from [^ ]+/) { n[substr($0, RSTART + 5, RLENGTH - 5)]++ } END { for (k in n) print k, n[k] }',
    ],
    2,
  ],
];

const script = (name) => fileURLToPath(new URL(name, import.meta.url));
const running = (command, args) => () => execFileSync(command, args, { maxBuffer: 2 ** 28, stdio: 'pipe' });

/** The times of the command with each list of words, start-up aside, and then of mawk with its arguments, if any. */
async function timesOf(questions, mawk) {
  const commands = [['--version'], ...questions].map((words) =>
    running(process.execPath, [COMMAND, ...words]),
  );
  const [startUp, ...times] = await bestInTurns(
    [...commands, ...(mawk ? [running('mawk', mawk)] : [])],
    ROUNDS,
  );
  return times.map((ms, at) => (at < questions.length ? ms - startUp : ms));
}

const commandMs = async (words) => (await timesOf([words]))[0];

export function peakMegabytes(words) {
  const { stderr } = spawnSync(process.execPath, ['--import', script('peak.mjs'), COMMAND, ...words], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  return Number(/(\d+)\s*$/.exec(stderr)[1]) / 1e6;
}

/** The query's best time on that file, and its first row. */
async function timedInDuckDb(query, path) {
  const { DuckDBInstance } = await import('./duckdb/index.mjs');
  const connection = await (await DuckDBInstance.create()).connect();
  let found;
  const ms = await bestMs(async () => {
    [found] = (await connection.runAndReadAll(query, { path })).getRows();
  }, ROUNDS);
  return { ms, found };
}

const greatestSums = (words) =>
  JSON.parse(execFileSync(process.execPath, [COMMAND, ...words, '--json'])).map(({ max }) => max);

/** DuckDB answers the same question of the table, on as many threads as it likes. */
async function besideDuckDb(path, words, ourMs) {
  const lengths = [60, 3600, 86400];
  const sums = lengths.map(
    (m) => `CASE WHEN n >= ${m} THEN total - lag(total, ${m}, 0) OVER () END AS s${m}`,
  );
  const query = `WITH rows AS (SELECT row_number() OVER () AS n, sum(watts::DECIMAL(18, 2)) OVER (ROWS UNBOUNDED PRECEDING) AS total, time FROM read_csv($path))
    SELECT ${lengths.map((m) => `max(s${m})::DOUBLE, min(s${m}), arg_max(time, s${m})`)} FROM (SELECT time, ${sums} FROM rows)`;
  const { ms, found } = await timedInDuckDb(query, path);
  assert.deepEqual(
    greatestSums(words),
    lengths.map((_, at) => found[3 * at]),
  );
  row(
    'the same table, beside DuckDB',
    '',
    ourMs / 1000,
    ms / 1000,
    atMost('beside DuckDB', ourMs / ms, 1),
    '',
  );
}

export async function clients() {
  const folder = mkdtempSync(join(tmpdir(), 'jumbled-'));
  const path = join(folder, 'lines');
  try {
    writeLines(path, '', accessLine);
    const plain = ['events', path, '1s', '1min', '1h'];
    const grouped = [...plain, '--by', '1'];
    const [plainMs, groupedMs, histogramMs] = await timesOf([plain, grouped, ['track', path, '1min']]);
    targets('`events --by` on three million lines from 100,000 clients, over the same without');
    target('time', groupedMs / plainMs, { most: 2 });
    target('peak memory', peakMegabytes(grouped) / peakMegabytes(plain), { most: 2 });
    targets('A histogram of those lines by the minute, over `events` on them');
    target('time', histogramMs / plainMs, { most: 1.2 });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function logs() {
  const folder = mkdtempSync(join(tmpdir(), 'jumbled-'));
  const path = join(folder, 'lines');
  table('Three million lines, three lengths', 'file', 'MB', 'seconds', 'mawk', 'ratio', 'peak MB');
  try {
    for (const [what, header, line, [command, ...lengths], program, most, footer] of FILES) {
      writeLines(path, header, line, footer);
      const words = [command, path, ...lengths];
      const [ours, theirs] = await timesOf([words], [...program, path]);
      row(
        what,
        statSync(path).size / 1e6,
        ours / 1000,
        theirs / 1000,
        atMost(what, ours / theirs, most),
        peakMegabytes(words),
      );
      if (header.startsWith('time')) await besideDuckDb(path, words, ours);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const threeDecimals = (below) => (below(1e5) / 1000).toFixed(3);
const unevenLine = ({ time, below }) => `${iso(time)},north,${threeDecimals(below)}`;

/** DuckDB's windows end on a row. With no negative value, the greatest of those is the greatest of all. */
async function rangeWindowsMs(path, words) {
  const sums = [6e4, 36e5, 864e5].map(
    (ms, at) =>
      `sum(kw::DECIMAL(18, 3)) OVER (ORDER BY time RANGE INTERVAL ${ms - 1} MILLISECOND PRECEDING) AS s${at}`,
  );
  const query = `SELECT ${sums.map((_, at) => `max(s${at})::DOUBLE`)} FROM (SELECT ${sums} FROM read_csv($path))`;
  const { ms, found } = await timedInDuckDb(query, path);
  assert.deepEqual(greatestSums(words), found);
  return ms;
}

export async function durations() {
  const folder = mkdtempSync(join(tmpdir(), 'jumbled-'));
  const [even, uneven, tenth, million] = ['even', 'uneven', 'tenth', 'million'].map((name) =>
    join(folder, name),
  );
  const header = 'time,site,kw\n';
  try {
    writeLines(even, header, ({ tick, below }) => unevenLine({ time: tick, below }));
    for (const [path, count] of [
      [uneven, LINES],
      [tenth, LINES / 10],
      [million, 1e6],
    ])
      writeLines(path, header, unevenLine, '', count);
    const [inRows, inTime] = [
      ['sums', even, '60', '3600', '86400'],
      ['sums', uneven, '1min', '1h', '1d'],
    ];
    const [rowsMs, timeMs, mawkMs] = await timesOf(
      [inRows, inTime],
      ['-F,', '{ s += $3 } END { print s }', even],
    );
    targets('Three million rows of `time,site,kw`');
    target('three lengths on even rows, times `mawk` adding up the column', rowsMs / mawkMs, { most: 0.8 });
    target('three durations on uneven rows, times that', timeMs / rowsMs, { most: 1.3 });
    target('their peak memory, times that', peakMegabytes(inTime) / peakMegabytes(inRows), { most: 1.5 });
    target(
      'their time, over that for a tenth of the rows',
      timeMs / (await commandMs(inTime.with(1, tenth))),
      { most: 11 },
    );
    target("times faster than DuckDB's `RANGE` windows", (await rangeWindowsMs(uneven, inTime)) / timeMs, {
      least: 2,
    });
    target(
      'seconds for a picture of a million uneven rows',
      (await commandMs(['plot', million, '-o', '-'])) / 1000,
      { most: 3 },
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
