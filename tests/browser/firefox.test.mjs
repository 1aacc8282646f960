import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import { root } from '../../js/scripts/project.mjs';
import { launchFirefox, serve } from '../support/browser.mjs';
import { writeFiles } from '../support/checkout.mjs';
import { scratchFolder } from '../support/files.mjs';
import { IN_BROWSER } from '../support/in-browser-outcome.mjs';

const folder = scratchFolder();
const browser = await launchFirefox();

test('the library works in Firefox, with its workers', async () => {
  const outdir = writeFiles(join(folder, 'library'), {
    'index.html': '<!doctype html><script type="module" src="in-browser.js"></script>',
  });
  const entryPoints = [join(root, 'tests/package/in-browser.mjs')];
  await esbuild.build({ entryPoints, bundle: true, outdir, logLevel: 'error' });
  const tab = await browser.newPage();
  await tab.goto(await serve(outdir));
  assert.deepEqual(await tab.evaluate(() => globalThis.outcome), IN_BROWSER);
});

test('the page works in Firefox', async () => {
  execFileSync(process.execPath, ['web-demo/build.mjs', join(folder, 'page')], { cwd: root });
  const tab = await browser.newPage();
  const faults = [];
  tab.on('pageerror', (error) => faults.push(error));
  const shows = (...wanted) =>
    tab.waitForFunction((id, text) => document.getElementById(id).textContent.includes(text), {}, ...wanted);
  await tab.goto(await serve(join(folder, 'page')));
  await shows('answer', 'at least 120 ones');
  await tab.waitForSelector('#chart canvas');
  writeFiles(folder, { 'rain.csv.gz': gzipSync('day,rain\n1,0\n2,1\n3,1\n') });
  await (await tab.$('#file')).uploadFile(join(folder, 'rain.csv.gz'));
  await shows('facts', 'Length3Ones2');
  assert.deepEqual(faults, []);
});
