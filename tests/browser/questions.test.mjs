import assert from 'node:assert/strict';
import { read } from '../support/files.mjs';
import { ask, column, downloaded, grouped, lambda, pageTest, shows, upload } from '../support/page.mjs';
import { naiveRegions, naiveTop, naiveWindows } from '../support/question-oracle.mjs';

const texts = [lambda.join('')];
const windows = naiveWindows(texts, 200, false);
const regionsWhere = (isMatch) =>
  naiveRegions(
    texts,
    windows.filter(({ ones }) => isMatch(ones)),
    false,
  );
const startsOf = (stretches) => stretches.map(({ start }) => grouped(start));

pageTest('a threshold gives regions, and a click on the track goes to one', async (page) => {
  const regions = regionsWhere((ones) => ones >= 120);
  await shows(page, '#total', `in ${regions.length} regions`);
  assert.deepEqual(await column(page, 2), startsOf(regions.slice(0, 10)));
  const bed = String(await downloaded(page, '#save-matches')).replace(/^\S*\t/gm, '');
  assert.equal(bed, regions.map(({ start, end }) => `${start}\t${end}\n`).join(''));
  const last = regions.at(-1);
  const { width } = await page.locator('.track svg').boundingBox();
  await page.click('.track svg', { position: { x: width - 2, y: 10 } });
  await shows(page, '#matches [aria-current]', grouped(last.end));
  await page.press('.track', 'Enter');
  await shows(page, '#matches [aria-current]', grouped(regions[0].end));
  await ask(page, '200', '70%..60%');
  await shows(page, '#query-error', 'write 60%..70%');
});

pageTest('the threshold can be dragged', async (page) => {
  await page.waitForSelector('.threshold');
  const { x, y, height } = await page.locator('#chart .u-over').boundingBox();
  await page.hover('.threshold');
  await page.mouse.down();
  await page.mouse.move(x + 200, y + 0.7 * height, { steps: 5 });
  await page.mouse.up();
  const [, share] = /^\.\.(\d+\.?\d*)%$/.exec(await page.inputValue('#count'));
  assert.ok(Math.abs(share - 30) < 1);
  await shows(page, '#total', `in ${regionsWhere((ones) => ones <= 2 * share).length} regions`);
  assert.equal(await page.inputValue('#length'), '200');
  assert.match(await page.getAttribute('#chart', 'aria-label'), /1 to 48,502/);
});

pageTest('the best ten, the longest stretch and the picture', async (page) => {
  await page.check('[value=best]');
  await shows(page, '#total', /^10 windows.*most/);
  assert.deepEqual(await column(page, 2), startsOf(naiveTop(texts, windows, 'max', 10)));
  await page.click('#fewest');
  await shows(page, '#total', /^10 windows.*fewest/);
  assert.deepEqual(await column(page, 2), startsOf(naiveTop(texts, windows, 'min', 10)));
  await page.check('[value=longest]');
  await ask(page, '200', '100%..');
  const streak = Math.max(...texts[0].split('0').map(({ length }) => length));
  await shows(page, '#total', `at least 100% ones has length ${streak}:`);
  assert.match((await column(page, 5))[0], /^[GC]+$/);
  assert.match(String(await downloaded(page, '#save-picture')), /^<svg.*<title>Phage lambda/s);
});

pageTest('a record can be chosen, and made a ring', async (page) => {
  await upload(page, { 'two.fa': '>long\nATGCGCATATATATAT\n>ring\nGGgATATATATCCC\n' });
  await shows(page, '#title', 'two.fa');
  await ask(page, '3', '100%..');
  await shows(page, '#total', 'in 3 regions');
  assert.deepEqual(await page.locator('.track').allTextContents(), ['long', 'ring']);
  await page.selectOption('#record', 'ring (14)');
  await shows(page, '#total', 'in 2 regions');
  await page.waitForSelector('#chart[aria-label$="1 to 14"]');
  await page.check('#circular');
  await shows(page, '#total', 'in 1 region,');
  assert.deepEqual(await column(page, 5), ['CCCGGg']);
  assert.equal(String(await downloaded(page, '#save-matches')), 'ring\t11\t14\nring\t0\t3\n');
});

pageTest('a saved index of many blocks is asked where it lies', async (page) => {
  const letters = texts[0].replaceAll('0', 'A').replaceAll('1', 'G');
  const saved = await read(`>a\n${letters.repeat(30)}\n>b\n${letters.repeat(20)}${'G'.repeat(50)}A\n`);
  await upload(page, { 'big.jbi': saved.save() });
  await shows(page, '#title', 'big.jbi');
  await page.waitForSelector(`#chart[aria-label$="${grouped(30 * letters.length)}"]`);
  await ask(page, '50', '100%..');
  await shows(page, '#total', 'in 1 region,');
  assert.deepEqual(await column(page, 3), [grouped(20 * letters.length + 50)]);
});

pageTest('a region, typed or dragged, restricts the answers, the picture and the track', async (page) => {
  await upload(page, { 'g.fa': `>chr1\n${'GGGG'.repeat(100)}${'GAAA'.repeat(100)}\n>chr2\nAAAAAAAA\n` });
  await shows(page, '#title', 'g.fa');
  await ask(page, '8', 'most');
  const setRegion = async (text) => {
    await page.fill('#region', text);
    await page.press('#region', 'Enter');
  };
  await setRegion('chr1:402-420');
  await shows(page, '#answer', 'The fewest at this length is 2, and the most is 2.');
  await page.waitForSelector('#chart[aria-label$="1 to 19"]');
  assert.equal(
    String(await downloaded(page, '#save-track')),
    'chr1\t401\t409\t0.250000\nchr1\t409\t417\t0.250000\nchr1\t417\t420\t0.000000\n',
  );
  await setRegion('1:1-5');
  await shows(page, '#region-error', "here it is called 'chr1'");
  await setRegion('');
  await shows(page, '#answer', 'the most is 8');
  await shows(page, '#tracks-help', '0 to 800');
  const track = page.locator('#values .u-over');
  const { width } = await track.boundingBox();
  await track.dragTo(track, {
    sourcePosition: { x: 0.6 * width, y: 30 },
    targetPosition: { x: 0.9 * width, y: 30 },
  });
  await shows(page, '#answer', 'the most is 2');
  assert.match(await page.inputValue('#region'), /^chr1:4[78]\d-7[12]\d$/);
});
