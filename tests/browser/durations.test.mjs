import assert from 'node:assert/strict';
import axe from 'axe-core';
import { ask, column, downloaded, pageTest, shows, upload } from '../support/page.mjs';

pageTest('a log gives its curve, and a click its worst window', async (page) => {
  const times = ['10:00:00', '10:20:00', '10:20:01', '10:20:02', '12:00:00'];
  await upload(page, { 'app.log': `${times.map((time) => `2024-01-01 ${time} <b>x\n`).join('')}  at y\n` });
  await shows(page, '#trace-facts', 'Events5');
  await shows(page, '#trace-notes', '1 line has no time');
  await page.fill('#length', '5s');
  await shows(
    page,
    '#burst-answer',
    'The busiest 5s has 3 events, or 0.6 events per second, from 2024-01-01 10:20:00.',
  );
  const { width } = await page.locator('#curve .u-over').boundingBox();
  await page.click('#curve .u-over', { position: { x: 0.9 * width, y: 50 } });
  await shows(page, '#burst-answer', /min has 4 events.*10:00:00/);
  await page.waitForSelector('#burst canvas');
  assert.match(String(await downloaded(page, '#save-curve')), /app\.log.*events per second/s);
  await page.getByRole('button', { name: 'Lambda' }).click();
  await shows(page, '#title', 'lambda');
  assert.equal(await page.isVisible('#curve'), false);
});

pageTest('a table of numbers gives sums, once its column and its dates are settled', async (page) => {
  await upload(page, { 'days.csv': 'day,rain,sun\n01/02/2024,5,2\n02/02/2024,7.5,3\n03/02/2024,2,4\n' });
  await shows(page, '#trace-notes', /'rain'.*likeliest measurement.*'sun'/);
  await shows(page, '#trace-notes', 'day or the month');
  await page.click('#trace-notes button:has-text("the day")');
  await shows(page, '#trace-facts', 'Values3Step1d');
  await page.fill('#length', '2d');
  await shows(page, '#burst-answer', 'greatest sum of 2d is 12.5');
  await page.selectOption('#burst-side', 'least');
  await shows(page, '#burst-answer', /least sum of 2d is 9.5.*from 02\/02\/2024/);
});

pageTest(
  'the example log fits a phone, and axe finds nothing serious',
  async (page) => {
    await page.getByRole('button', { name: 'Server log' }).press('Enter');
    await shows(page, '#burst-answer', 'The busiest');
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => globalThis.axe.run());
    assert.deepEqual(
      violations.filter(({ impact }) => /serious|critical/.test(impact)).map(({ id }) => id),
      [],
    );
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  },
  { viewport: { width: 360, height: 800 } },
);

pageTest('the first rows are shown as understood, and each guess can be overruled', async (page) => {
  const cells = () => page.locator('#first-rows td').allTextContents();
  await upload(page, { 'g.csv': 'Gauge <b>7\nat;mm\n13.01.2024 10:00;1,5\n14.01.2024 10:00;-999\n' });
  await shows(page, '#first-rows', '-999');
  assert.deepEqual(await cells(), [
    '3',
    '2024-01-13T10:00:00.000Z',
    '1.5',
    '4',
    '2024-01-14T10:00:00.000Z',
    '-999',
  ]);
  await page.click('#more summary');
  assert.deepEqual(
    await Promise.all(
      ['#separator', '#skip', '#time', '#time-format'].map((id) => page.getAttribute(id, 'placeholder')),
    ),
    [';', '1', 'at', '%d.%m.%Y %H:%M'],
  );
  assert.equal(await page.textContent('#format option'), 'guessed: a table');
  await page.fill('#missing', '-999');
  await page.press('#missing', 'Enter');
  await shows(page, '#first-rows', 'unknown');

  await upload(page, { 'odd.log': '24|005|10h00 up\n24|005|10h07 down\n24|006|09h00 up\n' });
  await shows(page, '#trace-notes', 'give the pattern under Options');
  assert.equal(await page.inputValue('#missing'), '');
  await page.fill('#time-format', '%y|%j|%Hh%M');
  await page.press('#time-format', 'Enter');
  await shows(page, '#first-rows', '2024-01-06T09');
  assert.deepEqual((await cells()).slice(0, 2), ['1', '2024-01-05T10:00:00.000Z']);
});

pageTest(
  'a series has the query panel, records by a column or the calendar, and exact facts',
  async (page) => {
    const rows = Array.from(
      { length: 215 },
      (_, day) => `${new Date(Date.UTC(2023, 7, 1 + day)).toISOString().slice(0, 10)},${day % 100}`,
    );
    await upload(page, { 'rain.csv': `date,mm\n${rows.join('\n')}\n` });
    await shows(page, '#trace-facts', 'Longest window215d');
    await ask(page, '2d', '195..');
    await shows(page, '#total', '4 matching windows in 2 regions');
    assert.deepEqual(await column(page, 5), ['2023-11-06', '2024-02-14']);
    await page.selectOption('#by', 'year');
    const cells = (number) => page.locator(`#ranked td:nth-child(${number})`).allTextContents();
    await shows(page, '#ranked', '2024');
    await page.getByRole('button', { name: 'Rows' }).click();
    await page.getByRole('button', { name: 'Rows' }).click();
    await page.waitForSelector('[aria-sort=ascending]');
    assert.deepEqual(
      [await cells(1), await cells(2), await cells(4)],
      [
        ['2024', '2023'],
        ['62', '153'],
        ['197', '197'],
      ],
    );
    await page.getByRole('button', { name: '2024', exact: true }).click();
    await shows(page, '#total', '2 matching windows in 1 region');
    assert.equal(String(await downloaded(page, '#save-matches')), '2024\t44\t47\n');
  },
);

