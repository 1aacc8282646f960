// A pattern that the user gives means what it means to Python's strptime and to glibc's. docs/inputs.md lists where
// it differs on purpose.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { EventIndex } from 'jumbled-index';
import { root } from '../../js/scripts/project.mjs';
import { seeded } from '../support/families.mjs';

const DATES = [
  '%Y-%m-%d',
  '%F',
  '%d/%m/%y',
  '%D',
  '%e %B %Y',
  '%Y-%m-%e',
  '%Y%m%d',
  '%Y%m%e',
  '%a %b %d %Y',
  '%A, %d %h %Y',
  '%Y %j',
  '%F %j',
  '%Y-%m-%d %j',
  '%G-W%V-%u',
  '%G-W%V %a',
  '%-d.%-m.%Y',
];
const CLOCKS = [
  '',
  ' %H:%M',
  'T%T',
  ' %H:%M:%S',
  ' %R',
  ' %I:%M',
  ' %I:%M:%S %p',
  ' %r',
  '_%k:%M',
  '_%l:%M%p',
  ' %H%M%S',
  ' %Hh%M',
];
const ZONES = { '': [''], '%z': ['Z', '+0100', '-03:30'], ' %z': ['-10', '+01', '-1234', '+05:45'] };

/** What `date` writes, in UTC. */
const written = (pattern, seconds) =>
  execFileSync('date', ['-u', '-f', '-', `+${pattern}`], {
    input: seconds.map((each) => `@${each}`).join('\n'),
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C' },
  })
    .slice(0, -1)
    .split('\n');

const byOthers = (pairs) =>
  JSON.parse(
    execFileSync('python3', [join(root, 'tests/support/strptime.py')], { input: JSON.stringify(pairs) }),
  );

/** In a table's cell and in a log's line. Null where it is refused. */
const byUs = (timeFormat, text) =>
  Promise.all(
    [
      [`k;at\nx;${text}\n`, { format: 'table', separator: ';', header: true, column: 'at' }],
      [`job <${text}> up\n`, { format: 'log' }],
    ].map(([file, options]) =>
      EventIndex.read(Buffer.from(file), { ...options, timeFormat, table: false }).then(
        ({ first }) => first,
        (error) => (error.code === 'BAD_INPUT' ? null : assert.fail(error)),
      ),
    ),
  );

test('each pattern reads a time as strptime does', async () => {
  const random = seeded(5);
  const pairs = DATES.flatMap((date) =>
    CLOCKS.flatMap((clock) => {
      // Around New Year weeks belong to the other year, and at midnight and noon %I is 12.
      const seconds = [
        Date.UTC(2021, 0, 3, 0, 10) / 1000,
        Date.UTC(2024, 11, 30, 12, 5) / 1000,
        Math.floor(2e9 * random()),
      ];
      return written(date + clock, seconds).map((text) => {
        const [code, zones] = clock ? Object.entries(ZONES)[Math.floor(3 * random())] : ['', ['']];
        return [
          date + clock + code,
          text.trimStart() + code.slice(0, -2) + zones[Math.floor(zones.length * random())],
        ];
      });
    }),
  );
  let compared = 0;
  for (const [at, others] of byOthers(pairs).entries())
    for (const time of new Set(others.filter((each) => each !== null))) {
      assert.deepEqual(await byUs(...pairs[at]), [time, time], pairs[at].join(' on '));
      compared++;
    }
  assert.ok(compared > 0.9 * pairs.length, `${compared} of ${pairs.length}`);
});

test('a text that strptime refuses is refused', async () => {
  const pairs = [
    ['%Y-%m-%dT%H:%M:%S', '2024-01-01 10:00:00'],
    ['%Y-%m-%d %H:%M:%S', '2024-01-01'],
    ['%Y-%m-%d %H:%M:%S', '2024-01-01 10:00'],
    ['%Y-%m-%d %H:%M %z', '2024-01-01 10:00'],
    ['%Y-%m-%d %H:%M', '2024-01-01 25:00'],
    ['%Y-%m-%d %I:%M %p', '2024-01-01 13:00 PM'],
    ['%Y-%m-%d', '2024-13-01'],
    ['%Y %j', '2024 367'],
    ['%G-W%V %a', '2024-W05 Xyz'],
    ['%d %b %Y', '01 Foo 2024'],
  ];
  for (const [at, others] of byOthers(pairs).entries())
    assert.deepEqual(
      [...others, ...(await byUs(...pairs[at]))],
      [null, null, null, null],
      pairs[at].join(' on '),
    );
});

test('it differs where the manual says so', async () => {
  for (const [pattern, text, time] of [
    ['%F %H:%M %p', '2024-01-01 01:00 PM', Date.UTC(2024, 0, 1, 13)],
    ['%F %I:%M', '2024-01-01 13:00', Date.UTC(2024, 0, 1, 13)],
    ['%F %H:%M', '2024-01-01 24:00', Date.UTC(2024, 0, 2)],
    ['%F %T', '2024-01-01 10:00:00.5+01:00', Date.UTC(2024, 0, 1, 9, 0, 0, 500)],
    ['%F %T %Z', '2024-01-01 10:00:00 EST', Date.UTC(2024, 0, 1, 15)],
    ['%F %j', '2024-01-01 002', null],
    ['%G-W%V-%u', '2024-W53-1', null],
  ])
    assert.deepEqual(await byUs(pattern, text), [time, time], pattern);
});
