import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import axe from 'axe-core';
import { Grammar, JumbledIndex } from 'jumbled-index';
import { families, slidingWindow } from '../support/families.mjs';
import { symbolsOf } from '../support/files.mjs';
import { LAMBDA_PATH, readBases } from '../support/genomes.mjs';
import { naiveProfile, naiveStarts } from '../support/oracle.mjs';
import { ask, column, downloaded, grouped, lambda, pageTest, shows, upload } from '../support/page.mjs';
import { rePairFiles } from '../support/repair-files.mjs';

pageTest('it opens on lambda, with the numbers of the oracle', async (page) => {
  await shows(page, '#facts', /Length48,502Ones24,182 .*Engineprune.*Table13\.0 kB2nH₀12\.1 kB/);
  await ask(page, '1k', 'most');
  await shows(page, '#answer', /^Yes.*614 ones.*fewest at this length is 301/);
  await page.check('[value=windows]');
  await ask(page, '0.1k', '25%');
  const starts = naiveStarts(lambda, 100, 25);
  await shows(page, '#total', new RegExp(`^${starts.length} matching`));
  assert.deepEqual(await column(page, 2), starts.slice(0, 10).map(grouped));
  assert.equal((await column(page, 5))[0], readBases(LAMBDA_PATH).slice(starts[0], starts[0] + 100));
  await page.click('#next');
  await shows(page, '#page', '11 to 20');
  assert.deepEqual(await column(page, 2), starts.slice(10, 20).map(grouped));
  await page.click('#previous');
  await shows(page, '#page', /^1 to 10/);

  await page.click('#fewest');
  await shows(page, '#answer', 'exactly 20 ones');
  const bins = new Set(
    naiveStarts(lambda, 100, 20)
      .flatMap((start) => [start, start + 99])
      .map((at) => `M${Math.floor((200 * at) / lambda.length)}`),
  );
  await shows(page, '#total', new RegExp(`^${naiveStarts(lambda, 100, 20).length} matching`));
  assert.deepEqual((await page.getAttribute('.track path', 'd')).match(/M\d+/g), [...bins]);
  await ask(page, '100', '19');
  await shows(page, '#answer', /^No/);
  assert.equal(await page.isVisible('#listing'), false);
  await ask(page, '1M', 'most');
  await shows(page, '#answer', 'the longest has 48,502');
  await ask(page, '1.5', 'most');
  await shows(page, '#query-error', 'whole number');
});

pageTest('the chart reads values, sets the query, and samples afresh on zooming', async (page) => {
  await page.check('[value=counts]');
  await page.waitForSelector('#chart[aria-label^="Chart of ones"]');
  const { x, y, width } = await page.locator('#chart .u-over').boundingBox();
  await page.mouse.move(x + width / 2, y + 100);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 8, y + 100, { steps: 4 });
  await page.mouse.up();
  await page.waitForSelector('#chart[aria-label*="lengths 24,"]');
  assert.equal(await page.inputValue('#length'), '200');
  await page.mouse.move(x + 300, y + 120, { steps: 2 });
  await shows(page, '.u-value', /\d/);
  const [m, max, min] = (await page.locator('.u-value').allTextContents()).map((text) =>
    Number(text.replace(',', '')),
  );
  assert.deepEqual([min, max], slidingWindow(lambda, m));
  await page.mouse.click(x + 300, y + 120);
  await shows(page, '#answer', `length ${grouped(m)} has`);
  await page.mouse.dblclick(x + 100, y + 50);
  await page.waitForSelector('#chart[aria-label$="1 to 48,502"]');
  await page.waitForTimeout(600);
  assert.equal(await page.inputValue('#length'), String(m));
});

pageTest('an uploaded file builds, shows its names as text, and downloads', async (page) => {
  const name = '<img/src=x/onerror=alert(1)>';
  await upload(page, { '<b>two.fa.gz': gzipSync(`>${name}\nGGCATNNACG\n>b\nttgcg\n`) });
  await shows(page, '#title', '<b>two.fa.gz');
  await shows(page, '#facts', /Length15Records2Unknown2Ones8/);
  await ask(page, '3', 'most');
  await shows(page, '#total', /^2 matching/);
  assert.deepEqual([await column(page, 1), await page.locator('img, b').count()], [[name, 'b'], 0]);
  assert.equal(String(await downloaded(page, '#save-matches')), `${name}\t0\t3\nb\t2\t5\n`);
  assert.equal(
    String(await downloaded(page, '#save-table')),
    'length\tmin\tmax\n0\t0\t0\n1\t0\t1\n2\t0\t2\n3\t1\t3\n4\t2\t3\n5\t3\t3\n',
  );
  const saved = await downloaded(page, '#save-index');
  assert.equal(await symbolsOf(saved), `${name}=11100??011 b=00111`);
  await upload(page, { 'again.jbi': saved });
  await shows(page, '#facts', 'opened as saved');
});

pageTest('a bad file gets plain words, and the last result stays', async (page) => {
  await upload(page, { 'reads.sam': '@HD\tVN:1.6\n' });
  await shows(page, '#error', /reads\.sam: the file is SAM/);
  await upload(page, { 'lone.R': '' });
  await shows(page, '#error', 'together with its .C file');
  await ask(page, '10000', 'most');
  await shows(page, '#answer', '5,796 ones');
  await upload(page, { 'protein.fa': '>p\nMKELFQRKK\n' });
  await page.waitForSelector('#letters:not([hidden])');
  if (await page.isHidden('#ones')) await page.click('summary');
  await page.fill('#ones', 'KR');
  await page.keyboard.press('Tab');
  await shows(page, '#facts', /Length9Ones4/);
  assert.equal(await page.textContent('#error'), '');
});