pageTest('a log lists when each client passed a limit', async (page) => {
  const lines = ['a 10:00:00', '<i>b 10:00:01', 'a 10:00:02', '<i>b 10:05:00', 'a 10:09:00'];
  await upload(page, { 'a.log': lines.map((line) => `${line} GET /\n`).join('') });
  await shows(page, '#trace-facts', 'Longest window9min');
  await page.selectOption('#by', 'field 1');
  await shows(page, '#ranked', '<i>b');
  await ask(page, '1min', '2..');
  await shows(page, '#total', '1 region with 2 events');
  assert.deepEqual([await column(page, 1), await column(page, 5)], [['a'], ['10:00:00']]);
});

pageTest('a log has windows, a shortest run and a track', async (page) => {
  const times = ['10:00:00', '10:20:00', '10:20:01', '10:20:02', '12:00:00'];
  await upload(page, { 'app.log': times.map((time) => `2024-01-01 ${time} up\n`).join('') });
  await shows(page, '#trace-facts', 'Events5');
  await page.check('[value=windows]');
  await ask(page, '1h', '3..');
  await shows(page, '#total', '2 matching windows');
  assert.deepEqual(await column(page, 5), ['2024-01-01 10:00:00', '2024-01-01 10:20:00']);
  await page.check('[value=shortest]');
  await shows(page, '#total', 'shortest runs of 3 events');
  assert.deepEqual(await column(page, 2), ['1']);
  await shows(page, '#values-help', 'events in windows of 1h');
  assert.equal(
    String(await downloaded(page, '#save-track')),
    ['0\t4\t4\t2024-01-01 10', '4\t4\t0\t2024-01-01 11', '4\t5\t1\t2024-01-01 12']
      .map((line) => `sequence\t${line}:00:00\n`)
      .join(''),
  );
});

pageTest("a warning's button applies its fix", async (page) => {
  const rows = [1, 2, 3].flatMap((day) => [`2024-01-0${day},a,${day}`, `2024-01-0${day},b,7`]);
  await upload(page, { 'sites.csv': `day,driver's site,kw\n${rows.join('\n')}\n` });
  await page.click('#trace-notes .warning button:has-text("driver\'s site")');
  await shows(page, '#trace-facts', 'Records2');
  assert.equal(await page.locator('#trace-notes .warning').count(), 0);
});

const hourly = (keeps) =>
  Array.from(
    { length: 24 * 60 },
    (_, hour) =>
      `${new Date(Date.UTC(2024, 2, 1, hour)).toISOString().slice(0, 16)},${hour === 1000 ? 900 : 2}`,
  ).filter((_, hour) => keeps(hour));

for (const [what, rows] of [
  ['even', hourly(() => true)],
  ['uneven', hourly((hour) => hour % 7 !== 1 && hour % 11 !== 2)],
])
  pageTest(
    `${what} rows are shown in dates, and one duration drives the query, the track and the worst window`,
    async (page) => {
      await upload(page, { 'load.csv': `time,kw\n${rows.join('\n')}\n` });
      await shows(page, '#trace-facts', 'From2024-03-01T00:00');
      await shows(page, '#answer', 'window of 1d');
      assert.equal(await page.inputValue('#length'), '1d');
      await page.fill('#length', '1h');
      await shows(page, '#answer', 'The most is 900');
      await shows(page, '#burst-answer', /greatest sum of 1h is 900.*from 2024-04-11T16:00/);
      await shows(page, '#values-help', 'in windows of 1h.');
      await shows(page, '#tracks-help', 'from 2024-03-01T00:00 to 2024-04-29');
      assert.deepEqual(await page.locator('#matches td:visible').allTextContents(), [
        '1',
        '2024-04-11T16:00',
        '2024-04-11T16:00',
      ]);
      assert.doesNotMatch(await page.innerText('#answers'), /sequence/);

      const track = page.locator('#values .u-over');
      const { width } = await track.boundingBox();
      await track.dragTo(track, {
        sourcePosition: { x: 0.11 * width, y: 30 },
        targetPosition: { x: 0.51 * width, y: 30 },
      });
      await shows(page, '#answer', 'The most is 2');
      assert.match(
        `${await page.inputValue('#since')}/${await page.inputValue('#until')}`,
        /^2024-03-07 \d\d:00\/2024-03-31 \d\d:00$/,
      );
      await page.fill('#until', '2024-02');
      await page.press('#until', 'Enter');
      await shows(page, '#error', 'is before the start of the period');
    },
  );
