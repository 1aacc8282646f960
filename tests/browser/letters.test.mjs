import assert from 'node:assert/strict';
import { downloaded, pageTest, shows, upload } from '../support/page.mjs';

pageTest('a protein is searched by composition and by mass', async (page) => {
  await upload(page, { 'p.fa': '>a<b>\nMKWELPSAMREGH\n>b\nTDFYRAEMPLSXQ\n' });
  await shows(page, '#letters-facts', 'Letters26Records2');
  await page.fill('#word', 'sampler');
  await shows(page, '#found', 'RAEMPLS');
  assert.deepEqual(
    await page.locator('#found td').allTextContents(),
    'a<b> 3 10 ELPSAMR a<b> 4 11 LPSAMRE b 4 11 RAEMPLS'.split(' '),
  );
  await page.fill('#word', 'SB');
  await shows(page, '#search-error', "'B' is no letter of a protein");
  await page.selectOption('#search-by', 'mass');
  await page.fill('#masses', '332.1848');
  await shows(page, '#found-total', '1 peptide:');
  assert.equal(String(await downloaded(page, '#save-found')), 'a<b>\t1\t3\tKW\t332.184841\n');
});

pageTest('a morphism shows its complexity, and up to where that is the infinite word’s', async (page) => {
  await page.getByRole('button', { name: 'Tribonacci' }).click();
  await shows(page, '#letters-notes', /Up to length \d,\d{3}, these 65,536 letters/);
  await page.waitForSelector('#complexity canvas');
  await upload(page, { 'ones.txt': '0->0001,1->11' });
  await shows(page, '#notes', /Up to length \d{3}, these 65,536 letters/);
  assert.equal(await page.isVisible('#search'), false);
});