pageTest('a table offers its columns, and a guess shows as a note', async (page) => {
  await upload(page, { 'days.csv': 'day,<i>rain,snow\n1,0,0\n2,1,0\n3,1,1\n' });
  await shows(page, '#error', /'<i>rain'.*Column menu/);
  await page.selectOption('#column', '<i>rain');
  await shows(page, '#facts', /Length3Ones2/);
  await page.selectOption('#column', 'snow');
  await shows(page, '#facts', /Length3Ones1/);
  await upload(page, { 'flags.csv': '0\nTrue\nTrue\n' });
  await shows(page, '#notes', /taken for a header.*under Options/);
  assert.equal(await page.isVisible('#column'), false);
  await page.click('summary');
  await page.selectOption('#header', 'data');
  await shows(page, '#facts', /Length3Ones2/);
  assert.equal(await page.isVisible('#notes'), false);
});

pageTest('dropped files, RePair pairs, empty files and indexes without text', async (page) => {
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['S -> A^5\nA -> 011'], 'rules.txt'));
    return transfer;
  });
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  await shows(page, '#facts', /Length15Ones10/);
  await shows(page, '#grammar-facts', 'Distinct blocks');
  const [rules, sequence] = rePairFiles('GATTACA'.repeat(50));
  await upload(page, { 'x.C': sequence, 'x.R': rules });
  await shows(page, '#facts', /Length350Ones100/);
  await upload(page, { 'bare.jbi': (await JumbledIndex.build('01101', { listing: 'none' })).save() });
  await shows(page, '#answer', /^Yes.*cannot be listed/);
  await upload(page, { 'empty.txt': '' });
  await shows(page, '#chart-help', 'no known symbols');
  await upload(page, { 'one.txt': '1' });
  await shows(page, '#total', '1 matching window in 1 region');
});

pageTest('a grammar shows its blocks and bitvectors, and a mistake its line', async (page) => {
  const text = 'S -> A B A^6 0110\nA -> B B 1\nB -> 010';
  const grammar = Grammar.parse(text);
  await page.selectOption('#kind', 'grammar');
  await page.fill('#text', text);
  await shows(page, '#grammar-facts', new RegExp(`g${grammar.size}ℓ\\d+ \\(as built\\)`));
  await page.locator('#block-length').fill('3');
  const { identities } = grammar.blocks(8);
  await shows(
    page,
    '#grammar-facts',
    new RegExp(`ℓ8.*Blocks${identities.length}Distinct blocks${new Set(identities).size}$`),
  );
  assert.equal(await page.textContent('#blocks'), grammar.expand().join(''));
  for (const [side, values] of Object.entries(naiveProfile(grammar.expand()))) {
    assert.equal(
      await page.textContent(`#b-${side}`),
      values
        .subarray(1)
        .map((value, m) => value - values[m])
        .join(''),
    );
  }
  await page.fill('#text', 'S -> A\nA -> 0 <i>');
  await shows(page, '#error', "line 2: rule A has '<i>'");
  await shows(page, '#gutter .wrong', '2');
  await page.selectOption('#kind', 'morphism');
  await page.fill('#text', '0 -> 01\n\n1 -> 0x');
  await shows(page, '#error', "line 3: the letter 'x' has no image");
  await page.selectOption('#kind', 'text');
  await page.fill('#text', 'acgtacgtgg');
  await shows(page, '#b-max', '1101100110');
});

pageTest(
  'the address keeps the example and the query',
  async (page) => {
    await shows(
      page,
      '#total',
      new RegExp(`^${grouped(naiveStarts(families.thueMorse(65536), 6, 2).length)} matching`),
    );
    assert.ok(await page.isChecked('[value=complexity]'));
    for (const label of ['Fibonacci', 'Paperfolding', 'Bursty trace', 'A small grammar']) {
      await page.getByRole('button', { name: label }).press('Enter');
      await shows(page, '[aria-pressed=true]', label);
    }
    await ask(page, '5', '40%');
    await page.reload();
    await shows(page, '#title', 'A small grammar');
    await shows(page, '#answer', 'length 5 has exactly 2 ones');
  },
  { fragment: '#example=thue-morse&m=6&c=fewest&view=complexity' },
);

for (const [colorScheme, width] of [
  ['light', 1280],
  ['dark', 1280],
  ['light', 360],
  ['dark', 360],
]) {
  pageTest(
    `${colorScheme} at ${width} pixels: nothing overflows, and axe finds nothing serious`,
    async (page) => {
      await shows(page, '#total', 'matching');
      await page.click('summary');
      await page.fill('#text', '0 -> 01\nwrong');
      await shows(page, '#error', 'line 2');
      await page.evaluate(axe.source);
      const { violations, passes } = await page.evaluate(() => globalThis.axe.run());
      assert.ok(passes.length > 20);
      const serious = violations.filter(({ impact }) => /serious|critical/.test(impact));
      assert.deepEqual(
        serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        [],
      );
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    },
    { fragment: '#example=fibonacci', colorScheme, viewport: { width, height: 800 } },
  );
}
