// The demo page in Chromium, and what its tests do with it.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { root } from '../../js/scripts/project.mjs';
import { launch, serve } from './browser.mjs';
import { scratchFolder } from './files.mjs';
import { gcBits, LAMBDA_PATH, readBases } from './genomes.mjs';

export const folder = scratchFolder();
execFileSync(process.execPath, ['web-demo/build.mjs', folder], { cwd: root });
const [browser, address] = [await launch(), await serve(folder)];
export const lambda = gcBits(readBases(LAMBDA_PATH));
export const grouped = (value) => value.toLocaleString('en');

/** No page may log an error or ask another host for anything. */
export function pageTest(name, job, { fragment = '', ...options } = {}) {
  test(name, async () => {
    const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
    page.setDefaultTimeout(Number(process.env.PAGE_TIMEOUT_MS ?? 120000));
    const faults = [];
    page.on('pageerror', (error) => faults.push(error));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on(
      'request',
      (request) =>
        /^https?:/.test(request.url()) && !request.url().startsWith(address) && faults.push(request.url()),
    );
    try {
      await page.goto(address + fragment);
      await shows(page, '#answer', /^(Yes|No)/);
      await job(page);
      assert.deepEqual(faults, []);
    } finally {
      await page.close();
    }
  });
}

export async function shows(page, selector, hasText) {
  await page
    .locator(selector, { hasText })
    .first()
    .waitFor()
    .catch(async () => {
      assert.fail(
        `${selector} shows ${JSON.stringify(await page.locator(selector).allTextContents())}, not ${hasText}`,
      );
    });
}

export const upload = (page, files) =>
  page.setInputFiles(
    '#file',
    Object.entries(files).map(([name, bytes]) => ({ name, mimeType: '', buffer: Buffer.from(bytes) })),
  );

export const column = (page, number) => page.locator(`#matches td:nth-child(${number})`).allTextContents();

export async function ask(page, length, count) {
  await page.fill('#length', length);
  await page.fill('#count', count);
}

export async function downloaded(page, selector) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.click(selector)]);
  return readFileSync(await download.path());
}
