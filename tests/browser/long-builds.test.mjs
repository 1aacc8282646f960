// The page on inputs whose tables take seconds or more.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { families, seeded, slidingWindow } from '../support/families.mjs';
import { toDigits } from '../support/oracle.mjs';
import { ask, folder, grouped, pageTest, shows, upload } from '../support/page.mjs';

pageTest('a slow build can be cancelled, or made approximate', async (page) => {
  const bits = families.sigmaDelta(2 ** 25);
  const path = join(folder, 'slow.txt');
  writeFileSync(path, toDigits(bits));
  await page.setInputFiles('#file', path);
  await page.click('#cancel');
  await page.waitForSelector('#working', { state: 'hidden' });
  await ask(page, '100', 'most');
  await shows(page, '#answer', '72 ones');
  await page.click('summary');
  await page.selectOption('#engine', 'prune');
  await page.setInputFiles('#file', []);
  await page.setInputFiles('#file', path);
  await shows(page, '#slow', /another \d+ minutes/);
  await page.click('#relax');
  await shows(page, '#approximate', 'within 1%');
  await ask(page, '5000', 'most');
  await shows(page, '#answer', `exactly ${grouped(slidingWindow(bits, 5000)[1])} ones`);
});

pageTest('a picture does not wait for a quadratic table, and questions follow', async (page) => {
  const bits = families.sigmaDelta(2 ** 22);
  await upload(page, { 'tone.txt': toDigits(bits) });
  await shows(page, '#facts', 'each length takes a pass');
  await ask(page, '5000', 'most');
  await shows(page, '#answer', `${grouped(slidingWindow(bits, 5000)[1])} ones`);
  await page.waitForSelector('#chart[aria-label$="4,194,304"] canvas');
});

pageTest('the page answers while a 100 MB file is indexed', async (page) => {
  const bits = families.random(1e8, seeded(1));
  const path = join(folder, 'large.txt');
  writeFileSync(path, toDigits(bits));
  await page.setInputFiles('#file', path);
  await page.waitForSelector('#working');
  await ask(page, '20', 'most');
  await shows(page, '#answer', '18 ones');
  await shows(page, '#facts', 'Length100,000,000');
  await ask(page, '1', '1');
  await shows(page, '#total', new RegExp(`^${grouped(slidingWindow(bits, bits.length)[0])} matching`));
  await page.click('#save-table');
  await page.click('#cancel');
  await page.waitForSelector('#working', { state: 'hidden' });
});
